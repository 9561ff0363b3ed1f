#include "frame/batch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <mutex>
#include <new>
#include <utility>

#include <headcount/batch.hpp>

namespace headcount::cli {
namespace {

constexpr unsigned max_threads = 1024;

int status_of(const Result& result) { return result.failed ? status_check_failed : status_success; }

// What one line of a batch has to say.
struct Outcome {
  int status = status_success;
  std::string header{};
  std::string text{};  // The error, when the status is for bad input.
  std::vector<std::string> warnings{};
  std::string place{};  // Set when there are warnings.
};

// Prints outcomes in the order of the input, in whatever order they arrive.
class OrderedOutput {
 public:
  OrderedOutput(Console& console, Format format, std::size_t count)
      : console_(console), format_(format), count_(count) {}

  void add(std::size_t index, Outcome outcome) {
    const std::lock_guard lock(mutex_);
    waiting_.emplace(index, std::move(outcome));
    while (const auto ready = waiting_.extract(next_)) {
      emit(ready.mapped());
      ++next_;
    }
  }

  // Shows the instances finished, counting `fraction` of the one that reports.
  void progress(double fraction) {
    const std::lock_guard lock(mutex_);
    const std::size_t finished = next_ + waiting_.size();
    shown_ =
        std::max(shown_, (static_cast<double>(finished) + fraction) / static_cast<double>(count_));
    console_.progress(fmt::format("{} of {} instances", finished, count_), shown_);
  }

  int status() const { return status_; }

 private:
  void emit(const Outcome& outcome) {
    status_ = std::max(status_, outcome.status);
    if (outcome.status == status_bad_input) {
      console_.tell(outcome.text);
      return;
    }
    console_.warn(outcome.warnings, outcome.place);
    if (!started_) {
      console_.print(outcome.header);
    } else if (format_ == as_table) {
      console_.print("\n");
    }
    started_ = true;
    console_.print(outcome.text);
  }

  Console& console_;
  Format format_;
  std::size_t count_;
  std::mutex mutex_;
  std::map<std::size_t, Outcome> waiting_;
  std::size_t next_ = 0;
  double shown_ = 0;
  bool started_ = false;
  int status_ = status_success;
};

std::vector<std::string_view> fields_of(const Instance& instance) {
  std::vector<std::string_view> fields = extensions(instance);
  // Even neutral ones have a name or a figure in the results.
  fields.insert(fields.end(), instance.data().regimes.empty() ? 0 : 1, "regimes");
  fields.insert(fields.end(), instance.data().cover.empty() ? 0 : 1, "cover");
  return fields;
}

std::set<std::string_view> fields_in_all(const InstanceReader& reader, unsigned threads) {
  std::set<std::string_view> all;
  std::mutex mutex;
  run_batch(reader.size(), threads, {}, "read", [&](std::size_t i, const Control&) {
    try {
      const std::vector<std::string_view> fields = fields_of(reader.read(i));
      const std::lock_guard lock(mutex);
      all.insert(fields.begin(), fields.end());
    } catch (const Error&) {
      // A bad line is reported in its turn.
    }
  });
  return all;
}

std::vector<std::string> warnings_of(const Result& result) {
  std::vector<std::string> all = result.warnings.value_or(std::vector<std::string>());
  for (const Result& sequel : result.sequels) {
    std::ranges::copy(warnings_of(sequel), std::back_inserter(all));
  }
  return all;
}

void put_first(Result& result, Field field) {
  for (Result& sequel : result.sequels) {
    put_first(sequel, {{field.key.name, field.key.formats & for_programs}, field.value});
  }
  std::erase_if(result.fields, [&](const Field& each) { return each.key.name == field.key.name; });
  result.fields.insert(result.fields.begin(), std::move(field));
}

// Under --strict, a plan that is odd in itself is refused before any work is done or file written.
Result reviewed_answer(const Plans& plans, const Job& job, const std::string& place,
                       const std::function<Result(const Job&)>& answer) {
  if (plans.is_strict()) {
    plans.check_strictly(review(job.instance, job.provenance), place);
  }
  Result result = answer(job);
  if (!result.warnings) {
    result.warnings = review(job.instance, job.provenance);
  }
  plans.check_strictly(warnings_of(result), place);
  return result;
}

int answer_batch(const Plans& plans, const InstanceReader& reader, const RunOptions& run,
                 Console& console, const std::function<Result(const Job&)>& answer) {
  OrderedOutput output(console, run.format, reader.size());
  Control control{.force = run.force};
  if (console.has_terminal()) {
    control.progress = [&output](const Progress& now) {
      output.progress(now.fraction);
      return true;
    };
  }
  const std::set<std::string_view> fields =
      run.format == as_csv ? fields_in_all(reader, run.threads) : std::set<std::string_view>();
  const auto outcome_of = [&](std::size_t i) {
    Provenance provenance;
    const Instance instance = reader.read(i, provenance);
    const unsigned threads = reader.size() == 1 ? run.threads : 1;
    Result result = reviewed_answer(
        plans, {instance, control, i, reader.size(), threads, provenance, &fields}, "", answer);
    // Bad lines leave gaps, so an answer with no name says which line it belongs to.
    put_first(result, {{"line", instance.name().empty() ? everywhere : as_csv}, reader.line(i)});
    put_first(result, {{"name"}, instance.name()});
    Outcome outcome{status_of(result), run.format == as_csv ? csv_header(result) : ""};
    render(result, run.format, [&](std::string_view piece) { outcome.text += piece; });
    outcome.warnings = warnings_of(result);
    outcome.place = outcome.warnings.empty() ? "" : plans.place(reader, i);
    return outcome;
  };
  run_batch(reader.size(), run.threads, {}, "batch", [&](std::size_t i, const Control&) {
    Outcome outcome;
    try {
      outcome = outcome_of(i);
    } catch (const Error& error) {
      outcome = {.status = status_bad_input, .text = plans.place(reader, i) + error.what()};
    } catch (const std::bad_alloc&) {
      outcome = {.status = status_bad_input, .text = plans.place(reader, i) + "out of memory"};
    }
    output.add(i, std::move(outcome));
    if (console.has_terminal()) {
      output.progress(0);
    }
  });
  return output.status();
}

}  // namespace

void RunOptions::declare(Options& options) {
  options.choice("--format", format, {{"table", as_table}, {"json", as_json}, {"csv", as_csv}},
                 format == as_json ? "How to print the result (default json)"
                                   : "How to print the result (default table)");
  options.integer("--threads", threads, 0, max_threads,
                  "The most threads to use (default 0: one per core)");
  options.flag("--force", force, "Start the work however long it is estimated to take");
}

bool Job::shows(std::string_view field) const {
  return (fields_in_batch != nullptr && fields_in_batch->contains(field)) ||
         std::ranges::count(fields_of(instance), field) > 0;
}

void note_assumptions(const Job& job, Result& result) {
  const bool has_calendar =
      !job.instance.data().labels.empty() || job.provenance.periods_per_year != 0;
  if (job.provenance.assumes_initial_staff && has_calendar && !cost_is_per_cycle(job.instance)) {
    result.notes.emplace_back(
        "This assumes 0 staff at the start. Give your present staff with --initial-staff.");
  }
}

int print(const Result& result, Format format, Console& console) {
  if (format == as_csv) {
    console.print(csv_header(result));
  }
  render(result, format, [&](std::string_view piece) { console.print(piece); });
  return status_of(result);
}

int answer_each(const Plans& plans, const RunOptions& run, Console& console,
                const std::function<Result(const Job&)>& answer) {
  std::vector<std::string> notes;
  const InstanceReader reader = plans.open(notes);
  if (reader.is_batch()) {
    const int status = answer_batch(plans, reader, run, console, answer);
    console.flush();
    console.tell(notes);
    return status;
  }
  const auto [instance, provenance] = plans.read(reader, 0);
  const std::string place = plans.place(reader, 0);
  Result result = reviewed_answer(
      plans, {instance, console.control(run.force), 0, 1, run.threads, provenance}, place, answer);
  put_first(result, {{"name"}, instance.name()});
  console.tell(notes);
  console.warn(warnings_of(result), place);
  return print(result, run.format, console);
}

}  // namespace headcount::cli

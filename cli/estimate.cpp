#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include <headcount/batch.hpp>
#include <headcount/history.hpp>

#include "commands.hpp"
#include "frame/batch.hpp"

namespace headcount::cli {
namespace {

Result result_of_estimate(const Estimate& estimate) {
  const Json json = estimate_json(estimate);
  const Json backtest = member_of(json, "backtest");
  Result result{.notes = in_words(estimate), .warnings = estimate.warnings};
  result.add("name", estimate.name);
  result.add_members(json);
  result.add("periods", estimate.periods, as_table | as_csv);
  result.add("turnover", estimate.turnover, as_csv);
  result.add("turnover_low", estimate.turnover_interval.low, as_csv);
  result.add("turnover_high", estimate.turnover_interval.high, as_csv);
  result.add("dispersion", estimate.dispersion, as_csv);
  result.add("binomial_fits", estimate.binomial_fits, as_csv);
  result.add("coverage", member_of(backtest, "coverage"), as_csv);
  result.add("binomial_coverage", member_of(backtest, "binomial_coverage"), as_csv);
  result.add("fields", member_of(json, "fields").dump(), as_table | as_csv);
  return result;
}

class EstimateCommand : public Command {
 public:
  About about() const override {
    return {"estimate",
            "Estimate the turnover from past staff and leavers",
            {"headcount estimate examples/leavers.csv --format table",
             "headcount estimate examples/leavers.csv"}};
  }

  void declare(Options& options) override {
    options
        .text("HISTORY", "PATH", path_,
              "A sheet with staff and leavers for each period, or with the dates hired and left "
              "for each employee; - is standard input")
        .required = true;
    run_.declare(options);
    options.flag("--strict", strict_, "Make any warning about the history an error");
    options.text("--select", "NAME", reading_.select, "Only the team of that name");
    declare_reading(options, reading_, "Reading HISTORY");
  }

  int run(Console& console) const override {
    std::vector<std::string> notes;
    ReadOptions options = reading_;
    options.format = options.format == InputFormat::detect ? format_of(path_) : options.format;
    options.note = [&](const std::string& note) { notes.push_back("note: " + place() + note); };
    const std::vector<History> histories =
        read_with([&](std::string_view bytes) { return read_histories(bytes, options); }, path_);
    for (const History& history : histories) {
      if (strict_ && !history.warnings.empty()) {
        throw InputError(fmt::format("{}--strict refuses a history with a warning: {}",
                                     place(history.name), fmt::join(history.warnings, ". Also: ")));
      }
    }
    std::vector<Estimate> estimates(histories.size());
    run_batch(histories.size(), run_.threads, console.control(), "estimate",
              [&](std::size_t i, const Control&) { estimates[i] = estimate(histories[i]); });

    console.tell(notes);
    for (const Estimate& each : estimates) {
      const Result result = result_of_estimate(each);
      console.warn(each.warnings, place(each.name));
      if (&each == &estimates.front()) {
        console.print(run_.format == as_csv ? csv_header(result) : "");
      } else {
        console.print(run_.format == as_table ? "\n" : "");
      }
      render(result, run_.format, [&](std::string_view piece) { console.print(piece); });
    }
    return status_success;
  }

 private:
  std::string place(const std::string& team = {}) const {
    return source_name(path_) + (team.empty() ? ": " : ": \"" + team + "\": ");
  }

  std::string path_;
  ReadOptions reading_;
  RunOptions run_{.format = as_json};
  bool strict_ = false;
};

}  // namespace

std::shared_ptr<Command> estimate_command() { return std::make_shared<EstimateCommand>(); }

}  // namespace headcount::cli

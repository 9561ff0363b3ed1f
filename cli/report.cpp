#include <utility>

#include <headcount/solve.hpp>
#include <headcount/write.hpp>

#include "commands.hpp"
#include "frame/plans.hpp"

namespace headcount::cli {
namespace {

class Report : public Command {
 public:
  About about() const override {
    return {"report",
            "Write a web page that explains the best policy, with charts",
            {"headcount report examples/clinic.csv --output clinic.html",
             "headcount report examples/clinic.csv --initial-staff 30 --output clinic.html"}};
  }

  void declare(Options& options) override {
    options.text("--output", "PATH", output_, "The HTML file to write; - is standard output")
        .required = true;
    options.flag("--force", force_,
                 "Settle a near-tie and vary the guesses, however long it takes");
    plans_.declare(options);
  }

  int run(Console& console) const override {
    std::vector<std::string> notes;
    const InstanceReader reader = plans_.open(notes);
    std::vector<ReportedPlan> plans;
    for (std::size_t i = 0; i < reader.size(); ++i) {
      auto [instance, provenance] = plans_.read(reader, i);
      plans.push_back({std::move(instance), {}, provenance});
    }
    console.tell(notes);
    if (output_ != "-") {
      check_output("--output", output_);
    }
    const Control control = console.control(force_);
    for (std::size_t i = 0; i < plans.size(); ++i) {
      auto& [instance, solution, provenance] = plans[i];
      const std::string place = plans_.place(reader, i);
      try {
        solution = solve(instance, control);
      } catch (const Error& error) {
        throw Error((reader.is_batch() ? place : "") + error.what());
      }
      const std::vector<std::string> warnings =
          review(instance, provenance, {.optimal_policy = &solution.policy, .control = control});
      plans_.check_strictly(warnings, place);
      console.warn(warnings, place);
    }
    const std::string page = html_report(plans, control);
    if (output_ == "-") {
      console.print(page);
    } else {
      write_output("--output", output_, page);
    }
    return status_success;
  }

 private:
  Plans plans_;
  std::string output_;
  bool force_ = false;
};

}  // namespace

std::shared_ptr<Command> report_command() { return std::make_shared<Report>(); }

}  // namespace headcount::cli

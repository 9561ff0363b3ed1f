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
    options.flag("--force", force_, "Settle a near-tie however long it takes");
    plans_.declare(options);
  }

  int run(Console& console) const override {
    const auto [instance, provenance] = plans_.read_one(console, "a report");
    if (output_ != "-") {
      check_output("--output", output_);
    }
    const Control control = console.control(force_);
    const CertifiedSolution solution = solve(instance, control);
    plans_.warn(review(instance, provenance, {&solution.policy}), console);
    const std::string page = html_report(instance, solution, control, provenance);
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

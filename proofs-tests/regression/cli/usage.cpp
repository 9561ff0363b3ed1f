#include <fcntl.h>
#include <unistd.h>

#include <sstream>
#include <utility>
#include <vector>

#include "workspace.hpp"

namespace headcount::testing {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

TEST_CASE_METHOD(Workspace, "The version and the help go to stdout, and the help's examples run") {
  CHECK(output("headcount --version").starts_with("headcount 1."));
  for (const std::string command : {"solve", "table", "evaluate", "audit", "report", "estimate"}) {
    CHECK_THAT(output("headcount --help"), has("\n  headcount " + command));
    std::istringstream help(output("headcount " + command + " --help"));
    int examples = 0;
    for (std::string line; std::getline(help, line);) {
      if (line.starts_with("  headcount ")) {
        CHECK_FALSE(output(line + " && echo done").empty());
        ++examples;
      }
    }
    CHECK(examples > 0);
  }
}

TEST_CASE_METHOD(Workspace, "Bad usage and bad input get status 2 and one line") {
  write("short.json", R"([{"s": 1, "S": 2}])");
  write("two.json", std::string(plan) + "\n" + plan);
  output("truncate -s 257M huge.json");
  for (const auto& [arguments, cause] : Cases{
           {"", "a command is required"},
           {"slove plan.json", "slove"},
           {"solve", "FILE is required"},
           {"solve plan.json --bogus", "--bogus"},
           {"solve plan.json table", "table"},
           {"solve plan.json --format", "--format"},
           {"solve plan.json --format xml", "one of table, json, csv"},
           {"solve plan.json --salary 1 --salary 2", "--salary"},
           {"solve plan.json --threads -1", "--threads is -1"},
           {"solve plan.json --digits 5", "--digits needs"},
           {"solve plan.json --arithmetic mpfr --digits 1001", "from 1 to 1000"},
           {"solve plan.json --turnover 12", "did you mean 12%"},
           {"solve plan.json --fixed-cost 1,000,000", "without commas"},
           {"solve plan.json --required-staff 4,5 --fixed-cost 1,500", "without commas"},
           {"solve plan.json --required-staff 4,,5", "--required-staff"},
           {"solve plan.json --initial-staff 20000001", "20000000"},
           {"solve plan.json --salary 0 --hire-cost 0", "optimum"},
           {"solve plan.json --required-staff 1000000 --arithmetic exact", "--force"},
           {"solve 'no\nsuch.json'", "cannot read no\\x0asuch.json"},
           {"solve examples", "cannot read examples"},
           {"solve -", "standard input: the input is empty"},
           {"solve huge.json", "256 MB"},
           {"solve two.json", ".jsonl"},
           {"table plan.json", "--period"},
           {"table plan.json --period 4", "from 1 to 3"},
           {"table plan.json --period 1 --from 5 --to 4", "--to is 4"},
           {"evaluate plan.json --policy short.json", "short.json: policy is a list of 1"},
           {"evaluate plan.json --policy plan.json", "policy is missing"},
           {"evaluate plan.json --policy short.json --seed 1", "--seed needs --simulate"},
           {"evaluate - --policy -", "only one"},
           {"audit plan.json --results short.json --tolerance -1", "--tolerance is -1"},
           {"report plan.json", "--output"},
           {"report data/edge.jsonl --select absent --output page.html", "--select is \"absent\""},
           {"report plan.json --output ./plan.json", "would replace"},
       }) {
    CHECK_THAT(refusal("headcount " + arguments), has(cause));
  }
}

TEST_CASE_METHOD(Workspace, "Flags supply and override values in any format") {
  const std::string expected = output("headcount solve plan.json --format json");
  const std::string flags =
      " --turnover 20% --fixed-cost 25 --hire-cost 2,2,2 --salary '[3, 3, 3]'"
      " --penalty 2e1 --format json";
  write("need.tsv", "Required Staff\tSalary\n4\t99\n7\t\n3\t99\n");
  const Ran replacing = run("headcount solve need.tsv" + flags);
  CHECK(replacing.out == expected);
  CHECK(replacing.err == "headcount: note: need.tsv: --salary replaces the column \"Salary\"\n");
  CHECK(run("headcount solve - <need.tsv" + flags).out == expected);
  CHECK(output("headcount solve --required-staff 4,7,3" + flags) == expected);
  CHECK(output("headcount solve examples/clinic.json --name '' --required-staff 4,7,3" + flags) ==
        expected);
}

TEST_CASE_METHOD(Workspace, "Notes on a spreadsheet go to stderr, and only with an answer") {
  write("plan.csv", "Month;Required staff;Remarks\r\nM\xE4rz;4;x\r\n");
  const std::string line =
      "headcount solve plan.csv --turnover 0 --fixed-cost 1 --hire-cost 1 --salary 1";
  const Ran ran = run(line + " --penalty 9");
  CHECK(ran.status == 0);
  CHECK_THAT(ran.out, has("März"));
  CHECK_THAT(ran.err, has("note: plan.csv: columns not used: \"Remarks\""));
  CHECK_THAT(refusal(line), has("penalty is missing"));
}

TEST_CASE_METHOD(Workspace, "A batch keeps its order on any number of threads") {
  const std::string line = "headcount solve data/testbed.jsonl --format json --threads ";
  const std::string alone = output(line + "1");
  CHECK(count_lines(alone) == 324);
  CHECK(output(line + "7") == alone);
  CHECK(output("headcount solve - --format json <data/testbed.jsonl") == alone);
}

TEST_CASE_METHOD(Workspace, "A batch reports bad lines by number and answers the rest") {
  const std::string good = std::string(plan) + "\n";
  write("plans.jsonl", "{oops\n" + good + "\n" + replaced(good, "1/5", "7") + good);
  const Ran json = run("headcount solve plans.jsonl --format json");
  CHECK(json.status == 2);
  CHECK(count_lines(json.out) == 2);
  CHECK_THAT(json.out, has("\"line\": 2,") && has("\"line\": 5,"));
  CHECK(count_lines(json.err) == 2);
  CHECK_THAT(json.err, has("plans.jsonl: line 1: not valid JSON") && has("line 4: turnover is 7"));
  const Ran csv = run("headcount solve plans.jsonl --format csv");
  CHECK(csv.out.starts_with("name,line,"));
  CHECK(count_lines(csv.out) == 1 + 2 * 3);
}

TEST_CASE_METHOD(Workspace, "A user's text stays text in CSV and on a terminal") {
  write("odd.json", R"x({"name": "=SUM(1,\"2\")", "labels": ["+1", " -2", "@x\u001b[2J"], )x" +
                        std::string(plan).substr(1));
  const std::string csv = output("headcount solve odd.json --format csv");
  CHECK_THAT(csv, has("\n\"'=SUM(1,\"\"2\"\")\",") && has(",'+1,") && has(",' -2,") && has(",'@x"));
  CHECK_THAT(output("headcount solve odd.json"), has("@x\\x1b[2J") && !has("\x1b"));
}

TEST_CASE_METHOD(Workspace, "A failed write to stdout is an error") {
  for (const std::string arguments :
       {"--help", "solve plan.json", "solve data/testbed.jsonl",
        "table plan.json --period 1 --to 5000", "report plan.json --output -"}) {
    CHECK_THAT(refusal("headcount " + arguments + " >/dev/full"), has("cannot write"));
  }
}

TEST_CASE_METHOD(Workspace, "Progress is shown on a terminal and nowhere else") {
  // Input that comes late makes a run long on any machine.
  const std::string line = "(sleep 1.5; cat plan.json) | headcount solve - --arithmetic exact";
  const std::string quiet = output(line);

  const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  std::array<char, 4096> text{};
  REQUIRE((terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0 &&
           ptsname_r(terminal, text.data(), text.size()) == 0));
  CHECK(output(line + " 2>" + text.data()) == quiet);
  const ssize_t size = ::read(terminal, text.data(), text.size());
  close(terminal);
  REQUIRE(size > 0);
  const std::string shown(text.data(), static_cast<std::size_t>(size));
  CHECK_THAT(shown, has("% exact"));
  CHECK(shown.ends_with(" \r"));
}

}  // namespace
}  // namespace headcount::testing

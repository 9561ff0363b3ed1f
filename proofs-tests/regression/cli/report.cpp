#include <sstream>

#include "workspace.hpp"

namespace headcount::testing {
namespace {

// Whether every point of every path lies inside its chart, which also rules out nan and inf.
bool paths_are_in_view(const std::string& page) {
  const std::string opening = " d=\"";
  std::size_t points = 0;
  for (std::size_t at = 0; (at = page.find(opening, at)) != std::string::npos;) {
    at += opening.size();
    std::string data = page.substr(at, page.find('"', at) - at);
    std::replace_if(
        data.begin(), data.end(),
        [](char c) { return std::string_view("MLHVZv").find(c) != std::string::npos; }, ' ');
    std::istringstream numbers(data + " ");
    for (double value = 0; numbers >> value; ++points) {
      if (value < 0 || value > 520) {
        return false;
      }
    }
    if (!numbers.eof()) {
      return false;
    }
  }
  return points > 0;
}

TEST_CASE_METHOD(Workspace,
                 "A report has the policy, the costs and the charts, and needs no network") {
  CHECK(output("headcount report examples/clinic.csv --output page.html").empty());
  const std::string page = read("page.html");
  for (const char* part :
       {"In Jan: with fewer than 42 staff, hire up to 64", "is certified", ">Staff over time<",
        ">Where the cost goes<", ">Shortage risk<", ">s = 42<", ">S = 64<", ">K = 1,000<",
        ">Staff after hiring<", ">Apr<"}) {
    CHECK_THAT(page, has(part));
  }
  CHECK_THAT(page,
             !has("http") && !has("src=") && !has("href=") && !has("url(") && !has("<script"));
}

TEST_CASE_METHOD(Workspace, "A report stays small and in view on large and degenerate plans") {
  std::istringstream plans(read("data/edge.jsonl") + read("data/large.jsonl") +
                           read("data/extended.jsonl") + read("data/repeating.jsonl") +
                           replaced(plan, "20}", "1e300}\n") +
                           replaced(replaced(plan, "20}", "1e-300}"), "1/5", "1"));
  for (std::string line; std::getline(plans, line);) {
    INFO(line);
    write("one.json", line);
    const std::string page = output("headcount report one.json --output -");
    CHECK(page.size() < 100'000);
    CHECK(paths_are_in_view(page));
    CHECK_THAT(page, !has(">nan") && !has(">inf") && !has("\"nan"));
  }
}

TEST_CASE_METHOD(Workspace, "A user's text stays text in a report") {
  write("odd.json",
        R"({"name": "</title><script>x</script>", "labels": ["\"><img src=x>", "a&b", "{}"], )" +
            std::string(plan).substr(1));
  CHECK_THAT(output("headcount report odd.json --output -"),
             !has("<script") && !has("<img") && has("&lt;/title&gt;&lt;script&gt;") &&
                 has("&quot;&gt;&lt;img") && has("a&amp;b") && has(">{}<"));
}

TEST_CASE_METHOD(Workspace, "A report is written whole or not at all") {
  write("page.html", "earlier");
  const std::string before = output("ls -A");
  const std::string report = "headcount report plan.json --output ";
  CHECK_THAT(refusal("ulimit -f 2; " + report + "page.html"), has("cannot write page.html"));
  CHECK_THAT(refusal(report + "page.html --turnover 7"), has("turnover"));
  CHECK_THAT(refusal(report + "absent/page.html"), has("cannot write absent/page.html"));
  CHECK_THAT(refusal(report + "/dev/full"), has("cannot write"));
  CHECK(read("page.html") == "earlier");
  CHECK(output("ls -A") == before);

  output("chmod 640 page.html && ln -s page.html link.html && " + report + "link.html");
  CHECK(read("page.html").ends_with("</html>\n"));
  CHECK(output("test -L link.html && stat -c %a page.html") == "640\n");
}

}  // namespace
}  // namespace headcount::testing

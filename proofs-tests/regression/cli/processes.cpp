#include <string>
#include <utility>

#include "workspace.hpp"

namespace headcount::testing {
namespace {

TEST_CASE_METHOD(Workspace, "No command writes over a file that it has read") {
  for (const std::string command :
       {"prove --output", "report --output", "approximate --write-lp"}) {
    for (const std::string input : {"plan.json", "- <plan.json", "link.json"}) {
      CHECK_THAT(refusal(fmt::format("ln -f plan.json link.json; headcount {} plan.json {}",
                                     command, input)),
                 has("would replace"));
    }
  }
  CHECK(read("plan.json") == plan);
  output("headcount solve plan.json --format json >result.json");
  CHECK_THAT(refusal("headcount prove plan.json --results - --output result.json <result.json"),
             has("would replace"));
}

TEST_CASE_METHOD(Workspace, "A signal to prove ends Coq too, and leaves no folder") {
  for (const auto& [signal, status] : {std::pair("INT", "130"), {"TERM", "143"}, {"HUP", "129"}}) {
    write("slow", fmt::format("#!/bin/sh\necho $$ >\"$HERE/pid\"\nkill -{} $PPID\nexec sleep 60\n",
                              signal));
    const Ran ran =
        run("chmod +x slow; mkdir -p tmp; HERE=$PWD TMPDIR=$PWD/tmp XDG_CACHE_HOME=$PWD/tmp "
            "COQC=./slow headcount prove plan.json --output plan.v --check; echo $?");
    CAPTURE(signal, ran.err);
    CHECK(ran.out == status + std::string("\n"));
    CHECK(run("kill -0 $(cat pid)").status != 0);
    CHECK(output("find tmp -name 'headcount-*'").empty());
  }
}

TEST_CASE_METHOD(Workspace, "Coq is found under the name rocq") {
  write("rocq", "#!/bin/sh\n[ \"$1\" = compile ]\n");
  CHECK_THAT(output("chmod +x rocq; program=$(command -v headcount); unset COQC; PATH=$PWD "
                    "XDG_CACHE_HOME=$PWD \"$program\" prove plan.json --output plan.v --check"),
             has("To check it again: rocq compile -Q"));
}

TEST_CASE_METHOD(Workspace, "A name cannot drive the terminal") {
  write("named.json",
        R"({"name": "a\u001b[2J\u009b\u202eb", "labels": ["\u001b]0;\u2066", "b", "c"],)" +
            std::string(plan).substr(1));
  for (const std::string command : {"solve", "evaluate --policy 4,7", "table --period 1", "check",
                                    "approximate", "prove --output plan.v"}) {
    for (const char* const format : {"table", "csv", "json"}) {
      const std::string text =
          output(fmt::format("headcount {} named.json --format {}", command, format));
      CAPTURE(command, format);
      CHECK_THAT(text, !has("\x1b") && !has("\xC2\x9B"));
      CHECK_THAT(text, !has({'\xE2', '\x80', '\xAE'}) && !has({'\xE2', '\x81', '\xA6'}));
    }
  }
  CHECK_THAT(output("headcount solve named.json --format csv"), has(R"(a\x1b[2J\x9b\u202eb)"));
}

}  // namespace
}  // namespace headcount::testing

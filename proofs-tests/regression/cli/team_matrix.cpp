#include "workspace.hpp"

namespace headcount::testing {

TEST_CASE_METHOD(Workspace, "Teams by periods, with no word for the figures, are needs") {
  const std::string flags =
      " --turnover 0.1 --fixed-cost 500 --hire-cost 20 --salary 30 --penalty 250 --format json";
  write("long.csv",
        "name,label,required_staff\nA,Jan,10\nA,Feb,12\nA,Mar,14\nB,Jan,5\nB,Feb,6\nB,Mar,7\n");
  const std::string expected = output("headcount solve long.csv" + flags);
  const std::string matrix =
      "Team,Jan,Feb,Mar,Total\nA,10,12,14,36\nB,5,6,7,18\nTotal,15,18,21,54\n";
  for (const std::string& sheet : {matrix, "Next year\n\n" + replaced(matrix, ",", ";")}) {
    write("matrix.csv", sheet);
    const Ran ran = run("headcount solve matrix.csv" + flags);
    CHECK(ran.out == expected);
    CHECK_THAT(ran.err, has("taken as required_staff") && has("left out"));
  }
  write("pay.csv", "Salary\n" + matrix);
  CHECK(run("headcount solve pay.csv" + flags).status == 2);
}

}  // namespace headcount::testing

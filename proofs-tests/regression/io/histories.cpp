#include <fmt/format.h>

#include <string>
#include <vector>

#include <headcount/history.hpp>
#include <headcount/review.hpp>

#include "expect.hpp"

namespace headcount::testing {
namespace {

using Past = std::vector<PastPeriod>;

History only_history(const std::string& text, const ReadOptions& options = {}) {
  const std::vector<History> histories = read_histories(text, options);
  REQUIRE(histories.size() == 1);
  return histories.front();
}

std::string history_error(const std::string& text, const ReadOptions& options = {}) {
  return error_of([&] { read_histories(text, options); });
}

std::string month_at(int index) {
  return fmt::format("{}-{:02}", 2015 + index / 12, index % 12 + 1);
}

// Month m of the year has m% turnover. It runs from April to September.
std::string seasonal_counts() {
  std::string text = "month,staff,leavers\n";
  for (int t = 3; t < 45; ++t) {
    text += fmt::format("{},1000,{}\n", month_at(t), 10 * (t % 12 + 1));
  }
  return text;
}

ReadOptions with_history(std::string text) {
  return {.overrides = {.fixed_cost = 9, .hire_cost = 1, .salary = 1, .penalty = 5},
          .history = HistoryFile{std::move(text), "past.csv"}};
}

TEST_CASE("counts are read in the layouts of a plan") {
  for (const char* const text :
       {"month,staff,leavers\n2025-11,1200,7\n2025-12,1190,0\n2026-01,1195,12\n",
        "Leavers report\n\nMonth;Opening headcount;Headcount;Hired;Left\nJan 2026;1.195;1;3;12\n"
        "Dec 2025;1.190;1;5;0\nNov 2025;1.200;1;0;7\nTotal;;;8;19\n",
        "Month,Nov 2025,Dec 2025,Jan 2026\nStaff at start,1200,1190,1195\nNo. of leavers,7,0,12\n",
        "Start date,End date,staff,leavers\n2025-11-01,2025-11-30,1200,7\n"
        "2025-12-01,2025-12-31,1190,0\n2026-01-01,2026-01-31,1195,12\n",
        R"([{"month": "2025-11", "staff": 1200, "leavers": 7}, {"month": "2025-12", "staff": 1190,
               "leavers": 0}, {"month": "2026-01", "staff": 1195, "leavers": 12}])"}) {
    INFO(text);
    const History history = only_history(text);
    CHECK(history.periods == Past{{1200, 7}, {1190, 0}, {1195, 12}});
    CHECK(history.periods_per_year == 12);
    CHECK(history.places_in_year == std::vector{10, 11, 0});
  }
  CHECK(only_history("a,b\n9,1\n", {.columns = {{"staff", "a"}, {"leavers", "b"}}}).periods ==
        Past{{9, 1}});

  const auto teams =
      read_histories("Team,Month,staff,leavers\nA,Jan,9,1\nB,Jan,5,0\nA,Feb,8,2\nB,Feb,5,1\n");
  REQUIRE(teams.size() == 2);
  CHECK(teams[0].periods == Past{{9, 1}, {8, 2}});
  CHECK(teams[1].name == "B");
}

TEST_CASE("bad counts are refused by their row") {
  const std::string top = "month,staff,leavers\n2025-01,9,1\n";
  CHECK_THAT(history_error(top + "2025-02,8,9"), has("row 3: leavers is 9"));
  for (const char* const row :
       {"2025-02,8,", "2025-02,8,-1", "2025-02,8,5%", "2025-02,8.5,1", "2025-01,8,1"}) {
    CHECK_THAT(history_error(top + row), has("row 3"));
  }
  CHECK_THAT(history_error(top + "2025-02,9,1\n2025-03,9,1\n2025 Q2,9,1"), has("length"));
  CHECK_THAT(history_error(top + "2025-02,9,1", {.periods_per_year = 52}), has("labels show 12"));
  CHECK_THAT(history_error("month,staff\nJan,4"), has("--column leavers="));
  CHECK_THAT(history_error("staff,quits,exits\n4,1,2"), has("could both be leavers"));
  CHECK_THAT(history_error(top, {.columns = {{"labels", "when"}}}), has("no such heading"));
}

const std::string small_roster =
    "Name,Hire date,Leaving date\n"
    "Secret A,2025-01-01,\n"
    "Secret B,2025-01-01,2025-02-01\n"
    "Secret C,2025-01-15,2025-03-31\n"
    "Secret D,2025-02-10,2025-02-20\n"
    "Secret E,2025-03-01,9999-12-31\n"
    "Secret F,2025-04-20,N/A\n";

TEST_CASE("a roster is counted by who is at work on each period's first day") {
  const Past months{{2, 0}, {3, 1}, {3, 1}};
  CHECK(only_history(small_roster).periods == months);
  CHECK(only_history(small_roster).places_in_year == std::vector{0, 1, 2});
  CHECK(only_history(small_roster, {.periods_per_year = 4}).periods == Past{{2, 1}});
  const Past weeks = only_history(small_roster, {.periods_per_year = 52}).periods;
  REQUIRE(weeks.size() == 15);  // From Monday 6 January to Sunday 20 April.
  CHECK(weeks[3] == PastPeriod{3, 1});
  CHECK(only_history("staff;start;left\nA;01/01/2025;\nB;01/01/2025;01/02/2025\nC;15/01/2025;31/03/"
                     "2025\nE;01/03/2025;\n")
            .periods == months);
  CHECK(only_history("hired,left\n2025-01,\n2025-01,2025-02\n2025-02,2025-03\n2025-03,").periods ==
        months);

  const auto teams =
      read_histories("name,team,hired,left\nX,A,2025-01,2025-02\nY,B,2025-01,\nZ,a,2025-02,");
  REQUIRE(teams.size() == 2);
  CHECK(teams[0].periods == Past{{1, 0}, {2, 1}});
  CHECK_THAT(teams[1].warnings.at(0), has("nobody leaves"));
  CHECK(only_history("site,ward,hired,left\nA,B,2025-01,\nC,D,2025-01,").periods == Past{{2, 0}});
}

TEST_CASE("a bad roster is refused by its row, and no message shows its other columns") {
  for (const char* const row : {"Secret,2025-03-02,2025-03-01", "Secret,,2025-03-01",
                                "Secret,2025-02-30,", "Surname, Secret,2025-01-01",
                                "Secret,2025-01-01,soon", "Secret,2025-01-01,,Secret", "Secret"}) {
    CHECK_THAT(history_error(small_roster + row), has("row 8") && !has("Secret"));
  }
  CHECK_THAT(history_error("Secret,2025-01-01,\nSecret,2025-02-01,"),
             has("no header") && !has("Secret"));
  CHECK_THAT(history_error("hired,left\n01/02/2024,03/04/2025\n05/06/2024,"),
             has("day or the month"));
  std::string notes;
  read_histories("Secret list\n" + small_roster + "Total Secret staff: 6 in all\n",
                 {.note = [&](const std::string& note) { notes += note; }});
  CHECK_THAT(notes, has("row 1, row 9") && !has("Secret"));
}

TEST_CASE(
    "a roster that lacks its early leavers gets a warning, and is counted without that time") {
  const auto roster = [](int first_kept, const std::string& more = {}) {
    std::string text = "hired,left\n" + more;
    for (int i = 0; i < 240; ++i) {  // 50 staff, of whom two leave each month.
      const int last = i / 2;
      if (last >= first_kept) {
        text += fmt::format("{},{}\n", month_at(std::max(0, last - 24)),
                            last < 96 ? month_at(last) : "");
      }
    }
    return only_history(text);
  };
  CHECK(roster(0).warnings.empty());
  const History cut = roster(60);
  CHECK_THAT(cut.warnings.at(0), has("before 2020-01") && has("early leavers"));
  CHECK(cut.periods == Past(36, {50, 2}));
  const History mistyped = roster(0, "2015-01,2061-01\n");
  CHECK_THAT(mistyped.warnings.at(0), has("after 2022-12"));
  CHECK(mistyped.periods.size() == 96);
}

TEST_CASE("a plan takes the season of a history by its labels") {
  const auto turnover = [](const std::string& plan) {
    return read_instance(plan, with_history(seasonal_counts())).data().turnover.values;
  };
  CHECK(turnover("month,need\nDec 2030,5\nJan 2031,5") == std::vector<Number>{0.12, 0.01});
  CHECK(turnover("month,need,turnover\nMay,5,50%\nJun,5,50%") == std::vector<Number>{0.05, 0.06});
  CHECK(turnover(R"({"required_staff": [5, 5], "labels": ["2030-07-01", "2030-08-01"]})") ==
        std::vector<Number>{0.07, 0.08});
  CHECK(turnover("need\n5\n5") == std::vector<Number>{0.1, 0.11});

  const auto refusal = [&](const std::string& plan) { return error_of([&] { turnover(plan); }); };
  CHECK_THAT(refusal("quarter,need\nQ1 2030,5\nQ2 2030,5"), has("differ in length"));
  CHECK_THAT(refusal(R"({"required_staff": [5, 5], "labels": ["2030-W01", "2030-W02"]})"),
             has("differ in length"));
  CHECK_THAT(refusal(R"({"required_staff": [5], "repeat_from": 1})"), has("whole years"));
}

TEST_CASE("each plan takes its own team's history, with its columns and its warnings") {
  ReadOptions options = with_history("team,month,staff,gone\nB,Jan,10,2\nA,Jan,10,1\n");
  options.columns = {{"leavers", "gone"}};
  const std::vector<Instance> plans = read_instances("team,month,need\nA,Jan,5\nB,Jan,5", options);
  CHECK(plans.at(0).period(1).turnover == 0.1);
  CHECK(plans.at(1).period(1).turnover == 0.2);
  CHECK_THAT(error_of([&] { read_instance("team,month,need\nC,Jan,5", options); }),
             has("\"B\", \"A\""));
  options.overrides.turnover = 0.5;
  CHECK(read_instance("team,month,need\nA,Jan,5", options).period(1).turnover == 0.5);

  Provenance provenance;
  const Instance plan =
      InstanceReader("need\n5", with_history("hired,left\n2025-01,")).read(0, provenance);
  CHECK_THAT(review(plan, provenance).at(0), has("nobody leaves"));
  CHECK_THAT(error_of([] { read_instance("need\n5", with_history("staff,leavers\n1,2")); }),
             has("past.csv: row 2"));
}

}  // namespace
}  // namespace headcount::testing

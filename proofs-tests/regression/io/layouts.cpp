#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <headcount/read.hpp>

#include "catch.hpp"
#include "expect.hpp"

namespace headcount::testing {
namespace {

using Examples = std::vector<std::pair<std::string, std::string>>;

// Each plan as "name: needs @ turnovers", or the error, and then the notes.
struct Reading {
  std::string plans;
  std::string notes;
};

Reading reading_of(const std::string& bytes, ReadOptions options = {}) {
  Reading reading;
  for (const char* cost : {"fixed_cost", "hire_cost", "penalty"}) {
    options.overrides.text[cost] = "1";
  }
  const bool is_workbook = bytes.starts_with("PK") && bytes.find("sheet2") != std::string::npos;
  if (!is_workbook || !options.sheet.empty()) {
    options.overrides.text["salary"] = "1";
  }
  options.note = [&](const std::string& note) { reading.notes += note + "\n"; };
  try {
    for (const Instance& plan : read_instances(bytes, options)) {
      std::vector<std::string> rates;
      for (const Number& rate : plan.data().turnover.values) {
        rates.push_back(rate.to_string());
      }
      const std::vector<Level>& needs = plan.data().required_staff;
      reading.plans +=
          fmt::format("{}: {} @ {};", plan.name(), fmt::join(needs, " "), fmt::join(rates, " "));
    }
  } catch (const Error& error) {
    reading.plans = error.what();
  }
  return reading;
}

// With a turnover of 0, which is not shown. A bar ends a row.
Reading needs_in(const std::string& sheet, ReadOptions options = {}) {
  options.overrides.text["turnover"] = "0";
  Reading reading = reading_of(replaced(sheet, "|", "\n"), options);
  reading.plans = replaced(reading.plans, " @ 0", "");
  return reading;
}

void check_needs(const Examples& examples) {
  for (const auto& [sheet, expected] : examples) {
    INFO(sheet);
    CHECK(needs_in(sheet).plans == expected);
  }
}

std::string fixture(const std::string& name) {
  return read_file(HEADCOUNT_SOURCE_DIR "/proofs-tests/data/sheets/" + name);
}

TEST_CASE("Each team in a sheet is a plan") {
  const std::string both = "N: 1 2;S: 3 4;";
  check_needs(
      {{"Site,Month,Demand|N,Jan,1|S,Jan,3|N,Feb,2|S,Feb,4", both},
       {"Team,Month,Demand|N,Jan,1|,Feb,2|Total N,,3|S,Jan,3|,Feb,4|S Total,,7|All teams,,10",
        both},
       {"Dept,Demand|N,1|N,2|S,3|S,4", both},
       {"N|Month,Demand|Jan,1|Feb,2||S|Month,Demand|Jan,3|Feb,4", both},
       {"Month,Demand|N|Jan,1|Feb,2|S|Jan,3|Feb,4", both},
       {"Team,Measure,Jan,Feb|N,Demand,1,2|S,Demand,3,4|Total,Demand,4,6", both},
       {"Team,N,N,S,S|Month,Jan,Feb,Jan,Feb|Demand,1,2,3,4", both},
       {"Store,Week,Demand|7,1,1|7,2,2|9,1,3|9,2,4", "7: 1 2;9: 3 4;"},
       {"Month,Office,Demand|Jan,5,1|Feb,6,2", ": 1 2;"}});
  const std::string unknown = "Zone,Month,Demand|N,Jan,1|N,Feb,2|S,Jan,3|S,Feb,4";
  CHECK_THAT(needs_in(unknown).plans,
             has("\"Jan\" is repeated from row 2") && has("--column name=Zone"));
  CHECK(needs_in(unknown, {.columns = {{"name", "zone"}}}).plans == both);
  CHECK(needs_in(unknown, {.columns = {{"labels", ""}}}).plans == ": 1 2 3 4;");
}

TEST_CASE("Dated rows are put in time order, and others keep theirs") {
  for (const char* sheet :
       {"Date,Demand|2027-03-01,3|2027-02-01,2|2027-01-01,1",
        "Month,Demand|Jan-28,3|Nov-27,1|Dec-27,2",
        "Date,Demand|31/01/2027,1|31/03/2027,3|28/02/2027,2",
        "Date,Demand|1/1/2028,3|11/1/2027,1|12/1/2027,2",
        "Date,Demand|01.01.2028,3|01.12.2027,2|01.11.2027,1",
        "Quarter,Demand|Q1 2028,3|Q3 2027,1|Q4 2027,2",
        "Week,Demand|2028-W01,3|2027-W51,1|2027-W52,2",
        "Month,Year,Demand|Jan,2028,3|Nov,2027,1|Dec,2027,2",
        "Month,Demand|202801,3|202711,1|202712,2", "Year,Demand|2029,3|2028,2|2027,1",
        "When,Demand|März 2027,3|Januar 2027,1|Februar 2027,2", "Period,Demand|3,3|1,1|2,2",
        "Measure,Mar 2027,Feb 2027,Jan 2027|Demand,3,2,1"}) {
    INFO(sheet);
    CHECK(needs_in(sheet).plans == ": 1 2 3;");
    CHECK_THAT(needs_in(sheet).notes, has("put in time order") && !has("gap"));
  }
  check_needs({{"Month,Demand|Nov,1|Dec,2|Jan,3", ": 1 2 3;"},
               {"Month,Demand|11,1|12,2|1,3", ": 1 2 3;"},
               {"Year,Month,Demand|2027,Nov,1|2027,Dec,2|2027,Jan,3", ": 1 2 3;"},
               {"Week,Demand|Dec 22,1|Dec 29,2|Jan 05,3", ": 1 2 3;"},
               {"Quarter,Demand|Q1,1|Q2,2|Q3,3|Q4,4|Q1,5", ": 1 2 3 4 5;"}});
  CHECK_THAT(needs_in("Month,Demand|2027-01,1|2027-02,2|2027-04,3").notes,
             has("gap between \"2027-02\" and \"2027-04\""));
  CHECK_THAT(needs_in("Date,Demand|05/02/2027,1|01/07/2027,2|03/04/2027,3").plans,
             has("the day or the month first"));
  CHECK_THAT(needs_in("Month,Demand|2027-01,1|Jan 2027,2").plans, has("repeated"));
}

TEST_CASE("Totals are left out, whatever they are called") {
  for (const char* sheet :
       {"Month,Demand|Jan,1|Feb,2|Mar,4|Q1,7|Apr,5", "Month,Demand|Jan,1|Feb,2|Mar,4|Q1,2|Apr,5",
        "Month,Demand|Jan,1|Feb,2|Mar,4|Winter,7|Apr,5", "Month,Demand|Jan,1|Feb,2|Mar,4|Apr,5|,12",
        "Month,Demand|Total 2027,12|Jan,1|Feb,2|Mar,4|Sub-total,7|Apr,5",
        "Year,Month,Demand|2027,1,1|2027,2,2|2027,3,4|2027,4,5|2027,,3",
        "Measure,Jan,Feb,Mar,Q1,Apr,YTD|Demand,1,2,4,7,5,12"}) {
    INFO(sheet);
    CHECK(needs_in(sheet).plans == ": 1 2 4 5;");
    CHECK_THAT(needs_in(sheet).notes, has("is a total"));
  }
  check_needs({{"Period,Demand|Feb,1|Mar,2|Q2,4|Q3,5", ": 1 2 4 5;"},
               {"Team,Month,Demand|Total Rewards,Jan,1|All Saints,Jan,2",
                "Total Rewards: 1;All Saints: 2;"}});
}

TEST_CASE("A heading is taken, or the error shows the flag to type") {
  for (const std::string heading :
       {"required_headcount", "Demand", "FTE needed", "StaffRequired"}) {
    const Reading reading = needs_in("Month," + heading + "|Jan,4");
    CHECK(reading.plans == ": 4;");
    CHECK_THAT(reading.notes, has("\"" + heading + "\" as required_staff"));
  }
  const std::string two = "Month,FTE needed,Demand|Jan,4,5";
  CHECK_THAT(needs_in(two).plans,
             has("\"FTE needed\", \"Demand\"") && has("--column required_staff='FTE needed'"));
  CHECK(needs_in(two, {.columns = {{"required_staff", "Demand"}}}).plans == ": 5;");
  CHECK_THAT(needs_in(two, {.columns = {{"required_staff", "Beds"}}}).plans,
             has("the headings are"));
  CHECK_THAT(needs_in("Month,Demand (nights)|Jan,4").plans,
             has("--column required_staff='Demand (nights)'"));
  CHECK_THAT(needs_in("Line,Jan,Feb|Fitters needed,4,5").plans,
             has("--column required_staff='Fitters needed'"));
  check_needs({{"Month,Demand,Required staff|Jan,4,5", ": 5;"},
               {"Month,Demand|-,-|Jan,4", ": 4;"},
               {"Measure,Jan,Feb,Status|Demand,4,5,checked", ": 4 5;"},
               {"Jan,Feb,Measure|4,5,Demand", ": 4 5;"}});
}

TEST_CASE("A fractional need is rounded only when asked") {
  const std::string sheet = "Demand|18.5|20.25|22";
  CHECK_THAT(needs_in(sheet).plans, has("row 2, column A") && has("--round-staff"));
  CHECK(needs_in(sheet, {.round_staff = StaffRounding::up}).plans == ": 19 21 22;");
  CHECK(needs_in(sheet, {.round_staff = StaffRounding::nearest}).plans == ": 19 20 22;");
}

TEST_CASE("A rate is read in its unit") {
  for (const auto& [sheet, rates] :
       Examples{{"Month,Demand,Attrition p.a.\nJan,4,36%", "0.03"},
                {"Week,Demand,Turnover\n1,4,52%/year", "0.01"},
                {"Quarter,Demand,Annual turnover (%)\nQ1,4,120", "0.3"},
                {"Quarter,Demand,Monthly turnover\nQ1,4,2%", "0.06"},
                {"Month,Demand,Turnover\n,FTE,% per year\nJan,4,36", "0.03"},
                {"Month,Demand,Turnover....\nJan,4,2.5", "0.025"},
                {R"({"labels": "Jan", "required_staff": 4, "turnover": "36%/year"})", "0.03"}}) {
    CHECK(reading_of(sheet).plans == ": 4 @ " + rates + ";");
  }
  const std::string unlabelled = "Demand,Annual turnover\n4,36%";
  CHECK_THAT(reading_of(unlabelled).plans, has("--periods-per-year"));
  CHECK(reading_of(unlabelled, {.periods_per_year = 4}).plans == ": 4 @ 0.09;");
  CHECK_THAT(reading_of("Month,Demand,Annual turnover\nJan,4,6").plans, has("did you mean 6%"));
  CHECK_THAT(reading_of("Month,Demand,Turnover___\nJan,4,0.8").plans, has("lost its %"));
  CHECK_THAT(reading_of("Month,Demand,Turnover\n,thousands,%\nJan,4,3").plans, has("the unit is"));
}

TEST_CASE("What R, pandas and MATLAB write is read") {
  for (
      const char* text :
      {R"("month" "required_staff"|"1" "Jan" 1|"2" "Feb" 2)",
       ",month,required_staff|0,Jan,1|1,Feb,2",
       R"([{"month": "2027-02", "required_staff": 2}, {"required_staff": 1.0, "month": "2027-01"}])",
       R"({"date": {"0": 1801440000000, "1": 1798761600000}, "required_staff": {"0": 2, "1": 1}})",
       R"({"month": "Jan", "required_staff": 1}|{"month": "Feb", "required_staff": 2})"}) {
    INFO(text);
    CHECK(needs_in(text).plans == ": 1 2;");
  }
  check_needs({{R"([{"required_staff": [1, 2]}, {"required_staff": [3]}])", ": 1 2;: 3;"}});
  CHECK_THAT(needs_in(R"({"required_staff": 1}|{"required_staff": 2})").plans,
             has("could be the periods"));
  CHECK_THAT(needs_in("period,required_staff|1,1,200|2,2,300").plans,
             has("past the end of the header"));
}

TEST_CASE("One stray byte leaves the other names whole") {
  const Reading reading = needs_in("Site,Demand,Notes|Zürich,1,\xA0|Malmö,2,");
  CHECK(reading.plans == "Zürich: 1;Malmö: 2;");
  CHECK_THAT(reading.notes, has("line 2 has a byte that is not UTF-8"));
}

TEST_CASE("Workbooks from openpyxl and LibreOffice are read") {
  for (const char* name : {"openpyxl-teams.xlsx", "libreoffice-teams.xlsx"}) {
    const Reading reading = reading_of(fixture(name));
    CHECK(reading.plans == "Zürich: 12 15 14 @ 0.07 0.07 0.07;R&D: 8 9 110 @ 0.07 0.07 0.07;");
    CHECK_THAT(reading.notes, has("and not \"Read me\""));
  }
  CHECK_THAT(reading_of(fixture("openpyxl-formulas.xlsx")).plans, has("whose value was not saved"));

  const std::string years = fixture("openpyxl-years.xlsx");
  CHECK_THAT(reading_of(years).plans, has("--sheet \"2027\""));
  CHECK_THAT(reading_of(years, {.sheet = "2029"}).plans, has("one of \"2027\", \"2028\""));
  CHECK(reading_of(years, {.round_staff = StaffRounding::up, .sheet = "2028"}).plans ==
        ": 110 28 @ 0.07 0.1;");
  const Overrides costs{.fixed_cost = 1, .hire_cost = 1, .salary = 1, .penalty = 1};
  CHECK(read_instance(years, {.overrides = costs, .sheet = "2027"}).data().labels[1] ==
        "2027-02-01");
}

TEST_CASE("A workbook that cannot be read is refused with the cause") {
  CHECK_THAT(reading_of(fixture("libreoffice.ods")).plans, has(".ods") && has("Save As"));
  CHECK_THAT(reading_of(fixture("libreoffice.xls")).plans, has(".xls ") && has("Save As"));
  CHECK_THAT(reading_of(fixture("workbook.xlsx").substr(0, 3000)).plans, has("damaged"));
  CHECK_THAT(reading_of(fixture("too-deep.xlsx")).plans, has("limit of 32"));
}

TEST_CASE("A cell is read as it shows") {
  const std::string traps = fixture("openpyxl-traps.xlsx");
  for (const char* const sheet : {"quoted", "escaped"}) {
    CHECK(reading_of(traps, {.sheet = sheet}).plans == "Café \U0001F600: 4 @ 0.008;");
  }
  CHECK(reading_of(traps, {.sheet = "merged"}).plans == ": 4 4 6 @ 0.1 0.1 0.1;");
}

TEST_CASE("The sheets of a workbook share one budget") {
  CHECK_THAT(error_of<LimitError>([] { read_instances(fixture("many-sheets.xlsx")); }),
             has("sheet \"S2\"") && has("the text of the cells"));
}

TEST_CASE("A stated column keeps the unit of its heading, or is refused") {
  const auto value_under = [](const std::string& field, const std::string& heading,
                              const std::string& cell) -> std::string {
    ReadOptions options{.columns = {{field, heading}}};
    for (const char* other : {"turnover", "fixed_cost", "hire_cost", "salary", "penalty"}) {
      options.overrides.text[other] = "1";
    }
    options.overrides.text.erase(field);
    try {
      const Period period =
          read_instance(fmt::format("Month,Demand,{}\nJan 2027,4,{}", heading, cell), options)
              .period(1);
      return (field == "salary" ? period.salary : period.turnover).to_string();
    } catch (const InputError& error) {
      return error.what();
    }
  };
  for (const char* const heading : {"Salary ($k)", "Pay (kEUR)", "Pay in thousands", "Pay £000s"}) {
    CHECK(value_under("salary", heading, "3.5") == "3500");
  }
  CHECK(value_under("salary", "Annual pay ($k)", "36") == "3000");
  CHECK(value_under("salary", "Base pay", "36") == "36");
  for (const char* const heading : {"Attrition (12m rolling)", "LTM attrition", "Exits per year"}) {
    CHECK(value_under("turnover", heading, "24%") == "0.02");
  }
  for (const char* const heading : {"Wage per hour", "Wage ($/h)", "Day rate", "Pay ($m)"}) {
    CHECK_THAT(value_under("salary", heading, "20"), has("cannot be converted"));
  }
  for (const char* const heading : {"Attrition YTD", "Attrition (3m)", "Rolling attrition"}) {
    CHECK_THAT(value_under("turnover", heading, "24%"), has("cannot be converted"));
  }
}

TEST_CASE("A hint names a column only when its heading fits") {
  CHECK_THAT(needs_in("Site,Week,forecast_visits,required_fitters|E,1,600,27|W,1,400,18").plans,
             has("--column required_staff=required_fitters"));
  CHECK_THAT(needs_in("Week,Visits,Fitters|1,600,27").plans,
             has("\"Visits\", \"Fitters\"") && has("--column required_staff=HEADING"));
  for (const char* const sheet : {"Month,Demand (calls)|Jan,4", "Line,Jan,Feb|Beds,4,5"}) {
    CHECK_THAT(needs_in(sheet).plans, has("--column required_staff=HEADING"));
  }
  const std::string two = "Brand,Month,Scenario,Demand|A,Jan,Low,1|A,Jan,High,2|B,Jan,Low,3";
  CHECK_THAT(needs_in(two).plans, has("--column name=Brand --column name=Scenario"));
  CHECK(std::ranges::count(
            needs_in(two, {.columns = {{"name", "Brand"}, {"name", "Scenario"}}}).plans, ';') == 3);
}

TEST_CASE("The present staff is the initial staff") {
  const auto staff_in = [](const std::string& sheet) {
    const Overrides rest{.turnover = 0, .fixed_cost = 1, .hire_cost = 1, .salary = 1, .penalty = 1};
    std::string text;
    for (const Instance& plan : read_instances(replaced(sheet, "|", "\n"), {.overrides = rest})) {
      text += fmt::format("{} then {};", plan.initial_staff(),
                          fmt::join(plan.data().required_staff, " "));
    }
    return text;
  };
  for (const char* const sheet :
       {"Month,Current staff,Demand|Jan,26,30|Feb,,32",
        "Month,Opening FTE,Demand|Jan,26,30|Feb,30,32",
        "Month,Starting headcount,Demand|Feb 2027,30,32|Jan 2027,26,30",
        "Measure,Jan,Feb|Opening headcount,26,30|Demand,30,32", "Team,Current,Jan,Feb|N,26,30,32",
        "Measure,Current,Jan,Feb|Demand,26,30,32|Beds,10,11,12",
        "Details,Values|Team,Current,Jan,Feb|N,26,30,32",
        "Team,Current,Jan,Feb,Remarks|N,26,30,32,checked"}) {
    INFO(sheet);
    CHECK(staff_in(sheet) == "26 then 30 32;");
    CHECK_THAT(needs_in(sheet).notes, has("as initial_staff"));
  }
  CHECK(staff_in("Team,Current,Jan,Feb|N,26,30,32|S,9,10,12") == "26 then 30 32;9 then 10 12;");
  CHECK(staff_in("Scenario,Current,Current,High,High|Month,Jan,Feb,Jan,Feb|Demand,1,2,3,4") ==
        "0 then 1 2;0 then 3 4;");
  CHECK(staff_in("Measure,Current,Next|Demand,1,2") == "0 then 1 2;");
  CHECK(staff_in("Team,Opening,Current,Jan|N,25,26,30") == "0 then 30;");
  CHECK_THAT(needs_in("Month,Current FTE,Demand|Jan,26.5,30").notes,
             has("was not used") && has("--round-staff"));
  CHECK_THAT(needs_in("Month,Starting headcount,Demand|Jan,n/a,30").plans, has("must be a number"));
  CHECK_THAT(needs_in("Team,Jan,Feb|N,1,2|,3,4").plans, has("row 3 has figures but no name"));
  for (const std::string heading : {"Current forecast", "Starting salary", "Opening hours"}) {
    CHECK(staff_in("Month," + heading + ",Demand|Jan,26,30") == "0 then 30;");
  }
}

TEST_CASE("Text in an unused column is only text") {
  check_needs({{"Month,Basis,Demand|Jan,peak,1|Feb,average,2|Mar,total,4", ": 1 2 4;"},
               {R"(Month,Demand,Note|Jan,1,new 24" screens|Feb,2,a "b" c)", ": 1 2;"}});
  CHECK(needs_in("Month,Basis,Demand|Jan 2027,peak,1|Feb 2027,average,2",
                 {.columns = {{"labels", ""}}})
            .plans == ": 1 2;");
}

TEST_CASE("Rows that may start with R's row names are not guessed at") {
  CHECK_THAT(needs_in("required_staff,hire_limit|1,30,|2,32,|3,35,").plans, has("R's row names"));
  check_needs({{",required_staff,hire_limit|1,30,|2,32,", ": 30 32;"},
               {"required_staff,hire_limit|4,30,|5,32,", ": 4 5;"}});
}

TEST_CASE("A slip in a team's name does not split its plan in silence") {
  const auto with = [](const std::string& slip) {
    return needs_in("Team,Month,Demand|Zoé East,Jan,1|" + slip + ",Feb,2|Zoé East,Mar,3");
  };
  for (const char* const slip : {"zoé EAST", "ZoéEast", "Zoé  East", "Zoé East."}) {
    CHECK_THAT(with(slip).plans, has("could be one plan or two"));
  }
  for (const char* const slip : {"Zoé Esat", "Zoe\u0301 East"}) {
    CHECK_THAT(with(slip).notes, has("has 2 periods but"));
  }
  CHECK_THAT(needs_in("Team,Jan,Feb|North,1,2|NORTH,3,4").plans, has("could be one plan or two"));
  const Reading apart = needs_in("name,required_staff|1.1,1|11,2|C,3|C+,4");
  CHECK(apart.plans == "1.1: 1;11: 2;C: 3;C+: 4;");
  CHECK(apart.notes.find("misspelt") == std::string::npos);
}

}  // namespace
}  // namespace headcount::testing

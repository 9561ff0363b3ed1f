#include <string>
#include <utility>
#include <vector>

#include <headcount/read.hpp>

#include "catch.hpp"
#include "expect.hpp"

namespace headcount::testing {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;
using Words = std::vector<std::string>;

const std::string header = "period,required_staff,turnover,fixed_cost,hire_cost,salary,penalty\n";
const std::string january = "Jan,1200,0.125,1000,20.5,30,250\n";
const std::string february = "Feb,50,0.1,1234567.5,20,30,250\n";
const std::string clean = header + january + february;
const std::string semicolons = replaced(header, ",", ";");
const std::string expected = "0 1 | 1200 0.125 1000 20.5 30 250 | 50 0.1 1234567.5 20 30 250";

// The fixed cost in a sheet of one period, whose other numbers say nothing of the decimal mark.
std::string fixed_cost(const std::string& cell, DecimalMark mark = DecimalMark::detect) {
  const std::string text = semicolons + "Jan;5;10%;" + cell + ";2;3;25\n";
  return read_instance(text, {.decimal_mark = mark}).period(1).fixed_cost.to_string();
}

Words notes_on(const std::string& text) {
  Words notes;
  read_instance(text, {.note = [&](const std::string& note) { notes.push_back(note); }});
  return notes;
}

TEST_CASE("A plan as people save it reads as the clean one does") {
  const std::u16string wide(clean.begin(), clean.end());
  const Cases cases{
      {"none", clean},
      {"mark", "\uFEFF" + clean},
      {"UTF-16LE", utf16(u"\uFEFF" + wide, true)},
      {"UTF-16BE", utf16(u"\uFEFF" + wide, false)},
      {"UTF-16 with no mark", utf16(wide, true)},
      {"CRLF", replaced(clean, "\n", "\r\n")},
      {"CR", replaced(clean, "\n", "\r")},
      {"no last newline", clean.substr(0, clean.size() - 1)},
      {"tabs", replaced(clean, ",", "\t")},
      {"spaces", replaced(clean, ",", " ,\u00A0")},
      {"all quoted", "\"" + replaced(replaced(clean, ",", "\",\""), "\n", "\"\n\"") + "\""},
      {"sep line", "sep=;\n" + replaced(clean, ",", ";")},
      {"German", semicolons + "Jan;1.200;12,5 %;1.000 €;20,50 €;30;250\n" +
                     "Feb;50;10 %;1.234.567,50 €;20;30;250\n"},
      {"French in Windows-1252", semicolons +
                                     "Jan;1\xA0"
                                     "200;0,125;1 000 \x80;20,5;30;250\n" +
                                     "Feb;50;0,1;1 234 567,5;20;30;250\n"},
      {"American", header + "Jan,\"1,200\",12.5%,\"$1,000\",$20.50,$30,USD 250\n" +
                       "Feb,50.00,10%,\" $ 1,234,567.50 \",20,30,2.5E+02\n"},
      {"headings",
       "Month,REQUIRED STAFF,Turn-over,FixedCost ($),hire cost [EUR], Salary: ,Penalty USD\n" +
           january + february},
      {"percent heading",
       replaced(replaced(replaced(clean, "turnover", "Turnover (%)"), "0.125", "12.5"), "0.1,",
                "10,")},
      {"titles", "Staffing plan, 2027\n\"Draft; \"\"final\"\"\"\nSalary,review\n\n" + clean},
      {"blank rows", header + "\n,,,,,,\n" + january + " \n" + february + ",,,,,,\n\n"},
      {"empty first column", "," + header + "," + january + "," + february},
      {"notes", replaced(header, "\n", ",Notes,\n") +
                    replaced(january, "\n", ",\"flu, \"\"maybe\"\"\nor not\",x\n") + february},
      {"header again", header + january + header + february},
      {"total", clean + "Total,1250,,,,,\n"},
      {"comment", "# made by hand\n" + header + "# winter\n" + january + february},
      {"footnote", clean + "\nSource: payroll,,,,,,\n"},
  };
  for (const auto& [change, text] : cases) {
    INFO(change);
    const Instance instance = read_instance(text);
    CHECK(numbers_of(instance) == expected);
    CHECK(instance.data().labels == Words{"Jan", "Feb"});
  }
}

TEST_CASE("A formatted number has its plain value") {
  for (const auto& [cell, value] : Cases{{"1'234.50", "1234.5"},
                                         {"CHF 1’234", "1234"},
                                         {"₹12,34,567", "1234567"},
                                         {"1\u202F234,5 kr", "1234.5"},
                                         {"R$ 0,125", "0.125"},
                                         {"1234,567", "1234.567"},
                                         {"+,5", "0.5"},
                                         {"1,5E3", "1500"},
                                         {"1/4", "0.25"},
                                         {"010", "10"},
                                         {"'12", "12"}}) {
    CHECK(fixed_cost(cell) == value);
  }
  for (const char* cell : {"1 2", "1,23,4", "1.2.3", "12 34", "1,234.567,8", "5k", "1e", "#N/A",
                           "$", "-", "2027-01-01", "1/2/2027", "=A1", "1.234 567"}) {
    CHECK_THAT(error_of([&] { fixed_cost(cell); }), has("row 2, column D: fixed_cost is"));
  }
}

TEST_CASE("A number that could be read in two ways is never guessed silently") {
  CHECK_THAT(error_of([] { fixed_cost("1.500"); }), has("could be 1500 or 1.5"));
  CHECK(fixed_cost("1.500", DecimalMark::comma) == "1500");
  CHECK(fixed_cost("1.500", DecimalMark::point) == "1.5");
  CHECK_THAT(error_of([] { fixed_cost("1,5", DecimalMark::point); }), has("decimal point"));

  const std::string american = header + "Jan,5,10%,\"1,500\",2,3,25\n";
  CHECK(read_instance(american).period(1).fixed_cost == 1500);
  CHECK_THAT(notes_on(american).at(0), has("row 2, column D: \"1,500\" was read as 1500"));
  const std::string whole = semicolons + "Jan;1.200;10%;9;2;3;25\n";
  CHECK(read_instance(whole).period(1).required_staff == 1200);
  CHECK_THAT(notes_on(whole).at(0), has("was read as 1200"));
  CHECK_THAT(error_of([&] { read_instance(replaced(whole, "1.200", "1.000")); }),
             has("could be 1000 or 1"));
}

TEST_CASE("A bad cell is refused with its row, column and cause") {
  const auto changed = [](const std::string& from, const std::string& to) {
    return "Plan\r\n\r\n" + replaced(clean, from, to);
  };
  for (const auto& [text, cause] : Cases{
           {changed("Feb,50", "Feb,"), "row 5, column B: required_staff is empty"},
           {changed(",20,30,250", ""), "row 5, column E: hire_cost is empty"},
           {changed("Feb,50", "Feb,50.5"), "row 5, column B: required_staff is 50.5"},
           {changed("Feb,50", "Feb,$50"), "not an amount of money"},
           {changed("Feb", ""), "row 5, column A: the period's label is empty"},
           {changed("0.125", "12"),
            "row 4, column C: turnover is 12, but must be from 0 to 1 (did you mean 12%?)"},
           {changed("20.5", "(20)"), "hire_cost is -20"},
           {changed("20.5", "20%"), "not a percentage"},
           {changed("20.5", "\"20,5\""),
            "row 4, column E: hire_cost is \"20,5\", but must be written with a decimal point, as "
            "in row 4, column C"},
           {changed("30,250", "$30,£250"), "same currency as row 4, column F"},
           {changed("1200", "1,200"), "row 4, column H: \"250\" is past the end of the header"},
           {replaced(header, "\n", ",Notes\n") + "Jan,40,0.1,1,000,20,30,250,\n",
            "row 2 has more cells than the header, so \"250\" in column H"},
           {changed("Feb", "\"Feb"), "row 5, column A: a quote"},
           {changed("turnover", "turnover %"), "could be 0.125%"},
           {changed("penalty", "Salary"), "columns F and G are both salary"},
           {changed("salary", "Salary (thousands)"),
            "\"Salary (thousands)\" (did you mean salary?)"},
           {"Initial staff,10\n" + clean, "row 1, column A: initial_staff is outside the table"},
           {clean + "\nDiscount: 0.9\n", "row 5, column A: discount is outside the table"},
           {clean + "\nMay 2027\n", "row 5, column B: required_staff is empty"},
           {header, "no period below the header"},
           {january + february, "no header row"},
           {"PK\x03\x04", "not a whole zip archive"},
       }) {
    CHECK_THAT(error_of([&text = text] { read_instance(text); }), has(cause));
  }
}

TEST_CASE("Labels, names and single values are carried over") {
  const ReadOptions costs{
      .overrides = {.turnover = 0, .fixed_cost = 1, .hire_cost = 1, .salary = 1, .penalty = 1}};
  const auto labels = [&](const std::string& text) {
    return read_instance(text, costs).data().labels;
  };
  CHECK(labels("required_staff\n4\n5\n").empty());
  CHECK(labels("period,required_staff\n1,4\n2,5\n").empty());
  CHECK(labels("required_staff,Date\n4,01/02/2027\n") == Words{"01/02/2027"});
  CHECK(labels("Year,Month,required_staff\n2027,May,4\n") == Words{"2027 May"});
  CHECK(labels("Monat;required_staff\nM\xE4rz;4\n") == Words{"März"});

  const std::string sheet = "name,required_staff,initial_staff,discount\nward,4,3,95%\n,5,3,\n";
  CHECK(read_instance(sheet, costs).name() == "ward");
  CHECK(read_instance(sheet + "Total,9,,\n", costs).horizon() == 2);
  CHECK(read_instance("name,required_staff\nTotal,4\nTotal,5\n", costs).horizon() == 2);
  CHECK(numbers_of(read_instance(sheet, costs)) == "3 0.95 | 4 0 1 1 1 1 | 5 0 1 1 1 1");
  CHECK_THAT(error_of([&] { read_instance(replaced(sheet, "5,3", "5,4"), costs); }),
             has("row 3, column C: initial_staff is \"4\""));
}

TEST_CASE("What a sheet's reader leaves out, it says") {
  CHECK(notes_on(clean).empty());
  CHECK_THAT(notes_on(clean + "Total,1250\n").at(0), has("row 4 (\"Total\")"));
  CHECK_THAT(notes_on(replaced(clean, "penalty", "penalty,Inital staff")).at(0),
             has("did you mean initial_staff?"));
  CHECK_THAT(notes_on(replaced(clean, "Jan", "J\xE4n")).at(0), has("Windows-1252"));
}

TEST_CASE("A stated encoding is used") {
  const std::string text = replaced(clean, "Jan", "\x88\xEA\x8C\x8E");
  CHECK(read_instance(text, {.encoding = "SHIFT_JIS"}).data().labels[0] == "一月");
  CHECK_THAT(error_of([&] { read_instance(text, {.encoding = "UTF-8"}); }), has("line 2"));
  CHECK_THAT(error_of([&] { read_instance(text, {.encoding = "runes"}); }), has("\"runes\""));
}

TEST_CASE("A sheet is held to the limits") {
  std::string full = header;
  for (std::size_t t = 1; t <= max_periods; ++t) {
    full += replaced(january, "Jan", std::to_string(t));
  }
  CHECK(read_instance(full).horizon() == max_periods);
  CHECK_THAT(error_of<LimitError>([&] { read_instance(full + "10001,1,0,1,1,1,1"); }),
             has("10000 periods"));
  CHECK_THAT(error_of<LimitError>([] { read_instance(clean + std::string(20'000, ',')); }),
             has("columns"));
}

}  // namespace
}  // namespace headcount::testing

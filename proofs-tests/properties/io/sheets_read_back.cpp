#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include <headcount/error.hpp>
#include <headcount/read.hpp>
#include <headcount/write.hpp>

#include "property.hpp"

namespace headcount::testing {
namespace {

using Cells = std::vector<std::vector<std::string>>;

// Random plans, and a sheet that holds them in a random layout and dialect.
class RandomSheet {
 public:
  explicit RandomSheet(unsigned seed) : random_(seed) {
    const std::size_t teams = 1 + below(3);
    const std::size_t horizon = 3 + below(12);
    const std::size_t first_month = below(12);
    Cells body;
    for (std::size_t team = 0; team < teams; ++team) {
      InstanceData data{.name = std::array{"Süd", "North, upper", "East"}[team],
                        .fixed_cost = 1,
                        .hire_cost = 1,
                        .penalty = 1};
      std::size_t sum = 0;
      for (std::size_t t = 0; t < horizon; ++t) {
        const std::size_t need = 1 + below(3000);
        const std::size_t rate = 11 + below(80);  // In tenths of a percent.
        const std::size_t cents = 100 + below(99'999);
        data.required_staff.push_back(static_cast<Level>(need));
        data.labels.push_back(date(first_month + t));
        data.turnover.values.push_back(Number::parse(fmt::format("{}/1000", rate)));
        data.salary.values.push_back(Number::parse(fmt::format("{}/100", cents)));
        const std::size_t shown = yearly_ ? 12 * rate : rate;
        body.push_back(
            {data.name, data.labels.back(), std::to_string(need),
             fmt::format("{}{}{}{}", shown / 10, mark_, shown % 10, sign_in_cells_ ? "%" : ""),
             fmt::format("{}{}{:02} €", cents / 100, mark_, cents % 100),
             below(3) == 0 ? "flu" : ""});
        sum += need;
      }
      if (below(2) == 0) {
        body.push_back({data.name, "Total", std::to_string(sum), "", "", ""});
      }
      plans.push_back(to_json(Instance(data)));
    }
    if (below(2) == 0) {
      std::shuffle(body.begin(), body.end(), random_);
    }
    arrange(std::move(body));
  }

  std::string text() const {
    std::string bytes = start_;
    for (const std::vector<std::string>& row : cells) {
      for (std::size_t j = 0; j < row.size(); ++j) {
        const char* const quote =
            quoted_ || row[j].find(delimiter_) != std::string::npos ? "\"" : "";
        bytes +=
            fmt::format("{0}{1}{0}{2}", quote, row[j], j + 1 < row.size() ? delimiter_ : line_end_);
      }
    }
    return bytes;
  }

  std::vector<std::string> plans;
  Cells cells;

 private:
  std::size_t below(std::size_t count) { return random_() % count; }

  std::string one_of(const std::vector<std::string>& choices) {
    return choices[below(choices.size())];
  }

  std::string date(std::size_t months) const {
    const std::string name =
        std::string("JanFebMarAprMayJunJulAugSepOctNovDec").substr(3 * (months % 12), 3);
    return fmt::format(fmt::runtime(date_format_), 2027 + months / 12, months % 12 + 1, name,
                       27 + months / 12);
  }

  void arrange(Cells body) {
    const std::string rate = yearly_ ? one_of({"Annual turnover", "attrition_per_year"})
                                     : one_of({"turnover", "Attrition rate"});
    const bool units = !sign_in_cells_ && below(2) == 0;
    if (units) {
      body.insert(body.begin(), {"", "", "FTE", "%", "€", ""});
    }
    body.insert(
        body.begin(),
        {one_of({"name", "Team", "Site"}), one_of({"Month", "date", "plan_month"}),
         one_of({"required_staff", "Demand", "FTE needed"}),
         rate + (sign_in_cells_ || units ? "" : " (%)"), one_of({"Salary", "wage"}), "Remarks"});
    std::array<std::size_t, 6> order{0, 1, 2, 3, 4, 5};
    std::shuffle(order.begin(), order.end(), random_);
    const bool across = below(3) == 0;
    cells.assign(across ? order.size() : body.size(), {});
    for (std::size_t i = 0; i < body.size(); ++i) {
      for (std::size_t j = 0; j < order.size(); ++j) {
        cells[across ? j : i].push_back(body[i][order[j]]);
      }
    }
    if (below(2) == 0) {
      cells.insert(cells.begin(), {{"Draft for the board"}, {""}});
    }
  }

  std::mt19937 random_;
  std::string delimiter_ = one_of({",", ";", "\t", "|"});
  std::string mark_ = one_of({".", ","});
  std::string line_end_ = one_of({"\n", "\r\n"});
  std::string start_ = one_of({"", "\uFEFF"});
  std::string date_format_ =
      one_of({"{0}-{1:02}", "{0}-{1:02}-01", "{2} {0}", "{2}-{3}", "{1}/28/{0}", "01.{1:02}.{0}"});
  bool quoted_ = below(2) == 0;
  bool yearly_ = below(2) == 0;
  bool sign_in_cells_ = below(2) == 0;
};

unsigned any_seed() {
  return *rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<unsigned>()));
}

std::vector<std::string> plans_in(const std::string& text, std::string& notes) {
  std::vector<std::string> plans;
  for (const Instance& plan :
       read_instances(text, {.overrides = {.fixed_cost = 1, .hire_cost = 1, .penalty = 1},
                            .note = [&](const std::string& note) { notes += note + "\n"; }})) {
    plans.push_back(to_json(plan));
  }
  return plans;
}

TEST_CASE("Random plans in a random layout and dialect read back the same") {
  for_all(400, [] {
    const RandomSheet sheet(any_seed());
    RC_LOG() << sheet.text();
    std::string notes;
    const std::vector<std::string> plans = plans_in(sheet.text(), notes);
    RC_ASSERT(
        std::is_permutation(plans.begin(), plans.end(), sheet.plans.begin(), sheet.plans.end()));
  });
}

// A cell is used if writing in it changes the plans, and is left out with a note if one names its
// row, its column, or the heading of either. A note may also say what a new heading was taken for.
TEST_CASE("Every cell is used, or left out with a note, or is the cause of an error") {
  std::array<int, 3> outcomes{};
  for_all(1000, [&] {
    RandomSheet sheet(any_seed());
    std::string notes;
    const std::vector<std::string> before = plans_in(sheet.text(), notes);
    const std::size_t row = any_seed() % (sheet.cells.size() + 1);
    const std::size_t column = any_seed() % 8;
    sheet.cells.resize(std::max(sheet.cells.size(), row + 1));
    sheet.cells[row].resize(std::max(sheet.cells[row].size(), column + 1));
    sheet.cells[row][column] = any_seed() % 2 == 0 ? "4321" : "zebra";
    RC_LOG() << sheet.text();
    try {
      if (plans_in(sheet.text(), notes = "") != before) {
        ++outcomes[0];
        return;
      }
    } catch (const InputError&) {
      ++outcomes[1];
      return;
    }
    RC_LOG() << notes;
    const std::size_t unused = std::min(notes.find("not used: "), notes.size());
    const std::string not_used = notes.substr(unused, notes.find('\n', unused) - unused) + ",";
    const auto names = [&](const std::string& place) {
      return notes.find(place + " (") != std::string::npos ||
             not_used.find(place + ",") != std::string::npos;
    };
    bool named = names(fmt::format("row {}", row + 1)) ||
                 names(fmt::format("column {:c}", static_cast<char>('A' + column))) ||
                 names('"' + sheet.cells[row][0] + '"');
    for (std::size_t i = 0; i <= std::min<std::size_t>(row, 2); ++i) {
      named =
          named || (column < sheet.cells[i].size() && names('"' + sheet.cells[i][column] + '"'));
    }
    RC_ASSERT(named ||
              notes.find('"' + sheet.cells[row][column] + "\" as labels") != std::string::npos);
    ++outcomes[2];
  });
  CHECK(*std::min_element(outcomes.begin(), outcomes.end()) > scaled(50));
}

}  // namespace
}  // namespace headcount::testing

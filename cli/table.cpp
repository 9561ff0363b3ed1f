#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <headcount/exact.hpp>
#include <headcount/result_json.hpp>
#include <headcount/tables.hpp>
#include <headcount/words.hpp>

#include "commands.hpp"
#include "frame/arithmetic.hpp"
#include "frame/batch.hpp"

namespace headcount::cli {
namespace {

// The most rows that a person is shown without asking for them.
constexpr Level most_rows_shown = 500;

// The least of 1, 2, 5, 10, 20, ... that covers `span` in `rows` steps.
Level round_step(Level span, Level rows) {
  for (Level power = 1;; power *= 10) {
    for (const Level step : {power, 2 * power, 5 * power}) {
      if (span <= step * rows) {
        return step;
      }
    }
  }
}

// A column of doubles for reading: its decimal points line up, and its largest has ten digits.
class ColumnFormat {
 public:
  ColumnFormat(const std::vector<Row<double>>& rows, double Row<double>::*column) {
    double largest = 0;
    for (const Row<double>& row : rows) {
      largest = std::max(largest, std::abs(row.*column));
    }
    if (largest >= 0.01 && largest < 1e15) {
      decimals_ = std::max(2, 9 - static_cast<int>(std::floor(std::log10(largest))));
    }
  }

  Json operator()(double value) const {
    return decimals_ ? fmt::format("{:.{}f}", value, *decimals_) : fmt::format("{:.10g}", value);
  }

 private:
  std::optional<int> decimals_;
};

// The rows of several periods or regimes, one after another. The `fields` of each become columns.
Rows stacked(std::vector<Result> periods) {
  Rows rows{.name = "rows"};
  for (const Field& field : periods.front().fields) {
    rows.columns.push_back(field.key);
  }
  const std::vector<Key>& own = periods.front().rows.columns;
  rows.columns.insert(rows.columns.end(), own.begin(), own.end());
  std::vector<std::size_t> ends;
  ends.reserve(periods.size());
  for (const Result& period : periods) {
    ends.push_back(rows.count += period.rows.count);
  }
  rows.row = [ends, periods = std::move(periods)](std::size_t i) {
    const auto end = std::upper_bound(ends.begin(), ends.end(), i);
    const Result& period = periods[static_cast<std::size_t>(end - ends.begin())];
    std::vector<Json> values;
    for (const Field& field : period.fields) {
      values.push_back(field.value);
    }
    for (Json& value : period.rows.row(i - (*end - period.rows.count))) {
      values.push_back(std::move(value));
    }
    return values;
  };
  return rows;
}

class Tabulate : public Command {
 public:
  About about() const override {
    return {"table",
            "Print g, L, G and C of one period, or of all, at each staff level",
            {"headcount table examples/clinic.json --period 1 --from 40 --to 66",
             "headcount table examples/clinic.json --period all --format csv",
             "headcount table examples/clinic.json --period 4 --to 3 --arithmetic exact"}};
  }

  void declare(Options& options) override {
    const auto set_period = [this](const std::string& value) {
      if (value != "all") {
        period_ = Options::parse_whole("--period, unless it is all,", value, 1, max_periods);
      }
    };
    options.custom("--period", "N|all", "The period, from 1", set_period).required = true;
    options.integer("--from", from_, 0, max_level, "The first level (default 0)");
    options.integer("--to", to_, 0, max_level, "The last level (default the period's level bound)");
    options.integer(
        "--step", step_, 1, max_level,
        "The distance between levels (default 1, or more in a long table without --to)");
    arithmetic_.declare(options);
    run_.declare(options);
    plans_.declare(options);
  }

  int run(Console& console) const override {
    const front::Arithmetic arithmetic = arithmetic_.chosen();
    if (to_ && *to_ < from_) {
      throw InputError("--to", std::to_string(*to_), fmt::format("at least --from, {}", from_));
    }
    return answer_each(plans_, run_, console, [&](const Job& job) {
      return in_arithmetic(arithmetic, [&](auto kind) { return answer(job, kind); });
    });
  }

 private:
  // How to print the values in one column of `rows`.
  template <class Value>
  std::function<Json(const Value&)> speller(const std::vector<Row<Value>>& rows,
                                            Value Row<Value>::*column) const {
    if constexpr (std::is_same_v<Value, double>) {
      if (run_.format == as_table) {
        return ColumnFormat(rows, column);
      }
      return [](double value) { return Json(value); };
    } else {
      if constexpr (std::is_same_v<Value, Rational>) {
        if (run_.format != as_table || !arithmetic_.given_digits) {
          return [](const Rational& value) { return Json(value.str()); };
        }
      }
      return [digits = arithmetic_.chosen().digits](const Value& value) {
        return Json(to_decimal(value, digits));
      };
    }
  }

  template <class Kind>
  Result answer(const Job& job, Kind kind) const {
    const std::size_t regimes = job.instance.regime_count();
    std::vector<Result> tables;
    for (auto& table : tables_for(job.instance, {period_, from_, to_}, kind, job.control)) {
      tables.push_back(result_of(job, std::move(table), tables.size() % regimes));
    }
    Result result = period_ && regimes == 1 ? std::move(tables.front()) : all_of(std::move(tables));
    result.fields.insert(result.fields.begin(),
                         {{"arithmetic", for_programs}, arithmetic_.chosen().name()});
    if (std::string note = table_note(job.instance); !note.empty()) {
      result.notes.push_back(std::move(note));
    }
    return result;
  }

  static Result all_of(std::vector<Result> tables) {
    Result result;
    for (const Result& table : tables) {
      const Json& regime = std::ranges::find(table.fields, "regime", [](const Field& each) {
                             return each.key.name;
                           })->value;
      for (const std::string& note : table.notes) {
        result.notes.push_back(fmt::format("Period {}{}{}: {}", table.fields.front().value.text(),
                                           regime.has_value() ? ", " : "", regime.text(), note));
      }
    }
    result.rows = stacked(std::move(tables));
    return result;
  }

  template <class Value>
  Result result_of(const Job& job, Table<Value> table, std::size_t regime) const {
    const Level to = table.rows.back().y;
    const bool sample = run_.format == as_table && !to_ && !step_ && to - from_ > most_rows_shown;
    const Level step = sample ? round_step(to - from_, most_rows_shown / 5) : step_.value_or(1);

    Result result;
    result.add("period", table.period);
    result.add("label", label_json(job.instance, table.period - 1));
    result.add("regime", regime_json(job.instance, regime),
               where(job.shows("regimes"), everywhere));
    if constexpr (std::is_same_v<Value, double>) {
      result.add("error_bound", error_as_printed(table), for_programs);
      result.notes.push_back(
          fmt::format("Before rounding for display, each value is within {} of the exact one.",
                      show_upper_bound(table.error, 2)));
    }
    if (sample) {
      result.notes.push_back(fmt::format(
          "This is one level in {}, from {} to {}. For every level use --to, or --step 1.", step,
          from_, to));
    }
    using Values = Row<Value>;
    const std::array spell{speller(table.rows, &Values::g), speller(table.rows, &Values::L),
                           speller(table.rows, &Values::G), speller(table.rows, &Values::C)};
    result.rows = {
        .name = "rows",
        .columns = {{"y"},
                    {"g", everywhere, Style::digits},
                    {"L", everywhere, Style::digits},
                    {"G", everywhere, Style::digits},
                    {"C", everywhere, Style::digits}},
        .count = static_cast<std::size_t>((to - from_) / step + 1),
        .row = [spell, step, rows = std::move(table.rows)](std::size_t i) {
          const auto& [y, g, L, G, C] = rows[i * static_cast<std::size_t>(step)];
          return std::vector<Json>{y, spell[0](g), spell[1](L), spell[2](G), spell[3](C)};
        }};
    return result;
  }

  Plans plans_;
  RunOptions run_;
  ArithmeticOptions arithmetic_{front::Arithmetic::Kind::double_precision};
  std::optional<std::size_t> period_;  // Empty for all.
  Level from_ = 0;
  std::optional<Level> to_;
  std::optional<Level> step_;
};

}  // namespace

std::shared_ptr<Command> table_command() { return std::make_shared<Tabulate>(); }

}  // namespace headcount::cli

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <type_traits>
#include <utility>

#include <headcount/detail/present.hpp>
#include <headcount/exact.hpp>
#include <headcount/level_bounds.hpp>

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

class Tabulate : public Command {
 public:
  About about() const override {
    return {"table",
            "Print g, L, G and C of one period at each staff level",
            {"headcount table examples/clinic.json --period 1 --from 40 --to 66",
             "headcount table examples/clinic.json --period 2 --format csv",
             "headcount table examples/clinic.json --period 4 --to 3 --arithmetic exact"}};
  }

  void declare(Options& options) override {
    options.integer("--period", period_, 1, max_periods, "The period, from 1").required = true;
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
    arithmetic_.validate();
    if (to_ && *to_ < from_) {
      throw InputError("--to", std::to_string(*to_), fmt::format("at least --from, {}", from_));
    }
    return answer_each(plans_, run_, console, [this](const Job& job) {
      switch (arithmetic_.kind) {
        case Arithmetic::mpfr:
          return answer(job, Mpfr{arithmetic_.digits()});
        case Arithmetic::exact:
          return answer(job, Exact{});
        default:
          return answer(job, Double{});
      }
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
      return [digits = arithmetic_.digits()](const Value& value) {
        return Json(to_decimal(value, digits));
      };
    }
  }

  template <class Kind>
  Result answer(const Job& job, Kind kind) const {
    job.instance.period(period_);  // Throws unless it exists.
    const Level to = to_ ? *to_ : std::max(from_, level_bounds(job.instance)[period_ - 1]);
    const bool sample = run_.format == as_table && !to_ && !step_ && to - from_ > most_rows_shown;
    const Level step = sample ? round_step(to - from_, most_rows_shown / 5) : step_.value_or(1);
    auto table = tabulate(job.instance, period_, {from_, to}, kind, job.control);

    Result result;
    result.add("arithmetic", arithmetic_.name(), for_programs);
    result.add("period", period_);
    result.add("label", detail::label_json(job.instance, period_ - 1));
    if constexpr (std::is_same_v<Kind, Double>) {
      result.add("error_bound", detail::decimal_upper_bound(table.error), for_programs);
      result.notes.push_back(
          fmt::format("Before rounding for display, each value is within {} of the exact one.",
                      detail::show_upper_bound(table.error, 2)));
    }
    if (sample) {
      result.notes.push_back(fmt::format(
          "This is one level in {}, from {} to {}. For every level use --to, or --step 1.", step,
          from_, to));
    }
    using Values = Row<typename Kind::Value>;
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
  ArithmeticOptions arithmetic_{Arithmetic::double_precision};
  std::size_t period_ = 1;
  Level from_ = 0;
  std::optional<Level> to_;
  std::optional<Level> step_;
};

}  // namespace

std::shared_ptr<Command> table_command() { return std::make_shared<Tabulate>(); }

}  // namespace headcount::cli

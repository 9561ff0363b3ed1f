#include "tables.hpp"

#include <utility>

#include <headcount/detail/drive.hpp>

#include "../exact_method.hpp"

namespace headcount::detail {
namespace {

/// Keeps each table that the sweep asks for, and hands it empty ones.
struct TableKeeper : Sweeper<ExactRecursion> {
  std::vector<FractionTable>& kept;

  std::vector<Table<Rational>> tables(LevelRange levels, const Reporter& report) {
    const std::size_t regimes = model().regimes();
    const std::span<FractionTable> those =
        std::span(kept).subspan((period() - 1) * regimes, regimes);
    for (std::size_t i = 0; i < regimes; ++i) {
      those[i] = (*this)[i].fraction_table(levels, report.part(i, regimes));
    }
    const auto fill = [&](Fractions FractionTable::*column, const ByRegime<ExactRecursion>* means) {
      for (std::size_t i = 0; means != nullptr && i < regimes; ++i) {
        those[i].*column = (*means)[i].fraction_costs(levels);
      }
    };
    fill(&FractionTable::g, delayed_shortage(levels.to, report.end()));
    fill(&FractionTable::L, delayed_cost(levels.to, report.end()));
    return std::vector<Table<Rational>>(regimes, {period()});
  }
};

struct KeepingMethod : ExactMethod {
  std::vector<FractionTable>& tables;

  static void prepare(const Steps& /*steps*/) {}
  TableKeeper sweeper() const { return {ExactMethod::sweeper(), tables}; }
};

}  // namespace

FractionSolution solve_in_fractions(const Model& model, Level top, const Control& control) {
  std::vector<FractionTable> tables(model.stages.size());
  const Wanted wanted{0, model.horizon(), {0, top}};
  auto pass = drive(
      model, tight_steps(model, table_steps(model, 1, wanted.levels, control), wanted, control),
      wanted, KeepingMethod{{model, wanted, control}, tables}, control);
  return {std::move(tables), std::move(pass.policy)};
}

}  // namespace headcount::detail

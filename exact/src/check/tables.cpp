#include "tables.hpp"

#include <utility>

#include <headcount/detail/drive.hpp>

#include "../exact_method.hpp"

namespace headcount::detail {
namespace {

/// Keeps each table that the sweep asks for, and hands it an empty one.
class TableKeeper : public ExactRecursion {
 public:
  TableKeeper(const Model& plan, std::vector<FractionTable>& tables)
      : ExactRecursion(plan), tables_(tables) {}

  Table<Rational> table(LevelRange levels, const Reporter& report) {
    tables_[period() - 1] = fraction_table(levels, report);
    return {period()};
  }

 private:
  std::vector<FractionTable>& tables_;
};

struct KeepingMethod : ExactMethod {
  std::vector<FractionTable>& tables;

  static void prepare(const Steps& /*steps*/) {}
  TableKeeper recursion() const { return {model, tables}; }
};

}  // namespace

FractionSolution solve_in_fractions(const Model& model, Level top, const Control& control) {
  std::vector<FractionTable> tables(model.horizon());
  const Wanted wanted{0, model.horizon(), {0, top}};
  auto pass = drive(
      model, tight_steps(model, table_steps(model, 1, wanted.levels, control), wanted, control),
      wanted, KeepingMethod{{model, wanted, control}, tables}, control);
  return {std::move(tables), std::move(pass.policy)};
}

}  // namespace headcount::detail

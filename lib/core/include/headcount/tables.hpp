#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include <headcount/double.hpp>

namespace headcount {

/// The most rows in the tables of all periods, unless forced: about 4 GB in double.
inline constexpr std::size_t max_table_rows = 100'000'000;

/// Which tables to make.
struct TableRequest {
  std::optional<std::size_t> period{};  ///< From 1. By default, every period.
  Level from = 0;
  std::optional<Level>
      to{};  ///< By default each period's level bound, or `from` if that is higher.
};

/// The last level of each period in `request`. Throws as `level_bounds` does, InputError unless the
/// period exists, and LimitError past `max_table_rows` unless `control.force` is set.
std::vector<Level> last_levels(const Instance& instance, const TableRequest& request,
                               const Control& control);

/// The tables of `request`, one for each regime, in any arithmetic. Costs and throws as
/// `tabulate_all` does.
template <class Arithmetic>
std::vector<Table<typename Arithmetic::Value>> tables_for(const Instance& instance,
                                                          const TableRequest& request,
                                                          Arithmetic arithmetic,
                                                          const Control& control = {}) {
  const std::vector<Level> lasts = last_levels(instance, request, control);
  const LevelRange levels{request.from, *std::max_element(lasts.begin(), lasts.end())};
  const std::size_t regimes = instance.regime_count();
  if (request.period && regimes == 1) {
    std::vector<Table<typename Arithmetic::Value>> one;
    one.push_back(tabulate(instance, *request.period, levels, arithmetic, control));
    return one;
  }
  auto tables = tabulate_all(instance, levels, arithmetic, control);
  std::erase_if(tables, [&](const auto& table) {
    return table.period != request.period.value_or(table.period);
  });
  for (std::size_t i = 0; i < tables.size(); ++i) {
    tables[i].rows.resize(static_cast<std::size_t>(lasts[i / regimes] - request.from + 1));
  }
  return tables;
}

}  // namespace headcount

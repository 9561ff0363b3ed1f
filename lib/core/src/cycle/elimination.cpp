#include <headcount/detail/elimination.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace headcount::detail {
namespace {

using Chances = std::vector<double>;
using Matrix = std::vector<Chances>;

/// Smaller chances count as 0, so that subnormals do not slow the work.
constexpr double least_chance = 1e-300;

void add_share(std::span<double> sum, double weight, std::span<const double> row) {
  if (weight > least_chance) {
    const double least = least_chance / weight;
    for (std::size_t j = 0; j < row.size(); ++j) {
      sum[j] += weight * (row[j] < least ? 0 : row[j]);
    }
  }
}

double sum_of(std::span<const double> row) { return std::accumulate(row.begin(), row.end(), 0.0); }

/// All of Binomial(n, q), from its mode outward.
Chances whole_row(Level n, const Chance& chance) {
  Chances row(index(n + 1));
  const auto odds = static_cast<double>(chance.stay / chance.leave);
  const Level mode =
      std::min(static_cast<Level>(static_cast<double>(chance.stay) * real(n + 1)), n);
  row[index(mode)] = 1;
  for (Level k = mode; k < n && row[index(k)] > least_chance; ++k) {
    row[index(k + 1)] = row[index(k)] * odds * real(n - k) / real(k + 1);
  }
  for (Level k = mode; k > 0 && row[index(k)] > least_chance; --k) {
    row[index(k - 1)] = row[index(k)] / odds * real(k) / real(n - k + 1);
  }
  const double total = sum_of(row);
  std::ranges::transform(row, row.begin(), [total](double weight) { return weight / total; });
  return row;
}

/// The transitions of one period.
Matrix transitions_in(const Model& model, const Step& step, const Reporter& report) {
  const std::size_t levels = index(step.top + 1);
  Matrix result;
  for (std::size_t i = 0; i < model.regimes(); ++i) {
    const auto& [own, leaving, choices] = model.stage(step.period, i);
    Matrix stayers;
    for (Level y = 0; y <= step.top; ++y) {
      Chances& row = stayers.emplace_back(index(y + 1));
      for (const Scenario& scenario : leaving) {
        add_share(row, scenario.probability.to_double(), whole_row(y, scenario.chance_at(y)));
      }
    }
    for (Level x = 0; x <= step.top; ++x) {
      report(0);
      const Level change = step.given[i].change(x, choices.limit);
      const bool declines = change > 0 && choices.acceptance;
      const Chances hires =
          declines ? whole_row(change, Chance::of_survival(choices.acceptance.value_or(1)))
                   : Chances{1};
      Chances staff(levels);
      for (std::size_t k = 0; k < hires.size(); ++k) {
        add_share(staff, hires[k], stayers[index(declines ? x : x + change) + k]);
      }
      const std::span<double> row = result.emplace_back(model.regimes() * levels);
      for (std::size_t j = 0; j < model.regimes(); ++j) {
        add_share(row.subspan(j * levels), model.switching[i][j].to_double(), staff);
      }
    }
  }
  return result;
}

Matrix transitions_of_cycle(const Model& model, const Steps& steps, const Reporter& report) {
  Matrix later = transitions_in(model, steps.front(), report);
  for (auto step = steps.begin() + 1; step != steps.end(); ++step) {
    Matrix product = transitions_in(model, *step, report);
    for (Chances& row : product) {
      report(0);
      Chances sum(row.size());
      for (std::size_t k = 0; k < row.size(); ++k) {
        add_share(sum, row[k], later[k]);
      }
      row = std::move(sum);
    }
    later = std::move(product);
  }
  return later;
}

}  // namespace

bool Elimination::is_affordable(const Model& model, std::size_t periods, Level top) {
  const double states = static_cast<double>(model.regimes()) * real(top + 1);
  return static_cast<double>(periods + 1) * states * states * states <= 1e10;
}

int Elimination::affordable_rounds(const Model& model, std::size_t periods, Level top) {
  const double states = static_cast<double>(model.regimes()) * real(top + 1);
  const double seconds =
      states * states * (3e-6 + 3e-10 * states * static_cast<double>(periods + 1));
  return static_cast<int>(std::clamp(8 / seconds, 2.0, 96.0));
}

// The state that is left soonest goes first. So the anchor is one where the chain lingers, and
// states that no other leads to are never left over.
Elimination::Elimination(const Model& model, const Steps& steps, double fading,
                         const Control& control)
    : rows_(transitions_of_cycle(model, steps, {control, "cycle"})),
      order_(rows_.size()),
      classes_(rows_.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  Chances exits;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    std::ranges::transform(rows_[i], rows_[i].begin(),
                           [fading](double chance) { return chance * (1 - fading); });
    rows_[i][0] += fading;
    rows_[i][i] = 0;
    exits.push_back(sum_of(rows_[i]));
  }
  for (; classes_ > 1; exits.resize(--classes_)) {
    Reporter(control, "cycle")(0);
    const std::size_t k = classes_ - 1;
    const std::size_t pivot = index(std::ranges::max_element(exits) - exits.begin());
    const double exit = exits[pivot];
    if (exit == 0) {
      break;
    }
    std::swap(order_[pivot], order_[k]);
    std::swap(rows_[pivot], rows_[k]);
    for (Chances& row : rows_) {
      std::swap(row[pivot], row[k]);
    }
    for (std::size_t i = 0; i < k; ++i) {
      add_share(rows_[i], rows_[i][k] / exit, std::span(rows_[k]).first(k));
      rows_[i][i] = 0;
      exits[i] = sum_of(std::span(rows_[i]).first(k));
    }
  }
}

std::vector<double> Elimination::limit(const std::vector<double>& start) const {
  const std::size_t size = order_.size();
  Chances exits(size);
  Chances arrivals;
  std::ranges::transform(order_, std::back_inserter(arrivals),
                         [&](std::size_t state) { return start[state]; });
  for (std::size_t k = size; k-- > classes_;) {
    exits[k] = sum_of(std::span(rows_[k]).first(k));
    add_share(arrivals, arrivals[k] / exits[k], std::span(rows_[k]).first(k));
  }
  Chances result(size);
  for (std::size_t first = 0; first < classes_; ++first) {
    Chances visits(size);  // Between two to the first state.
    visits[first] = 1;
    for (std::size_t k = classes_; k < size && arrivals[first] > 0; ++k) {
      for (std::size_t i = 0; i < k; ++i) {
        visits[k] += visits[i] * (rows_[i][k] / exits[k]);
      }
    }
    const double weight = arrivals[first] / sum_of(visits);
    for (std::size_t k = 0; k < size; ++k) {
      result[order_[k]] += weight * visits[k];
    }
  }
  return result;
}

}  // namespace headcount::detail

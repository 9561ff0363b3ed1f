#include <fmt/format.h>

#include <utility>

#include "encoding.hpp"

namespace headcount::milp {
namespace {

// A plan is a path of cycles through the horizon. Each cycle has a binary and its own level, which
// is zero off the path. Scaling every intercept by the binary gives each cycle's convex hull, so no
// row needs a big M.
class TightEncoder {
 public:
  TightEncoder(const Model& model, const Start& start, const Watch& watch)
      : model_(model),
        start_(start),
        out_(model),
        path_(model.horizon() + 1),
        carry_(model.horizon() + 1) {
    out_.program.comments = {
        "The tight formulation. hire_j_k is 1 when a hire in period j lasts through period k.",
        "hire_j_k_y is then its level, and hire_j_k_U_t its expected shortage in period t.",
        "A shortage that is linear in the level is part of the objective instead.",
        "keep_1_k and its variables are the same for a first cycle with no hire."};
    const std::size_t first = start.period;
    for (std::size_t j = first; j < model.horizon(); ++j) {
      for (std::size_t k = j; k < model.horizon(); ++k) {
        watch.check();
        if (j == first) {
          add_keeping(k);
        }
        if (j > first || start.may_hire) {
          add_hiring(j, k);
        }
      }
      out_.require(fmt::format("path_{}", j + 1), std::move(path_[j]), Sense::equal,
                   j == first ? 1 : 0);
      if (j > first) {
        out_.require(fmt::format("no_firing_{}", j + 1), std::move(carry_[j]), Sense::at_least, 0);
      }
    }
    out_.condition();
  }

  Encoding take() { return std::move(out_); }

 private:
  struct Cycle {
    std::size_t chosen, level;
  };

  double& cost(std::size_t variable) { return out_.program.variables[variable].cost; }
  double weight(std::size_t t) const { return model_.weight(start_.period, t); }

  void add_keeping(std::size_t k) {
    const Cycle cycle = add_cycle("keep", start_.period, k, start_.least, start_.most);
    cost(cycle.level) += start_.price;
    out_.initial_staff.push_back(cycle.level);
  }

  void add_hiring(std::size_t j, std::size_t k) {
    const double on_hand = j == start_.period ? start_.least : 0;
    const Cycle cycle = add_cycle("hire", j, k, on_hand, model_.cap(j));
    cost(cycle.chosen) += weight(j) * (model_.costs(j).fixed - model_.costs(j).hire * on_hand);
    cost(cycle.level) += weight(j) * model_.costs(j).hire;
    out_.hires[j].push_back(cycle.chosen);
    out_.level[j].push_back(cycle.level);
  }

  // Periods j to k on a level from `least` to `most`, with all costs but those of hiring.
  Cycle add_cycle(const char* kind, std::size_t j, std::size_t k, double least, double most) {
    const std::string name = fmt::format("{}_{}_{}", kind, j + 1, k + 1);
    const Cycle cycle{out_.add_binary(name, 0), out_.add_staff(name + "_y", 0, 0, most)};
    out_.require(name + "_most", {{cycle.level, 1}, {cycle.chosen, -most}}, Sense::at_most, 0);
    if (least > 0) {
      out_.require(name + "_least", {{cycle.level, 1}, {cycle.chosen, -least}}, Sense::at_least, 0);
    }
    for (std::size_t t = j; t <= k; ++t) {
      cost(cycle.level) += weight(t) * model_.costs(t).salary * model_.span(j, t).survival;
      add_shortage(name, cycle, j, t, least, most);
    }

    const double Q = model_.span(j, k).survival;
    path_[j].push_back({cycle.chosen, 1});
    carry_[j].push_back({cycle.level, 1});
    path_[k + 1].push_back({cycle.chosen, -1});
    carry_[k + 1].push_back({cycle.level, -Q});
    if (k + 1 < model_.horizon()) {
      // Those who are left need not be hired again.
      cost(cycle.level) -= weight(k + 1) * model_.costs(k + 1).hire * Q;
    }
    return cycle;
  }

  void add_shortage(const std::string& cycle_name, const Cycle& cycle, std::size_t j, std::size_t t,
                    double least, double most) {
    const Piecewise& curve = *model_.span(j, t).shortage;
    const double penalty = weight(t) * model_.costs(t).penalty;
    const auto lines = pieces_within(curve, least, most);
    if (lines.size() == 1) {
      cost(cycle.chosen) += penalty * lines[0].intercept;
      cost(cycle.level) += penalty * lines[0].slope;
      return;
    }
    const std::string name = fmt::format("{}_U_{}", cycle_name, t + 1);
    const std::size_t U = out_.add_staff(name, penalty, 0, curve[0].intercept);
    int index = 0;
    for (const Piece& line : lines) {
      if (line.slope < 0) {
        out_.require(fmt::format("{}_{}", name, ++index),
                     {{U, 1}, {cycle.level, -line.slope}, {cycle.chosen, -line.intercept}},
                     Sense::at_least, 0);
      }
    }
  }

  const Model& model_;
  const Start& start_;
  Encoding out_;
  // By period: the cycles that begin there less those that end before it, and their staff.
  std::vector<std::vector<Term>> path_, carry_;
};

}  // namespace

void check_tight_size(const Model& model) {
  std::size_t rows = 0;
  for (std::size_t j = 0; j < model.horizon(); ++j) {
    for (std::size_t t = j; t < model.horizon(); ++t) {
      const std::size_t lines = pieces_within(*model.span(j, t).shortage, 0, model.cap(j)).size();
      rows += lines > 1 ? lines * (model.horizon() - t) : 0;
    }
  }
  if (rows > max_lines) {
    throw LimitError(
        fmt::format("the tight formulation needs {} rows, past the limit of {}; use the direct one",
                    rows, max_lines));
  }
}

Encoding encode_tight(const Model& model, const Start& start, const Watch& watch) {
  return TightEncoder(model, start, watch).take();
}

}  // namespace headcount::milp

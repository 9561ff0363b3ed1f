#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "encoding.hpp"

namespace headcount::milp {
namespace {

// The paper's Model MILP, row for row, with the least M that the caps allow.
class PublishedEncoder {
 public:
  PublishedEncoder(const Model& model, const Start& start)
      : model_(model), first_(start.period), out_(model), M_(model.largest_need()) {
    out_.program.comments = {
        "The big-M formulation. In period t: z_t is 1 for a hire, y_t the staff after hiring,",
        "x_t the expected staff who stay, and U_t the expected shortage.",
        "P_j_t is 1 when the cycle that covers period t began in period j."};
    for (std::size_t t = first_; t < model.horizon(); ++t) {
      M_ = std::max(M_, model.cap(t));
    }
    std::size_t staff =
        out_.add_staff(fmt::format("x_{}", first_), start.price, start.least, start.most);
    out_.initial_staff = {staff};
    for (std::size_t t = first_; t < model.horizon(); ++t) {
      staff = add_period(t, staff);
    }
    if (!start.may_hire) {
      out_.require("no_first_hire", {{z(first_), 1}}, Sense::equal, 0);
    }
    out_.condition();
  }

  Encoding take() { return std::move(out_); }

 private:
  std::size_t z(std::size_t t) const { return out_.hires[t].front(); }
  std::size_t y(std::size_t t) const { return out_.level[t].front(); }

  // Takes the variable of the staff before period t, and gives that of the staff after it.
  std::size_t add_period(std::size_t t, std::size_t before) {
    const auto& [K, c, h, pi] = model_.costs(t);
    const double weight = model_.weight(first_, t);
    const auto named = [&](const char* stem) { return fmt::format("{}_{}", stem, t + 1); };

    out_.hires[t] = {out_.add_binary(named("z"), weight * K)};
    out_.level[t] = {out_.add_staff(named("y"), weight * c, 0, model_.cap(t))};
    out_.program.variables[before].cost -= weight * c;
    const std::size_t x = out_.add_staff(named("x"), weight * h, 0, M_);
    const std::size_t U = out_.add_staff(named("U"), weight * pi, 0, M_);

    out_.require(named("no_firing"), {{y(t), 1}, {before, -1}}, Sense::at_least, 0);
    out_.require(named("hiring"), {{y(t), 1}, {before, -1}, {z(t), -M_}}, Sense::at_most, 0);
    std::vector<Term> cycles;
    for (std::size_t j = first_; j <= t; ++j) {
      cycles.push_back({add_cycle(j, t, x, U), 1});
    }
    out_.require(named("one_cycle"), std::move(cycles), Sense::equal, 1);
    return x;
  }

  // Gives P_jt.
  std::size_t add_cycle(std::size_t j, std::size_t t, std::size_t x, std::size_t U) {
    const auto named = [&](const char* stem) {
      return fmt::format("{}_{}_{}", stem, j + 1, t + 1);
    };
    const auto& [Q, shortage] = model_.span(j, t);
    const std::size_t P = out_.add_binary(named("P"), 0);

    out_.require(named("stay_low"), {{x, 1}, {y(j), -Q}, {P, -M_}}, Sense::at_least, -M_);
    out_.require(named("stay_high"), {{x, 1}, {y(j), -Q}, {P, M_}}, Sense::at_most, M_);

    std::vector<Term> latest{{P, 1}};
    for (std::size_t k = j + 1; k <= t; ++k) {
      latest.push_back({z(k), 1});
    }
    if (j == first_) {
      // The paper leaves P free when z_1 = 0, which lets a cycle start without a hire.
      out_.require(named("repair"), latest, Sense::at_least, 1);
    }
    latest.push_back({z(j), -1});
    out_.require(named("latest"), std::move(latest), Sense::at_least, 0);

    int index = 0;
    for (const Piece& line : pieces_within(*shortage, 0, model_.cap(j))) {
      if (line.intercept == 0) {
        continue;  // The bound U >= 0.
      }
      out_.require(fmt::format("{}_{}", named("tangent"), ++index),
                   {{U, 1}, {y(j), -line.slope}, {P, -M_}}, Sense::at_least, line.intercept - M_);
    }
    return P;
  }

  const Model& model_;
  std::size_t first_;
  Encoding out_;
  double M_;
};

}  // namespace

Encoding encode_published(const Model& model, const Start& start) {
  return PublishedEncoder(model, start).take();
}

}  // namespace headcount::milp

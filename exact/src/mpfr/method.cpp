#include "mpfr/method.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

#include <headcount/detail/drive.hpp>
#include <headcount/detail/rounding.hpp>

#include "../work.hpp"
#include "mpfr/recursion.hpp"
#include "mpfr/work.hpp"

namespace headcount::detail {
namespace {

/// The errors of a plan that repeats scale with its largest cost, and not with each value. So it
/// gets the first of these that leaves every value its digits.
constexpr std::array<long, 3> spare_bits_to_try{48, 256, 1024};

/// log2 of the ratio of the largest price to the smallest. Decisions compare against the largest G,
/// and need these bits to still see the smallest price.
long price_range_bits(const Model& model) {
  int lowest = std::numeric_limits<int>::max();
  int highest = std::numeric_limits<int>::min();
  for (const auto& [own, leaving, choices] : model.stages) {
    for (const Number& price : {choices.fixed_cost, choices.hire_cost, own.salary, own.penalty,
                                choices.dismissal_cost.value_or(0)}) {
      if (to_wide(price) != 0) {
        lowest = std::min(lowest, ilogb(to_wide(price)));
        highest = std::max(highest, ilogb(to_wide(price)));
      }
    }
  }
  return highest < lowest ? 0 : highest - lowest;
}

// A period is two stages, for who stays and for who accepts. Besides those sums it rounds fewer
// than 16 times for each level, and 3 times for each shock and regime. A delayed cost has been
// through one more stage for each period of the lead time.
mp::Precision precision_for(const Model& model, const Steps& steps, int digits, long spare_bits) {
  return {digits, static_cast<double>(2 * steps.size() + model.lead_time),
          real(steps.front().top + 1),
          price_range_bits(model) + (model.repeat_from ? spare_bits : 0)};
}

/// MPFR as a Method of drive.hpp.
struct MpfrMethod {
  using Value = Real;

  const Model& model;
  Wanted wanted;
  int digits;
  long spare_bits;
  const Control& control;
  mp::Precision precision{digits, 1, 1};  ///< Until `prepare` knows better.

  void prepare(const Steps& steps) {
    precision = precision_for(model, steps, digits, spare_bits);
    require_affordable(mpfr_work(model, steps, wanted, precision), MpfrRecursion::name, control);
  }
  Sweeper<MpfrRecursion> sweeper() const { return Sweeper<MpfrRecursion>(model, precision); }

  std::vector<Real> first_guess(const Steps& steps) const {
    std::vector<Real> values;
    for (const double value : rough_relative_values(model, steps, control)) {
      values.push_back(from_double(value));
    }
    return values;
  }
  Rational roundoff() const { return {1, Integer(1) << precision.bits}; }
  Real rounded(const Rational& value) const { return precision(value); }
  Real rounded_up(const Rational& value) const {
    Real result = precision.zero();
    mpfr_set_q(result.get(), value.backend().data(), MPFR_RNDU);
    return result;
  }
  static double to_double(const Real& value) { return headcount::to_double(value); }
  Real from_double(double value) const {
    Real result = precision.zero();
    mpfr_set_d(result.get(), value, MPFR_RNDN);
    return result;
  }
};

/// Whether each value that is not shown as zero stands clear of its error by `digits` digits, and
/// by 20 guard bits.
bool has_digits(const Sweep<Real>& pass, int digits) {
  const Real clearance(Rational(pow(Integer(10), static_cast<unsigned>(digits)) << 20), 64);
  const auto is_clear = [&](const Real& value, const Real& error) {
    return mp::is_zero(value) || mpfr_cmpabs(value.get(), (error * clearance).get()) >= 0;
  };
  return is_clear(pass.cost.value, pass.cost.error) &&
         std::all_of(pass.tables.begin(), pass.tables.end(), [&](const Table<Real>& table) {
           return std::all_of(table.rows.begin(), table.rows.end(), [&](const Row<Real>& row) {
             return is_clear(row.G, table.error) && is_clear(row.C, table.error);
           });
         });
}

}  // namespace

Work work_in_mpfr(const Model& model, const Steps& steps, Wanted wanted, int digits) {
  return mpfr_work(model, steps, wanted,
                   precision_for(model, steps, digits, spare_bits_to_try.front()));
}

Sweep<Real> run_in_mpfr(const Model& model, const Steps& steps, Wanted wanted, int digits,
                        const Control& control) {
  // More bits help only a chain that is small enough to be eliminated many times.
  const bool may_gain =
      model.repeat_from &&
      Elimination::affordable_rounds(model, model.shortest_cycle(), steps.front().top) >= 32;
  for (std::size_t i = 0;; ++i) {
    const bool is_last = !may_gain || i + 1 == spare_bits_to_try.size();
    try {
      Sweep<Real> pass =
          drive(model, steps, wanted,
                MpfrMethod{model, wanted, digits, spare_bits_to_try.at(i), control}, control);
      if (is_last || has_digits(pass, std::numeric_limits<double>::digits10)) {
        return pass;
      }
    } catch (const BlurredBound&) {
      if (is_last) {
        throw;
      }
    }
  }
}

Sweep<Real> run_to_digits(const Model& model, const Steps& steps, Wanted wanted, int digits,
                          const Control& control) {
  for (const long spare_bits : spare_bits_to_try) {
    Sweep<Real> pass = drive(model, steps, wanted,
                             MpfrMethod{model, wanted, digits, spare_bits, control}, control);
    auto& [cost, error] = pass.cost;
    if (spare_bits == spare_bits_to_try.back() && mpfr_cmpabs(cost.get(), error.get()) <= 0) {
      pass.cost = {Real(), error + error};  // As in the tables.
    }
    if (!model.repeat_from || has_digits(pass, digits)) {
      return pass;
    }
  }
  throw LimitError(
      "the costs of the cycle could not be found to so many digits; use exact arithmetic, or fewer "
      "digits");
}

}  // namespace headcount::detail

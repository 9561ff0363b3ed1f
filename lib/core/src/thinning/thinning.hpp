#pragma once

#include <optional>

#include <headcount/detail/progress.hpp>

#include "thinning/affine.hpp"
#include "thinning/band.hpp"
#include "thinning/interpolation.hpp"
#include "thinning/triangle.hpp"

namespace headcount::detail {

/// Where one method takes over from another. Tests lower these to reach each method at small sizes.
struct Crossovers {
  Level triangle_top = 1536;   ///< The triangle does whole ranges up to this level.
  Level narrowest_panel = 96;  ///< Narrower panels lose to the band. At least 64.
};

/// Thinning in double by the best method for each stretch of levels. It keeps its tables and
/// buffers from call to call, so each thread needs its own.
class Thinning {
 public:
  explicit Thinning(Crossovers crossovers = {}, Triangle::Rows rows = Triangle::Rows::whole)
      : crossovers_(crossovers), rows_(rows) {}

  /// Must come before the calls below.
  void use(const Chance& chance);

  const Chance& chance() const { return chance_; }

  /// The last level of f that thinning up to `top` reads.
  Level reach(Level top) const;

  /// Makes `result` the thinning of `f` on `levels`, and gives a bound on its error.
  double apply(const Curve& f, LevelRange levels, Curve& result, const Reporter& report);

 private:
  double apply_triangle(const Curve& f, Level top, Curve& result);
  /// Thins as many of the first of `levels` as one method takes at a time.
  Stretch apply_to_some(const Curve& f, LevelRange levels, double* out);

  Crossovers crossovers_;
  Triangle::Rows rows_;
  Chance chance_;
  std::optional<Triangle> triangle_;
  Window window_;
  Band band_;
  Interpolation interpolation_;
};

}  // namespace headcount::detail

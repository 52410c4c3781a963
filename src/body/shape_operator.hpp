#pragma once

#include <span>
#include <vector>

#include "body/body.hpp"
#include "support/estimate.hpp"

namespace zetamag {

/// D_Ω ∇^m up to some order, as a mean over both bodies: Σ mean(y^α) / α! ∇^(α + m), with y the vector from
/// a point of the source to a point of the target. Immutable.
class ShapeOperator {
 public:
  struct Term {
    int index;                    ///< of α + m in indices()
    int order;                    ///< |α|
    Extended coefficient;         ///< mean((y / contact)^α) / α!
    Extended taylor_coefficient;  ///< that times (α + m)!
  };

  /// `order` must be within both bodies' known orders, and the bodies not both points unless it is 0.
  ShapeOperator(const Body& source, const Body& target, std::span<const std::int32_t> m, int order);

  /// The size of indices() at this order.
  static double index_count(std::span<const std::int32_t> m, int order);

  [[nodiscard]] int order() const { return order_; }
  /// The unit of length of the coefficients: contact_distance() the bodies, or 1 at order 0.
  [[nodiscard]] Extended unit() const { return unit_; }
  [[nodiscard]] const MultiIndexSet& indices() const { return indices_; }
  /// Those that are not zero, highest order first.
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }

  /// The terms of orders `lowest` to `order`, applied to |x|^-ν. The error is that of rounding alone.
  [[nodiscard]] Estimate on_power_law(ExtendedComplex nu, std::span<const Extended> x, int lowest,
                                      int order) const;

  /// A bound on the mean of |y / contact|^k.
  [[nodiscard]] Extended radial_moment(int k) const;

 private:
  int order_;
  int derivative_order_;
  Extended unit_;
  MultiIndexSet indices_;
  std::vector<Term> terms_;
  std::vector<Extended> radial_moments_;  // mean(|y / contact|^2k)
};

}  // namespace zetamag

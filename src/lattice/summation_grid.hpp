#pragma once

#include <memory>

#include "lattice/basis.hpp"

namespace zetamag {

/// The points that one of the two sums runs over: those of a lattice, or of a sublattice, within a ball.
class SummationGrid {
 public:
  SummationGrid(const Basis& basis, Extended radius_square) : basis_(&basis), radius_square_(radius_square) {}

  /// Along a row that passes the centre at many spacings, the sum is the trapezoid rule for a smooth
  /// function, and a coarser rule gives the same. No lattice point is within `clearance` of the centre. The
  /// terms carry the phases of `wave`, and their spectrum is negligible above `cycles` per clearance.
  void thin_out(Extended clearance, const Vector& wave, Extended cycles);

  [[nodiscard]] bool is_thinned() const { return thinned_ != nullptr; }
  [[nodiscard]] const Basis& basis() const { return *basis_; }
  /// Negative if there are no points.
  [[nodiscard]] Extended radius_square() const { return radius_square_; }
  /// The number of lattice points for which each point stands.
  [[nodiscard]] Extended weight() const { return weight_; }
  [[nodiscard]] double count_estimate() const {
    return radius_square_ < 0 ? 0 : basis_->count_estimate(std::sqrt(radius_square_));
  }

 private:
  const Basis* basis_;
  std::unique_ptr<const Basis> thinned_;
  Extended radius_square_;
  Extended weight_ = 1;
};

}  // namespace zetamag

#pragma once

#include <optional>
#include <vector>

#include "kernel/expansion/plan.hpp"
#include "kernel/expansion/polynomial.hpp"
#include "kernel/images/image_set.hpp"

namespace zetamag {

/// The series of the selected images outside a patch's near field, as parts that threads can share.
///
/// The lattice's low orders are derivatives of the set zeta function. Its high orders converge so fast that a
/// direct sum is cheaper, and a block is a direct sum in every order.
class FarSeries {
 public:
  /// All three must outlive the object.
  FarSeries(const ImageSet& images, const Patch& patch, const PointSet& near);

  [[nodiscard]] std::int64_t parts() const { return std::ssize(parts_); }
  /// Throws if the part falls short of the kernel's accuracy.
  void compute(std::int64_t part);
  /// Once every part is computed.
  [[nodiscard]] HarmonicSeries sum() const;
  /// The size of the second derivatives that the series adds up, which sets its rounding error.
  [[nodiscard]] double size() const;

 private:
  void choose_orders(int order);
  [[nodiscard]] const Lattice& lattice() const { return thinned_ ? *thinned_ : images_.lattice(); }
  [[nodiscard]] std::vector<Extended> low_orders() const;
  [[nodiscard]] std::vector<Extended> high_orders() const;
  [[nodiscard]] std::vector<Extended> piece_of_block(std::int64_t piece) const;

  const ImageSet& images_;
  const Patch& patch_;
  const PointSet& near_;
  double distance_;                 // To the nearest image that is not near.
  std::optional<Lattice> thinned_;  // Has the same field here from fewer points.
  int lattice_order_ = 0;           // 0 if only a block is summed.
  Orders highest_{};
  std::optional<MultiIndexSet> indices_;
  Partition block_;
  std::vector<std::vector<Extended>> parts_;
};

}  // namespace zetamag

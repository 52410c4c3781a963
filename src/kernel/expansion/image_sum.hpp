#pragma once

#include <span>
#include <vector>

#include "kernel/expansion/plan.hpp"
#include "kernel/images/image_set.hpp"
#include "support/parallel.hpp"

namespace zetamag {

/// The demagnetization tensor summed over a set of images by the zeta expansion: the near images directly,
/// and the others as D_Ω applied to the Taylor series of their zeta function.
class ImageSum {
 public:
  /// Plans the sum at these offsets, which are not negative on mirrored axes, and throws if the work is
  /// absurd. The images must outlive the object.
  ImageSum(const ImageSet& images, const Vector3& edges, const Box& offsets, const Symmetry& mirrored);

  /// Sets these components on a tile within the offsets. Their bits depend on neither tile nor threads.
  void fill(const Tile& tile, std::span<const int> components, const Execution& execution) const;

 private:
  [[nodiscard]] Box distinct_halves(const Box& offsets) const;
  [[nodiscard]] double join_halves(const Tile& halves, const Index3& offset, int component) const;
  void fill_from_halves(std::size_t refinement, const Tile& tile, std::span<const int> components,
                        const Execution& execution) const;
  void require_accuracy(const Index3& offset, std::span<const double> values) const;

  const ImageSet& images_;
  Vector3 edges_;
  Symmetry mirrored_;
  ExpansionPlan plan_;
  std::vector<ImageSum> finer_;  // One for each refinement.
  std::int64_t patch_count_;     // With those of the finer sums.
};

}  // namespace zetamag

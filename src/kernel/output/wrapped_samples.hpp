#pragma once

#include <vector>

#include "kernel/output/samples.hpp"
#include "kernel/output/writer.hpp"

namespace zetamag {

/// A block of a kernel's wrapped form, held as samples so that it can be transformed.
class WrappedSamples {
 public:
  /// The block starts at index 0. Each channel's constant is included, and its scale is not.
  WrappedSamples(const Grid& grid, const Index3& padded, const Box& block, const Symmetry& mirrored,
                 const std::vector<Channel>& channels);

  /// Fills the block from the offsets that determine the kernel.
  [[nodiscard]] const Tile& fill(const Tile& offsets, const Execution& execution) const;

 private:
  Samples samples_;
  Writer writer_;
};

}  // namespace zetamag

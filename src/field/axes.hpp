#pragma once

#include <cstdint>
#include <string>

#include "kernel/output/layout.hpp"

namespace zetamag::field {

struct TransformAxis {
  int direction = 0;  ///< 0, 1 or 2 for x, y or z.
  std::int64_t cells = 1;
  std::int64_t padded = 1;

  /// The number of frequencies from 0 upward.
  [[nodiscard]] std::int64_t half() const { return padded / 2 + 1; }
};

/// The axes in the order of their transforms. A row is a line of cells along the first. After the rows'
/// transforms, each of their frequencies has a plane over the other two that is independent of the rest.
struct TransformAxes {
  TransformAxis first;
  TransformAxis middle;
  TransformAxis last;

  [[nodiscard]] std::int64_t rows() const { return middle.cells * last.cells; }
  [[nodiscard]] std::int64_t cells() const { return first.cells * rows(); }

  /// In the order x, y, z.
  [[nodiscard]] Index3 cell_counts() const;
  [[nodiscard]] Index3 padding() const;

  /// The strides along the first, middle and last axis in an array of this shape and the layout's axis order.
  [[nodiscard]] Index3 strides(const Index3& shape, const Layout& layout) const;
};

/// For a mesh that is transformed along all three axes. The last is contiguous in one of a kernel's axis
/// orders.
TransformAxes mesh_axes(const Grid& grid);

/// For layers of a grid's xy plane. The last axis counts them, and is not transformed.
TransformAxes stack_axes(const Grid& plane, std::int64_t layers);

/// Throws unless this machine has the memory for the work arrays of these axes and a kernel of so many
/// tensors. A system that overcommits would grant it and end the process later. The message names `cause`, or
/// else the axes' cells.
void require_memory(const TransformAxes& axes, double tensors, int workers, const std::string& cause = {});

/// "4 x 3 x 2", for a message.
std::string cells_text(const Index3& cells);

}  // namespace zetamag::field

#pragma once

#include "kernel/mesh/mesh.hpp"
#include "kernel/output/layout.hpp"
#include "kernel/output/writer.hpp"
#include "support/parallel.hpp"

namespace zetamag {

/// A sheet of cells, one cell thick, across z.
struct Layer {
  double bottom = 0;
  double thickness = 1;
};

/// Whether two layers overlap by more than the rounding of their heights. If not, layer_kernel() takes them
/// to be apart or to touch.
bool overlap(Layer first, Layer second);

/// The kernel N between two layers on one mesh in x and y, where the mean field in the target's cells is
/// −N ∗ M of the source's. The plane has one open cell along z, whose size is not used. Layers may touch,
/// overlap or be the same. A spectrum is stored as complex pairs, since xz and yz are imaginary.
void layer_kernel(const Mesh& plane, Layer source, Layer target, Form form, const Layout& layout,
                  const Execution& execution, Output output);

}  // namespace zetamag

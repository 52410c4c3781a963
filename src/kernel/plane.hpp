#pragma once

#include "kernel/mesh/mesh.hpp"
#include "kernel/mesh/tile.hpp"
#include "support/parallel.hpp"

namespace zetamag {

/// Points on a plane across z, over the centres of a mesh's cells.
struct PointPlane {
  double height = 0;   ///< Above the mesh's top face. A plane on a face lies just above it.
  Index3 margin{};     ///< The points beyond each end of an open axis in x and y.
  int derivative = 0;  ///< Of the field at the points, along z.
};

/// The kernel N from each layer of the mesh to the plane, times `factor`, and transformed along x and y with
/// these lengths. The tile takes the frequencies from 0 upward and the layers, with six components. The
/// spectra of xz and yz are imaginary, and are divided by i. The sample's shape is left out.
void plane_spectrum(const Mesh& mesh, const PointPlane& plane, const Index3& padded, double factor,
                    const Execution& execution, const Tile& spectrum);

}  // namespace zetamag

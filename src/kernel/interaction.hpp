#pragma once

#include "kernel/mesh/mesh.hpp"
#include "kernel/mesh/tensor.hpp"
#include "kernel/output/layout.hpp"
#include "kernel/output/sampled_kernel.hpp"
#include "support/parallel.hpp"

namespace zetamag {

/// The derivative m of |x|^−ν, integrated over a source and a target box. An edge of 0 is not integrated
/// over.
struct Interaction {
  Vector3 source_size{};
  Vector3 target_size{};
  Vector3 shift{};  ///< Of the targets' mesh from the sources'.
  double nu = 1;
  Orders m{};
  bool exclude_self = false;  ///< Leaves out the image whose centre is the target's.
  bool finite_part = false;   ///< Gives the finite part at a pole of the sum over the images.
};

struct InteractionShape {
  Box box;
  Spectrum entries;  ///< Complex only for a spectrum.
};

/// The indices that interaction_kernel() stores, and their kind. Throws if the arguments do not agree.
InteractionShape interaction_shape(const Grid& grid, const Vector3& shift, const Orders& m, Form form,
                                   const Layout& layout);

/// Checks the arguments, then fills the array with U^(m) at every offset. The mesh's cell size is its
/// spacing.
void interaction_kernel(const Mesh& mesh, const Interaction& interaction, Form form, const Layout& layout,
                        const Execution& execution, Output output);

}  // namespace zetamag

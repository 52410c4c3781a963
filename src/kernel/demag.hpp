// Kernels on a mesh. There is one entry file for each kernel: this one for the demagnetization kernel,
// interaction.hpp for any power law, and layers.hpp for two layers. Each checks its arguments, chooses a
// method and hands the values to the output.
//
//   mesh/       cells, offsets and where two bodies touch
//   images/     where the copies of a mesh stand, and which of them are summed
//   output/     the forms and layouts of the caller's array
//   separable/  the separable method, for all images along the mesh's axes
//   expansion/  the expansion method, for any lattice or choice of images
//
// Each folder includes only those above it in this list. To follow the common path, start at demag_kernel()
// and go on to separable/demag.cpp.
#pragma once

#include <array>
#include "kernel/images/settings.hpp"
#include "kernel/mesh/mesh.hpp"
#include "kernel/mesh/tensor.hpp"
#include "kernel/output/layout.hpp"
#include "kernel/output/writer.hpp"
#include "support/parallel.hpp"

namespace zetamag {

enum class Method { automatic, separable, expansion };

struct KernelSettings {
  Method method = Method::automatic;
  Layout layout;
  ImageSettings images;
};

/// The indices of the form that demag_kernel() stores. Throws if the arguments do not agree.
Box demag_box(const Grid& grid, Form form, const KernelSettings& settings);

/// Checks the arguments, then fills the array with the demagnetization kernel N, where H = −N ∗ M.
void demag_kernel(const Mesh& mesh, Form form, const KernelSettings& settings, const Execution& execution,
                  Output output);

}  // namespace zetamag

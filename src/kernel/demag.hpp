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

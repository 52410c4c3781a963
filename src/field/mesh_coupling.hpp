#pragma once

#include <memory>

#include "field/axes.hpp"
#include "field/coupling.hpp"
#include "kernel/demag.hpp"

namespace zetamag::field {

/// The number of tensors that the coupling of a mesh needs at its peak.
double mesh_tensors(const TransformAxes& axes, const KernelSettings& settings);

/// Equal cells along the last axis: a transform along it, the kernel's spectrum, and the transform back.
std::unique_ptr<Coupling> couple_mesh(const Mesh& mesh, const TransformAxes& axes,
                                      const KernelSettings& settings, const Execution& execution);

}  // namespace zetamag::field

#pragma once

#include <array>
#include <memory>

#include "kernel/images.hpp"
#include "kernel/layout.hpp"
#include "kernel/mesh.hpp"
#include "kernel/tensor.hpp"
#include "kernel/writer.hpp"
#include "support/parallel.hpp"

namespace zetamag {

enum class Method { automatic, separable, expansion };

struct KernelSettings {
  Method method = Method::automatic;
  Layout layout;
  Tensor sample_shape{};  ///< The k = 0 mode when the sample is periodic in three dimensions.
  std::shared_ptr<const Lattice> lattice;  ///< If set, the mesh is open and repeats at its points.
  ImageSelection images;
};

/// For each axis, whether every component of the kernel is even or odd on it. N(−r) = N(r) holds in any case.
Symmetry kernel_symmetry(const KernelSettings& settings);

/// Whether the octant forms are allowed.
bool has_octant(const KernelSettings& settings);

/// Whether the mesh has images, on periodic axes or on a lattice.
bool is_repeated(const Grid& grid, const KernelSettings& settings);

/// For kernels and fields that know only periodic axes: to ignore a lattice or a choice of images would give
/// the caller another result than was meant.
void require_plain_images(const KernelSettings& settings);

/// No entry of any form is larger: a kernel's are within 1, and cutting it off at the open ends lets its
/// spectrum overshoot by less than that.
inline constexpr double largest_demag_entry = 2;

/// The indices of the form that demag_kernel() stores. Throws if the arguments do not agree.
Box demag_box(const Grid& grid, Form form, const KernelSettings& settings);

/// Checks the arguments, then fills the array with the demagnetization kernel N, where H = −N ∗ M.
void demag_kernel(const Mesh& mesh, Form form, const KernelSettings& settings, const Execution& execution,
                  Output output);

}  // namespace zetamag

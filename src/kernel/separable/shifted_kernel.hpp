#pragma once

#include <vector>

#include "kernel/output/sampled_kernel.hpp"
#include "kernel/separable/axis.hpp"
#include "kernel/separable/separable.hpp"

namespace zetamag {

// What the kernels between unequal or shifted bodies have in common.

/// A shift spoils an axis's symmetry, unless the axis has only one offset.
Symmetry symmetry_of(const Grid& grid, const Vector3& shift);

/// Throws if the form is an octant that would not determine the kernel.
void require_octant_exists(Form form, const Symmetry& symmetry);

/// The axes on which a component is odd. One with a single offset has no mirror image and does not count.
std::array<bool, 3> odd_axes(const Grid& grid, const Orders& orders);

/// Throws unless the lengths that are not 0 are within the aspect ratio limit of each other, and the shifts
/// within it of the longest.
void require_comparable_lengths(const Axes& axes);

/// Fills in every offset from the separable form.
void fill_from_tables(const SeparableKernel& kernel, const SampledKernel& samples,
                      const Execution& execution);

}  // namespace zetamag

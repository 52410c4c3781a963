#pragma once

#include <span>

#include "kernel/expansion/plan.hpp"
#include "kernel/images/image_set.hpp"
#include "support/parallel.hpp"

namespace zetamag {

/// A seventh component, last if it is asked for: the size of the terms, which sets the others' rounding
/// error.
inline constexpr int size_of_terms_component = 6;

/// Sets these components where the tile meets the patches: the near sum, plus the polynomial of the rest.
void fill_patches(const ImageSet& images, const Vector3& edges, std::span<const Patch> patches,
                  const Tile& tile, std::span<const int> components, const Execution& execution);

}  // namespace zetamag

#pragma once

#include <cstdint>
#include <span>

#include "kernel/layers.hpp"

namespace zetamag::field {

/// Time and memory grow with the square of the number; these are half a million kernels.
inline constexpr std::int64_t most_layers = 1024;

/// Throws unless the plane and the layers are within the limits and no two layers overlap.
void validate_stack(const Mesh& plane, std::span<const Layer> layers);

}  // namespace zetamag::field

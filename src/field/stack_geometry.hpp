#pragma once

#include <cstdint>
#include <span>
#include <utility>

#include "kernel/layers.hpp"

namespace zetamag::field {

/// Time and memory grow with the square of the number; these are half a million kernels.
inline constexpr std::int64_t most_layers = 1024;

/// Throws unless the plane and the layers are within the limits and no two layers overlap.
void validate_stack(const Mesh& plane, std::span<const Layer> layers);

/// Two layers of a valid stack, moved to touch exactly if they do so up to rounding. An overlap would change
/// the field by its ratio to the thickness.
std::pair<Layer, Layer> snapped(const Layer& a, const Layer& b);

}  // namespace zetamag::field

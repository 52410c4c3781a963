#pragma once

#include <cstdint>
#include <span>

#include "lattice/lattice.hpp"

namespace zetamag {

/// Whether a step of this length along the axis leads from each lattice point to another.
bool is_period(const Lattice& lattice, int axis, Extended length);

/// Whether a reflection through the point maps the lattice onto itself and changes the sign of the derivative
/// m. It tries each axis alone, and the lattice's axes together. The point should be reduced to one cell.
bool has_odd_symmetry(const Lattice& lattice, const Vector& point, std::span<const std::int32_t> m);

}  // namespace zetamag

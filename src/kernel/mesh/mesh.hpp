#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace zetamag {

using Index3 = std::array<std::int64_t, 3>;
using Vector3 = std::array<double, 3>;

/// What an array's shape depends on: the cell counts and the boundary conditions.
struct Grid {
  Index3 cells{1, 1, 1};
  std::array<bool, 3> periodic{};

  [[nodiscard]] double cell_count() const {
    return static_cast<double>(cells[0]) * static_cast<double>(cells[1]) * static_cast<double>(cells[2]);
  }

  [[nodiscard]] int periodic_axes() const {
    return static_cast<int>(periodic[0]) + static_cast<int>(periodic[1]) + static_cast<int>(periodic[2]);
  }
};

struct Mesh : Grid {
  Vector3 cell_size{1, 1, 1};
};

/// Keeps offsets times 24-bit numbers exact in a double, and padded lengths within FFTW's int.
inline constexpr std::int64_t most_cells_per_axis = std::int64_t{1} << 28;

/// The longest edge of a cell over its shortest, as far as the accuracy is tested.
inline constexpr double largest_aspect_ratio = 1e8;

/// Half of a length must not be subnormal, or it would be rounded.
inline constexpr double shortest_length = 1e-307;

/// Throws unless the counts are within the limits.
void validate(const Grid& grid);

/// Throws unless the counts and sizes are within the limits.
void validate(const Mesh& mesh);

void require_lengths_within_limits(std::string_view name, double shortest, double longest);

}  // namespace zetamag

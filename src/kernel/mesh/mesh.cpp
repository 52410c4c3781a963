#include "kernel/mesh/mesh.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace zetamag {

void validate(const Grid& grid) {
  for (int axis = 0; axis < 3; ++axis) {
    require_count(entry_name("cells", axis), grid.cells[axis], 1, most_cells_per_axis);
  }
}

void validate(const Mesh& mesh) {
  validate(static_cast<const Grid&>(mesh));
  for (int axis = 0; axis < 3; ++axis) {
    require_positive(entry_name("cell_size", axis), mesh.cell_size[axis]);
  }
  const auto [shortest, longest] = std::minmax({mesh.cell_size[0], mesh.cell_size[1], mesh.cell_size[2]});
  require_lengths_within_limits("cell_size", shortest, longest);
}

void require_lengths_within_limits(std::string_view name, double shortest, double longest) {
  if (shortest < shortest_length) {
    fail(Status::past_limit, name, " has a length of ", shortest, "; each must be at least ",
         shortest_length);
  }
  // The slack admits sizes that are at the limit before they are rounded, such as 1e-9 and 0.1.
  if (longest / shortest > largest_aspect_ratio * (1 + 1e-15)) {
    fail(Status::past_limit, name, " has lengths of ", shortest, " and ", longest,
         "; their aspect ratio must be at most ", largest_aspect_ratio);
  }
}

}  // namespace zetamag

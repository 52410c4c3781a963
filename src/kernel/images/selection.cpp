#include "kernel/images/selection.hpp"

#include <algorithm>

#include "lattice/lattice.hpp"

namespace zetamag {
namespace {

/// Whether the lattice point is one of the basis vectors with this reach, or its negative.
bool is_edge_of_block(const Coordinates& point, const Index3& reaches, std::int64_t reach) {
  for (int i = 0; i < 3; ++i) {
    if (std::abs(point[i]) == 1 && point[(i + 1) % 3] == 0 && point[(i + 2) % 3] == 0) {
      return reaches[i] == reach;
    }
  }
  return false;
}

bool is_mirrored(const Lattice& lattice, const ImageSelection& selection, int axis) {
  const auto mirror_image = [&](Vector point) {
    point[axis] = -point[axis];
    return lattice.locate(point);
  };
  const auto rank = static_cast<std::size_t>(lattice.rank());
  for (std::size_t i = 0; i < rank; ++i) {
    if (!mirror_image(lattice.reduced().vectors[i]).on_lattice) {
      return false;
    }
    const Vector edge = to_vector(lattice.vectors().subspan(i * rank, rank));
    if (selection.reach[i] > 0 &&
        !is_edge_of_block(mirror_image(edge).anchor, selection.reach, selection.reach[i])) {
      return false;
    }
  }
  return true;
}

}  // namespace

Symmetry mirror_symmetry(const Lattice& lattice, const ImageSelection& selection) {
  return {is_mirrored(lattice, selection, 0), is_mirrored(lattice, selection, 1),
          is_mirrored(lattice, selection, 2)};
}

}  // namespace zetamag

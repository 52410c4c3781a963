#pragma once

#include "body/cuboid.hpp"

namespace zetamag {

/// A uniformly magnetized cuboid, centred on zero, and its fields in SI units.
struct Magnet {
  using Field = std::array<Extended, 3>;

  Triple edges;
  Triple magnetization;

  [[nodiscard]] Field hertz_vector(const Triple& point) const;
  [[nodiscard]] Field vector_potential(const Triple& point) const;

  /// H and B, as means over a target with these edges; all zero for a point. They throw where infinite.
  [[nodiscard]] Field field(const Triple& target, const Triple& offset) const;
  [[nodiscard]] Field flux_density(const Triple& target, const Triple& offset) const;

  [[nodiscard]] Extended energy(const Magnet& target, const Triple& offset) const;
};

/// N at a point. Throws on an edge.
ExtendedTensor finite_cuboid_tensor(const Triple& edges, const Triple& point);

}  // namespace zetamag

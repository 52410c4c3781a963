#pragma once

#include <array>
#include <span>
#include <string_view>

#include "series/tensor_components.hpp"
#include "support/estimate.hpp"

namespace zetamag {

using Triple = std::array<double, 3>;

/// The components xx, yy, zz, xy, xz, yz of a symmetric tensor.
using ExtendedTensor = std::array<Extended, 6>;

/// The most by which any two edges may differ: the closed forms stay clear of underflow up to here.
inline constexpr double largest_edge_ratio = 1e15;

/// Throws unless the edges are finite, positive and within that ratio.
void require_edges(std::string_view name, std::span<const double> edges);

/// Φ, the integral of 1/|r - r'| over a cuboid centred on zero, and its gradient. Like all that follows they
/// come from the closed forms, or from box_mean() where those cancel.
Extended cuboid_potential(const Triple& edges, const Triple& point);
std::array<Extended, 3> cuboid_gradient(const Triple& edges, const Triple& point);

/// N = -∇∇Φ/4π. On a face it is the mean of both sides. On an edge one component is infinite.
ExtendedTensor cuboid_tensor(const Triple& edges, const Triple& point);

/// What a tensor's errors are small against.
enum class Against { each_component, largest_component };

/// The mean of N over a second cuboid, centred on `offset`.
ExtendedTensor cuboid_mean_tensor(const Triple& source, const Triple& target, const Triple& offset,
                                  Against against = Against::each_component);

/// The trace of N: the part of the target that lies inside the source. A point has edges of zero.
Extended cuboid_overlap(const Triple& source, const Triple& target, const Triple& offset);

}  // namespace zetamag

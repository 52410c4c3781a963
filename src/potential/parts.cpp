#include "potential/parts.hpp"

#include <algorithm>

namespace zetamag {
namespace {

// The largest summand counts among the nearest terms, but only up to this many times the value or the terms
// between points. Otherwise huge summands that cancel would excuse a value without a correct digit.
constexpr Extended most_cancellation = 1000;

/// The farthest that a body reaches from its centre within the first `rank` axes.
Extended reach_along(const Body& body, int rank) {
  Extended square = 0;
  bool round = false;
  for (int axis = 0; axis < rank; ++axis) {
    square += integer_power(body.edge(axis) / 2.0L, 2);
    round = round || body.round_axes()[axis];
  }
  return std::hypot(std::sqrt(square), round ? Extended{body.radius()} : 0);
}

}  // namespace

Extended PotentialCase::nearest() const {
  return std::max(omits_anchor() ? lattice.spacing() : length_of(placement.reduced_point()), pair.contact());
}

Extended PotentialCase::contact_along() const {
  return reach_along(pair.source(), lattice.rank()) + reach_along(pair.target(), lattice.rank());
}

Extended PotentialCase::point_terms() const {
  // Terms that grow with distance are measured across a cell, since the point may be next to a lattice point.
  Extended distance = nearest() > 0 ? nearest() : lattice.spacing();
  if (pair.decay() < 0) {
    distance = std::max(distance, std::sqrt(std::ranges::max(lattice.reduced().squares)));
  }
  return pair.derivative_bound(distance) * std::max(1.0, lattice.reduced().count_estimate(distance));
}

Extended Parts::scale() const {
  const Extended size = std::max(point_terms, std::abs(sum().value));
  return std::max(size, std::min(largest_summand, most_cancellation * size));
}

}  // namespace zetamag

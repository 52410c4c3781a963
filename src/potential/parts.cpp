#include "potential/parts.hpp"

#include <algorithm>

namespace zetamag {
namespace {

// The largest summand counts among the nearest terms, but only up to this many times the value or the terms
// between points. Otherwise huge summands that cancel would excuse a value without a correct digit.
constexpr Extended most_cancellation = 1000;

}  // namespace

Extended PotentialCase::nearest() const {
  return std::max(omits_anchor() ? lattice.spacing() : length_of(placement.reduced_point()), pair.contact());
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

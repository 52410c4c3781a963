#include "body/disc_pair.hpp"

#include <algorithm>

#include "body/ball_pair.hpp"
#include "special/disc_functions.hpp"

namespace zetamag {
namespace {

// Enough for SmoothedDiscs at the steepest power law, and for the series of its widest Gaussians.
constexpr int least_disc_moments = 56;

std::vector<Extended> disc_moments(Extended a, Extended b, int count) {
  // A disc's own are r^2k / (k + 1)!, and those of a sum of two vectors follow by the binomial theorem. That
  // gives Narayana polynomials, and their recurrence.
  const Extended sum = (a * a + b * b) / ((a + b) * (a + b));
  const Extended difference = (a - b) / (a + b);
  std::vector<Extended> moments{1, sum / 2};
  for (int k = 2; k < count; ++k) {
    moments.push_back(
        ((2 * k + 1) * sum * moments[k - 1] - difference * difference * moments[k - 2] * (k - 1) / k) /
        ((k + 1) * (k + 2)));
  }
  return moments;
}

/// The area that a chord cuts off the unit disc. Its half angle is that of the vector (x, y).
Extended segment_area(Extended y, Extended x) {
  const Extended angle = std::atan2(y, x);
  if (angle > 0.5L) {
    return angle - x * y / (x * x + y * y);
  }
  Extended sum = 0;
  Extended term = -angle;
  for (int n = 3; std::abs(term) > extended_epsilon * sum; n += 2) {
    term *= -4 * angle * angle / (n * (n - 1));
    sum += term;
  }
  return sum;
}

}  // namespace

std::optional<DiscShapes> DiscShapes::of(const BodyPair& pair, Extended unit) {
  const auto round = pair.source().round_axes() | pair.target().round_axes();
  if (round.none()) {
    return std::nullopt;
  }
  DiscShapes shapes;
  for (int axis = 0, found = 0; axis < pair.dimension(); ++axis) {
    if (round[axis]) {
      shapes.axes.at(found) = axis;
      shapes.derivative.at(found++) = pair.m()[axis];
    }
  }
  shapes.a = std::max(pair.source().radius(), pair.target().radius()) / unit;
  shapes.b = std::min(pair.source().radius(), pair.target().radius()) / unit;
  const auto steepness = static_cast<int>(magnitude(pair.nu())) + pair.derivative_order();
  shapes.moments = disc_moments(shapes.a, shapes.b, least_disc_moments + 2 * steepness);
  return shapes;
}

RealEstimate DiscShapes::transform(Extended wave_number) const {
  const Extended larger = disc_transform(wave_number * a);
  // Rounding an argument moves the value by as many roundings of the envelope.
  return {larger * (a == b ? larger : disc_transform(wave_number * b)),
          disc_transform_envelope(wave_number * a) * disc_transform_envelope(wave_number * b) *
              (2 + wave_number * contact() / 4)};
}

Extended DiscShapes::chord_moment(Extended inner, Extended outer) const {
  return std::sqrt(inner * (inner + 2 * (a - b)) * outer * (inner + 2 * a));  // Heron's formula.
}

Extended DiscShapes::shared_part(Extended inner, Extended outer) const {
  const Extended height = chord_moment(inner, outer);
  const Extended excess = inner * (inner + 2 * (a - b));
  const Extended of_smaller = segment_area(height, excess - 2 * b * (a - b));
  const Extended of_larger = a == b ? of_smaller : segment_area(height, excess + 2 * a * (a - b));
  return (of_smaller + a * a / (b * b) * of_larger) / extended_pi;
}

DiscOffset::DiscOffset(const DiscShapes& shapes, const Offset& offset, Extended unit) {
  Offset across;
  for (int i = 0; i < 2; ++i) {
    across.value[i] = offset.value[shapes.axes[i]] / unit;
    across.remainder[i] = offset.remainder[shapes.axes[i]] / unit;
    across.coordinates[i] = offset.coordinates[shapes.axes[i]] / unit;
  }
  const BallPair discs(2, shapes.a, shapes.b, across);
  value = {std::abs(discs.offset[0]) * discs.unit, std::abs(discs.offset[1]) * discs.unit};
  distance = discs.distance * discs.unit;
  outer_gap = discs.outer_gap * discs.unit;
  inner_gap = discs.inner_gap * discs.unit;
}

}  // namespace zetamag

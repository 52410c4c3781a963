#include "body/summand.hpp"

#include <algorithm>

#include "body/ball.hpp"
#include "body/box.hpp"

namespace zetamag {
namespace {

// Contact is only restored for bodies this much larger than the slack, so that their overlap hardly changes.
constexpr Extended smallest_snapped = 1024;

// Operators are built for these orders and the highest, and cut short for those between.
constexpr std::array series_tiers{8, 16, 28, 48, Body::highest_moment};

// An error that leaves nothing to gain from a second method.
constexpr Extended good_enough = 1e-15L;

bool both_boxes(const BodyPair& pair) { return pair.source().is_box() && pair.target().is_box(); }

Extended usable_slack(Extended slack, Extended smaller, Extended larger) {
  return smallest_snapped * slack < (smaller > 0 ? smaller : larger) ? slack : 0;
}

Estimate between_boxes(const BodyPair& pair, std::span<const Extended> offset, Extended slack) {
  std::vector<BoxAxis> axes;
  for (int i = 0; i < std::ssize(offset); ++i) {
    const auto [shorter, longer] = std::minmax({pair.source().edge(i), pair.target().edge(i)});
    BoxAxis axis{offset[i], longer, shorter, pair.m()[i]};
    for (const Extended knot : {axis.contact(), (axis.longer - axis.shorter) / 2}) {
      if (std::abs(std::abs(axis.offset) - knot) <= usable_slack(slack, shorter, longer)) {
        axis.offset = std::copysign(knot, axis.offset);
      }
    }
    axes.push_back(axis);
  }
  return box_mean(axes, pair.nu());
}

Estimate between_balls(const BodyPair& pair, std::span<const Extended> offset, Extended slack) {
  const auto [smaller, larger] = std::minmax({pair.source().radius(), pair.target().radius()});
  return ball_mean(larger, smaller, offset, pair.m(), pair.nu(), usable_slack(slack, smaller, larger));
}

}  // namespace

Estimate summand_series(const BodyPair& pair, std::span<const Extended> offset, int lowest,
                        Extended allowed) {
  const Extended distance = length_of(offset);
  if (distance <= pair.contact()) {
    fail(Status::too_close, "the centres of two bodies are ", static_cast<double>(distance),
         " apart; for these shapes they must be further apart than ", static_cast<double>(pair.contact()));
  }
  const Extended first_term = pair.derivative_bound(distance);
  int order = std::min(lowest, pair.highest_order());
  while (order < pair.highest_order() && first_term * pair.truncation(distance, order) > allowed) {
    order = std::min(pair.next_order(order), pair.highest_order());
  }
  const ShapeOperator& shape =
      pair.shape(std::min(*std::ranges::lower_bound(series_tiers, order), pair.highest_order()));
  Estimate sum = shape.on_power_law(pair.nu(), offset, lowest, order);
  sum.error += first_term * pair.truncation(distance, order) * shape.radial_moment(pair.next_order(order));
  return sum;
}

bool needs_series(const BodyPair& pair) {
  return !both_boxes(pair) && !(pair.source().is_ball() && pair.target().is_ball());
}

Estimate summand(const BodyPair& pair, std::span<const Extended> offset, Extended slack) {
  const Extended distance = length_of(offset);
  const auto by_series = [&] {
    return summand_series(pair, offset, 0, extended_epsilon * pair.derivative_bound(distance));
  };
  if (needs_series(pair)) {
    return by_series();
  }
  const Estimate direct =
      both_boxes(pair) ? between_boxes(pair, offset, slack) : between_balls(pair, offset, slack);
  // Those methods take derivatives by Hermite's sum, which cancels at high orders. The series does not.
  if (direct.error > good_enough * magnitude(direct.value) && distance > pair.contact() &&
      direct.error > good_enough * pair.derivative_bound(distance)) {
    const Estimate series = by_series();
    return series.error < direct.error ? series : direct;
  }
  return direct;
}

}  // namespace zetamag

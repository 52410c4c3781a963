#include "potential/ball_as_point.hpp"

#include <algorithm>

#include "lattice/enumeration.hpp"
#include "support/contact.hpp"

namespace zetamag {
namespace {

// With more images than this in reach, one of them enters the ball or the bodies are absurdly long.
constexpr double most_images_by_ball = 1e6;

bool is_solid_ball(const Body& body) { return body.is_ball() && body.radius() > 0; }

Extended ball_radius(const BodyPair& pair) {
  return (is_solid_ball(pair.source()) ? pair.source() : pair.target()).radius();
}

bool enters_ball(const Body& body, Extended radius, const Offset& offset) {
  Extended round_square = 0;
  Extended square = 0;
  for (int axis = 0; axis < body.dimension(); ++axis) {
    const Extended beyond = std::max(0.0L, std::abs(offset.value[axis]) - body.edge(axis) / 2.0L);
    (body.round_axes()[axis] ? round_square : square) += beyond * beyond;
  }
  const Extended gap = std::hypot(std::sqrt(square), std::max(0.0L, std::sqrt(round_square) - body.radius()));
  return gap < radius &&
         !find_contact(gap, radius, 0, length_of(offset.coordinates) + length_of(offset.value));
}

}  // namespace

const Body* body_outside_ball(const PotentialCase& problem) {
  const BodyPair& pair = problem.pair;
  const Body& other = is_solid_ball(pair.source()) ? pair.target() : pair.source();
  if (pair.dimension() != 3 || pair.nu() != 1.0L || other.is_ball() || other.has_given_moments() ||
      !(is_solid_ball(pair.source()) || is_solid_ball(pair.target()))) {
    return nullptr;
  }
  const Lattice& lattice = problem.lattice;
  const Extended reach = problem.contact_along();
  if (lattice.reduced().count_estimate(reach) > most_images_by_ball) {
    return nullptr;
  }
  for_each_in_ball(lattice.reduced(), problem.placement.reduced_point(), reach * reach,
                   [&](const Coordinates& steps, Extended /*square*/) {
                     if ((!problem.omits_anchor() || is_not_origin(steps)) &&
                         enters_ball(other, ball_radius(pair),
                                     problem.placement.offset_from(lattice.stepped({}, steps)))) {
                       fail(Status::too_close,
                            "a ball overlaps a cuboid or a cylinder; these shapes must touch or be apart");
                     }
                   });
  return &other;
}

Extended background_in_ball(const PotentialCase& problem) {
  if (problem.lattice.rank() < 3 || problem.pair.derivative_order() > 0) {
    return 0;
  }
  // The background's Laplacian is 4π over a cell's volume, and a mean over a ball adds radius²/10 of that.
  return 4 * extended_pi / problem.lattice.volume() * integer_power(ball_radius(problem.pair), 2) / 10;
}

}  // namespace zetamag

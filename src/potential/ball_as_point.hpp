#pragma once

#include "potential/parts.hpp"

namespace zetamag {

/// Newton's theorem: at ν = 1 in three dimensions, a ball acts like a point on all that lies outside it. This
/// gives the other body if the pair is such a ball and a cuboid or a cylinder. Throws if an image enters the
/// ball, since no other method serves then.
const Body* body_outside_ball(const PotentialCase& problem);

/// What the ball adds to the potential of that point, over the product of the volumes. A sum over three
/// dimensions is continued with a uniform background, which does enter the ball.
Extended background_in_ball(const PotentialCase& problem);

}  // namespace zetamag

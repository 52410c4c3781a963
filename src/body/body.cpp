#include "body/body.hpp"

#include <algorithm>

#include "body/cuboid.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

// Lets a moment pass its bound by the errors of the caller's own quadrature.
constexpr double moment_slack = 1 + 1e-9;

Extended ball_volume(int d, Extended radius) {
  return std::pow(extended_pi * radius * radius, d / 2.0L) / std::tgamma(d / 2.0L + 1);
}

Extended bounding_radius(const Body& body) { return contact_distance(body, Body::point(body.dimension())); }

}  // namespace

Body::Body(int d) : d_(d) { require_count("d", d, 1, max_dimension); }

Body Body::point(int d) { return Body(d); }

Body Body::cuboid(std::span<const double> edges) {
  require_edges("edges", edges);
  return box(edges);
}

Body Body::box(std::span<const double> edges) {
  Body body(static_cast<int>(edges.size()));
  for (int axis = 0; axis < body.d_; ++axis) {
    if (edges[axis] != 0) {
      require_positive(entry_name("edges", axis), edges[axis]);
    }
    body.edges_[axis] = edges[axis];
  }
  return body;
}

Body Body::ball(int d, double radius) {
  Body body(d);
  require_positive("radius", radius);
  if (d == 1) {
    require_finite("twice the radius", 2 * radius);
    body.edges_[0] = 2 * radius;
  } else {
    body.round_ = (1U << d) - 1;
    body.radius_ = radius;
  }
  return body;
}

Body Body::cylinder(int d, int axis, double radius, double height) {
  require_count("d", d, 2, max_dimension);
  if (axis < 0 || axis >= d) {
    fail(Status::invalid_argument, "axis is ", axis, "; it must be from 0 to ", d - 1);
  }
  require_positive("height", height);
  const Body section = ball(d - 1, radius);
  Body body(d);
  for (int other = 0; other < d; ++other) {
    body.edges_[other] = other == axis ? height : section.edge(0);
    body.round_[other] = other != axis && !section.is_box();
  }
  body.radius_ = section.radius();
  return body;
}

Body Body::from_moments(int d, double radius, int order, std::span<const double> moments) {
  Body body(d);
  require_positive("radius", radius);
  require_count("order", order, 0, highest_moment);
  body.indices_ = std::make_shared<const MultiIndexSet>(MultiIndexSet::up_to_order(d, order));
  const MultiIndexSet& indices = *body.indices_;
  if (std::ssize(moments) != indices.size()) {
    fail(Status::wrong_length, "length is ", moments.size(), "; there are ", indices.size(),
         " moments up to order ", order, " in ", d, " dimensions");
  }
  require_positive("moments[0], the volume,", moments[0]);
  for (int i = 1; i < indices.size(); ++i) {
    if (!(std::abs(moments[i]) <= moment_slack * moments[0])) {
      require_finite(entry_name("moments", i), moments[i]);
      fail(Status::invalid_argument, entry_name("moments", i), " is ", moments[i],
           "; for a body within the radius no moment of y / radius exceeds the volume, ", moments[0]);
    }
    const bool odd = std::ranges::any_of(indices[i], [](int entry) { return entry % 2 != 0; });
    body.even_ = body.even_ && !(odd && moments[i] != 0);
  }
  body.round_ = (1U << d) - 1;
  body.radius_ = radius;
  body.moments_.assign(moments.begin(), moments.end());
  return body;
}

bool Body::is_ball() const { return !has_given_moments() && std::ranges::max(edges_) == 0; }

Extended Body::volume() const {
  if (has_given_moments()) {
    return moments_[0];
  }
  Extended volume = is_box() ? 1 : ball_volume(static_cast<int>(round_.count()), radius_);
  for (const double edge : edges_) {
    volume *= edge > 0 ? edge : 1;
  }
  return volume;
}

Extended Body::taylor_moment(std::span<const std::int32_t> beta, Extended unit) const {
  if (has_given_moments()) {
    const int index = indices_->index_of(beta);
    return std::pow(radius_ / unit, indices_->degree(index)) * moments_[index] / moments_[0] /
           indices_->factorial(index);
  }
  // A segment is a ball in one dimension, so one recurrence serves both.
  Extended moment = 1;
  int round_order = 0;
  for (int axis = 0; axis < d_; ++axis) {
    if (beta[axis] % 2 != 0) {
      return 0;
    }
    const Extended ratio = (round_[axis] ? radius_ : edges_[axis] / 2.0L) / unit;
    for (int n = 2; n <= beta[axis]; n += 2) {
      round_order += round_[axis] ? 2 : 0;
      moment *= ratio * ratio / (n * (round_[axis] ? static_cast<int>(round_.count()) + round_order : n + 1));
    }
  }
  return moment;
}

Extended contact_distance(const Body& source, const Body& target) {
  if (!source.is_box() && !target.is_box() && source.round_axes() != target.round_axes()) {
    return bounding_radius(source) + bounding_radius(target);
  }
  const auto round = source.round_axes() | target.round_axes();
  Extended round_square = 0;
  Extended flat_square = 0;
  for (int axis = 0; axis < source.dimension(); ++axis) {
    const Extended half = source.edge(axis) / 2.0L + target.edge(axis) / 2.0L;
    (round[axis] ? round_square : flat_square) += half * half;
  }
  return std::hypot(std::sqrt(round_square) + source.radius() + target.radius(), std::sqrt(flat_square));
}

}  // namespace zetamag

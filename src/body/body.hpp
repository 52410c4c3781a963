// Shapes, and the interaction of one pair of them. A summand is a derivative of |x|^-ν, averaged over two
// bodies.
//
//   body, body_pair   a shape with its moments; two shapes with an exponent, and bounds for their series
//   summand           chooses among the four methods below, after snapping the offset to contact
//   shape_operator    any two shapes well apart: the series D_Ω in their moments; lattices use it too
//   box*              two boxes at any offset: an integral over Gaussians, with a smoothed_axis for each axis
//   ball*             two balls at any offset: hypergeometric functions, with continuation beside their poles
//   smoothed_images   cylinders at any offset, and whole lattices of boxes or cylinders: the trapezoid rule
//   of
//                     width_grid over Gaussians, with a smoothed_factor for each axis or pair of discs
//                     (disc*)
//
// Newton's law between cuboids has closed forms, and so a path of its own:
//
//   cuboid*           potential, gradient and tensor, from the closed forms or from the boxes' method
//   magnet            the fields of a magnetized cuboid in SI units
//   cell_tensor       the tensor between equal cells, fast enough for a kernel
//
// Start at summand() in summand.cpp, or at derivatives() in cuboid.cpp.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "series/multi_index.hpp"

namespace zetamag {

/// A homogeneous body, placed by its centre. It is the product of a ball on some axes and a segment or a
/// point on each of the others, or else known only by its moments. The factories check their arguments.
class Body {
 public:
  /// Moments are taken up to this order, which is as far as any series here goes.
  static constexpr int highest_moment = 80;

  static Body point(int d);
  static Body cuboid(std::span<const double> edges);
  /// A cuboid whose edges may be zero: a sheet, a line or a point. Those axes are not integrated over.
  static Body box(std::span<const double> edges);
  static Body ball(int d, double radius);
  static Body cylinder(int d, int axis, double radius, double height);
  /// `moments` are the integrals of (y / radius)^β, in the order of MultiIndexSet::up_to_order(d, order).
  static Body from_moments(int d, double radius, int order, std::span<const double> moments);

  [[nodiscard]] int dimension() const { return d_; }
  /// Zero on a round axis, and for a point.
  [[nodiscard]] double edge(int axis) const { return edges_[axis]; }
  [[nodiscard]] std::bitset<max_dimension> round_axes() const { return round_; }
  /// Of the ball on the round axes; for moments, of a ball that holds the body.
  [[nodiscard]] double radius() const { return radius_; }

  /// A point is both a box and a ball.
  [[nodiscard]] bool is_box() const { return round_.none(); }
  [[nodiscard]] bool is_ball() const;
  [[nodiscard]] bool has_given_moments() const { return indices_ != nullptr; }
  /// Whether every moment with an odd entry is zero.
  [[nodiscard]] bool is_even() const { return even_; }
  /// The order up to which the moments are known.
  [[nodiscard]] int known_order() const { return indices_ ? indices_->order() : highest_moment; }

  /// 1 for a point, which stands for a unit source.
  [[nodiscard]] Extended volume() const;
  /// The mean of (y / unit)^β / β! over the body.
  [[nodiscard]] Extended taylor_moment(std::span<const std::int32_t> beta, Extended unit) const;

 private:
  explicit Body(int d);

  int d_;
  std::array<double, max_dimension> edges_{};
  std::bitset<max_dimension> round_;
  double radius_ = 0;
  bool even_ = true;
  std::shared_ptr<const MultiIndexSet> indices_;
  std::vector<double> moments_;
};

/// The farthest that a point of one body can be from a point of the other when their centres coincide, or a
/// bound on that. The series of D_Ω converges beyond this distance.
Extended contact_distance(const Body& source, const Body& target);

}  // namespace zetamag

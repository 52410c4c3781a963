#pragma once

#include "body/offset.hpp"
#include "lattice/lattice.hpp"

namespace zetamag {

/// The place of the target among the images of the source. A lattice point near it serves as the anchor, and
/// images are counted from there. So a target far from the origin loses no digits.
class Placement {
 public:
  /// The lattice must outlive it. Two points follow the lattice's own rule for when a point is on it. Bodies
  /// with a size are not moved here, because each summand decides on its contact.
  Placement(const Lattice& lattice, const Vector& point, bool between_points);

  /// In the caller's basis.
  [[nodiscard]] const Coordinates& anchor() const { return anchor_; }
  /// Whether the target's centre misses the anchor only by rounding.
  [[nodiscard]] bool is_on_anchor() const { return on_anchor_; }
  /// The target's centre, seen from the anchor.
  [[nodiscard]] const Vector& reduced_point() const { return reduced_point_; }

  /// The target's centre, seen from the image whose coordinates exceed the anchor's by `image`.
  [[nodiscard]] Offset offset_from(const Coordinates& image) const;

 private:
  Vector point_;
  Vector reduced_point_;
  const Lattice& lattice_;
  Coordinates anchor_{};
  bool between_points_;
  bool on_anchor_;
};

}  // namespace zetamag

#pragma once

#include <algorithm>
#include <functional>

#include "lattice/lattice.hpp"

namespace zetamag {

/// The points that a sum leaves out, as seen from the point at which it is taken.
class Omissions {
 public:
  Omissions(const Lattice& lattice, const PointSet& excluded, const Vector& point)
      : lattice_(lattice), excluded_(excluded), point_(point), location_(lattice.locate(point)) {
    for_each([&](const Vector& offset) {
      farthest_square_ = std::max(farthest_square_, dot(offset, offset, lattice.rank()));
      nearest_square_ = std::min(nearest_square_, dot(offset, offset, lattice.dimension()));
    });
    farthest_square_ *= 1 + 1e-3L;  // Snapping moves a point by less than this.
  }

  [[nodiscard]] const Vector& offset() const { return location_.offset; }

  /// The distance to the nearest point that is left out.
  [[nodiscard]] Extended nearest() const { return std::sqrt(nearest_square_); }

  /// Whether the point so many steps from the anchor, at this squared distance within the plane, is in the
  /// sum.
  [[nodiscard]] bool keeps(const Coordinates& steps, Extended square = 0) const {
    if (square > farthest_square_) {
      return true;
    }
    return !(location_.on_lattice && steps == Coordinates{}) &&
           !excluded_.contains(lattice_.stepped(location_.anchor, steps));
  }

  /// Calls visit(point − z) for each z that is left out.
  template <class Visit>
  void for_each(const Visit& visit) const {
    if (location_.on_lattice && !excluded_.contains(location_.anchor)) {
      visit(Vector{});
    }
    for (Coordinates z : excluded_.points()) {
      if (location_.on_lattice) {
        std::transform(z.begin(), z.end(), location_.anchor.begin(), z.begin(), std::minus{});
      }
      visit(lattice_.offset_from(location_.on_lattice ? Vector{} : point_, z));
    }
  }

 private:
  const Lattice& lattice_;
  const PointSet& excluded_;
  Vector point_;
  Location location_;
  Extended farthest_square_ = 0;
  Extended nearest_square_ = std::numeric_limits<Extended>::infinity();
};

}  // namespace zetamag

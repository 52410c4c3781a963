#pragma once

#include <algorithm>

#include "lattice/basis.hpp"

namespace zetamag {

/// The points of a ball that differ only in their first coordinate, which runs from `first` to `last`.
struct Row {
  Coordinates steps{};  ///< The first entry is 0.
  std::int64_t first = 0;
  std::int64_t last = 0;
  Extended middle =
      0;  ///< The first coordinate of the point on the row's line that is nearest to the centre.
  Extended gap_square = 0;  ///< That point's squared distance from the centre.
};

/// Fincke and Pohst's enumeration. Points within a rounding of the ball's surface may fall on either side.
class BallRows {
 public:
  BallRows(const Basis& basis, const Vector& centre, Extended radius_square)
      : basis_(basis), centre_(basis.orthogonal_coordinates(centre)), radius_square_(radius_square) {}

  /// Calls visit(row) for each row that is not empty. A basis of no vectors has one row of one point.
  template <class Visit>
  void for_each(const Visit& visit) {
    if (radius_square_ < 0) {
      return;
    }
    if (basis_.n == 0) {
      visit(row_);
    } else {
      descend(basis_.n - 1, 0, visit);
    }
  }

 private:
  template <class Visit>
  void descend(int level, Extended gap_square, const Visit& visit) {
    Extended middle = centre_[level];
    for (int i = level + 1; i < basis_.n; ++i) {
      middle -= static_cast<Extended>(row_.steps[i]) * basis_.projections[i][level];
    }
    const double reach =
        std::sqrt(std::max(0.0, static_cast<double>((radius_square_ - gap_square) / basis_.squares[level])));
    const auto first = static_cast<std::int64_t>(std::ceil(static_cast<double>(middle) - reach));
    const auto last = static_cast<std::int64_t>(std::floor(static_cast<double>(middle) + reach));
    if (level == 0) {
      if (first <= last) {
        row_.first = first;
        row_.last = last;
        row_.middle = middle;
        row_.gap_square = gap_square;
        visit(row_);
      }
      return;
    }
    for (std::int64_t step = first; step <= last; ++step) {
      row_.steps[level] = step;
      const Extended along = static_cast<Extended>(step) - middle;
      descend(level - 1, gap_square + along * along * basis_.squares[level], visit);
    }
  }

  const Basis& basis_;
  Vector centre_;
  Extended radius_square_;
  Row row_;
};

/// Calls visit(coordinates, squared distance from the centre) for each point of the ball.
template <class Visit>
void for_each_in_ball(const Basis& basis, const Vector& centre, Extended radius_square, const Visit& visit) {
  BallRows(basis, centre, radius_square).for_each([&](const Row& row) {
    Coordinates steps = row.steps;
    for (steps[0] = row.first; steps[0] <= row.last; ++steps[0]) {
      const Extended along = static_cast<Extended>(steps[0]) - row.middle;
      visit(steps, row.gap_square + along * along * basis.squares[0]);
    }
  });
}

/// The least squared distance from `centre`, which is near the origin, to a point whose coordinates `counts`.
/// Infinite if there is none, as happens for a basis of no vectors only.
template <class Counts>
Extended nearest_square(const Basis& basis, const Vector& centre, const Counts& counts) {
  constexpr Extended margin = 1 + 1e-14L;  // Covers the rounding at the surface.
  const Extended to_origin = dot(centre, centre, basis.n) * margin;
  const bool origin_counts = counts(Coordinates{});
  Extended least = origin_counts ? dot(centre, centre, basis.n) : std::numeric_limits<Extended>::infinity();
  Extended beyond = origin_counts ? 0 : basis.squares[0] * margin;
  do {
    for_each_in_ball(basis, centre, to_origin + beyond, [&](const Coordinates& steps, Extended square) {
      if (square < least && counts(steps)) {
        least = square;
      }
    });
    beyond *= 2;
  } while (std::isinf(least) && basis.n > 0);
  return least;
}

/// For nearest_square(): every point but the origin.
inline bool is_not_origin(const Coordinates& steps) { return steps != Coordinates{}; }

}  // namespace zetamag

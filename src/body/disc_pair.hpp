#pragma once

#include <array>
#include <optional>
#include <tuple>
#include <vector>

#include "body/body_pair.hpp"
#include "body/offset.hpp"
#include "body/width_grid.hpp"

namespace zetamag {

/// The cross sections of two cylinders with parallel axes. The smaller may be a point.
struct DiscShapes {
  /// In a unit of length. Empty if neither body is round.
  static std::optional<DiscShapes> of(const BodyPair& pair, Extended unit);

  [[nodiscard]] Extended contact() const { return a + b; }

  /// The product of both discs' Fourier transforms at a wave number, with its error counted in roundings.
  [[nodiscard]] RealEstimate transform(Extended wave_number) const;

  /// The area that the discs share, over that of the smaller, when their distance exceeds a - b by `inner`
  /// and falls short of a + b by `outer`.
  [[nodiscard]] Extended shared_part(Extended inner, Extended outer) const;

  /// The length of their common chord there, times their distance.
  [[nodiscard]] Extended chord_moment(Extended inner, Extended outer) const;

  std::array<int, 2> axes{};
  std::array<int, 2> derivative{};
  Extended a = 0;  ///< the larger radius
  Extended b = 0;
  /// The means of |y / contact|^2k / k!, where y runs from a point of one disc to a point of the other when
  /// their centres coincide.
  std::vector<Extended> moments;
};

/// Where one disc stands, mirrored into the first quadrant. Discs that miss contact only by rounding touch.
struct DiscOffset {
  DiscOffset(const DiscShapes& shapes, const Offset& offset, Extended unit);

  /// An order for looking offsets up. The distance follows from the rest.
  bool operator<(const DiscOffset& other) const {
    return std::tie(value, outer_gap, inner_gap) < std::tie(other.value, other.outer_gap, other.inner_gap);
  }

  std::array<Extended, 2> value{};
  Extended distance = 0;
  /// As in BallPair.
  Extended outer_gap = 0;
  Extended inner_gap = 0;
};

/// The powers of τ that the derivative `order` by distance² of the discs' mean of exp(-x²/τ²) tends to as
/// τ → 0, at τ = `knot`. The discs' rims must cross or touch. The series is asymptotic, and ends with the
/// power `highest`. `knot` is the distance to the nearest other offset at which they touch or are concentric.
PowerTerms narrow_disc_series(const DiscShapes& shapes, const DiscOffset& offset, int order, Extended knot,
                              int highest);

}  // namespace zetamag

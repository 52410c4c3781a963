#include "support/contact.hpp"

#include <algorithm>

namespace zetamag {
namespace {

// Positions and lengths are trusted to four roundings, which covers a short sum of products.
constexpr Extended input_rounding = 4 * unit_roundoff<double>;

// Between segments of nearly one length, the ends meet at an offset so small that the rounding of the lengths
// is a large part of it. That rounding may explain a miss only up to this part of the offset.
constexpr Extended largest_part_of_offset = 0x1p-10L;

}  // namespace

std::optional<Contact> find_contact(Extended offset, Extended first_half, Extended second_half,
                                    Extended coordinates) {
  if (offset == 0) {
    return std::nullopt;
  }
  const auto [shorter, longer] = std::minmax(first_half, second_half);
  const Extended of_positions = input_rounding * coordinates;
  const Extended of_lengths = input_rounding * (longer + shorter);
  const Extended largest_move = longer == 0 ? of_positions : (shorter > 0 ? shorter : longer) / 2;
  const Extended distance = std::abs(offset);
  // If the ends meet on both sides at once, then no side is preferred.
  if (distance <= std::min(of_positions, largest_move) && longer - shorter <= of_positions + of_lengths) {
    return Contact{};
  }
  const Extended past_longer = distance - longer;
  const Extended side = past_longer < 0 ? -shorter : shorter;
  const Extended rounding = of_positions + std::min(of_lengths, largest_part_of_offset * (longer + side));
  // In this order the subtractions are exact wherever the miss is small.
  const Extended miss = 2 * shorter > longer ? distance - (longer + side) : past_longer - side;
  if (!(std::abs(miss) <= std::min(rounding, largest_move))) {
    return std::nullopt;
  }
  return offset > 0 ? Contact{longer, side} : Contact{-longer, -side};
}

}  // namespace zetamag

#pragma once

#include <optional>

#include "support/scalar.hpp"

namespace zetamag {

/// Two segments on one axis, placed so that an end of one meets an end of the other. The offset between their
/// centres is then exactly first + second, where each term is plus or minus one of their half lengths. Both
/// terms are zero for segments whose centres coincide.
struct Contact {
  Extended first = 0;
  Extended second = 0;

  /// The offset, rounded, and what that rounding left out.
  [[nodiscard]] Extended offset() const { return first + second; }
  [[nodiscard]] Extended remainder() const {
    return std::abs(first) > std::abs(second) ? second - (offset() - first) : first - (offset() - second);
  }
  /// Whether two segments of positive length meet without overlapping.
  [[nodiscard]] bool is_from_outside() const { return first * second > 0; }
};

/// The one rule for snapping to contact: the contact that `offset` misses only by rounding, if there is one.
/// It looks at one axis alone. The half lengths may be zero; for balls they are the radii, and the offset is
/// the distance. `coordinates` is the sum of the moduli of the positions on this axis that gave the offset.
///
/// An offset of exactly 0 is never moved, and no offset is moved by more than a quarter of either segment.
std::optional<Contact> find_contact(Extended offset, Extended first_half, Extended second_half,
                                    Extended coordinates);

}  // namespace zetamag

#include "support/error.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace zetamag {

std::string to_text(double value) {
  std::array<char, 32> digits{};  // The longest double takes 24 characters.
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

std::string entry_name(std::string_view array, std::int64_t index) {
  return to_text(array) + "[" + to_text(index) + "]";
}

void require_finite(std::string_view name, double value) {
  if (!std::isfinite(value)) {
    fail(Status::not_finite, name, " is ", value, "; it must be finite");
  }
}

void require_positive(std::string_view name, double value) {
  if (!std::isfinite(value) || value <= 0) {
    fail(std::isfinite(value) ? Status::invalid_argument : Status::not_finite, name, " is ", value,
         "; it must be finite and positive");
  }
}

void require_count(std::string_view name, std::int64_t value, std::int64_t least, std::int64_t limit) {
  if (value < least || value > limit) {
    fail(value < least ? Status::invalid_argument : Status::past_limit, name, " is ", value,
         "; it must be from ", least, " to ", limit);
  }
}

}  // namespace zetamag

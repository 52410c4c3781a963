#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace zetamag::cli {

/// One count for each of x, y and z.
using Counts = std::array<std::int64_t, 3>;
using Vector = std::array<double, 3>;

inline constexpr std::string_view axis_names = "xyz";

inline void multiply(std::span<double> values, double factor) {
  for (double& value : values) {
    value *= factor;
  }
}

/// As a double, which cannot overflow.
template <typename Range>
double product(const Range& factors) {
  double result = 1;
  for (const auto factor : factors) {
    result *= static_cast<double>(factor);
  }
  return result;
}

/// The shortest digits that read back, in exponent form below 1e-4 and from 1e21 on.
std::string shortest(double value);

/// At most this many significant digits.
std::string rounded(double value, int digits);

/// Such as "1.5 MB".
std::string size_text(double bytes);

/// The whole text as one number. "nan" and "inf" are numbers too.
std::optional<double> to_number(std::string_view text);

std::string lower(std::string_view text);
bool is_space(char c);
std::string_view trim(std::string_view text);

/// The trimmed pieces between the separators that stand outside parentheses.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Valid UTF-8 on one line: control characters and stray bytes become '?'.
std::string printable(std::string_view text);

/// The start of a piece of input in quotes, for a message.
std::string excerpt(std::string_view text);

inline std::string to_text(std::string_view text) { return std::string(text); }
inline std::string to_text(char c) { return {c}; }
inline std::string to_text(double value) { return shortest(value); }
std::string to_text(std::integral auto value) { return std::to_string(value); }

template <typename... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (text.append(to_text(parts)), ...);
  return text;
}

template <typename Range>
std::string join(const Range& items, std::string_view separator) {
  std::string text;
  std::string_view before;
  for (const auto& item : items) {
    text.append(before).append(to_text(item));
    before = separator;
  }
  return text;
}

/// Whatever stops a command. The message is for the user.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <typename... Parts>
[[noreturn]] void fail(const Parts&... parts) {
  throw Failure(concat(parts...));
}

/// Runs `work`, and puts the file or flag that it concerns in front of the message if it fails.
template <typename Work>
auto concerning(std::string_view subject, const Work& work) {
  try {
    return work();
  } catch (const Failure& failure) {
    fail(subject, ": ", failure.what());
  }
}

}  // namespace zetamag::cli

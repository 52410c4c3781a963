#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace zetamag::cli {

/// The doubles that Go may give as a result.
struct Candidates {
  /// Never empty. The likeliest is the first.
  std::vector<double> values;
  /// False if there are too many to list.
  bool is_complete = true;

  [[nodiscard]] bool is_certain() const { return is_complete && values.size() == 1; }
};

/// A mathematical function of mumax3's scripts. They are those of Go's library, most of which do not round
/// correctly, and give other last digits on other processors.
struct MathFunction {
  std::string_view name;
  std::size_t arity;
  /// A function of one number ignores the second. A truth value is 0 or 1.
  Candidates (*results)(double, double);
};

/// By its name in lower case, or null.
const MathFunction* find_function(std::string_view name);

/// By its name in lower case.
std::optional<double> find_constant(std::string_view name);

}  // namespace zetamag::cli

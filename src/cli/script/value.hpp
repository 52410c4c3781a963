#pragma once

#include <variant>

#include "cli/script/number.hpp"

namespace zetamag::cli {

/// Whether evaluating a quantity computes the demagnetizing field. The greater of two holds for both.
enum class Demag : std::uint8_t { no, if_in_custom_term, yes };

/// What a formula of a script gives. Shapes, strings and quantities all count as unknown.
struct Value {
  struct Unknown {
    Doubt doubt;
    /// The variable through which the doubt has come. May be empty.
    std::string_view variable = {};
  };
  using Components = std::array<Number, 3>;

  /// A truth value is the number 0 or 1.
  std::variant<Number, Components, Unknown> content;
  Demag demag = Demag::no;

  static Value unknown(const Doubt& doubt) { return {Unknown{doubt}}; }

  /// Null unless this is a known number.
  [[nodiscard]] const Number* number() const { return std::get_if<Number>(&content); }

  /// Nothing unless this is a number whose last digits do not matter.
  [[nodiscard]] std::optional<bool> truth() const;

  /// Why this is not a certain number. `line` is where it is needed as one.
  [[nodiscard]] Unknown why_not(std::int64_t line) const;

  /// Makes this cover `other` too. If they differ, that is for the reason `cause`. Returns whether it
  /// changed.
  bool merge(const Value& other, const Doubt& cause);
};

}  // namespace zetamag::cli

#pragma once

#include <span>
#include <vector>

#include "cli/text/lexer.hpp"

namespace zetamag::cli {

/// Parentheses, calls and signs may nest this deep. It bounds the parser's stack.
inline constexpr int max_nesting = 64;

/// Takes its operands from the top of a stack of values, and leaves its result there.
struct Operation {
  enum class Kind : std::uint8_t {
    number,
    /// A number with a unit, in metres.
    length,
    string,
    name,
    call,
    /// Its first operand is what stands before the dot.
    method,
    /// An operator with one or two operands. "[" is an index.
    symbol,
    /// Stands for a part of a script that has no formula. The text says why.
    unreadable
  };
  static constexpr std::int32_t no_variable = -1;

  Kind kind;
  std::string_view text;
  std::int64_t line = 0;
  std::size_t operands = 0;
  double number = 0;
  /// The variable of a script that a name or a call refers to.
  std::int32_t variable = no_variable;
};

/// Operations in the order in which they are done, so that a long sum needs no recursion.
using Formula = std::vector<Operation>;

/// Reads expressions of Go with commas between them. Each leaves one value on the stack.
Formula parse_formulas(std::span<const Token> tokens, bool with_units);

/// Reads one expression of Go.
Formula parse_formula(std::span<const Token> tokens);

/// The result of + − * /, or of ! or a comparison as 0 or 1. An operator with one operand ignores `right`.
double apply_operator(const Operation& operation, double left, double right);

}  // namespace zetamag::cli

#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "cli/text/lexer.hpp"

namespace zetamag::cli {

/// Parentheses, calls and signs may nest this deep. It bounds the parser's stack.
inline constexpr int max_nesting = 64;

/// What an expression may hold besides numbers, + − * /, parentheses, pi, mu0 and the exact functions.
struct Vocabulary {
  /// The value of a name, or nothing if there is no such variable. May be empty.
  std::function<std::optional<double>(std::string_view)> variable;
  /// What a metre counts as, if a number may have a unit of length.
  std::optional<double> metre = std::nullopt;
};

/// The finite values of a list of expressions with commas between them. They are worked out as mumax3 does,
/// step by step in doubles. A function whose last digit may differ from mumax3's is refused.
std::vector<double> evaluate(std::span<const Token> tokens, const Vocabulary& vocabulary);

}  // namespace zetamag::cli

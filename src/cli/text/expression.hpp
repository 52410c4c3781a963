#pragma once

#include <optional>

#include "cli/text/formula.hpp"

namespace zetamag::cli {

/// The finite values of a list of expressions with commas between them. They may hold numbers, + − * /,
/// parentheses, pi, mu0 and functions, and are worked out as mumax3 does, step by step in doubles. A function
/// whose last digit may differ from mumax3's is refused. If a number may have a unit of length, `metre` is
/// what a metre counts as.
std::vector<double> evaluate(std::span<const Token> tokens, std::optional<double> metre = std::nullopt);

}  // namespace zetamag::cli

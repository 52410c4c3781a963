#include "cli/text/expression.hpp"

#include <cmath>

#include "cli/text/functions.hpp"
#include "cli/text/text.hpp"

namespace zetamag::cli {
namespace {

double certain_result(std::string_view name, std::span<const double> arguments) {
  const MathFunction* function = find_function(lower(name));
  if (function == nullptr) {
    fail(excerpt(name), " is not one of the mathematical functions of mumax3");
  }
  if (arguments.size() != function->arity) {
    fail(function->name, " takes ", function->arity, " numbers, not ", arguments.size());
  }
  const Candidates results = function->results(arguments.front(), arguments.back());
  if (!results.is_certain()) {
    fail("the last digit of ", function->name, '(', join(arguments, ", "),
         ") depends on who computes it; write its value, about ", results.values[0]);
  }
  return results.values[0];
}

double result_of(const Operation& operation, std::span<const double> operands, double metre) {
  switch (operation.kind) {
    case Operation::Kind::number:
      return operation.number;
    case Operation::Kind::length:
      return operation.number * metre;
    case Operation::Kind::name:
      if (const std::optional<double> constant = find_constant(lower(operation.text))) {
        return *constant;
      }
      fail(excerpt(operation.text), " has no known value");
    case Operation::Kind::call:
      return certain_result(operation.text, operands);
    default:
      if (operation.text.find_first_of("+-*/") != 0) {
        fail("unexpected ", excerpt(operation.text));
      }
      return apply_operator(operation, operands.front(), operands.back());
  }
}

}  // namespace

std::vector<double> evaluate(std::span<const Token> tokens, std::optional<double> metre) {
  std::vector<double> stack;
  for (const Operation& operation : parse_formulas(tokens, metre.has_value())) {
    const double value = result_of(operation, std::span(stack).last(operation.operands), metre.value_or(1));
    if (!std::isfinite(value)) {
      fail("the arithmetic gives ", std::isnan(value) ? "no number" : "infinity");
    }
    stack.resize(stack.size() - operation.operands);
    stack.push_back(value);
  }
  return stack;
}

}  // namespace zetamag::cli

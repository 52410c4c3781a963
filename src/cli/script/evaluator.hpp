#pragma once

#include "cli/script/value.hpp"
#include "cli/text/formula.hpp"

namespace zetamag::cli {

struct Evaluation {
  /// What the operations leave on the stack.
  std::vector<Value> values;
  /// Whether mumax3 may compute the demagnetizing field on the way.
  Demag demag = Demag::no;
};

/// Works out a formula of a script. `with_cases` is that of Number::of_call. Fails if the formula hides one
/// of mumax3's commands in a variable.
Evaluation evaluate_in_script(std::span<const Operation> operations, std::span<const Value> variables,
                              bool with_cases, Steps& steps);

}  // namespace zetamag::cli

#pragma once

#include <set>
#include <string>

#include "cli/script/vocabulary.hpp"
#include "cli/text/formula.hpp"

namespace zetamag::cli {

/// mumax3's own variables that decide whether a kernel is loaded, and which.
inline constexpr std::int32_t accuracy_variable = 0;
inline constexpr std::int32_t enable_demag_variable = 1;

struct Statement {
  enum class Kind : std::uint8_t {
    expression,
    /// Without a variable, it sets one of mumax3's parameters.
    assignment,
    /// Its body is the arms of an if, else if and else.
    branch,
    arm,
    /// A loop's first statement stands before it, and its step at the end of its body.
    loop
  };

  Kind kind;
  std::int64_t line;
  /// The expression, the assigned value or the condition.
  Formula formula;
  std::int32_t variable = Operation::no_variable;
  /// Whether the variable is new.
  bool declares = false;
  /// Whether it sets the mesh, or a mesh can depend on it.
  bool matters = false;
  std::vector<Statement> body = {};

  /// That of the function, if this is a call of one of mumax3's.
  [[nodiscard]] Role role() const {
    const bool calls_builtin = kind == Kind::expression && formula.back().kind == Operation::Kind::call &&
                               formula.back().variable == Operation::no_variable;
    return calls_builtin ? role_of(formula.back().text) : Role::none;
  }
};

/// It refers to the script's text, which must outlive it.
struct Program {
  std::vector<Statement> statements;
  /// Every declaration makes a new variable, so no scopes remain.
  std::int32_t variable_count = 0;
  /// The texts that unreadable operations refer to.
  std::set<std::string> reasons;
};

}  // namespace zetamag::cli

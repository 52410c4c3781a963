#pragma once

#include <unordered_map>

#include "cli/script/program.hpp"

namespace zetamag::cli {

/// Includes the operators of Go that mumax3 lacks.
bool is_assignment(const Token& token);

/// Reads the statements that have no block, and finds the variable that each name refers to.
class SimpleStatementReader {
 public:
  explicit SimpleStatementReader(Program& program);

  void enter_scope() { scopes_.emplace_back(); }
  void leave_scope() { scopes_.pop_back(); }

  /// Appends what the tokens say. Outside loops, what sets no variable and has nothing to do with the kernel
  /// is left out, so that a script that sets a million cells takes little memory.
  void read(std::span<const Token> tokens, bool in_loop, std::vector<Statement>& statements);

  /// An unreadable formula if the tokens are no expression.
  Formula condition(std::span<const Token> tokens, std::int64_t line);

  /// Stands for something that has no value for this reason.
  Operation unreadable(std::string_view reason, std::int64_t line);

 private:
  Statement assignment(const Token& name, const Token& symbol, std::span<const Token> right);
  Statement stored(const Token& name, const Token& symbol, Formula formula);
  [[nodiscard]] Formula resolved(Formula formula) const;
  void doubt_what_it_touches(std::span<const Token> tokens, std::string_view reason,
                             std::vector<Statement>& statements);
  [[nodiscard]] bool sets_variable(std::span<const Token> tokens) const;
  [[nodiscard]] bool concerns_kernel(std::span<const Token> tokens) const;
  [[nodiscard]] std::int32_t find(std::string_view name) const;
  /// Returns whether the name is new in the innermost scope.
  bool declare(std::string_view name);

  Program& program_;
  std::vector<std::unordered_map<std::string, std::int32_t>> scopes_{1};
  /// The variables that may hold a command, or a quantity with the demagnetizing field.
  std::set<std::int32_t> concerning_kernel_;
};

}  // namespace zetamag::cli

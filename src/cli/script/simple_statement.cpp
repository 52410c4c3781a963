#include "cli/script/simple_statement.hpp"

#include <algorithm>
#include <utility>

#include "cli/script/vocabulary.hpp"
#include "cli/text/text.hpp"

namespace zetamag::cli {
namespace {

bool starts_assignment(std::span<const Token> tokens) {
  return tokens.size() > 1 && tokens[0].kind == Token::Kind::name && is_assignment(tokens[1]);
}

bool may_be_variable(const Operation& operation) {
  // source() is part of the syntax, so no variable hides it.
  return operation.kind == Operation::Kind::name ||
         (operation.kind == Operation::Kind::call && operation.text != "source");
}

}  // namespace

bool is_assignment(const Token& token) {
  constexpr std::string_view operators[] = {"=", ":=", "+=", "-=", "*=", "/=", "%=", "++", "--"};
  return std::any_of(std::begin(operators), std::end(operators), [&](auto op) { return token.is(op); });
}

SimpleStatementReader::SimpleStatementReader(Program& program) : program_(program) {
  declare("DemagAccuracy");
  declare("EnableDemag");
}

void SimpleStatementReader::read(std::span<const Token> tokens, bool in_loop,
                                 std::vector<Statement>& statements) {
  const bool concerns = concerns_kernel(tokens);
  // A lone name does nothing in mumax3, even that of a command whose parentheses are forgotten.
  const bool is_lone_name = tokens.size() == 1 && tokens[0].kind == Token::Kind::name;
  if (tokens.empty() || is_lone_name || !(concerns || in_loop || sets_variable(tokens))) {
    return;
  }
  try {
    Statement statement = starts_assignment(tokens) ? assignment(tokens[0], tokens[1], tokens.subspan(2))
                                                    : Statement{Statement::Kind::expression, tokens[0].line,
                                                                resolved(parse_formula(tokens))};
    // In a loop, a quantity can also come from a later statement.
    if ((concerns || in_loop) && statement.variable != Operation::no_variable) {
      concerning_kernel_.insert(statement.variable);
    }
    statements.push_back(std::move(statement));
  } catch (const Failure& failure) {
    doubt_what_it_touches(tokens, failure.what(), statements);
  }
}

Formula SimpleStatementReader::condition(std::span<const Token> tokens, std::int64_t line) {
  try {
    return resolved(parse_formula(tokens));
  } catch (const Failure& failure) {
    return {unreadable(failure.what(), line)};
  }
}

Operation SimpleStatementReader::unreadable(std::string_view reason, std::int64_t line) {
  return {Operation::Kind::unreadable, *program_.reasons.emplace(reason).first, line};
}

Statement SimpleStatementReader::assignment(const Token& name, const Token& symbol,
                                            std::span<const Token> right) {
  const bool is_step = right.empty() && (symbol.is("++") || symbol.is("--"));
  Formula formula = is_step ? Formula{{Operation::Kind::number, "1", name.line, 0, 1}} : parse_formula(right);
  if (is_step || symbol.is("+=") || symbol.is("-=")) {
    formula.insert(formula.begin(), {Operation::Kind::name, name.text, name.line});
    formula.push_back({Operation::Kind::symbol, symbol.text.substr(0, 1), name.line, 2});
  } else if (!symbol.is("=") && !symbol.is(":=")) {
    fail("mumax3 has no ", symbol.text);
  }
  formula = resolved(std::move(formula));  // before the declaration, which may hide a variable
  return stored(name, symbol, std::move(formula));
}

Statement SimpleStatementReader::stored(const Token& name, const Token& symbol, Formula formula) {
  // mumax3 refuses a second declaration in one scope. Here it is an assignment.
  const bool declares = symbol.is(":=") && declare(name.text);
  return {Statement::Kind::assignment, name.line, std::move(formula), find(name.text), declares};
}

Formula SimpleStatementReader::resolved(Formula formula) const {
  for (Operation& operation : formula) {
    operation.variable = may_be_variable(operation) ? find(operation.text) : Operation::no_variable;
  }
  formula.shrink_to_fit();
  return formula;
}

void SimpleStatementReader::doubt_what_it_touches(std::span<const Token> tokens, std::string_view reason,
                                                  std::vector<Statement>& statements) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    if (token.kind != Token::Kind::name) {
      continue;
    }
    const auto add_call = [&](std::string_view name) {
      statements.push_back({Statement::Kind::expression,
                            token.line,
                            {unreadable(reason, token.line), {Operation::Kind::call, name, token.line, 1}}});
    };
    const Role role = find(token.text) == Operation::no_variable ? role_of(token.text) : Role::none;
    if (starts_assignment(tokens.subspan(i))) {
      statements.push_back(stored(token, tokens[i + 1], {unreadable(reason, token.line)}));
    } else if (changes_mesh(role)) {
      add_call(token.text);
    } else if (role >= Role::demag_quantity) {
      add_call("RunWhile");  // It may or may not load the kernel.
    }
  }
}

bool SimpleStatementReader::sets_variable(std::span<const Token> tokens) const {
  return std::adjacent_find(tokens.begin(), tokens.end(), [&](const Token& name, const Token& symbol) {
           return is_assignment(symbol) && (symbol.is(":=") || find(name.text) != Operation::no_variable);
         }) != tokens.end();
}

bool SimpleStatementReader::concerns_kernel(std::span<const Token> tokens) const {
  return std::any_of(tokens.begin(), tokens.end(), [&](const Token& token) {
    return token.kind == Token::Kind::name &&
           (role_of(token.text) >= Role::demag_quantity || concerning_kernel_.contains(find(token.text)));
  });
}

std::int32_t SimpleStatementReader::find(std::string_view name) const {
  const std::string key = lower(name);
  const auto innermost =
      std::find_if(scopes_.rbegin(), scopes_.rend(), [&](const auto& scope) { return scope.contains(key); });
  return innermost == scopes_.rend() ? Operation::no_variable : innermost->at(key);
}

bool SimpleStatementReader::declare(std::string_view name) {
  const bool is_new = scopes_.back().try_emplace(lower(name), program_.variable_count).second;
  program_.variable_count += is_new ? 1 : 0;
  return is_new;
}

}  // namespace zetamag::cli

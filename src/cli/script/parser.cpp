#include "cli/script/parser.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "cli/script/simple_statement.hpp"
#include "cli/text/text.hpp"

namespace zetamag::cli {
namespace {

/// Bounds the memory for one statement at about 100 MB.
constexpr std::size_t max_statement_tokens = 1'000'000;

/// Bounds the stack of everything that walks through the statements.
constexpr int max_block_depth = 100;

using Statements = std::vector<Statement>;
using Tokens = std::vector<Token>;

/// Reads the blocks, loops and conditions. Their scopes are mumax3's: one for a loop with its header, and one
/// for all arms of a condition but its last else.
class BlockParser {
 public:
  BlockParser(std::string_view text, std::size_t max_kept_tokens, Program& program)
      : lexer_(text), reader_(program), max_kept_tokens_(max_kept_tokens) {
    advance();
  }

  Statements whole() {
    Statements statements;
    sequence(statements);
    if (token_.is("}")) {
      fail("line ", token_.line, ": this } closes nothing");
    }
    return statements;
  }

 private:
  void sequence(Statements& statements) {
    while (token_.kind != Token::Kind::end && !token_.is("}")) {
      if (token_.kind == Token::Kind::line_end || token_.is(";")) {
        advance();
      } else if (token_.is("{")) {
        scoped_block(statements);
      } else if (token_.is_word("for")) {
        loop(statements);
      } else if (token_.is_word("if")) {
        statements.push_back(branch());
      } else {
        simple_statement(statements);
      }
    }
  }

  void simple_statement(Statements& statements) {
    const Tokens tokens = up_to_separator();
    if (tokens[0].is_word("break") || tokens[0].is_word("continue")) {
      jump_ = tokens[0];
    }
    const std::size_t before = statements.size();
    reader_.read(tokens, loop_depth_ > 0, statements);
    keep(statements.size() > before || token_.is("{") ? tokens.size() : 0);
    if (token_.is("{")) {
      // Whatever this header means, its block may run any number of times.
      const std::string reason = concat("mumax3 has no block that starts with ", excerpt(tokens[0].text));
      statements.push_back({Statement::Kind::loop, token_.line, {reader_.unreadable(reason, token_.line)}});
      ++loop_depth_;
      scoped_block(statements.back().body);
      --loop_depth_;
    }
  }

  void loop(Statements& statements) {
    const std::int64_t line = token_.line;
    const std::vector<Tokens> parts = header(3);
    const std::optional<Token> outer_jump = std::exchange(jump_, std::nullopt);
    reader_.enter_scope();
    ++loop_depth_;
    Statement loop{Statement::Kind::loop, line, {always(line)}};
    Statements step;
    if (parts.size() == 3) {
      reader_.read(parts[0], true, statements);
      reader_.read(parts[2], true, step);
    }
    if (const Tokens& condition = parts[parts.size() / 2]; !condition.empty()) {
      loop.formula = reader_.condition(condition, line);
    }
    block(loop.body);
    std::move(step.begin(), step.end(), std::back_inserter(loop.body));
    if (const std::optional<Token> jump = std::exchange(jump_, outer_jump)) {
      loop.formula = {reader_.unreadable(concat("mumax3 has no ", jump->text), jump->line)};
    }
    --loop_depth_;
    reader_.leave_scope();
    statements.push_back(std::move(loop));
  }

  Statement branch() {
    Statement branch{Statement::Kind::branch, token_.line, {}};
    reader_.enter_scope();
    while (true) {
      Statement& arm = branch.body.emplace_back(Statement{Statement::Kind::arm, token_.line, {}});
      if (!token_.is_word("if")) {
        arm.formula = {always(arm.line)};
        scoped_block(arm.body);
        break;
      }
      // mumax3 drops a statement before the condition.
      arm.formula = reader_.condition(header(2).back(), arm.line);
      block(arm.body);
      if (!token_.is_word("else")) {
        break;
      }
      advance();
    }
    reader_.leave_scope();
    return branch;
  }

  /// The parts between the semicolons, from after the keyword up to the block: one, or `full_count`.
  std::vector<Tokens> header(std::size_t full_count) {
    const Token keyword = token_;
    std::vector<Tokens> parts;
    do {
      // Go takes a line end for a semicolon.
      const bool after_line_end = token_.kind == Token::Kind::line_end;
      advance();
      if (!after_line_end || !token_.is("{")) {
        parts.push_back(up_to_separator());
        keep(parts.back().size() + 1);
      }
    } while (token_.is(";") || token_.kind == Token::Kind::line_end);
    if (!token_.is("{") || (parts.size() != 1 && parts.size() != full_count)) {
      fail("line ", keyword.line, ": this \"", keyword.text, "\" needs a { after 1 or ", full_count,
           " parts");
    }
    return parts;
  }

  void keep(std::size_t tokens) {
    kept_tokens_ += tokens;
    if (kept_tokens_ > max_kept_tokens_) {
      fail("line ", token_.line, ": the assignments, loops and conditions may have ", max_kept_tokens_,
           " tokens at most");
    }
  }

  void scoped_block(Statements& statements) {
    reader_.enter_scope();
    block(statements);
    reader_.leave_scope();
  }

  void block(Statements& statements) {
    const std::int64_t line = token_.line;
    if (!token_.is("{")) {
      fail("line ", line, ": a { is missing");
    }
    if (++depth_ > max_block_depth) {
      fail("line ", line, ": blocks may be nested ", max_block_depth, " deep at most");
    }
    advance();
    sequence(statements);
    if (!token_.is("}")) {
      fail("line ", line, ": this { is never closed");
    }
    advance();
    --depth_;
  }

  Tokens up_to_separator() {
    Tokens tokens;
    for (; token_.kind != Token::Kind::end && token_.kind != Token::Kind::line_end && !token_.is(";") &&
           !token_.is("{") && !token_.is("}");
         advance()) {
      if (tokens.size() == max_statement_tokens) {
        fail("line ", token_.line, ": a statement may have ", max_statement_tokens, " tokens at most");
      }
      tokens.push_back(token_);
    }
    return tokens;
  }

  static Operation always(std::int64_t line) { return {Operation::Kind::number, "true", line, 0, 1}; }

  void advance() { token_ = lexer_.next(); }

  Lexer lexer_;
  SimpleStatementReader reader_;
  std::size_t max_kept_tokens_;
  Token token_{};
  std::size_t kept_tokens_ = 0;
  int depth_ = 0;
  int loop_depth_ = 0;
  /// A break or continue in the innermost loop.
  std::optional<Token> jump_;
};

}  // namespace

Program parse_program(std::string_view text, std::size_t max_kept_tokens) {
  Program program;
  program.statements = BlockParser(text, max_kept_tokens, program).whole();
  return program;
}

}  // namespace zetamag::cli

#pragma once

#include <cstdint>
#include <string_view>

namespace zetamag::cli {

struct Token {
  enum class Kind { number, name, string, symbol, line_end, end };
  Kind kind;
  std::string_view text;
  std::int64_t line;

  [[nodiscard]] bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
  [[nodiscard]] bool is_word(std::string_view word) const { return kind == Kind::name && text == word; }
};

/// Cuts text into the tokens of Go, whose syntax mumax3's scripts have. Comments are dropped, and so are the
/// line ends that do not end a statement. The text must outlive the tokens.
class Lexer {
 public:
  explicit Lexer(std::string_view text) : rest_(text) {}

  /// Fails on a comment or string that is never closed.
  Token next();

 private:
  void skip_blanks_and_comments();
  [[nodiscard]] std::size_t string_length() const;
  Token take(Token::Kind kind, std::size_t length);
  void advance(std::size_t length);

  std::string_view rest_;
  std::int64_t line_ = 1;
  bool statement_may_end_ = false;
};

}  // namespace zetamag::cli

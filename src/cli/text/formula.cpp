#include "cli/text/formula.hpp"

#include <cmath>
#include <utility>

#include "cli/text/text.hpp"
#include "cli/text/units.hpp"

namespace zetamag::cli {
namespace {

/// How tightly an operator binds in Go, or 0 if the token is none that mumax3 has.
int precedence(const Token& token) {
  constexpr std::pair<std::string_view, int> operators[] = {{"*", 5},  {"/", 5},  {"+", 4},  {"-", 4},
                                                            {"==", 3}, {"!=", 3}, {"<", 3},  {"<=", 3},
                                                            {">", 3},  {">=", 3}, {"&&", 2}, {"||", 1}};
  for (const auto& [symbol, level] : operators) {
    if (token.is(symbol)) {
      return level;
    }
  }
  return 0;
}

/// The literal times 10^shift, rounded once: 3nm must be 3e-9, which 3 * 1e-9 is not.
double shifted(std::string_view literal, int shift) {
  const std::size_t e = literal.find_first_of("eE");
  const double exponent = e == std::string_view::npos ? 0 : to_number(literal.substr(e + 1)).value_or(NAN);
  return to_number(concat(literal.substr(0, e), 'e', exponent + shift)).value_or(NAN);
}

class FormulaParser {
 public:
  FormulaParser(std::span<const Token> tokens, bool with_units) : rest_(tokens), with_units_(with_units) {}

  Formula whole(bool is_list) {
    do {
      expression();
    } while (is_list && accept(",") != nullptr);
    if (!rest_.empty()) {
      unexpected();
    }
    return std::move(formula_);
  }

 private:
  using Kind = Operation::Kind;

  void expression(int least_precedence = 1) {
    factor();
    while (!rest_.empty() && precedence(rest_.front()) >= least_precedence) {
      const Token& symbol = *accept(Token::Kind::symbol);
      expression(precedence(symbol) + 1);
      emit(Kind::symbol, symbol, 2);
    }
  }

  void factor() {
    if (depth_++ > max_nesting) {
      fail("the expression is nested more than ", max_nesting, " deep");
    }
    if (accept("+") != nullptr) {
      factor();
    } else if (!rest_.empty() && (rest_.front().is("-") || rest_.front().is("!"))) {
      const Token& sign = *accept(Token::Kind::symbol);
      factor();
      emit(Kind::symbol, sign, 1);
    } else {
      operand();
      methods_and_indices();
    }
    --depth_;
  }

  void operand() {
    if (accept("(") != nullptr) {
      expression();
      expect(")");
    } else if (const Token* literal = accept(Token::Kind::number)) {
      number(*literal);
    } else if (const Token* string = accept(Token::Kind::string)) {
      emit(Kind::string, *string, 0);
    } else if (const Token* name = accept(Token::Kind::name)) {
      const bool is_call = accept("(") != nullptr;
      emit(is_call ? Kind::call : Kind::name, *name, is_call ? arguments() : 0);
    } else {
      unexpected();
    }
  }

  void methods_and_indices() {
    while (true) {
      if (const Token* bracket = accept("[")) {
        expression();
        expect("]");
        emit(Kind::symbol, *bracket, 2);
      } else if (rest_.size() > 2 && rest_[0].is(".") && rest_[1].kind == Token::Kind::name &&
                 rest_[2].is("(")) {
        const Token& name = rest_[1];
        rest_ = rest_.subspan(3);
        emit(Kind::method, name, 1 + arguments());
      } else {
        return;
      }
    }
  }

  /// Reads up to the closing parenthesis. Go allows a comma after the last argument.
  std::size_t arguments() {
    std::size_t count = 0;
    while (accept(")") == nullptr) {
      expression();
      ++count;
      if (accept(",") == nullptr) {
        expect(")");
        break;
      }
    }
    return count;
  }

  void number(const Token& literal) {
    const Token* unit = with_units_ ? accept(Token::Kind::name) : nullptr;
    if (unit == nullptr) {
      emit(Kind::number, literal, 0, to_number(literal.text).value_or(NAN));
      return;
    }
    const std::optional<int> exponent = length_exponent(unit->text);
    if (!exponent) {
      fail(excerpt(unit->text), " is not one of the units m, cm, mm, um, nm, angstrom, pm");
    }
    emit(Kind::length, literal, 0, shifted(literal.text, *exponent));
  }

  void emit(Kind kind, const Token& token, std::size_t operands, double value = 0) {
    formula_.push_back({kind, token.text, token.line, operands, value});
  }

  const Token* accept(Token::Kind kind) {
    if (rest_.empty() || rest_.front().kind != kind) {
      return nullptr;
    }
    const Token* token = rest_.data();
    rest_ = rest_.subspan(1);
    return token;
  }

  const Token* accept(std::string_view symbol) {
    return !rest_.empty() && rest_.front().is(symbol) ? accept(Token::Kind::symbol) : nullptr;
  }

  void expect(std::string_view symbol) {
    if (accept(symbol) == nullptr) {
      unexpected();
    }
  }

  [[noreturn]] void unexpected() const {
    if (rest_.empty()) {
      fail("the expression ends too early");
    }
    fail("unexpected ", excerpt(rest_.front().text));
  }

  std::span<const Token> rest_;
  bool with_units_;
  Formula formula_;
  int depth_ = 0;
};

}  // namespace

Formula parse_formulas(std::span<const Token> tokens, bool with_units) {
  return FormulaParser(tokens, with_units).whole(true);
}

Formula parse_formula(std::span<const Token> tokens) { return FormulaParser(tokens, false).whole(false); }

double apply_operator(const Operation& operation, double left, double right) {
  const std::string_view symbol = operation.text;
  if (operation.operands == 1) {
    return symbol == "-" ? -left : static_cast<double>(left == 0);
  }
  const bool or_equal = symbol.size() == 2 && left == right;
  switch (symbol[0]) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '<':
      return static_cast<double>(left < right || or_equal);
    case '>':
      return static_cast<double>(left > right || or_equal);
    default:
      return static_cast<double>((left == right) == (symbol == "=="));
  }
}

}  // namespace zetamag::cli

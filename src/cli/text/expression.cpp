#include "cli/text/expression.hpp"

#include <algorithm>
#include <cmath>

#include "cli/text/text.hpp"
#include "cli/text/units.hpp"

namespace zetamag::cli {
namespace {

/// Go and the C library round a power differently, so only those are taken that round once at most.
double power(double base, double exponent) {
  if (exponent == 0.5) {
    return std::sqrt(base);
  }
  if (exponent == 1 || exponent == 2) {
    return exponent == 1 ? base : base * base;
  }
  // 2^1023 is the highest power of a whole number that a double holds.
  bool exact = exponent == std::trunc(exponent) && std::abs(exponent) <= 1023;
  double product = 1;
  for (int i = 0; exact && i < std::abs(exponent); ++i) {
    exact = std::fma(product, base, -(product * base)) == 0;
    product *= base;
  }
  if (!exact) {
    fail("the last digit of pow(", base, ", ", exponent, ") depends on who computes it");
  }
  return exponent < 0 ? 1 / product : product;
}

struct Function {
  std::string_view name;
  std::size_t arity;
  double (*apply)(const double* x);
};

constexpr Function functions[] = {{"abs", 1, [](const double* x) { return std::abs(x[0]); }},
                                  {"ceil", 1, [](const double* x) { return std::ceil(x[0]); }},
                                  {"floor", 1, [](const double* x) { return std::floor(x[0]); }},
                                  {"max", 2, [](const double* x) { return std::max(x[0], x[1]); }},
                                  {"min", 2, [](const double* x) { return std::min(x[0], x[1]); }},
                                  {"mod", 2, [](const double* x) { return std::fmod(x[0], x[1]); }},
                                  {"pow", 2, [](const double* x) { return power(x[0], x[1]); }},
                                  {"pow10", 1, [](const double* x) { return power(10, x[0]); }},
                                  {"sqrt", 1, [](const double* x) { return std::sqrt(x[0]); }},
                                  {"trunc", 1, [](const double* x) { return std::trunc(x[0]); }}};

const Function& function_named(std::string_view name) {
  std::vector<std::string_view> known;
  for (const Function& function : functions) {
    if (function.name == lower(name)) {
      return function;
    }
    known.push_back(function.name);
  }
  fail(excerpt(name), " is not one of the functions ", join(known, ", "));
}

double finite(double value) {
  if (!std::isfinite(value)) {
    fail("the arithmetic gives ", std::isnan(value) ? "no number" : "infinity");
  }
  return value;
}

/// The literal times 10^shift, rounded once: 3nm must be 3e-9, which 3 * 1e-9 is not.
double shifted(std::string_view literal, int shift) {
  const std::size_t e = literal.find_first_of("eE");
  const double exponent = e == std::string_view::npos ? 0 : to_number(literal.substr(e + 1)).value_or(NAN);
  return to_number(concat(literal.substr(0, e), 'e', exponent + shift)).value_or(NAN);
}

class Parser {
 public:
  Parser(std::span<const Token> tokens, const Vocabulary& vocabulary)
      : rest_(tokens), vocabulary_(vocabulary) {}

  std::vector<double> whole_list() {
    std::vector<double> values = list();
    if (!rest_.empty()) {
      unexpected();
    }
    return values;
  }

 private:
  std::vector<double> list() {
    std::vector<double> values{sum()};
    while (accept(",")) {
      values.push_back(sum());
    }
    return values;
  }

  double sum() {
    double value = product();
    while (true) {
      if (accept("+")) {
        value = finite(value + product());
      } else if (accept("-")) {
        value = finite(value - product());
      } else {
        return value;
      }
    }
  }

  double product() {
    double value = factor();
    while (true) {
      if (accept("*")) {
        value = finite(value * factor());
      } else if (accept("/")) {
        value = finite(value / factor());
      } else {
        return value;
      }
    }
  }

  double factor() {
    if (depth_++ > max_nesting) {
      fail("the expression is nested more than ", max_nesting, " deep");
    }
    const double value = accept("-") ? -factor() : accept("+") ? factor() : operand();
    --depth_;
    return finite(value);
  }

  double operand() {
    if (accept("(")) {
      const double value = sum();
      expect(")");
      return value;
    }
    if (const Token* literal = accept(Token::Kind::number)) {
      return number(literal->text);
    }
    if (const Token* name = accept(Token::Kind::name)) {
      return accept("(") ? call(function_named(name->text)) : variable(name->text);
    }
    unexpected();
  }

  double number(std::string_view literal) {
    const Token* unit = vocabulary_.metre ? accept(Token::Kind::name) : nullptr;
    if (unit == nullptr) {
      return to_number(literal).value_or(NAN);
    }
    const std::optional<int> exponent = length_exponent(unit->text);
    if (!exponent) {
      fail(excerpt(unit->text), " is not one of the units m, cm, mm, um, nm, angstrom, pm");
    }
    return shifted(literal, *exponent) * *vocabulary_.metre;
  }

  double call(const Function& function) {
    const std::vector<double> arguments = list();
    expect(")");
    if (arguments.size() != function.arity) {
      fail(function.name, " takes ", function.arity, " numbers, not ", arguments.size());
    }
    return function.apply(arguments.data());
  }

  [[nodiscard]] double variable(std::string_view name) const {
    if (const auto value = vocabulary_.variable ? vocabulary_.variable(name) : std::nullopt) {
      return *value;
    }
    if (lower(name) == "pi") {
      return std::numbers::pi;
    }
    if (lower(name) == "mu0") {
      return mu0;
    }
    fail(excerpt(name), " has no known value");
  }

  const Token* accept(Token::Kind kind) {
    if (rest_.empty() || rest_.front().kind != kind) {
      return nullptr;
    }
    const Token* token = rest_.data();
    rest_ = rest_.subspan(1);
    return token;
  }

  bool accept(std::string_view symbol) {
    return !rest_.empty() && rest_.front().is(symbol) && accept(Token::Kind::symbol) != nullptr;
  }

  void expect(std::string_view symbol) {
    if (!accept(symbol)) {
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
  const Vocabulary& vocabulary_;
  int depth_ = 0;
};

}  // namespace

std::vector<double> evaluate(std::span<const Token> tokens, const Vocabulary& vocabulary) {
  return Parser(tokens, vocabulary).whole_list();
}

}  // namespace zetamag::cli

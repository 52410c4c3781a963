#include "cli/files/script.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "cli/text/encoding.hpp"
#include "cli/text/expression.hpp"
#include "cli/text/values.hpp"

namespace zetamag::cli {
namespace {

using Tokens = std::span<const Token>;

/// Bounds the memory for one statement at 32 MB.
constexpr std::size_t max_statement_tokens = 1'000'000;

constexpr std::string_view accuracy_name = "demagaccuracy";

/// Whether a name in lower case may make mumax3 load its kernel: the solvers, the output functions, and the
/// quantities that contain the demagnetizing field.
bool may_load_kernel(std::string_view name) {
  constexpr std::string_view names[] = {"run",     "runwhile",    "steps",    "relax",      "minimize",
                                        "save",    "saveas",      "snapshot", "snapshotas", "tablesave",
                                        "b_demag", "b_eff",       "e_demag",  "e_total",    "edens_demag",
                                        "torque",  "edens_total", "lltorque", "maxtorque"};
  return std::find(std::begin(names), std::end(names), name) != std::end(names);
}

bool is_assignment(const Token& token) {
  constexpr std::string_view operators[] = {"=", ":=", "+=", "-=", "*=", "/=", "%=", "++", "--"};
  return std::any_of(std::begin(operators), std::end(operators), [&](auto op) { return token.is(op); });
}

bool opens_block(const Token& token) {
  return token.kind == Token::Kind::name &&
         (token.text == "for" || token.text == "if" || token.text == "else");
}

/// Runs the assignments and mesh calls that mumax3 is sure to run exactly once, and marks as doubtful
/// whatever the other statements may touch.
class Interpreter {
 public:
  ScriptMesh run(std::string_view text) {
    Lexer lexer(text);
    std::vector<Token> statement;
    for (Token token = lexer.next(); token.kind != Token::Kind::end; token = lexer.next()) {
      if (token.kind == Token::Kind::line_end || token.is(";") || token.is("{") || token.is("}")) {
        execute(statement);
        statement.clear();
        follow_braces(token);
      } else if (opens_block(token)) {
        in_block_header_ = true;
      } else if (statement.size() < max_statement_tokens) {
        statement.push_back(token);
      } else {
        fail("line ", token.line, ": a statement may have ", max_statement_tokens, " tokens at most");
      }
    }
    execute(statement);
    if (depth_ > 0) {
      fail("line ", block_line_, ": this { is never closed");
    }
    return mesh_;
  }

 private:
  struct Variable {
    std::optional<double> value;
    std::int64_t line;
  };

  void follow_braces(const Token& token) {
    if (token.is("{")) {
      block_line_ = depth_++ == 0 ? token.line : block_line_;
      in_block_header_ = false;
    } else if (token.is("}") && depth_-- == 0) {
      fail("line ", token.line, ": this } closes nothing");
    }
  }

  [[nodiscard]] bool runs_once() const { return depth_ == 0 && !in_block_header_; }

  void execute(Tokens statement) {
    for (std::size_t i = 0; i < statement.size(); ++i) {
      if (statement[i].kind != Token::Kind::name) {
        continue;
      }
      line_ = statement[i].line;
      const std::string name = lower(statement[i].text);
      if (i + 1 < statement.size() && is_assignment(statement[i + 1])) {
        assign(name, statement[i + 1], i == 0 ? statement.subspan(2) : Tokens{});
      } else if (name == "source" && !variables_.contains(name)) {
        doubt_everything("source() runs another script");
      } else if (name == "ext_initgeomfromovf") {
        take_mesh_from_file();
      } else if (may_load_kernel(name)) {
        first_use_ = first_use_.value_or(line_);
      } else {
        call(name, i == 0 ? statement.subspan(1) : Tokens{});
      }
    }
  }

  void call(const std::string& name, Tokens rest) {
    const bool all = name == "setmesh";
    const auto three = [&](std::ptrdiff_t place_in_setmesh) {
      return numbers_of(arguments(rest, all ? 9 : 3), all ? place_in_setmesh : 0);
    };
    if (all || name == "setgridsize") {
      set(mesh_.cells, [&] { return to_counts(three(0), 1); });
    }
    if (all || name == "setcellsize") {
      set(mesh_.cell_size, [&] { return to_sizes(three(3)); });
    }
    if (all || name == "setpbc") {
      set(mesh_.images, [&] { return to_counts(three(6), 0); });
    }
  }

  void take_mesh_from_file() {
    constexpr std::string_view reason = "ext_InitGeomFromOVF takes the mesh from a file";
    set(mesh_.cells, [&]() -> Counts { fail(reason); });
    set(mesh_.cell_size, [&]() -> Vector { fail(reason); });
    set(mesh_.images, [] { return Counts{}; });
  }

  /// Each argument apart, so that a doubtful cell size in SetMesh leaves the counts known.
  static std::vector<Tokens> arguments(Tokens call, std::size_t count) {
    if (call.size() < 2 || !call.front().is("(") || !call.back().is(")")) {
      fail("this is not a plain call");
    }
    call = call.subspan(1, call.size() - 2);
    std::vector<Tokens> pieces;
    std::size_t start = 0;
    std::int64_t depth = 0;
    for (std::size_t i = 0; i < call.size(); ++i) {
      depth += static_cast<int>(call[i].is("(")) - static_cast<int>(call[i].is(")"));
      if (depth == 0 && call[i].is(",")) {
        pieces.push_back(call.subspan(start, i - start));
        start = i + 1;
      }
    }
    if (start < call.size()) {  // Go allows a comma after the last argument.
      pieces.push_back(call.subspan(start));
    }
    if (pieces.size() != count) {
      fail("the call needs ", count, " arguments, not ", pieces.size());
    }
    return pieces;
  }

  [[nodiscard]] Vector numbers_of(const std::vector<Tokens>& pieces, std::ptrdiff_t first) const {
    return {number(pieces[first]), number(pieces[first + 1]), number(pieces[first + 2])};
  }

  [[nodiscard]] double number(Tokens tokens) const {
    const auto values = evaluate(tokens, {.variable = [&](std::string_view name) { return value_of(name); }});
    if (values.size() != 1) {
      fail("unexpected \",\"");
    }
    return values[0];
  }

  [[nodiscard]] std::optional<double> value_of(std::string_view name) const {
    const auto found = variables_.find(lower(name));
    if (found == variables_.end()) {
      return std::nullopt;
    }
    if (!found->second.value) {
      fail("the value that line ", found->second.line, " gives to ", excerpt(name), " is not certain");
    }
    return found->second.value;
  }

  void assign(const std::string& name, const Token& operation, Tokens right) {
    // A declaration in a block makes a new variable, and mumax3's own parameters are never declared.
    if (operation.is(":=") ? !runs_once() : !variables_.contains(name)) {
      return;
    }
    if (name == accuracy_name) {
      set(mesh_.accuracy, [&] { return positive(assigned_value(name, operation, right)); });
      variables_[name] = {mesh_.accuracy.value, line_};
      return;
    }
    std::optional<double> value;
    try {
      value = runs_once() ? std::optional(assigned_value(name, operation, right)) : std::nullopt;
    } catch (const Failure&) {
      // Most variables hold shapes and vectors. That matters only if the mesh turns out to need this one.
    }
    variables_[name] = {value, line_};
  }

  [[nodiscard]] double assigned_value(const std::string& name, const Token& operation, Tokens right) const {
    if (operation.is("=") || operation.is(":=")) {
      return number(right);
    }
    const bool step = right.empty() && (operation.is("++") || operation.is("--"));
    if (!step && !operation.is("+=") && !operation.is("-=")) {
      fail("mumax3 has no ", operation.text);
    }
    const double change = step ? 1 : number(right);
    return value_of(name).value_or(0) + (operation.text[0] == '+' ? change : -change);
  }

  template <typename Value, typename Compute>
  void set(Setting<Value>& setting, const Compute& compute) {
    // A doubt about a mesh that has been used stays, whatever comes later.
    if (doubt_is_final_ || (first_use_ && setting.doubt.starts_with("line"))) {
      return;
    }
    try {
      if (!runs_once()) {
        fail("the mesh is set inside a loop, a condition or a block");
      }
      const Value value = compute();
      if (first_use_ && setting.value != value) {
        fail("the mesh changes after line ", *first_use_, " has used it, and each mesh has its own kernel");
      }
      setting = {value, {}};
    } catch (const Failure& failure) {
      setting = {std::nullopt, concat("line ", line_, ": ", failure.what())};
    }
  }

  void doubt_everything(std::string_view reason) {
    if (!std::exchange(doubt_is_final_, true)) {
      const std::string doubt = concat("line ", line_, ": ", reason);
      mesh_ = {{std::nullopt, doubt}, {std::nullopt, doubt}, {std::nullopt, doubt}, {std::nullopt, doubt}};
    }
  }

  ScriptMesh mesh_;
  std::unordered_map<std::string, Variable> variables_{
      {std::string(accuracy_name), {mesh_.accuracy.value, 0}}};
  std::optional<std::int64_t> first_use_;
  std::int64_t line_ = 0;
  std::int64_t depth_ = 0;
  std::int64_t block_line_ = 0;
  bool in_block_header_ = false;
  bool doubt_is_final_ = false;
};

}  // namespace

ScriptMesh read_script(std::string bytes) {
  const std::string text = decode_text(std::move(bytes));
  if (text.find('\0') != std::string::npos) {
    fail("this is a binary file, not a mumax3 script");
  }
  return Interpreter().run(text);
}

}  // namespace zetamag::cli

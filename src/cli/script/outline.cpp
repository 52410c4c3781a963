#include "cli/script/outline.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "cli/script/simple_statement.hpp"
#include "cli/text/text.hpp"

namespace zetamag::cli {
namespace {

/// All that a statement which is left out can do to later ones.
constexpr std::string_view any_preparation =
    "EnableDemag = rand(); TableAdd(B_demag); AutoSave(B_demag, 1); AddFieldTerm(B_demag);";
constexpr std::string_view any_computation = "Run(rand());";

/// An outermost statement, with all its blocks.
struct Passage {
  std::string_view text;
  std::int64_t line;
  /// Whether the script has named a solver or the demagnetizing field by the end of this.
  bool may_compute = false;
  bool stays = false;
};

int depth_change(const Token& token) {
  return static_cast<int>(token.is("{")) - static_cast<int>(token.is("}"));
}

bool names_computation(const Token& token) {
  return token.kind == Token::Kind::name && computes_field(role_of(token.text));
}

std::optional<std::vector<Passage>> passages_of(std::string_view script) {
  std::vector<Passage> passages;
  std::int64_t depth = 0;
  bool in_header = false;
  bool in_passage = false;
  bool may_compute = false;
  Lexer lexer(script);
  for (Token token = lexer.next(); token.kind != Token::Kind::end && depth >= 0; token = lexer.next()) {
    if (token.kind == Token::Kind::line_end || token.is(";")) {
      in_passage = in_passage && (depth > 0 || in_header);
      continue;
    }
    if (!in_passage) {
      passages.push_back({token.text, token.line});
      in_passage = true;
    }
    may_compute = may_compute || names_computation(token);
    Passage& passage = passages.back();
    passage.text = {passage.text.begin(), token.text.end()};
    passage.may_compute = may_compute;
    depth += depth_change(token);
    in_header = token.is_word("for") || token.is_word("if") || (in_header && !token.is("{"));
  }
  return depth == 0 ? std::optional(std::move(passages)) : std::nullopt;
}

/// The variables that the loops around a token declare. Scripts use the same few names for them everywhere.
class LoopCounters {
 public:
  void pass(const Token& previous, const Token& token, const Token& next) {
    if (previous.is_word("for") && next.is(":=") && names_.insert(lower(token.text)).second) {
      loops_.push_back({lower(token.text), depth_});
    }
    depth_ += depth_change(token);
    while (token.is("}") && !loops_.empty() && loops_.back().depth >= depth_) {
      names_.erase(loops_.back().counter);
      loops_.pop_back();
    }
  }

  [[nodiscard]] bool hide(const std::string& name) const { return names_.contains(name); }

 private:
  struct Loop {
    std::string counter;
    std::int64_t depth;
  };

  std::vector<Loop> loops_;
  std::unordered_set<std::string> names_;
  std::int64_t depth_ = 0;
};

/// The names on which a mesh can depend. It takes the passages from the last to the first.
class NeededNames {
 public:
  [[nodiscard]] bool are_set_by(std::string_view passage) const {
    LoopCounters counters;
    Lexer lexer(passage);
    Token previous{Token::Kind::end, {}, 0};
    Token token = lexer.next();
    while (token.kind != Token::Kind::end) {
      const Token next = lexer.next();
      counters.pass(previous, token, next);
      // A declaration within a passage makes a variable that ends with it.
      const bool assigns = is_assignment(next) && (previous.kind == Token::Kind::end || !next.is(":="));
      if (token.kind == Token::Kind::name) {
        const std::string name = lower(token.text);
        if (changes_mesh(role_of(name)) || (assigns && names_.contains(name) && !counters.hide(name))) {
          return true;
        }
      }
      previous = std::exchange(token, next);
    }
    return false;
  }

  void add_those_of(std::string_view passage) {
    Lexer lexer(passage);
    for (Token token = lexer.next(); token.kind != Token::Kind::end; token = lexer.next()) {
      if (token.kind == Token::Kind::name) {
        names_.insert(lower(token.text));
      }
    }
  }

 private:
  std::unordered_set<std::string> names_{"demagaccuracy"};
};

std::string outline_from(std::span<const Passage> passages) {
  std::string outline;
  std::int64_t line = 1;
  for (std::size_t i = 0; i < passages.size(); ++i) {
    const Passage& passage = passages[i];
    if (passage.stays) {
      outline.append(passage.line - line, '\n').append(passage.text) += ';';
      line = passage.line + std::ranges::count(passage.text, '\n');
    } else if (i + 1 == passages.size() || passages[i + 1].stays) {
      outline.append(any_preparation).append(passage.may_compute ? any_computation : "");
    }
  }
  return outline;
}

}  // namespace

std::optional<std::string> outline_of(std::string_view script) {
  std::optional<std::vector<Passage>> passages = passages_of(script);
  if (!passages) {
    return std::nullopt;
  }
  NeededNames needed;
  std::for_each(passages->rbegin(), passages->rend(), [&](Passage& passage) {
    passage.stays = needed.are_set_by(passage.text);
    if (passage.stays) {
      needed.add_those_of(passage.text);
    }
  });
  return outline_from(*passages);
}

}  // namespace zetamag::cli

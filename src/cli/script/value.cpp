#include "cli/script/value.hpp"

#include <algorithm>

namespace zetamag::cli {
namespace {

std::span<const Number> numbers_in(const Value& value) {
  if (const auto* components = std::get_if<Value::Components>(&value.content)) {
    return *components;
  }
  return {value.number(), value.number() == nullptr ? 0U : 1U};
}

}  // namespace

std::optional<bool> Value::truth() const {
  if (number() == nullptr || !number()->is_certain()) {
    return std::nullopt;
  }
  return number()->likeliest() != 0;
}

Value::Unknown Value::why_not(std::int64_t line) const {
  if (const auto* unknown = std::get_if<Unknown>(&content)) {
    return *unknown;
  }
  return {number() != nullptr ? number()->origin() : Doubt{{}, line, "a vector is no number"}};
}

bool Value::merge(const Value& other, const Doubt& cause) {
  const std::span<const Number> mine = numbers_in(*this);
  const std::span<const Number> others = numbers_in(other);
  const bool is_lost = !mine.empty() && !std::equal(mine.begin(), mine.end(), others.begin(), others.end(),
                                                    std::mem_fn(&Number::is_same));
  const bool changes = is_lost || other.demag > demag;
  if (is_lost) {
    content = Unknown{cause};
  }
  demag = std::max(demag, other.demag);
  return changes;
}

}  // namespace zetamag::cli

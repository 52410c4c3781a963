#pragma once

#include "cli/text/text.hpp"

namespace zetamag::cli {

/// Why something is not known. The texts must outlive it.
struct Doubt {
  /// The function or variable. May be empty.
  std::string_view name;
  std::int64_t line = 0;
  /// Continues the sentence that the name begins.
  std::string_view reason;

  [[nodiscard]] std::string sentence() const {
    return concat(name.empty() ? "" : excerpt(name) + ' ', reason);
  }
  [[nodiscard]] std::string with_line() const { return concat("line ", line, ": ", sentence()); }
};

}  // namespace zetamag::cli

#pragma once

#include "cli/text/text.hpp"

namespace zetamag::cli {

/// Counts all work on a script. Past the limit, loops are no longer followed but the script goes on.
class Steps {
 public:
  explicit Steps(std::int64_t limit) : limit_(limit) {}

  /// Fails if going on past the limit takes as long again.
  void spend(std::int64_t steps) {
    spent_ += steps;
    if (spent_ > 2 * limit_) {
      fail("the script passes the limit of ", limit_, " steps");
    }
  }

  [[nodiscard]] std::int64_t spent() const { return spent_; }

 private:
  std::int64_t limit_;
  std::int64_t spent_ = 0;
};

}  // namespace zetamag::cli

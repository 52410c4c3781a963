#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace zetamag::sweep {

/// The largest value of some measure, and the case that gave it.
struct Record {
  double value = -1;
  std::int64_t index = 0;

  void raise_to(const Record& other);
};

/// The checks of one promise.
struct PromiseTally {
  std::int64_t checks = 0;
  double worst_error = 0;  ///< in units of the promise's scale
  Record worst_share;      ///< of the tolerance

  PromiseTally& operator+=(const PromiseTally& other);
};

/// What some cases of one family have found.
struct Tally {
  std::int64_t cases = 0;
  std::int64_t checked_cases = 0;
  std::int64_t calls = 0;
  double seconds = 0;
  Record slowest;
  std::map<std::int32_t, std::int64_t> refusals;  ///< by status
  std::map<std::string, PromiseTally, std::less<>> promises;
  std::vector<std::int64_t> failures;  ///< the indices of the cases

  PromiseTally& promise(std::string_view name);
  Tally& operator+=(const Tally& other);

  /// Why the family fails, or nothing if it passes.
  [[nodiscard]] std::string complaint() const;
};

using Tallies = std::map<std::string, Tally>;

void print_table(std::ostream& out, const Tallies& tallies);

}  // namespace zetamag::sweep

#include <algorithm>
#include <cmath>
#include <numeric>

#include "tests/sweep/harness/sweep.hpp"

namespace zetamag::sweep {
namespace {

// A list of the binomial length whose entries are valid and strictly ascending is the whole list.
void multi_index_list(Case& c) {
  const int d = c.input("d", c.random.integer(1, 8));
  const int order = c.input("order", c.random.integer(0, d < 3 ? 48 : 14 - d));
  std::int64_t count = 0;
  c.call(zetamag_multi_index_count(d, order, &count));
  c.require("the count is binomial",
            count == std::llround(std::tgamma(order + d + 1) / std::tgamma(order + 1) / std::tgamma(d + 1)));
  std::vector<std::int32_t> entries(count * d);
  c.call(zetamag_multi_indices(d, order, entries.data(), count * d));
  bool ascends = true;
  for (auto alpha = entries.begin(); alpha != entries.end(); alpha += d) {
    ascends = ascends && *std::min_element(alpha, alpha + d) >= 0 &&
              std::accumulate(alpha, alpha + d, 0) <= order &&
              (alpha == entries.begin() || std::lexicographical_compare(alpha - d, alpha, alpha, alpha + d));
  }
  c.require("the list is lexicographic", ascends);
}

const Registration multi_index_family({"lattice.multi_indices", 10, multi_index_list});

}  // namespace
}  // namespace zetamag::sweep

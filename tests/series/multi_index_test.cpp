#include "series/multi_index.hpp"

#include <gtest/gtest.h>

namespace zetamag::test {
namespace {

using Entries = std::vector<std::int32_t>;

TEST(MultiIndexSet, LinksEachIndexToThoseBelow) {
  const MultiIndexSet set(Entries{2, 0, 5, 3}, 6);
  EXPECT_EQ(set.size(), 53);
  for (int index = 0; index < set.size(); ++index) {
    EXPECT_EQ(set.index_of(set[index]), index);
    for (int axis = 0; axis < set.dimension(); ++axis) {
      Entries lowered(set[index].begin(), set[index].end());
      const bool exists = lowered[axis]-- > 0;
      EXPECT_EQ(set.lowered(index, axis), exists ? set.index_of(lowered) : set.size());
    }
  }
}

TEST(MultiIndexSet, IsCountedWithoutBeingListed) {
  const Entries highest{2, 0, 5, 3};
  for (int order = 0; order <= 12; ++order) {
    EXPECT_EQ(count_multi_indices(highest, order), MultiIndexSet(highest, order).size()) << order;
  }
  EXPECT_EQ(count_multi_indices(Entries(8, 100), 100), 352025629371.0);  // 108 choose 8
}

}  // namespace
}  // namespace zetamag::test

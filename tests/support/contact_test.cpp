#include "support/contact.hpp"

#include <gtest/gtest.h>

namespace zetamag {
namespace {

Extended snapped(double offset, double first, double second, double coordinates = 0) {
  const auto contact = find_contact(offset, first / 2, second / 2, coordinates + std::abs(offset));
  return contact ? contact->offset() : offset;
}

TEST(Contact, EndsThatMissByRoundingMeet) {
  EXPECT_EQ(snapped(0.1 + 0.2, 0.3, 0.3), 0.3);
  EXPECT_EQ(snapped(-0.1 - 0.2, 0.6, 0), -0.3);
  EXPECT_EQ(snapped(0.001, 1, 0.998), (1 - 0.998) / 2);
  EXPECT_EQ(snapped(1000.3 - 1000, 0.3, 0.3, 1000), 0.3);
  EXPECT_EQ(snapped(0.3 - 0.1 * 3, 0.3, 0.1 * 3, 0.3), 0);
}

TEST(Contact, ZeroAndOffsetsManyRoundingsAwayStay) {
  for (const double offset : {0.0, 1e-300, 1e-20, 0.3 * (1 + 1e-14)}) {
    EXPECT_EQ(snapped(offset, 0.3, 0.3), offset);
    EXPECT_EQ(snapped(offset, 0.3, 0.1 * 3), offset);
  }
}

TEST(Contact, AThinSegmentKeepsItsOverlap) { EXPECT_EQ(snapped(0.5, 1, 1e-15), 0.5); }

TEST(Contact, RemainderCompletesTheOffset) {
  const Contact contact{1, 0x1p-120L};
  EXPECT_EQ(contact.offset(), 1);
  EXPECT_EQ(contact.remainder(), 0x1p-120L);
}

}  // namespace
}  // namespace zetamag

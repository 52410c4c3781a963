#include "support/thread_account.hpp"

#include <gtest/gtest.h>

namespace zetamag {
namespace {

/// The time that so many loops take by default, over what they take on one thread.
double slowdown(ThreadAccount& account, int loops, double work, double time_with_team) {
  double total = 0;
  for (int loop = 0; loop < loops; ++loop) {
    if (account.affords_team(work)) {
      account.book_team(work, time_with_team);
      total += time_with_team;
    } else {
      account.book_work_alone(work);
      total += work;
    }
  }
  return total / (loops * work);
}

TEST(ThreadAccount, FollowsTheLoadBothWays) {
  constexpr double work = 3e-4;
  for (const double wait : {1e-3, 2e-2, 0.1}) {
    ThreadAccount account;
    EXPECT_LT(slowdown(account, 10000, work, work / 2), 0.51);
    EXPECT_LT(slowdown(account, 10000, work, wait), 1.2) << wait;
    EXPECT_LT(slowdown(account, 10000, work, work / 2), 0.65) << wait;
  }
}

TEST(ThreadAccount, StartsATeamAtOnceOnlyForLongWork) {
  const ThreadAccount account;
  EXPECT_FALSE(account.affords_team(3e-4));
  EXPECT_TRUE(account.affords_team(3e-3));
}

}  // namespace
}  // namespace zetamag

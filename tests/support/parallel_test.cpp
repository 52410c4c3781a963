#include "support/parallel.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <thread>
#include <vector>

#include "support/error.hpp"

namespace zetamag {
namespace {

TEST(ParallelFor, RunsEachTaskOnce) {
  std::vector<int> runs(1000);
  parallel_for(1000, {3, {}}, [&](std::int64_t task, int worker) { runs[task] += worker < 3 ? 1 : 2; });
  EXPECT_EQ(runs, std::vector<int>(1000, 1));
}

TEST(ParallelFor, RethrowsTheFailureOfTheLowestTask) {
  try {
    parallel_for(100, {4, {}}, [](std::int64_t task, int) {
      if (task >= 7) {
        fail(Status::pole, "task ", task, " at ", 0.1);
      }
    });
    FAIL();
  } catch (const Error& error) {
    EXPECT_EQ(error.status(), Status::pole);
    EXPECT_STREQ(error.what(), "task 7 at 0.1");
  }
}

TEST(ParallelFor, ReportsInOrderOnTheCallingThread) {
  std::vector<double> fractions;
  const Execution execution{2, [&, caller = std::this_thread::get_id()](double fraction) {
                              fractions.push_back(fraction);
                              return std::this_thread::get_id() == caller;
                            }};
  parallel_for(5000, execution.stage(0.25, 0.5), [](std::int64_t, int) {});
  EXPECT_TRUE(std::is_sorted(fractions.begin(), fractions.end()));
  EXPECT_GE(fractions.front(), 0.25);
  EXPECT_EQ(fractions.back(), 0.5);
}

TEST(ParallelFor, StopsWhenCancelled) {
  int runs = 0;
  const Execution execution{1, [](double fraction) { return fraction < 0.5; }};
  EXPECT_THROW(parallel_for(10, execution, [&](std::int64_t, int) { ++runs; }), Error);
  EXPECT_EQ(runs, 5);
}

}  // namespace
}  // namespace zetamag

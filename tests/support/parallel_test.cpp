#include "support/parallel.hpp"

#include <gtest/gtest.h>
#include <omp.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <latch>
#include <thread>
#include <vector>

#include "support/error.hpp"

namespace zetamag {
namespace {

/// Has the loop start its team at once.
Execution team_of(int threads, std::function<bool(double)> progress = {}) {
  return Execution{threads, std::move(progress)}.lasting(1);
}

TEST(ParallelFor, RunsEachTaskOnce) {
  const Execution reporting = team_of(3, [](double) { return true; });
  const Heartbeat heartbeat(reporting);
  for (const Execution& execution : {Execution{3, {}}, team_of(3), reporting, heartbeat.execution()}) {
    std::vector<int> runs(1000);
    parallel_for(1000, execution, [&](std::int64_t task, int worker) { runs[task] += worker < 3 ? 1 : 2; });
    EXPECT_EQ(runs, std::vector<int>(1000, 1));
  }
}

TEST(ParallelFor, RunsTasksSideBySide) {
  const Heartbeat heartbeat(team_of(3, [](double) { return omp_get_level() == 0; }));
  for (const Execution& execution : {team_of(3), heartbeat.execution()}) {
    std::latch all_started(3);
    parallel_for(3, execution, [&](std::int64_t, int) { all_started.arrive_and_wait(); });
    EXPECT_TRUE(all_started.try_wait());
  }
}

TEST(ParallelFor, KeepsToTheWorkersThatHaveScratchSpace) {
  std::atomic<int> beyond = 0;
  parallel_for(1000, team_of(4).limited_to(2), [&](std::int64_t, int worker) {
    beyond += worker >= 2 ? 1 : 0;
    std::this_thread::yield();
  });
  EXPECT_EQ(beyond, 0);
}

TEST(ParallelFor, RethrowsTheFailureOfTheLowestTask) {
  try {
    parallel_for(100, team_of(4), [](std::int64_t task, int) {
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

TEST(ParallelFor, ReportsInOrderOnTheCallingThreadOutsideTheRegion) {
  std::vector<double> fractions;
  const Execution execution = team_of(2, [&, caller = std::this_thread::get_id()](double fraction) {
    fractions.push_back(fraction);
    return std::this_thread::get_id() == caller && omp_get_level() == 0;
  });
  parallel_for(5000, execution.stage(0.25, 0.5), [](std::int64_t, int) {});
  EXPECT_TRUE(std::is_sorted(fractions.begin(), fractions.end()));
  EXPECT_GE(fractions.size(), 8U);
  EXPECT_GE(fractions.front(), 0.25);
  EXPECT_EQ(fractions.back(), 0.5);
}

TEST(ParallelFor, DoesNotGoOnInAChildWithoutItsTeam) {
#if defined(ZETAMAG_SANITIZE)
  GTEST_SKIP() << "a child may inherit a lock of AddressSanitizer's";
#endif
  pid_t child = -1;
  const Heartbeat heartbeat(team_of(2, [](double) { return true; }));
  std::latch both_started(2);
  try {
    parallel_for(2, heartbeat.execution(), [&](std::int64_t, int worker) {
      both_started.arrive_and_wait();
      if (worker == 0) {
        child = fork();
      }
    });
  } catch (const Error& error) {
    _exit(child == 0 && error.status() == Status::cancelled ? 0 : 1);
  }
  if (child == 0) {
    _exit(1);
  }
  int status = -1;
  ASSERT_EQ(waitpid(child, &status, 0), child);
  EXPECT_EQ(status, 0);
}

TEST(ParallelFor, StopsWhenCancelled) {
  int runs = 0;
  const Execution execution{1, [](double fraction) { return fraction < 0.5; }};
  EXPECT_THROW(parallel_for(10, execution, [&](std::int64_t, int) { ++runs; }), Error);
  EXPECT_EQ(runs, 5);
}

}  // namespace
}  // namespace zetamag

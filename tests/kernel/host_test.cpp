// How the kernel behaves in its host's process: threads, floating-point mode and memory.
#include <gtest/gtest.h>
#include <omp.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cfenv>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "tests/kernel/kernel_call.hpp"

namespace zetamag::test {
namespace {

const MeshArguments threaded_mesh{{90, 21, 10}, {1, 2, 3}, {1, 0, 0}};

KernelArray with_threads(const MeshArguments& mesh, int form, int threads) {
  const Options options;
  ok(zetamag_options_set_threads(options, threads));
  return demag(mesh, form, options);
}

TEST(KernelHost, EveryThreadCountGivesTheSameBits) {
  for (const MeshArguments& mesh : {threaded_mesh, MeshArguments{{9000, 3, 2}, {1, 2, 3}, {}}}) {
    for (int form = 0; form < 4; ++form) {
      const KernelArray serial = with_threads(mesh, form, 1);
      for (const int threads : {2, 3, 7}) {
        EXPECT_TRUE(with_threads(mesh, form, threads).values == serial.values)
            << mesh << form << ' ' << threads;
      }
    }
  }
}

TEST(KernelHost, RunsInsideTheHostsParallelRegion) {
  const KernelArray expected = demag(threaded_mesh, ZETAMAG_FORM_SPECTRUM);
  std::array<std::vector<double>, 4> results;
  const auto compute = [&](int i) noexcept {
    results[i] = demag(threaded_mesh, ZETAMAG_FORM_SPECTRUM).values;
  };
#pragma omp parallel for num_threads(4) default(none) shared(compute)
  for (int i = 0; i < 4; ++i) {
    compute(i);
  }
  for (const std::vector<double>& result : results) {
    EXPECT_TRUE(result == expected.values);
  }
}

TEST(KernelHost, EachThreadHasItsOwnLastError) {
  EXPECT_TRUE(refused(zetamag_options_set_method(Options(), 9), ZETAMAG_ERROR_INVALID_ARGUMENT, "method"));
  std::thread([] {
    EXPECT_STREQ(zetamag_last_error(), "");
    EXPECT_TRUE(refused(zetamag_options_create(nullptr), ZETAMAG_ERROR_NULL_POINTER, "options"));
  }).join();
  EXPECT_STREQ(zetamag_last_error(), "method is 9; it must be from 0 to 2");
}

TEST(KernelHost, NeitherNeedsNorChangesTheFloatingPointMode) {
  const KernelArray expected = with_threads(threaded_mesh, ZETAMAG_FORM_WRAPPED, 2);
  std::fesetround(FE_UPWARD);
  std::feclearexcept(FE_ALL_EXCEPT);  // A flag that an earlier test left would trap at once.
  feenableexcept(FE_INVALID | FE_UNDERFLOW | FE_OVERFLOW | FE_DIVBYZERO);
  const int traps = fegetexcept();
  const KernelArray kernel = with_threads(threaded_mesh, ZETAMAG_FORM_WRAPPED, 2);
  const std::pair mode{std::fegetround(), fegetexcept()};
  std::fesetenv(FE_DFL_ENV);
  EXPECT_EQ(mode, std::pair(FE_UPWARD, traps));
  EXPECT_TRUE(kernel.values == expected.values);
}

TEST(KernelHost, ReportsProgressAndCanBeCancelled) {
  const Options options;
  double latest = 0;
  ok(zetamag_options_set_threads(options, 1));
  const zetamag_progress_callback stop_halfway = [](double fraction, void* context) -> int32_t {
    *static_cast<double*>(context) = fraction;
    return fraction > 0.5 ? 1 : 0;
  };
  ok(zetamag_options_set_progress(options, stop_halfway, &latest));
  std::vector<double> kernel = demag(threaded_mesh, 0).values;
  EXPECT_TRUE(refused(
      zetamag_demag_kernel(threaded_mesh.cells.data(), threaded_mesh.size.data(),
                           threaded_mesh.periodic.data(), 0, options, kernel.data(), std::ssize(kernel)),
      ZETAMAG_ERROR_CANCELLED, "cancelled"));
  EXPECT_TRUE(0.5 < latest && latest < 0.75) << latest;
}

/// The status of a call on one thread, with only so many bytes of address space beyond the array.
int32_t status_with_spare_memory(const MeshArguments& mesh, int form, std::int64_t bytes) {
  const Options options;
  ok(zetamag_options_set_threads(options, 1));
  KernelArray kernel;
  ok(zetamag_demag_shape(mesh.cells.data(), mesh.periodic.data(), form, options, kernel.shape.data()));
  kernel.values.resize(6 * kernel.entries());
  std::int64_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  rlimit before{};
  getrlimit(RLIMIT_AS, &before);
  const rlimit tight{static_cast<rlim_t>(pages * sysconf(_SC_PAGESIZE) + bytes), before.rlim_max};
  setrlimit(RLIMIT_AS, &tight);
  const int32_t status = zetamag_demag_kernel(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(), form,
                                              options, kernel.values.data(), std::ssize(kernel.values));
  setrlimit(RLIMIT_AS, &before);
  return status;
}

class KernelMemory : public testing::Test {
  void SetUp() override {
#if defined(ZETAMAG_SANITIZE)
    GTEST_SKIP() << "AddressSanitizer cannot run under a limit on the address space";
#endif
  }
};

TEST_F(KernelMemory, StaysUnder64MegabytesBeyondTheArray) {
  for (const MeshArguments& mesh :
       {MeshArguments{{100000, 8, 1}, {5, 5, 1}, {}}, MeshArguments{{4096, 4096, 1}, {1, 1, 0.4}, {1, 1, 0}},
        MeshArguments{{128, 128, 32}, {2, 2, 2}, {}}}) {
    for (const int form : {ZETAMAG_FORM_OCTANT, ZETAMAG_FORM_SPECTRUM_OCTANT}) {
      EXPECT_EQ(status_with_spare_memory(mesh, form, 64'000'000), ZETAMAG_OK) << mesh << form;
    }
  }
}

/// Exits with 0 if more and more memory first gives the status for too little, and then success.
[[noreturn]] void exit_after_raising_the_limit() {
  // A prime length, for which FFTW allocates most. It would abort if an allocation of its own failed.
  const MeshArguments mesh{{100003, 1, 1}, {1, 1, 1}, {1, 0, 0}};
  int32_t status = ZETAMAG_ERROR_OUT_OF_MEMORY;
  for (std::int64_t bytes = 0; status == ZETAMAG_ERROR_OUT_OF_MEMORY; bytes += 1 << 20) {
    status = status_with_spare_memory(mesh, ZETAMAG_FORM_SPECTRUM, bytes);
  }
  std::fputs(zetamag_last_error(), stderr);
  std::_Exit(status);
}

TEST_F(KernelMemory, RunningOutIsAStatus) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");  // A fresh process, whose heap has nothing to spare.
  EXPECT_EXIT(exit_after_raising_the_limit(), testing::ExitedWithCode(ZETAMAG_OK), "out of memory");
}

}  // namespace
}  // namespace zetamag::test

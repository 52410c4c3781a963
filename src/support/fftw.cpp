#include "support/fftw.hpp"

#include <pthread.h>

#include <mutex>
#include <new>

#include "support/error.hpp"

namespace zetamag {
namespace {

std::mutex planner_mutex;

// A fork waits for the planner, or the child would inherit it locked and half changed.
[[gnu::constructor]] void guard_planner_across_forks() {
  const auto unlock = [] { planner_mutex.unlock(); };
  pthread_atfork([] { planner_mutex.lock(); }, unlock, unlock);
}

void require_plan(const void* plan, std::int64_t length) {
  if (plan == nullptr) {
    fail(Status::internal, "FFTW made no plan for a transform of length ", length);
  }
}

}  // namespace

FftwPlan::FftwPlan(std::int64_t longest, const std::function<fftw_plan()>& make) {
  const std::scoped_lock lock(planner_mutex);
  require_room_for_fftw(longest);
  plan_.reset(make());
  require_plan(plan_.get(), longest);
}

void FftwPlan::Destroy::operator()(fftw_plan plan) const {
  const std::scoped_lock lock(planner_mutex);
  fftw_destroy_plan(plan);
}

void transform_extended(std::span<std::complex<long double>> values) {
  const std::scoped_lock lock(planner_mutex);
  require_room_for_fftw(std::ssize(values), sizeof(long double) / sizeof(double));
  const fftwl_iodim64 line{std::ssize(values), 1, 1};
  auto* const data = reinterpret_cast<fftwl_complex*>(values.data());
  fftwl_plan plan = fftwl_plan_guru64_dft(1, &line, 0, nullptr, data, data, FFTW_FORWARD, FFTW_ESTIMATE);
  require_plan(plan, std::ssize(values));
  fftwl_execute(plan);
  fftwl_destroy_plan(plan);
}

void require_room_for_fftw(std::int64_t length, int copies) {
  // Bluestein's method for a large prime is the worst case: its chirps, twiddles and buffers come to about
  // eight complex arrays. The constant covers the planner's own tables.
  constexpr std::int64_t bytes_per_point = 160;
  constexpr std::int64_t planner_bytes = 2 << 20;
  // The pages are never touched, and a direct call of operator new is not optimized away.
  ::operator delete(::operator new(planner_bytes + bytes_per_point * length * copies));
}

}  // namespace zetamag

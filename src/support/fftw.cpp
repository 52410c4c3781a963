#include "support/fftw.hpp"

#include <mutex>
#include <new>

#include "support/error.hpp"

namespace zetamag {
namespace {

// FFTW's own lock shuts out the host's threads. Ours is needed as well, because a host that links FFTW's
// OpenMP library replaces fftw_make_planner_thread_safe with a function that does nothing.
std::mutex planner_mutex;

// At load time, since the hooks must not change while another thread is inside the planner.
[[gnu::constructor]] void install_planner_lock() {
  fftw_make_planner_thread_safe();
  fftw_planner_nthreads();  // This creates the planner, and takes no lock to do so.
}

/// Keeps the host's fftw_plan_with_nthreads() from our plans, which run inside our own threads.
class SerialPlanner {
 public:
  // The setter is called only if the host has called it, as its first call discards all wisdom and plans.
  SerialPlanner() {
    if (host_threads_ > 1) {
      fftw_plan_with_nthreads(1);
    }
  }
  ~SerialPlanner() {
    if (host_threads_ > 1) {
      fftw_plan_with_nthreads(host_threads_);
    }
  }
  SerialPlanner(const SerialPlanner&) = delete;
  SerialPlanner& operator=(const SerialPlanner&) = delete;

 private:
  int host_threads_ = fftw_planner_nthreads();
};

}  // namespace

FftwPlan::FftwPlan(std::int64_t longest, const std::function<fftw_plan()>& make) {
  const std::scoped_lock lock(planner_mutex);
  require_room_for_fftw(longest);
  const SerialPlanner serial;
  plan_.reset(make());
  if (!plan_) {
    fail(Status::internal, "FFTW made no plan for a transform of length ", longest);
  }
}

void FftwPlan::Destroy::operator()(fftw_plan plan) const {
  const std::scoped_lock lock(planner_mutex);
  fftw_destroy_plan(plan);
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

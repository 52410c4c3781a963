#include "support/parallel.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>

#include "support/error.hpp"
#include "support/floating_point.hpp"

namespace zetamag {
namespace {

[[noreturn]] void fail_as_cancelled() { fail(Status::cancelled, "the progress callback cancelled the call"); }

/// Hands out tasks, and keeps exceptions from leaving the OpenMP region.
class TaskQueue {
 public:
  TaskQueue(std::int64_t count, const Execution& execution) : count_(count), execution_(execution) {}

  void work(int worker, const std::function<void(std::int64_t, int)>& body) noexcept {
    const DefaultFloatingPoint mode;
    for (std::int64_t task = next_++; task < count_; task = next_++) {
      try {
        if (worker == 0) {
          report(task);
        }
        body(task, worker);
      } catch (...) {
        stop(task);
      }
    }
  }

  void finish() const {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    execution_.report(1);
  }

 private:
  void report(std::int64_t task) {
    constexpr std::int64_t most_reports = 1000;
    if (task >= next_report_) {
      next_report_ = task + count_ / most_reports + 1;
      execution_.report(static_cast<double>(task) / static_cast<double>(count_));
    }
  }

  void stop(std::int64_t task) {
    next_ = count_;
    const std::scoped_lock lock(mutex_);
    if (!failure_ || task < failed_task_) {
      failure_ = std::current_exception();
      failed_task_ = task;
    }
  }

  std::int64_t count_;
  const Execution& execution_;
  std::atomic<std::int64_t> next_ = 0;
  std::int64_t next_report_ = 0;
  std::mutex mutex_;
  std::exception_ptr failure_;
  std::int64_t failed_task_ = 0;
};

}  // namespace

int Execution::workers() const { return threads > 0 ? threads : omp_get_max_threads(); }

Execution Execution::stage(double from, double to) const {
  if (!progress) {
    return silent();
  }
  return {threads, [whole = progress, from, to](double part) {
            return whole(part < 1 ? std::min(to, from + part * (to - from)) : to);
          }};
}

void Execution::report(double fraction) const {
  if (progress && !progress(fraction)) {
    fail_as_cancelled();
  }
}

void Heartbeat::operator()(double fraction) {
  using std::chrono::steady_clock;
  if (execution_.progress && std::this_thread::get_id() == caller_ &&
      steady_clock::now() - reported_ > std::chrono::milliseconds(100)) {
    cancelled_ = !execution_.progress(fraction);
    reported_ = steady_clock::now();
  }
  if (cancelled_) {
    fail_as_cancelled();
  }
}

void parallel_for(std::int64_t count, const Execution& execution,
                  const std::function<void(std::int64_t, int)>& body) {
  TaskQueue queue(count, execution);
  const int workers = static_cast<int>(std::min<std::int64_t>(execution.workers(), count));
  if (workers <= 1) {
    queue.work(0, body);
  } else {
#pragma omp parallel num_threads(workers) default(none) shared(queue, body)
    queue.work(omp_get_thread_num(), body);
  }
  queue.finish();
}

}  // namespace zetamag

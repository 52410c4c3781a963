#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <thread>

namespace zetamag {

/// How a call runs. Results never depend on it.
struct Execution {
  int threads = 0;  ///< 0 follows OpenMP's setting.
  /// Gets the fraction done, on the calling thread, and returns false to cancel. May be empty.
  std::function<bool(double)> progress;

  /// The most workers that parallel_for() will use.
  [[nodiscard]] int workers() const;

  /// The same threads, for a part of the work that takes the progress from `from` to `to`.
  [[nodiscard]] Execution stage(double from, double to) const;

  /// The stage for one of `count` equal parts.
  [[nodiscard]] Execution stage_of(std::int64_t part, std::int64_t count) const {
    return stage(static_cast<double>(part) / static_cast<double>(count),
                 static_cast<double>(part + 1) / static_cast<double>(count));
  }

  /// The same threads, without reports.
  [[nodiscard]] Execution silent() const { return {threads, {}}; }

  /// Reports progress, and throws if the host cancels.
  void report(double fraction) const;
};

/// Lets the host cancel tasks that each take long. Make it on the thread of the call.
class Heartbeat {
 public:
  explicit Heartbeat(const Execution& execution) : execution_(execution) {}

  /// Call it often, from any worker. On the call's own thread it reports ten times a second. Once the host
  /// has cancelled, it throws on every thread.
  void operator()(double fraction);

 private:
  const Execution& execution_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::chrono::steady_clock::time_point reported_ = std::chrono::steady_clock::now();
  std::atomic<bool> cancelled_ = false;
};

/// Runs body(task, worker) for each task in [0, count), handing tasks out in order as workers come free.
/// `worker` is below execution.workers(), and indexes scratch space. Once a task throws no more are started,
/// and the exception of the lowest task is rethrown.
void parallel_for(std::int64_t count, const Execution& execution,
                  const std::function<void(std::int64_t task, int worker)>& body);

}  // namespace zetamag

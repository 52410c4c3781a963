#pragma once

// Loops on threads. parallel_for() decides whether a loop is worth a team (see also thread_account.hpp),
// team.hpp starts the team safely, and openmp.hpp finds the runtime that its threads come from.

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <limits>
#include <thread>

namespace zetamag {

/// How a call runs. Results never depend on it.
struct Execution {
  /// 0 follows OpenMP's setting, and falls back to one thread while the cores are busy.
  int threads = 0;
  /// Gets the fraction done, and returns false to cancel. It runs on the calling thread, outside any parallel
  /// region of ours. May be empty.
  std::function<bool(double)> progress;
  int most_workers = std::numeric_limits<int>::max();  ///< See limited_to().
  double least_seconds = 0;                            ///< See lasting().
  bool tasks_report = false;                           ///< See Heartbeat.

  /// The most workers that parallel_for() will use.
  [[nodiscard]] int workers() const;

  /// The same, with no more workers than there is scratch space for.
  [[nodiscard]] Execution limited_to(int count) const;

  /// The same, for a loop that takes one thread about so long, or longer. Without this estimate the first
  /// task runs alone and is timed.
  [[nodiscard]] Execution lasting(double seconds) const;

  /// The same threads, for a part of the work that takes the progress from `from` to `to`.
  [[nodiscard]] Execution stage(double from, double to) const;

  /// The stage for one of `count` equal parts.
  [[nodiscard]] Execution stage_of(std::int64_t part, std::int64_t count) const {
    return stage(static_cast<double>(part) / static_cast<double>(count),
                 static_cast<double>(part + 1) / static_cast<double>(count));
  }

  /// The same threads, without reports.
  [[nodiscard]] Execution silent() const { return {threads, {}, most_workers, least_seconds}; }

  /// Reports progress, and throws if the host cancels.
  void report(double fraction) const;
};

/// Lets the host cancel tasks that each take long. Make it on the thread of the call.
class Heartbeat {
 public:
  explicit Heartbeat(Execution execution);

  /// What the loop of such tasks must run with.
  [[nodiscard]] const Execution& execution() const { return execution_; }

  /// Call it often, from any worker. On the call's own thread it reports ten times a second. Once the host
  /// has cancelled, it throws on every thread.
  void operator()(double fraction);

 private:
  Execution execution_;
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

#include "support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>

#include "support/error.hpp"
#include "support/floating_point.hpp"
#include "support/process.hpp"
#include "support/team.hpp"
#include "support/thread_account.hpp"

namespace zetamag {
namespace {

[[noreturn]] void fail_as_cancelled() { fail(Status::cancelled, "the progress callback cancelled the call"); }

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// Waking a sleeping team takes about as long, in seconds.
constexpr double least_team_work = 30e-6;

ThreadAccount account;

/// Whether a team would likely wait for a processor longer than this work takes.
bool is_too_crowded_for(double work) {
  constexpr double longest_wait = 50e-3;   // A few time slices.
  constexpr double between_looks = 10e-3;  // A look takes some microseconds.
  static std::atomic<double> next_look = 0;
  static std::atomic<bool> crowded = false;
  if (work > longest_wait) {
    return false;
  }
  if (const double now = seconds_now(); now >= next_look) {
    next_look = now + between_looks;
    crowded = is_machine_crowded();
  }
  return crowded;
}

/// One run of parallel_for(). The calling thread works alone until the rest is worth a team.
class Loop {
 public:
  Loop(std::int64_t count, const Execution& execution, const std::function<void(std::int64_t, int)>& body)
      : count_(count), execution_(execution), body_(body) {}

  void run() {
    const bool single = execution_.threads == 1 || execution_.most_workers == 1;
    while (next_ < count_) {
      report(next_);
      if (single) {
        body_(next_++, 0);
      } else if (const int size = team_size(); size > 1) {
        run_round(size);
      } else {
        run_task_alone();
      }
    }
    if (seconds_alone_ >= least_team_work) {
      account.book_work_alone(seconds_alone_);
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

  void run_task_alone() {
    const double start = seconds_now();
    body_(next_++, 0);
    seconds_alone_ += seconds_now() - start;
    ++tasks_alone_;
  }

  [[nodiscard]] int team_size() const {
    const double estimated = execution_.least_seconds / static_cast<double>(count_);
    const double measured = seconds_alone_ / static_cast<double>(std::max<std::int64_t>(tasks_alone_, 1));
    const std::int64_t left = count_ - next_;
    const double work = std::max(estimated, measured) * static_cast<double>(left);
    if (left < 2 || work < least_team_work) {
      return 1;
    }
    const double whole = seconds_alone_ + work;
    if (execution_.threads == 0 && (!account.affords_team(whole) || is_too_crowded_for(whole))) {
      return 1;
    }
    // Even with fewer tasks, since OpenMP ends the threads that a smaller team has no use for.
    return execution_.workers();
  }

  /// Runs a team to the end of the loop, or to the next report: the callback must not run in a region.
  void run_round(int size) {
    constexpr std::int64_t least_rounds = 8;
    constexpr std::int64_t least_tasks_each = 16;  // Members idle for half a task at the end of a round.
    constexpr double longest_round = 0.1;
    const double start = seconds_now();
    const bool aside = execution_.progress && execution_.tasks_report;
    const bool pauses = execution_.progress && !aside;
    end_ =
        pauses ? std::min(count_, next_ + std::max(count_ / least_rounds, least_tasks_each * size)) : count_;
    std::atomic<double> work = 0;
    const auto member = [&](int worker) {
      const double before = thread_seconds();
      take_tasks(worker, aside && worker == 0, pauses ? start + longest_round : 0);
      work += thread_seconds() - before;
    };
    (aside ? run_team_aside : run_team)(size, std::cref(member));
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    next_ = std::min<std::int64_t>(next_, end_);
    if (execution_.threads == 0) {
      account.book_team(work, seconds_now() - start);
    }
  }

  /// No exception may leave an OpenMP region. A `deadline` of 0 is none.
  void take_tasks(int worker, bool reports, double deadline) noexcept {
    const DefaultFloatingPoint mode;
    for (std::int64_t task = next_++; task < end_; task = next_++) {
      try {
        if (reports) {
          report(task);
        }
        body_(task, worker);
      } catch (...) {
        stop(task);
      }
      if (deadline > 0 && seconds_now() > deadline) {
        return;
      }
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
  const std::function<void(std::int64_t, int)>& body_;
  std::atomic<std::int64_t> next_ = 0;
  std::int64_t end_ = 0;  ///< Of the running round.
  std::int64_t next_report_ = 0;
  std::int64_t tasks_alone_ = 0;
  double seconds_alone_ = 0;
  std::mutex mutex_;
  std::exception_ptr failure_;
  std::int64_t failed_task_ = 0;
};

}  // namespace

int Execution::workers() const {
  return most_workers == 1 ? 1 : std::min(most_workers, allowed_threads(threads));
}

Execution Execution::limited_to(int count) const {
  Execution limited = *this;
  limited.most_workers = std::min(most_workers, count);
  return limited;
}

Execution Execution::lasting(double seconds) const {
  Execution estimated = *this;
  estimated.least_seconds = seconds;
  return estimated;
}

Execution Execution::stage(double from, double to) const {
  Execution staged = silent();
  if (progress) {
    staged.progress = [whole = progress, from, to](double part) {
      return whole(part < 1 ? std::min(to, from + part * (to - from)) : to);
    };
  }
  return staged;
}

void Execution::report(double fraction) const {
  const Uncancellable in_callback;
  if (progress && !progress(fraction)) {
    fail_as_cancelled();
  }
}

Heartbeat::Heartbeat(Execution execution) : execution_(std::move(execution)) {
  execution_.tasks_report = true;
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
  const Uncancellable to_the_end;
  Loop(count, execution, body).run();
}

}  // namespace zetamag

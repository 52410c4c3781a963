#include "cli/commands/progress.hpp"

#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <cstdio>
#include <mutex>

namespace zetamag::cli {

ProgressBar::ProgressBar(std::string label) : label_(std::move(label)) {
  if (isatty(STDERR_FILENO) == 1) {
    painter_ = std::jthread([this](const std::stop_token& stop) { draw_until(stop); });
  }
}

void ProgressBar::begin_step(double until) {
  step_start_ = step_end_;
  step_end_ = until;
  advance(0);
}

void ProgressBar::advance(double fraction) { done_ = step_start_ + fraction * (step_end_ - step_start_); }

void ProgressBar::draw_until(const std::stop_token& stop) const {
  using namespace std::chrono_literals;
  constexpr int width = 30;
  const auto start = std::chrono::steady_clock::now();
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any alarm;
  const auto stopped = [&] { return stop.stop_requested(); };
  int drawn = 0;
  while (!alarm.wait_for(lock, stop, drawn == 0 ? 1000ms : 100ms, stopped)) {
    const double done = std::clamp(done_.load(), 0.0, 1.0);
    const std::string bar(static_cast<std::size_t>(done * width), '#');
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    // The cursor returns to the start, so that a message overwrites the bar.
    drawn = std::fprintf(stderr, "%s [%-*s] %3.0f%% %.0f s\r", label_.c_str(), width, bar.c_str(), 100 * done,
                         elapsed.count());
  }
  if (drawn > 0) {
    std::fprintf(stderr, "%*s\r", drawn, "");
  }
}

}  // namespace zetamag::cli

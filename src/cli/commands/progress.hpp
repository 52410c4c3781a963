#pragma once

#include <atomic>
#include <string>
#include <thread>

namespace zetamag::cli {

/// A bar on standard error, if that is a terminal and the work lasts over a second. It is wiped at the end.
class ProgressBar {
 public:
  explicit ProgressBar(std::string label);

  /// Says that the coming step takes the work from where it stands to this fraction.
  void begin_step(double until);
  /// Reports the fraction of the current step that is done.
  void advance(double fraction);

 private:
  void draw_until(const std::stop_token& stop) const;

  std::string label_;
  double step_start_ = 0;
  double step_end_ = 0;
  std::atomic<double> done_ = 0;
  /// A thread of its own keeps the clock running through steps that report nothing.
  std::jthread painter_;
};

}  // namespace zetamag::cli

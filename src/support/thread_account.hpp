#pragma once

#include <atomic>

namespace zetamag {

/// Keeps the default number of threads from being much slower than one.
///
/// A team ends with its last member. On busy cores that one may wait milliseconds for a processor, longer
/// than most of our loops take. So the time that teams save or lose is booked here. While the account is in
/// debt, loops run on one thread, and a share of their time pays it off. All amounts are in seconds.
class ThreadAccount {
 public:
  /// Whether to start a team for work that would take one thread so long.
  [[nodiscard]] bool affords_team(double work) const;

  /// Books work that one thread did although it was long enough for a team.
  void book_work_alone(double work);

  /// Books a team whose members together did `work` within `elapsed`.
  void book_team(double work, double elapsed);

 private:
  void add(double amount);

  /// Starts in debt by a millisecond of work, which is what loading OpenMP and starting its threads takes.
  std::atomic<double> balance_ = -1e-3 * share_at_risk;

  /// So teams that only lose slow a run by an eighth.
  static constexpr double share_at_risk = 0.125;
};

}  // namespace zetamag

#include "support/thread_account.hpp"

#include <algorithm>

namespace zetamag {

bool ThreadAccount::affords_team(double work) const { return balance_ + share_at_risk * work >= 0; }

void ThreadAccount::book_work_alone(double work) {
  if (balance_ < 0) {
    add(share_at_risk * work);
  }
}

void ThreadAccount::book_team(double work, double elapsed) { add(work - elapsed); }

void ThreadAccount::add(double amount) {
  // Savings cover a stray delay of one time slice. The limit on debt has teams tried again within a second.
  constexpr double most_savings = 4e-3;
  constexpr double most_debt = 0.1;
  // An amount that another thread books at the same moment may be lost, which does no harm.
  balance_ = std::clamp(balance_ + amount, -most_debt, most_savings);
}

}  // namespace zetamag

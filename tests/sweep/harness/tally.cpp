#include "tests/sweep/harness/tally.hpp"

#include <algorithm>
#include <iomanip>
#include <ostream>

#include "zetamag.h"

namespace zetamag::sweep {
namespace {

std::string status_name(std::int32_t status) {
  static const std::map<std::int32_t, std::string> names = {{ZETAMAG_ERROR_PAST_LIMIT, "past limit"},
                                                            {ZETAMAG_ERROR_OVERFLOW, "overflow"},
                                                            {ZETAMAG_ERROR_POLE, "pole"},
                                                            {ZETAMAG_ERROR_TOO_MUCH_WORK, "too much work"},
                                                            {ZETAMAG_ERROR_ACCURACY, "accuracy"},
                                                            {ZETAMAG_ERROR_TOO_CLOSE, "too close"},
                                                            {ZETAMAG_ERROR_DIVERGENT, "divergent"}};
  return names.contains(status) ? names.at(status) : "status " + std::to_string(status);
}

void print_family(std::ostream& out, const std::string& name, const Tally& tally) {
  out << name << ": " << tally.cases << " cases, " << tally.calls << " calls, " << tally.seconds
      << " s (slowest: case " << tally.slowest.index << ", " << tally.slowest.value << " s)";
  const char* separator = "; refused: ";
  for (const auto& [status, count] : tally.refusals) {
    out << separator << count << ' ' << status_name(status);
    separator = ", ";
  }
  out << '\n';
  for (const auto& [promise, found] : tally.promises) {
    out << "  " << std::left << std::setw(50) << promise << std::right << std::setw(10) << found.checks
        << std::setw(13) << found.worst_error << std::setw(12) << found.worst_share.value << std::setw(10)
        << found.worst_share.index << '\n';
  }
  if (const std::string complaint = tally.complaint(); !complaint.empty()) {
    out << "  FAILED: " << complaint << '\n';
  }
}

}  // namespace

// Ties go to the lower index, so that the order in which threads finish does not show.
void Record::raise_to(const Record& other) {
  if (other.value > value || (other.value == value && other.index < index)) {
    *this = other;
  }
}

PromiseTally& PromiseTally::operator+=(const PromiseTally& other) {
  checks += other.checks;
  worst_error = std::max(worst_error, other.worst_error);
  worst_share.raise_to(other.worst_share);
  return *this;
}

PromiseTally& Tally::promise(std::string_view name) {
  const auto found = promises.find(name);
  return found != promises.end() ? found->second : promises[std::string(name)];
}

Tally& Tally::operator+=(const Tally& other) {
  cases += other.cases;
  checked_cases += other.checked_cases;
  calls += other.calls;
  seconds += other.seconds;
  slowest.raise_to(other.slowest);
  for (const auto& [status, count] : other.refusals) {
    refusals[status] += count;
  }
  for (const auto& [name, found] : other.promises) {
    promise(name) += found;
  }
  failures.insert(failures.end(), other.failures.begin(), other.failures.end());
  return *this;
}

std::string Tally::complaint() const {
  if (!failures.empty()) {
    return std::to_string(failures.size()) + " of its cases broke a promise";
  }
  // Fewer cases say too little about the share of refusals. The short run of the tests has at least these.
  constexpr std::int64_t enough_cases = 10;
  if (cases >= enough_cases && (2 * checked_cases < cases || calls == 0)) {
    return "most of its cases were refused or checked nothing";
  }
  return {};
}

void print_table(std::ostream& out, const Tallies& tallies) {
  out << std::setprecision(3) << std::left << std::setw(52) << "family and promise" << std::right
      << "    checks  worst error  of promise   in case\n";
  Tally total;
  for (const auto& [name, tally] : tallies) {
    print_family(out, name, tally);
    total += tally;
  }
  out << "total: " << total.cases << " cases, " << total.calls << " calls, " << total.seconds
      << " s over all threads, " << total.failures.size() << " failures\n";
}

}  // namespace zetamag::sweep

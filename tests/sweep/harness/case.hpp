#pragma once

#include <complex>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <ranges>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "tests/sweep/harness/random.hpp"
#include "tests/sweep/harness/tally.hpp"
#include "zetamag.h"

namespace zetamag::sweep {

class Case;

struct Family {
  std::string name;  ///< "subsystem.what"
  int weight;        ///< Its cases in one round of the sweep. Choose it so that they take about 50 ms.
  void (*run)(Case&);
};

/// The shortest text that reads back as the value.
std::string number_text(double value);

template <class T>
std::string input_text(const T& value) {
  if constexpr (std::is_convertible_v<T, std::string_view>) {
    return std::string(value);
  } else if constexpr (std::ranges::range<T>) {
    std::string text;
    for (const auto& entry : value) {
      text += (text.empty() ? "" : ", ") + input_text(entry);
    }
    return "[" + text + "]";
  } else if constexpr (std::is_integral_v<T>) {
    return std::to_string(value);
  } else {
    return number_text(value);
  }
}

/// One case of a family. It depends on nothing but the seed, the family's name and its index.
class Case {
 public:
  using Statuses = std::initializer_list<std::int32_t>;
  using Number = std::complex<long double>;

  /// Runs the case. The tally's `failures` is empty if every promise held.
  static Tally run(const Family& family, std::uint64_t seed, std::int64_t index, std::string* log = nullptr);

  Random random;

  /// Records a number, a text or a range of them for the report of a failure, and returns it.
  template <class T>
  T input(std::string_view name, T value) {
    note(std::string(name) + " = " + input_text(value));
    return value;
  }

  /// Takes the status of a library call. One of the `honest` refusals is counted and ends the case. Any other
  /// error fails it. Name only the statuses that the header allows for these inputs.
  void call(std::int32_t status, Statuses honest = {});
  /// The same, but after an honest refusal it returns false and the case goes on.
  bool attempt(std::int32_t status, Statuses honest);
  /// Checks that a call gave exactly this error, as it must at a pole.
  void expect_status(std::string_view promise, std::int32_t status, std::int32_t expected);

  /// Checks |value − reference| ≤ tolerance · scale. Each `promise` gets a row in the table, with the worst
  /// error in units of the scale and as a share of the tolerance. NaN fails.
  void check(std::string_view promise, Number value, Number reference, long double scale, double tolerance);
  /// Checks a promise that has no measure.
  void require(std::string_view promise, bool holds);

  /// New options for one thread, which live as long as the case.
  zetamag_options* options();

 private:
  struct End {};
  using OptionsHandle = std::unique_ptr<zetamag_options, void (*)(zetamag_options*)>;

  Case(const Family& family, std::uint64_t seed, std::int64_t index);
  void note(const std::string& line) { log_ += "  " + line + '\n'; }
  void record(std::string_view promise, double error, double share);
  [[noreturn]] void fail(const std::string& reason);

  std::int64_t index_;
  std::string log_;
  bool failed_ = false;
  Tally tally_;
  std::vector<OptionsHandle> options_;
};

}  // namespace zetamag::sweep

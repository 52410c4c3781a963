#pragma once

#include <functional>
#include <memory>
#include <span>

#include "cli/script/doubt.hpp"
#include "cli/script/steps.hpp"
#include "cli/text/functions.hpp"

namespace zetamag::cli {

/// A number of a script. One that comes from a function such as sin has several cases, one for each result
/// that Go may give. A case remembers those results, so dx and 2·dx have as many cases together as dx alone.
class Number {
 public:
  Number(double value = 0) : likeliest_(value) {}

  /// The result of an operation that rounds in Go as it does here.
  static Number combined(const Number& x, const Number& y,
                         const std::function<double(double, double)>& operation, Steps& steps);

  /// The result of a function. Unless `with_cases`, one that is not certain is not covered either, which is
  /// quicker.
  static Number of_call(const MathFunction& function, const Number& x, const Number& y, const Doubt& origin,
                        bool with_cases, Steps& steps);

  /// The values that the numbers may have together. Empty if one is not covered, or if there are too many.
  static std::vector<std::vector<double>> joint_values(std::span<const Number> numbers, Steps& steps);

  [[nodiscard]] double likeliest() const { return likeliest_; }
  [[nodiscard]] bool is_certain() const { return spread_ == nullptr; }
  /// The first function that has made this number uncertain.
  [[nodiscard]] const Doubt& origin() const { return spread_->origin; }

  /// Whether both are sure to be the same, in every case.
  [[nodiscard]] bool is_same(const Number& other) const;

 private:
  /// Go gives the same digits whenever a function gets the same arguments.
  struct Assumption {
    const MathFunction* function;
    std::array<std::uint64_t, 2> arguments;
    std::size_t candidate;
  };
  using Assumptions = std::vector<Assumption>;

  struct Case {
    double value;
    Assumptions assumptions;
  };

  struct JointCase {
    std::vector<double> values;
    Assumptions assumptions;
  };

  struct Spread {
    Doubt origin;
    /// Empty if there are too many. The number is then "not covered".
    std::vector<Case> cases;
  };

  Number(double likeliest, const Doubt& origin, std::vector<Case> cases);

  static bool assume(const Assumption& assumption, Assumptions& assumptions);
  static std::vector<JointCase> joint_cases(std::span<const Number> numbers, Steps& steps);

  double likeliest_;
  std::shared_ptr<const Spread> spread_;
};

}  // namespace zetamag::cli

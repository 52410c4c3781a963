#include "cli/script/number.hpp"

#include <algorithm>
#include <bit>

namespace zetamag::cli {
namespace {

/// Enough for a product of four sines. It bounds the work of one operation.
constexpr std::size_t max_cases = 256;

/// Forming a case, or finding a function's candidates, takes about as long as this many steps.
constexpr std::int64_t steps_per_case = 4;

/// These tell 0 from −0, and make NaN equal to itself.
std::uint64_t bits_of(double value) { return std::bit_cast<std::uint64_t>(value); }

}  // namespace

Number::Number(double likeliest, const Doubt& origin, std::vector<Case> cases) : likeliest_(likeliest) {
  const auto differs = [&](const Case& one) { return bits_of(one.value) != bits_of(likeliest); };
  if (cases.empty() || std::any_of(cases.begin(), cases.end(), differs)) {
    spread_ = std::make_shared<const Spread>(Spread{origin, std::move(cases)});
  }
}

Number Number::combined(const Number& x, const Number& y,
                        const std::function<double(double, double)>& operation, Steps& steps) {
  const double likeliest = operation(x.likeliest_, y.likeliest_);
  if (x.is_certain() && y.is_certain()) {
    return likeliest;
  }
  std::vector<Case> cases;
  for (JointCase& operands : joint_cases(std::array{x, y}, steps)) {
    cases.push_back({operation(operands.values[0], operands.values[1]), std::move(operands.assumptions)});
  }
  return {likeliest, x.is_certain() ? y.origin() : x.origin(), std::move(cases)};
}

Number Number::of_call(const MathFunction& function, const Number& x, const Number& y, const Doubt& origin,
                       bool with_cases, Steps& steps) {
  steps.spend(steps_per_case);
  const Candidates likeliest = function.results(x.likeliest_, y.likeliest_);
  if (x.is_certain() && y.is_certain() && likeliest.is_certain()) {
    return likeliest.values[0];
  }
  const Doubt& first_origin = !x.is_certain() ? x.origin() : !y.is_certain() ? y.origin() : origin;
  std::vector<Case> cases;
  for (const JointCase& arguments :
       with_cases ? joint_cases(std::array{x, y}, steps) : std::vector<JointCase>()) {
    const std::array bits{bits_of(arguments.values[0]), bits_of(arguments.values[1])};
    const Candidates results = function.results(arguments.values[0], arguments.values[1]);
    steps.spend(steps_per_case * std::ssize(results.values));
    for (std::size_t i = 0; i < results.values.size(); ++i) {
      Case result{results.values[i], arguments.assumptions};
      if (results.is_certain() || assume({&function, bits, i}, result.assumptions)) {
        cases.push_back(std::move(result));
      }
    }
    if (!results.is_complete || cases.size() > max_cases) {
      cases.clear();
      break;
    }
  }
  return {likeliest.values[0], first_origin, std::move(cases)};
}

std::vector<std::vector<double>> Number::joint_values(std::span<const Number> numbers, Steps& steps) {
  std::vector<std::vector<double>> values;
  for (JointCase& joint : joint_cases(numbers, steps)) {
    values.push_back(std::move(joint.values));
  }
  return values;
}

bool Number::is_same(const Number& other) const {
  return bits_of(likeliest_) == bits_of(other.likeliest_) && spread_ == other.spread_;
}

/// Adds the assumption, or returns false if it contradicts one of the others.
bool Number::assume(const Assumption& assumption, Assumptions& assumptions) {
  for (const Assumption& other : assumptions) {
    if (other.function == assumption.function && other.arguments == assumption.arguments) {
      return other.candidate == assumption.candidate;
    }
  }
  assumptions.push_back(assumption);
  return true;
}

std::vector<Number::JointCase> Number::joint_cases(std::span<const Number> numbers, Steps& steps) {
  std::vector<JointCase> joint(1);
  for (const Number& number : numbers) {
    const Case only{number.likeliest_, {}};
    const std::span<const Case> cases = number.is_certain() ? std::span(&only, 1) : number.spread_->cases;
    std::vector<JointCase> extended;
    for (const JointCase& earlier : joint) {
      steps.spend(steps_per_case * std::ssize(cases));
      for (const Case& one : cases) {
        JointCase both = earlier;
        both.values.push_back(one.value);
        if (std::all_of(one.assumptions.begin(), one.assumptions.end(),
                        [&](const Assumption& assumption) { return assume(assumption, both.assumptions); })) {
          extended.push_back(std::move(both));
        }
      }
      if (extended.size() > max_cases) {
        return {};
      }
    }
    joint = std::move(extended);
  }
  return joint;
}

}  // namespace zetamag::cli

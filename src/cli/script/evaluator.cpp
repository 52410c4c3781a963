#include "cli/script/evaluator.hpp"

#include <algorithm>

#include "cli/script/vocabulary.hpp"

namespace zetamag::cli {
namespace {

using Operands = std::span<const Value>;

/// Looking up a name takes longer the longer it is.
constexpr std::int64_t letters_per_step = 64;

Value result_unknown(const Operation& operation) {
  return Value::unknown({operation.text, operation.line, "cannot be worked out before mumax3 runs"});
}

/// The result of an operation on numbers, if one of its operands is none.
std::optional<Value> spoiled(const Operation& operation, Operands operands) {
  for (const Value& operand : operands) {
    if (operand.number() == nullptr) {
      return Value{operand.why_not(operation.line)};
    }
  }
  return std::nullopt;
}

/// One side of && or || can decide the result, whatever the other is.
Value logical(const Operation& operation, const Value& left, const Value& right) {
  const bool decisive = operation.text == "||";
  return left.truth() == !decisive || right.truth() == decisive ? right : left;
}

Value component(const Operation& operation, const Value& vector, const Value& index) {
  if (std::holds_alternative<Value::Unknown>(vector.content)) {
    return {vector.content};
  }
  if (index.number() == nullptr || !index.number()->is_certain()) {
    return {index.why_not(operation.line)};
  }
  const auto* components = std::get_if<Value::Components>(&vector.content);
  const double place = index.number()->likeliest();
  if (components == nullptr || (place != 0 && place != 1 && place != 2)) {
    return Value::unknown({{}, operation.line, "there is no such component"});
  }
  return {(*components)[static_cast<std::size_t>(place)]};
}

class Evaluator {
 public:
  Evaluator(std::span<const Value> variables, bool with_cases, Steps& steps)
      : variables_(variables), with_cases_(with_cases), steps_(steps) {}

  Evaluation run(std::span<const Operation> operations) {
    std::vector<Value> stack;
    stack.reserve(4);  // enough for most formulas
    for (const Operation& operation : operations) {
      steps_.spend(1 + std::ssize(operation.text) / letters_per_step);
      Value value = result(operation, std::span(stack).last(operation.operands));
      stack.resize(stack.size() - operation.operands);
      stack.push_back(std::move(value));
    }
    return {std::move(stack), demag_};
  }

 private:
  Value result(const Operation& operation, Operands operands) {
    switch (operation.kind) {
      case Operation::Kind::number:
        return {operation.number};
      case Operation::Kind::name:
        return operation.variable == Operation::no_variable ? of_builtin(operation) : of_variable(operation);
      case Operation::Kind::call:
        return of_call(operation, operands);
      case Operation::Kind::method:
        return of_method(operation, operands);
      case Operation::Kind::symbol:
        return of_operator(operation, operands);
      case Operation::Kind::unreadable:
        return Value::unknown({{}, operation.line, operation.text});
      default:
        return Value::unknown({{}, operation.line, "a string is no number"});
    }
  }

  [[nodiscard]] Value of_variable(const Operation& name) const {
    Value value = variables_[name.variable];
    if (auto* unknown = std::get_if<Value::Unknown>(&value.content)) {
      unknown->variable = name.text;
    }
    return value;
  }

  static Value of_builtin(const Operation& name) {
    const std::string key = lower(name.text);
    if (key == "true" || key == "false") {
      return {key == "true" ? 1.0 : 0.0};
    }
    if (const std::optional<double> constant = find_constant(key)) {
      return {*constant};
    }
    Value value = Value::unknown({name.text, name.line, "has no known value"});
    value.demag = demag_of_builtin(name);
    return value;
  }

  static Demag demag_of_builtin(const Operation& name) {
    const Role role = role_of(name.text);
    if (computes_field(role)) {
      return Demag::yes;
    }
    if (is_command(role)) {
      fail(excerpt(name.text), " is not a statement of its own");
    }
    return role == Role::custom_quantity ? Demag::if_in_custom_term : Demag::no;
  }

  Value of_call(const Operation& call, Operands operands) {
    if (call.variable != Operation::no_variable) {
      demag_ = std::max(demag_, variables_[call.variable].demag);
      // It may hold a function of either role.
      use(operands);
      return of_other_function(call, Role::combines, operands);
    }
    const std::string name = lower(call.text);
    const MathFunction* function = find_function(name);
    const bool is_vector = name == "vector" && operands.size() == 3;
    if (!is_vector && (function == nullptr || function->arity != operands.size())) {
      demag_ = std::max(demag_, demag_of_builtin(call));
      return of_other_function(call, role_of(name), operands);
    }
    use(operands);
    if (std::optional<Value> unknown = spoiled(call, operands)) {
      return *unknown;
    }
    if (is_vector) {
      return {Value::Components{*operands[0].number(), *operands[1].number(), *operands[2].number()}};
    }
    const Doubt origin{call.text, call.line, "may have other last digits in mumax3"};
    return {Number::of_call(*function, *operands.front().number(), *operands.back().number(), origin,
                            with_cases_, steps_)};
  }

  Value of_method(const Operation& method, Operands operands) {
    const std::size_t axis = axis_names.find(lower(method.text));
    if (operands.size() == 1 && method.text.size() == 1 && axis != std::string_view::npos) {
      return component(method, operands[0], {static_cast<double>(axis)});
    }
    Value value = of_other_function(method, role_of_method(method.text), operands);
    if (std::holds_alternative<Value::Unknown>(operands[0].content)) {
      value.content = operands[0].content;  // "E_total" says more than "Get".
    }
    return value;
  }

  Value of_other_function(const Operation& call, Role role, Operands operands) {
    Value value = result_unknown(call);
    if (role == Role::combines) {
      for (const Value& operand : operands) {
        value.demag = std::max(value.demag, operand.demag);
      }
    } else if (role != Role::describes) {
      use(operands);
    }
    return value;
  }

  Value of_operator(const Operation& operation, Operands operands) {
    use(operands);
    const std::string_view symbol = operation.text;
    if (symbol == "&&" || symbol == "||") {
      return logical(operation, operands[0], operands[1]);
    }
    if (symbol == "[") {
      return component(operation, operands[0], operands[1]);
    }
    if (std::optional<Value> unknown = spoiled(operation, operands)) {
      return *unknown;
    }
    const auto apply = [&](double x, double y) { return apply_operator(operation, x, y); };
    return {Number::combined(*operands.front().number(), *operands.back().number(), apply, steps_)};
  }

  /// mumax3 evaluates a quantity that serves as a number, or is printed or saved.
  void use(Operands operands) {
    for (const Value& operand : operands) {
      demag_ = std::max(demag_, operand.demag);
    }
  }

  std::span<const Value> variables_;
  bool with_cases_;
  Steps& steps_;
  Demag demag_ = Demag::no;
};

}  // namespace

Evaluation evaluate_in_script(std::span<const Operation> operations, std::span<const Value> variables,
                              bool with_cases, Steps& steps) {
  return Evaluator(variables, with_cases, steps).run(operations);
}

}  // namespace zetamag::cli

#include "cli/script/interpreter.hpp"

#include <map>

#include "cli/script/engine.hpp"

namespace zetamag::cli {
namespace {

/// A loop on which no mesh depends may still decide whether one is used. Such loops are followed until the
/// script has taken this fraction of its steps, which is some milliseconds.
constexpr std::int64_t idle_divisor = 100;

/// Copying the engine's state takes about as long as this many steps.
constexpr std::int64_t steps_per_snapshot = 10;

/// All that a loop or a condition can change.
struct Snapshot {
  std::map<std::int32_t, Value> variables;
  EngineState engine;

  /// As Value::merge. Both must be of the same statement.
  bool merge(const Snapshot& other, const Doubt& cause) {
    if (other.engine.has_ended) {
      return false;
    }
    if (engine.has_ended) {
      *this = other;
      return true;
    }
    bool changes = engine.merge(other.engine, cause);
    for (auto& [variable, value] : variables) {
      changes |= value.merge(other.variables.at(variable), cause);
    }
    return changes;
  }
};

class Interpreter {
 public:
  Interpreter(const Program& program, const ScriptLimits& limits)
      : limits_(limits),
        too_many_steps_(concat("the loop passes the limit of ", limits.steps, " steps")),
        too_many_meshes_(concat("the loop passes the limit of ", limits.meshes, " meshes")),
        variables_(program.variable_count) {
    variables_[accuracy_variable] = {default_accuracy};
    variables_[enable_demag_variable] = {1.0};
  }

  Reading run(const std::vector<Statement>& statements) {
    try {
      execute(statements);
      if (meshes_.found().meshes.empty()) {
        engine_.list_mesh();
        return {{meshes_.found().meshes,
                 "the script never computes the demagnetizing field, so its last mesh is taken",
                 meshes_.found().warning}};
      }
    } catch (const Failure& failure) {
      const std::string obstacle = concat("line ", line_, ": ", failure.what());
      meshes_.add_unknown(obstacle);
      return {meshes_.found(), obstacle};
    }
    return {meshes_.found()};
  }

 private:
  void execute(const std::vector<Statement>& statements) {
    for (auto statement = statements.begin(); statement != statements.end() && !has_ended(); ++statement) {
      line_ = statement->line;
      switch (statement->kind) {
        case Statement::Kind::assignment:
          assign(*statement);
          break;
        case Statement::Kind::branch:
          branch(*statement);
          break;
        case Statement::Kind::loop:
          loop(*statement);
          break;
        default:
          expression(*statement);
      }
    }
  }

  void expression(const Statement& statement) {
    if (const Role role = statement.role(); is_command(role)) {
      const auto arguments = std::span(statement.formula).first(statement.formula.size() - 1);
      steps_.spend(1);
      engine_.command(statement.formula.back(), role,
                      evaluate_in_script(arguments, variables_, statement.matters, steps_));
    } else {
      value_of(statement);
    }
  }

  Value value_of(const Statement& statement) {
    Evaluation evaluation = evaluate_in_script(statement.formula, variables_, statement.matters, steps_);
    engine_.may_evaluate(evaluation.demag);
    return std::move(evaluation.values.back());
  }

  void assign(const Statement& statement) {
    Value value = value_of(statement);
    if (!statement.declares) {
      // What is assigned to keeps its type. If that is a number, mumax3 evaluates a quantity.
      engine_.may_evaluate(value.demag);
    }
    if (statement.variable == accuracy_variable) {
      engine_.state().accuracy_line = statement.line;
    }
    if (statement.variable != Operation::no_variable) {
      variables_[statement.variable] = std::move(value);
    }
  }

  void branch(const Statement& statement) {
    std::optional<Snapshot> outcomes;
    Doubt cause;
    for (const Statement& arm : statement.body) {
      const Value condition = value_of(arm);
      if (condition.truth() == true) {
        execute(arm.body);
        break;
      }
      if (!condition.truth()) {
        const Snapshot before = snapshot(statement);
        execute(arm.body);
        if (outcomes) {
          outcomes->merge(snapshot(statement), cause);
        } else {
          outcomes = snapshot(statement);
        }
        cause = condition.why_not(arm.line).doubt;
        restore(before);
      }
    }
    if (outcomes) {
      outcomes->merge(snapshot(statement), cause);
      restore(*outcomes);
    }
  }

  void loop(const Statement& statement) {
    while (!has_ended()) {
      const Value condition = value_of(statement);
      if (condition.truth() == false) {
        return;
      }
      if (!condition.truth()) {
        return sum_up(statement, condition.why_not(statement.line).doubt);
      }
      if (steps_.spent() > limits_.steps / (statement.matters ? 1 : idle_divisor)) {
        return sum_up(statement, {{}, statement.line, too_many_steps_});
      }
      if (meshes_.found().meshes.size() > limits_.meshes) {
        return sum_up(statement, {{}, statement.line, too_many_meshes_});
      }
      execute(statement.body);
    }
  }

  /// Stands for any number of further rounds: they are merged until one brings nothing new. That comes soon,
  /// because each value can become unknown only once.
  void sum_up(const Statement& loop, const Doubt& cause) {
    Snapshot all = snapshot(loop);
    for (bool changes = true; changes;) {
      execute(loop.body);
      if (!has_ended()) {
        value_of(loop);
      }
      changes = all.merge(snapshot(loop), cause);
      restore(all);
    }
  }

  Snapshot snapshot(const Statement& statement) {
    steps_.spend(steps_per_snapshot);
    Snapshot snapshot{{}, engine_.state()};
    copy_assigned(statement.body, snapshot);
    return snapshot;
  }

  void copy_assigned(const std::vector<Statement>& statements, Snapshot& snapshot) {
    steps_.spend(std::ssize(statements));
    for (const Statement& statement : statements) {
      if (statement.variable != Operation::no_variable) {
        snapshot.variables.emplace(statement.variable, variables_[statement.variable]);
      }
      copy_assigned(statement.body, snapshot);
    }
  }

  void restore(const Snapshot& snapshot) {
    for (const auto& [variable, value] : snapshot.variables) {
      variables_[variable] = value;
    }
    engine_.state() = snapshot.engine;
  }

  bool has_ended() { return engine_.state().has_ended; }

  ScriptLimits limits_;
  std::string too_many_steps_;
  std::string too_many_meshes_;
  std::vector<Value> variables_;
  Steps steps_{limits_.steps};
  MeshList meshes_{steps_};
  Engine engine_{variables_, meshes_};
  std::int64_t line_ = 0;
};

}  // namespace

Reading interpret(const Program& program, const ScriptLimits& limits) {
  return Interpreter(program, limits).run(program.statements);
}

}  // namespace zetamag::cli

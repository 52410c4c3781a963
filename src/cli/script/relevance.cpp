#include "cli/script/relevance.hpp"

#include <utility>

namespace zetamag::cli {
namespace {

/// A statement depends on the one around it, and on every assignment to a variable that it reads.
class Dependencies {
 public:
  explicit Dependencies(Program& program) : assignments_(program.variable_count) {
    collect(program.statements, no_node);
    need(accuracy_variable);
  }

  void mark() {
    while (!pending_.empty()) {
      const auto [statement, parent] = nodes_[pending_.back()];
      pending_.pop_back();
      if (std::exchange(statement->matters, true)) {
        continue;
      }
      if (parent != no_node) {
        pending_.push_back(parent);
      }
      for (const Operation& operation : statement->formula) {
        need(operation.variable);
      }
    }
  }

 private:
  static constexpr std::size_t no_node = SIZE_MAX;

  struct Node {
    Statement* statement;
    std::size_t parent;
  };

  void collect(std::vector<Statement>& statements, std::size_t parent) {
    for (Statement& statement : statements) {
      const std::size_t node = nodes_.size();
      nodes_.push_back({&statement, parent});
      if (changes_mesh(statement.role())) {
        pending_.push_back(node);
      } else if (statement.variable != Operation::no_variable) {
        assignments_[statement.variable].push_back(node);
      }
      collect(statement.body, node);
      if (statement.kind == Statement::Kind::arm) {
        parent = node;  // The next arm runs only if this one does not.
      }
    }
  }

  void need(std::int32_t variable) {
    if (variable != Operation::no_variable) {
      const std::vector<std::size_t> nodes = std::exchange(assignments_[variable], {});
      pending_.insert(pending_.end(), nodes.begin(), nodes.end());
    }
  }

  std::vector<Node> nodes_;
  /// For each variable, until it is needed.
  std::vector<std::vector<std::size_t>> assignments_;
  std::vector<std::size_t> pending_;
};

}  // namespace

void mark_what_matters(Program& program) { Dependencies(program).mark(); }

}  // namespace zetamag::cli

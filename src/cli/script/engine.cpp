#include "cli/script/engine.hpp"

#include <algorithm>
#include <utility>

#include "cli/script/program.hpp"

namespace zetamag::cli {
namespace {

template <typename Ordered>
bool raise_to(Ordered& value, Ordered least) {
  return std::exchange(value, std::max(value, least)) < least;
}

bool merge_given(Given& given, const Given& other, const Doubt& cause) {
  if (!other.is_set()) {
    return false;  // Without a mesh, mumax3 loads no kernel.
  }
  if (!given.is_set()) {
    given = other;
    return true;
  }
  bool changes = raise_to(given.line, other.line);
  for (std::size_t i = 0; i < given.values.size(); ++i) {
    changes |= given.values[i].merge(other.values[i], cause);
  }
  return changes;
}

}  // namespace

bool EngineState::merge(const EngineState& other, const Doubt& cause) {
  bool changes = std::exchange(has_kernel, has_kernel && other.has_kernel) && !other.has_kernel;
  for (const auto setting : {&GivenMesh::cells, &GivenMesh::cell_size, &GivenMesh::images}) {
    changes |= merge_given(mesh.*setting, other.mesh.*setting, cause);
  }
  for (const auto demag : {&EngineState::table, &EngineState::scheduled_output, &EngineState::custom_terms}) {
    changes |= raise_to(this->*demag, other.*demag);
  }
  raise_to(accuracy_line, other.accuracy_line);
  return changes;
}

void Engine::command(const Operation& call, Role role, const Evaluation& arguments) {
  const Value first = arguments.values.empty() ? Value::unknown({}) : arguments.values[0];
  if (role == Role::adds_column) {  // mumax3 works a column out only when it saves the table.
    raise_to(state_.table, std::max(first.demag, arguments.demag));
    return;
  }
  may_evaluate(arguments.demag);
  switch (role) {
    case Role::runs_script:
      fail("source() runs another script");
    case Role::exits:
      state_.has_ended = true;
      return;
    case Role::minimizes:
      return solve();
    case Role::runs:
      if (first.truth().has_value() && first.number()->likeliest() > 0) {
        return solve();
      }
      // A run of no length takes no step, but writes the output that is due.
      return may_evaluate(first.truth().has_value() ? std::max(state_.table, state_.scheduled_output)
                                                    : Demag::yes);
    case Role::saves_table:
      return may_evaluate(state_.table);
    case Role::schedules_output:
      raise_to(state_.scheduled_output, first.demag);
      return;
    case Role::adds_term:
      raise_to(state_.custom_terms, first.demag);
      return;
    default:
      return set_mesh(call, role, arguments.values);
  }
}

void Engine::set_mesh(const Operation& call, Role role, std::vector<Value> numbers) {
  const bool all = role == Role::sets_mesh || role == Role::takes_mesh_from_file;
  const std::size_t count = all ? 9 : 3;
  for (const Value& number : numbers) {
    may_evaluate(number.demag);
  }
  if (role == Role::takes_mesh_from_file) {
    numbers.assign(6, Value::unknown({call.text, call.line, "takes the mesh from a file"}));
    numbers.resize(count);  // It leaves all axes open.
  } else if (numbers.size() == 1 && numbers[0].number() == nullptr) {
    numbers.resize(count, numbers[0]);  // This says why the call could not be read.
  } else if (numbers.size() != count) {
    numbers.assign(count,
                   Value::unknown({call.text, call.line, all ? "needs 9 arguments" : "needs 3 arguments"}));
  }
  auto next = numbers.begin();
  for (const auto& [setter, given] : {std::pair(Role::sets_cells, &state_.mesh.cells),
                                      std::pair(Role::sets_cell_size, &state_.mesh.cell_size),
                                      std::pair(Role::sets_images, &state_.mesh.images)}) {
    if (all || role == setter) {
      *given = {{next, next + 3}, call.line};
      next += 3;
    }
  }
  state_.has_kernel = false;
}

void Engine::solve() {
  may_evaluate(Demag::yes);
  state_.has_kernel = state_.has_kernel || variables_[enable_demag_variable].truth() == true;
}

void Engine::may_evaluate(Demag demag) {
  const bool has_demag = (demag == Demag::if_in_custom_term ? state_.custom_terms : demag) == Demag::yes;
  const bool has_mesh = state_.mesh.cells.is_set() && state_.mesh.cell_size.is_set();
  if (has_demag && has_mesh && !state_.has_kernel && variables_[enable_demag_variable].truth() != false) {
    list_mesh();
  }
}

void Engine::list_mesh() {
  meshes_.add(state_.mesh, {{variables_[accuracy_variable]}, state_.accuracy_line});
}

}  // namespace zetamag::cli

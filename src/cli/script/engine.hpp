#pragma once

#include "cli/script/evaluator.hpp"
#include "cli/script/mesh_list.hpp"
#include "cli/script/vocabulary.hpp"

namespace zetamag::cli {

/// What mumax3 remembers between two statements, as far as it bears on the kernel.
struct EngineState {
  GivenMesh mesh;
  /// The last line that has set DemagAccuracy.
  std::int64_t accuracy_line = 0;
  /// True only if that is sure. mumax3 keeps a kernel until the mesh is set again, whatever DemagAccuracy
  /// becomes.
  bool has_kernel = false;
  bool has_ended = false;
  Demag table = Demag::no;
  Demag scheduled_output = Demag::no;
  Demag custom_terms = Demag::no;

  /// As Value::merge.
  bool merge(const EngineState& other, const Doubt& cause);
};

/// Carries out mumax3's commands, and lists the meshes for which they load a kernel.
class Engine {
 public:
  /// The variables include mumax3's DemagAccuracy and EnableDemag.
  Engine(std::span<const Value> variables, MeshList& meshes) : variables_(variables), meshes_(meshes) {}

  /// Fails if nothing can be known after this command.
  void command(const Operation& call, Role role, const Evaluation& arguments);

  /// Notes that mumax3 may evaluate such a quantity now.
  void may_evaluate(Demag demag);

  /// Lists the present mesh, whether it is used or not.
  void list_mesh();

  [[nodiscard]] EngineState& state() { return state_; }

 private:
  void set_mesh(const Operation& call, Role role, std::vector<Value> numbers);
  void solve();

  std::span<const Value> variables_;
  MeshList& meshes_;
  EngineState state_;
};

}  // namespace zetamag::cli

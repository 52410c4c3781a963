#pragma once

#include <set>
#include <tuple>

#include "cli/script/script.hpp"
#include "cli/script/value.hpp"

namespace zetamag::cli {

/// The numbers that a script has last given to one setting of the mesh.
struct Given {
  std::vector<Value> values;
  std::int64_t line = 0;

  [[nodiscard]] bool is_set() const { return line > 0; }
};

/// A mesh as the script has given it. It may stand for several, if last digits are open.
struct GivenMesh {
  Given cells{std::vector(3, Value::unknown({{}, 0, "the script calls neither SetGridSize nor SetMesh"}))};
  Given cell_size{
      std::vector(3, Value::unknown({{}, 0, "the script calls neither SetCellSize nor SetMesh"}))};
  /// As if the first line were SetPBC(0, 0, 0).
  Given images{std::vector<Value>(3), 1};
};

/// The distinct meshes, in the order in which they are found.
class MeshList {
 public:
  explicit MeshList(Steps& steps) : steps_(steps) {}

  void add(const GivenMesh& mesh, const Given& accuracy);
  /// Stands for whatever the rest of a script may use.
  void add_unknown(const std::string& doubt);

  [[nodiscard]] const ScriptMeshes& found() const { return found_; }

 private:
  using Key =
      std::tuple<std::optional<Counts>, std::optional<Vector>, std::optional<Counts>, std::optional<double>>;

  static Key key_of(const ScriptMesh& mesh);
  std::vector<ScriptMesh> distinct_meshes(std::span<const Given* const> settings,
                                          std::span<const Number> numbers);
  void add_once(const ScriptMesh& mesh);

  Steps& steps_;
  ScriptMeshes found_;
  std::set<Key> keys_;
};

}  // namespace zetamag::cli

#include "cli/script/script.hpp"

#include <cmath>

#include "require.hpp"

using namespace zetamag::cli;

template <typename Value>
void check(const Setting<Value>& setting) {
  require(setting.value.has_value() == setting.doubt.empty());
  require(printable(setting.doubt) == setting.doubt);
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    // Low limits are reached often, and quickly.
    const ScriptMeshes script =
        read_script(std::string(data, size), {.steps = 10'000, .meshes = 20, .tokens = 300});
    require(!script.meshes.empty());
    require(printable(script.note + script.warning) == script.note + script.warning);
    for (const ScriptMesh& mesh : script.meshes) {
      check(mesh.cells);
      check(mesh.cell_size);
      check(mesh.images);
      check(mesh.accuracy);
      for (const double edge : mesh.cell_size.value.value_or(Vector{1, 1, 1})) {
        require(edge > 0 && std::isfinite(edge));
      }
    }
  } catch (const Failure& failure) {
    require(printable(failure.what()) == failure.what());
  }
  return 0;
}

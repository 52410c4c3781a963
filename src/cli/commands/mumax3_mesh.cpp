#include "cli/commands/mumax3_mesh.hpp"

#include <algorithm>

#include "cli/commands/common_flags.hpp"
#include "cli/commands/cuboid.hpp"
#include "cli/commands/sample.hpp"
#include "cli/files/input.hpp"
#include "cli/files/script.hpp"

namespace zetamag::cli {
namespace {

ScriptMesh script_of(const Arguments& arguments) {
  if (!arguments.has(script_flag)) {
    if (!arguments.has(cells_flag) || !arguments.has(cell_size_flag)) {
      fail("give a script, or both --cells and --cell-size");
    }
    return {};
  }
  const std::string path = arguments.get(script_flag, parse_path);
  return concerning(path, [&] {
    std::filebuf file = open_input(path);
    return read_script(read_rest(file, max_script_bytes));
  });
}

}  // namespace

Mumax3Mesh mumax3_mesh_of(const Arguments& arguments, bool needs_accuracy) {
  const ScriptMesh script = script_of(arguments);
  std::vector<std::string> doubts;
  std::vector<std::string_view> missing;
  const auto settle = [&]<typename Value>(const Flag& flag, const auto& parse,
                                          const Setting<Value>& setting) {
    if (!arguments.has(flag) && !setting.value) {
      missing.push_back(flag.name);
      if (std::find(doubts.begin(), doubts.end(), setting.doubt) == doubts.end()) {
        doubts.push_back(setting.doubt);
      }
    }
    return arguments.get_or(flag, parse, setting.value.value_or(Value{}));
  };
  Mumax3Mesh setup{};
  setup.mesh.cells = settle(cells_flag, parse_cells, script.cells);
  setup.mesh.cell_size = settle(cell_size_flag, parse_sizes, script.cell_size);
  setup.images = settle(
      pbc_flag, [](std::string_view text) { return to_counts(parse_numbers(text), 0); }, script.images);
  if (needs_accuracy) {
    setup.accuracy = settle(
        accuracy_flag, [](std::string_view text) { return positive(parse_number(text)); }, script.accuracy);
  }
  if (!missing.empty()) {
    fail(arguments.text(script_flag), ": cannot be sure of the mesh: ", join(doubts, "; "), ". Please give ",
         join(missing, ", "));
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    setup.mesh.periodic[axis] = setup.images[axis] > 0 ? 1 : 0;
  }
  return setup;
}

std::optional<Vector> mumax3_sample_of(const Arguments& arguments, const Mumax3Mesh& setup) {
  const std::optional<Vector> chosen = sample_of(arguments, setup.mesh.periodic);
  if (!chosen || arguments.has(sample_flag)) {
    return chosen;
  }
  Vector edges{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    edges[axis] =
        static_cast<double>(setup.images[axis] * setup.mesh.cells[axis]) * setup.mesh.cell_size[axis];
  }
  return central_factors(edges);
}

}  // namespace zetamag::cli

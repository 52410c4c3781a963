#pragma once

#include <cstdint>
#include <string_view>

namespace zetamag::cli {

/// What a name of mumax3 has to do with the kernel.
enum class Role : std::uint8_t {
  /// Any other function evaluates the quantities that it is given.
  none,
  /// A function or method that makes a quantity from others, and evaluates nothing.
  combines,
  /// A function or method that takes a quantity, but neither evaluates it now nor passes it on.
  describes,
  /// A quantity that contains the demagnetizing field.
  demag_quantity,
  /// A quantity that contains the terms that the script has added.
  custom_quantity,

  // The commands, which change or use the engine's state.
  sets_cells,
  sets_cell_size,
  sets_images,
  sets_mesh,
  takes_mesh_from_file,
  runs_script,
  exits,
  minimizes,
  /// Takes a time, a count of steps or a condition.
  runs,
  adds_column,
  saves_table,
  schedules_output,
  adds_term
};

/// Of a name in any letter case.
Role role_of(std::string_view name);
Role role_of_method(std::string_view name);

inline bool is_command(Role role) { return role >= Role::sets_cells; }
inline bool computes_field(Role role) {
  return role == Role::demag_quantity || role == Role::minimizes || role == Role::runs;
}
inline bool changes_mesh(Role role) { return role >= Role::sets_cells && role <= Role::runs_script; }

}  // namespace zetamag::cli

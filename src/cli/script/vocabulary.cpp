#include "cli/script/vocabulary.hpp"

#include <unordered_map>

#include "cli/text/text.hpp"

// mumax3 loads the kernel in SetDemagField of engine/demag.go and nowhere else. These are the
// names through which a script reaches it.

namespace zetamag::cli {
namespace {

using Roles = std::unordered_map<std::string, Role>;

Roles roles_from(std::initializer_list<std::pair<Role, std::string_view>> lists) {
  Roles roles;
  for (const auto& [role, names] : lists) {
    for (const std::string_view name : split(names, ' ')) {
      roles[lower(name)] = role;
    }
  }
  return roles;
}

Role look_up(const Roles& roles, std::string_view name) {
  const auto found = roles.find(lower(name));
  return found == roles.end() ? Role::none : found->second;
}

}  // namespace

Role role_of(std::string_view name) {
  static const Roles roles =
      roles_from({{Role::combines, "Add Madd Dot Cross Mul MulMV Div Shifted Masked Normalized"},
                  {Role::combines, "Crop CropX CropY CropZ CropLayer CropRegion"},
                  {Role::describes, "RunningAverage Sprint Sprintf TablePrint"},
                  {Role::demag_quantity,
                   "B_demag E_demag Edens_demag B_eff E_total Edens_total torque LLtorque maxTorque"},
                  {Role::custom_quantity, "B_custom E_custom Edens_custom"},
                  {Role::sets_cells, "SetGridSize"},
                  {Role::sets_cell_size, "SetCellSize"},
                  {Role::sets_images, "SetPBC"},
                  {Role::sets_mesh, "SetMesh"},
                  {Role::takes_mesh_from_file, "ext_InitGeomFromOVF"},
                  {Role::runs_script, "source"},
                  {Role::exits, "Exit"},
                  {Role::minimizes, "Relax Minimize"},
                  {Role::runs, "Run Steps RunWhile"},
                  {Role::adds_column, "TableAdd TableAddVar"},
                  {Role::saves_table, "TableSave"},
                  {Role::schedules_output, "AutoSave AutoSnapshot"},
                  {Role::adds_term, "AddFieldTerm AddEdensTerm"}});
  return look_up(roles, name);
}

Role role_of_method(std::string_view name) {
  static const Roles roles =
      roles_from({{Role::combines, "Comp Region"}, {Role::describes, "Name Unit NComp Mesh"}});
  return look_up(roles, name);
}

}  // namespace zetamag::cli

#include "cli/commands/demag_field.hpp"

#include <cmath>

#include "cli/commands/state.hpp"
#include "cli/text/units.hpp"

namespace zetamag::cli {
namespace {

/// Replaces M by H, and returns the energy density in J/m³.
double apply_field(const FieldJob& job, std::vector<double>& values) {
  const Mesh& mesh = job.mesh;
  // The field does not depend on the unit of length, and in this one no volume underflows.
  const int exponent = std::ilogb(mesh.cell_size[0]);
  Vector size{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    size[axis] = std::scalbn(mesh.cell_size[axis], -exponent);
  }
  job.progress.begin_step(0.5);
  zetamag_field* created = nullptr;
  check(zetamag_field_create(mesh.cells.data(), size.data(), mesh.periodic.data(), job.options, &created));
  const Handle<zetamag_field> field(created, zetamag_field_destroy);
  job.progress.begin_step(1);
  double energy = 0;
  check(zetamag_field_energy(field.get(), values.data(), values.data(), std::ssize(values), &energy));
  return mu0 * energy / (product(size) * product(mesh.cells));
}

void report_energy(double density, const OvfHeader& header, Report& report) {
  if (const std::optional<int> exponent = length_exponent(header.mesh_unit)) {
    const double volume = product(header.cells) * product(header.cell_size) * std::pow(10.0, 3 * *exponent);
    report.add("energy", density * volume, "J");
  } else {
    print_message(concat("note: the energy needs a unit of length, and the file's meshunit is ",
                         excerpt(header.mesh_unit), "; --cell-size can give one"));
    report.add("energy", std::monostate());
  }
  report.add("energy_density", density, "J/m^3");
}

}  // namespace

void run_demag_field(const FieldJob& job, VectorField state, const Body& body, Report& report) {
  FieldOutputs outputs(job.arguments, field_header(state.header, job.unit, "demag"), job.mesh.cells[2] / 2);
  std::vector<double>& values = state.values;
  const double density = concerning(job.arguments.text(state_flag), [&] { return apply_field(job, values); });
  const std::optional<double> factor = body.factor(values);
  multiply(values, job.unit.factor);

  const std::string unit(job.unit.name);
  if (job.arguments.has(unit_flag)) {
    report.add_to_json("unit", unit);
  }
  report.add("mean_field", mean_of(values), unit);
  if (body.is_in_larger_box()) {
    report.add("body_field", body.mean(values), unit);
  }
  if (factor) {
    report.add("demag_factor", *factor);
  }
  report_energy(density, state.header, report);
  outputs.write(values, report);
}

}  // namespace zetamag::cli

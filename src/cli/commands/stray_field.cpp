#include "cli/commands/stray_field.hpp"

#include <algorithm>

#include "cli/commands/planes.hpp"

namespace zetamag::cli {
namespace {

std::vector<double> field_on(const Planes& planes, const FieldJob& job, std::span<const double> magnetization,
                             std::int32_t derivative) {
  job.progress.begin_step(0.5);
  zetamag_field* created = nullptr;
  check(zetamag_field_create_stray(job.mesh.cells.data(), planes.cell_size.data(), job.mesh.periodic.data(),
                                   std::ssize(planes.heights), planes.heights.data(), planes.margin.data(),
                                   derivative, job.options, &created));
  const Handle<zetamag_field> field(created, zetamag_field_destroy);
  job.progress.begin_step(1);
  std::vector<double> h(static_cast<std::size_t>(3 * product(planes.grid.cells)));
  check(zetamag_field_apply_stray(field.get(), magnetization.data(), std::ssize(magnetization), h.data(),
                                  std::ssize(h)));
  return h;
}

/// The least and the greatest reading on each plane, of each component.
Report::Table ranges_of(std::span<const double> values, std::size_t components,
                        const std::vector<double>& heights) {
  Report::Table table{{"height", "least", "greatest"}, {}};
  const std::size_t length = values.size() / heights.size();
  for (std::size_t k = 0; k < heights.size(); ++k) {
    const std::span<const double> plane = values.subspan(k * length, length);
    std::vector<double> least(plane.data(), plane.data() + components);
    std::vector<double> greatest = least;
    for (std::size_t i = 0; i < length; ++i) {
      least[i % components] = std::min(least[i % components], plane[i]);
      greatest[i % components] = std::max(greatest[i % components], plane[i]);
    }
    const auto entry = [&](const std::vector<double>& bound) {
      return components == 1 ? Report::Value(bound[0]) : Report::Value(bound);
    };
    table.rows.push_back({heights[k], entry(least), entry(greatest)});
  }
  return table;
}

}  // namespace

void run_stray_field(const FieldJob& job, const VectorField& state, const Probe& probe, Report& report) {
  const Planes planes(job, state.header);
  if (!planes.evenly_spaced && job.arguments.has(output_flag) && !output_of(job.arguments).npy) {
    fail("the layers of an OVF file rise in even steps, and these heights do not; write a .npy file");
  }
  const OvfHeader header = probe.header(planes.grid);
  FieldOutputs outputs(job.arguments, header, 0);
  std::vector<double> values = field_on(planes, job, state.values, probe.derivative());
  probe.read(values);

  report.add("points", header.cells);
  report.add("quantity", probe.quantity());
  if (probe.axis()) {
    report.add("axis", *probe.axis());
  }
  report.add("unit", header.value_unit);
  outputs.write(values, report);
  report.add("planes", ranges_of(values, header.labels.size(), planes.heights));
}

}  // namespace zetamag::cli

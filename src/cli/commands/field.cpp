// zetamag field. It reads a state (state.hpp), computes the field in its cells (demag_field.hpp) or on planes
// above it (stray_field.hpp), and writes that (field_outputs.hpp).
#include <filesystem>

#include "cli/commands/demag_field.hpp"
#include "cli/commands/planes.hpp"
#include "cli/commands/sample.hpp"
#include "cli/commands/state.hpp"
#include "cli/commands/stray_field.hpp"

namespace zetamag::cli {
namespace {

void check_flags(const Arguments& arguments) {
  constexpr std::pair<Flag, Flag> needs[] = {{format_flag, output_flag},  {layer_flag, png_flag},
                                             {component_flag, png_flag},  {margin_flag, height_flag},
                                             {project_flag, height_flag}, {mfm_flag, height_flag}};
  for (const auto& [detail, subject] : needs) {
    if (arguments.has(detail) && !arguments.has(subject)) {
      fail(detail.name, " needs ", subject.name);
    }
  }
  for (const Flag& file : {output_flag, png_flag}) {
    std::error_code no_such_file;
    if (arguments.has(file) &&
        std::filesystem::equivalent(arguments.text(state_flag), arguments.text(file), no_such_file)) {
      fail(file.name, " would overwrite the magnetization in ", arguments.text(state_flag));
    }
  }
}

Report run_field(const Arguments& arguments) {
  check_flags(arguments);
  const Axes periodic = arguments.get_or(periodic_flag, parse_axes, Axes{});
  const std::optional<Vector> sample = sample_of(arguments, periodic);
  const FieldUnit unit = unit_of(arguments);
  const Probe probe(arguments, unit);
  ProgressBar progress("field");
  const Options options(threads_of(arguments), &progress);
  check(zetamag_options_set_interleaved(options, 1));

  Report report;
  VectorField state = load_state(arguments, report);
  OvfHeader& header = state.header;
  header.title = header.title.empty() ? arguments.text(state_flag) : header.title;
  const FieldJob job{arguments, {header.cells, header.cell_size, periodic}, unit, options, progress};
  report_mesh(job.mesh, report);
  report.add("mesh_unit", header.mesh_unit);
  apply_sample(sample, options, report);
  report.add("mean_magnetization", mean_of(state.values), "A/m");
  const Body body(state.values);
  if (body.is_in_larger_box()) {
    report.add("body_cells", body.cells());
    report.add("body_magnetization", body.mean(state.values), "A/m");
  }
  if (arguments.has(height_flag)) {
    run_stray_field(job, state, probe, report);
  } else {
    run_demag_field(job, std::move(state), body, report);
  }
  return report;
}

}  // namespace

Command field_command() {
  return {"field",
          "Compute a saved state's demagnetizing field and energy, or its stray field",
          "The energy is that of one period. The body is the cells in which M is not zero.\n\n"
          "Examples:\n"
          "  zetamag field m.ovf --periodic xy --ms 8e5 -o h.ovf --png h.png\n"
          "  zetamag field m.ovf --ms 8e5 --height 20nm,50nm --margin 100nm -o h.npy\n"
          "  zetamag field m.ovf --ms 8e5 --height 50nm --project 54.7,0 --unit mT --png nv.png\n"
          "  zetamag field m.ovf --ms 8e5 --height 50nm --mfm dipole --png mfm.png",
          {state_flag, periodic_flag, ms_flag, segment_flag, state_cell_size_flag, height_flag, margin_flag,
           project_flag, mfm_flag, unit_flag, output_flag, format_flag, png_flag, layer_flag, component_flag,
           sample_flag},
          run_field};
}

}  // namespace zetamag::cli

#include "cli/commands/common_flags.hpp"
#include "cli/commands/kernel_blocks.hpp"
#include "cli/commands/sample.hpp"
#include "cli/files/npy_writer.hpp"
#include "cli/files/ovf_writer.hpp"

namespace zetamag::cli {
namespace {

constexpr Flag form_flag{"--form", "FORM", "wrapped (default), octant, spectrum or spectrum-octant"};

/// In the order of the library's constants.
constexpr std::array<std::string_view, 4> form_names{"wrapped", "octant", "spectrum", "spectrum-octant"};
constexpr std::array<std::string_view, 6> component_names{"xx", "yy", "zz", "xy", "xz", "yz"};
constexpr std::int64_t tensor_components = component_names.size();

std::int32_t parse_form(std::string_view text) {
  return static_cast<std::int32_t>(parse_choice(text, {form_names.begin(), form_names.end()}));
}

void write_npy(const KernelStream& kernel, const OutputChoice& output, ProgressBar& progress) {
  const Counts& shape = kernel.shape();
  NpyWriter file(output.path, {tensor_components, shape[2], shape[1], shape[0]}, output.storage);
  kernel.run(progress, [&](std::int64_t first, std::span<const double> values) {
    const std::int64_t cells = std::ssize(values) / tensor_components;
    for (std::int64_t component = 0; component < tensor_components; ++component) {
      file.write_at(component * shape[0] * shape[1] * shape[2] + first,
                    values.subspan(component * cells, cells));
    }
  });
  file.finish().commit();
}

void write_ovf(const KernelStream& kernel, const OutputChoice& output, const Mesh& mesh, std::int32_t form,
               ProgressBar& progress) {
  OvfHeader header;
  header.title =
      concat("Demagnetization kernel, ", form_names[form], ", periodic axes ", axes_text(mesh.periodic));
  header.cells = kernel.shape();
  header.cell_size = mesh.cell_size;
  header.mesh_unit = "m";
  for (const std::string_view name : component_names) {
    header.labels.push_back(concat("N_", name));
  }
  header.value_unit = "1";
  header.storage = output.storage;
  OvfWriter file(output.path, header);
  kernel.run(progress, [&](std::int64_t /*first*/, std::span<const double> values) { file.append(values); });
  file.finish().commit();
}

Report run_kernel(const Arguments& arguments) {
  const Mesh mesh{arguments.get(cells_flag, parse_cells), arguments.get(cell_size_flag, parse_sizes),
                  arguments.get_or(periodic_flag, parse_axes, Axes{})};
  const std::int32_t form = arguments.get_or(form_flag, parse_form, ZETAMAG_FORM_WRAPPED);
  const OutputChoice output = output_of(arguments);

  Report report;
  report_mesh(mesh, report);
  ProgressBar progress("kernel");
  const Options options(threads_of(arguments), &progress);
  apply_sample(sample_of(arguments, mesh.periodic), options, report);
  check(zetamag_options_set_interleaved(options, output.npy ? 0 : 1));
  const KernelStream kernel(mesh, form, tensor_components, options);
  if (output.npy) {
    write_npy(kernel, output, progress);
  } else {
    write_ovf(kernel, output, mesh, form, progress);
  }
  report.add("form", std::string(form_names[form]));
  report.add("shape", kernel.shape());
  report.add("components", std::vector<std::string>(component_names.begin(), component_names.end()));
  report.add("output", output.path);
  return report;
}

}  // namespace

Command kernel_command() {
  return {"kernel",
          "Write the demagnetization kernel of a mesh",
          "H = -N * M. A .npy file has the axes (component, z, y, x); the components are xx, yy, zz, xy, xz, "
          "yz.\n\n"
          "Example:\n"
          "  zetamag kernel --cells 256,256,1 --cell-size 2nm,2nm,1nm --periodic xy -o kernel.npy",
          {required(cells_flag), required(cell_size_flag), periodic_flag, required(output_flag), form_flag,
           format_flag, sample_flag},
          run_kernel};
}

}  // namespace zetamag::cli

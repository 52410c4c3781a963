#include <cmath>
#include <filesystem>

#include "cli/commands/common_flags.hpp"
#include "cli/commands/magnetization.hpp"
#include "cli/commands/sample.hpp"
#include "cli/files/input.hpp"
#include "cli/files/npy_writer.hpp"
#include "cli/files/ovf_reader.hpp"
#include "cli/files/ovf_writer.hpp"
#include "cli/files/picture.hpp"
#include "cli/text/units.hpp"

namespace zetamag::cli {
namespace {

constexpr Flag state_flag{"state", "FILE", "The magnetization, in OVF 1.0 or 2.0", true};
constexpr Flag ms_flag{"--ms", "MS", "The saturation magnetization, for unit vectors: 8e5, 800kA/m or 1T"};
constexpr Flag png_flag{"--png", "FILE", "Draw a layer of the field"};
constexpr Flag layer_flag{"--layer", "K", "The z layer to draw, from 0 (default: the middle one)"};
constexpr Flag component_flag{"--component", "AXIS",
                              "Draw x, y or z alone, from blue to red (default: all three)"};

void check_flags(const Arguments& arguments) {
  for (const auto& [detail, file] :
       {std::pair{format_flag, output_flag}, {layer_flag, png_flag}, {component_flag, png_flag}}) {
    if (arguments.has(detail) && !arguments.has(file)) {
      fail(detail.name, " needs ", file.name);
    }
  }
  std::error_code no_such_file;
  if (arguments.has(output_flag) &&
      std::filesystem::equivalent(arguments.text(state_flag), arguments.text(output_flag), no_such_file)) {
    fail("--output would overwrite the magnetization in ", arguments.text(state_flag));
  }
}

/// The files that the flags ask for. They are opened before the work, so that a bad path fails at once.
class Outputs {
 public:
  Outputs(const Arguments& arguments, const OvfHeader& state) : arguments_(arguments) {
    if (arguments.has(output_flag)) {
      open_field(output_of(arguments), state);
    }
    if (arguments.has(png_flag)) {
      open_picture(state.cells[2]);
    }
  }

  void write(const VectorField& h, Report& report) {
    std::vector<OutputFile*> finished;
    if (ovf_) {
      ovf_->append(h.values);
      finished.push_back(&ovf_->finish());
    }
    if (npy_) {
      npy_->write_at(0, h.values);
      finished.push_back(&npy_->finish());
    }
    if (!finished.empty()) {
      report.add("output", arguments_.text(output_flag));
    }
    if (png_) {
      const Picture picture = draw_layer(h, layer_, component_);
      png_->append(picture.png);
      png_->close();
      finished.push_back(&*png_);
      report.add("png", arguments_.text(png_flag));
      report.add("png_layer", layer_);
      report.add("png_full_scale", picture.full_scale, "A/m");
    }
    for (OutputFile* file : finished) {
      file->commit();
    }
  }

 private:
  void open_field(const OutputChoice& output, OvfHeader header) {
    if (output.npy) {
      npy_.emplace(output.path,
                   std::vector<std::int64_t>{header.cells[2], header.cells[1], header.cells[0], 3},
                   output.storage);
      return;
    }
    header.title = concat("H_demag of ", header.title.empty() ? arguments_.text(state_flag) : header.title);
    header.labels = {"H_x", "H_y", "H_z"};
    header.value_unit = "A/m";
    header.storage = output.storage;
    ovf_.emplace(output.path, header);
  }

  void open_picture(std::int64_t layers) {
    const auto parse_name = [](const std::string& path) {
      if (extension_of(path) != ".png") {
        fail("the name must end in .png");
      }
      return path;
    };
    const auto parse_layer = [&](std::string_view text) {
      return whole_number(parse_number(text), 0, layers - 1);
    };
    const auto parse_axis = [](std::string_view text) {
      return static_cast<int>(parse_choice(text, {"x", "y", "z"}));
    };
    layer_ = arguments_.get_or(layer_flag, parse_layer, layers / 2);
    component_ = arguments_.get_or(component_flag, parse_axis, std::optional<int>());
    png_.emplace(arguments_.get(png_flag, parse_name), 0);
  }

  const Arguments& arguments_;
  std::optional<OvfWriter> ovf_;
  std::optional<NpyWriter> npy_;
  std::optional<OutputFile> png_;
  std::int64_t layer_ = 0;
  std::optional<int> component_;
};

Vector mean_of(const std::vector<double>& values) {
  std::array<long double, 3> sum{};  // The extra digits absorb the rounding of a long sum.
  for (std::size_t i = 0; i < values.size(); i += 3) {
    sum = {sum[0] + values[i], sum[1] + values[i + 1], sum[2] + values[i + 2]};
  }
  const auto mean = [&](int axis) {
    return static_cast<double>(3 * sum[axis] / static_cast<long double>(values.size()));
  };
  return {mean(0), mean(1), mean(2)};
}

/// Replaces M by H, and returns the energy density in J/m³.
double apply_field(const Mesh& mesh, const Options& options, ProgressBar& progress,
                   std::vector<double>& values) {
  // The field does not depend on the unit of length, and in this one no volume underflows.
  const int exponent = std::ilogb(mesh.cell_size[0]);
  Vector size{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    size[axis] = std::scalbn(mesh.cell_size[axis], -exponent);
  }
  check(zetamag_options_set_interleaved(options, 1));
  progress.begin_step(0.5);
  zetamag_field* created = nullptr;
  check(zetamag_field_create(mesh.cells.data(), size.data(), mesh.periodic.data(), options, &created));
  const Handle<zetamag_field> field(created, zetamag_field_destroy);
  progress.begin_step(1);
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
                         excerpt(header.mesh_unit)));
    report.add("energy", std::monostate());
  }
  report.add("energy_density", density, "J/m^3");
}

Report run_field(const Arguments& arguments) {
  check_flags(arguments);
  const std::string path = arguments.get(state_flag, parse_path);
  const Axes periodic = arguments.get_or(periodic_flag, parse_axes, Axes{});
  const auto saturation = arguments.get_or(ms_flag, parse_magnetization, std::optional<double>());
  const std::optional<Vector> sample = sample_of(arguments, periodic);
  ProgressBar progress("field");
  const Options options(threads_of(arguments), &progress);

  VectorField field = concerning(path, [&] {
    std::filebuf file = open_input(path);
    return read_ovf(file);
  });
  const OvfHeader& header = field.header;
  const Mesh mesh{header.cells, header.cell_size, periodic};
  Report report;
  report.add("input", path);
  report.add("title", header.title);
  report.add("magnetization", concerning(path, [&] { return convert_to_magnetization(field, saturation); }));
  report_mesh(mesh, report);
  report.add("mesh_unit", header.mesh_unit);
  apply_sample(sample, options, report);
  report.add("mean_magnetization", mean_of(field.values), "A/m");

  Outputs outputs(arguments, header);
  const double density = concerning(path, [&] { return apply_field(mesh, options, progress, field.values); });
  report.add("mean_field", mean_of(field.values), "A/m");
  report_energy(density, header, report);
  outputs.write(field, report);
  return report;
}

}  // namespace

Command field_command() {
  return {"field",
          "Compute the demagnetizing field and energy of a saved state",
          "H is in A/m. The energy is that of one period, and means are over all cells.\n\n"
          "Example:\n"
          "  zetamag field m.ovf --periodic xy --ms 8e5 -o h.ovf --png h.png",
          {state_flag, periodic_flag, ms_flag, output_flag, format_flag, png_flag, layer_flag, component_flag,
           sample_flag},
          run_field};
}

}  // namespace zetamag::cli

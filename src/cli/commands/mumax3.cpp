#include <algorithm>
#include <cstdlib>
#include <list>

#include "cli/commands/common_flags.hpp"
#include "cli/commands/kernel_blocks.hpp"
#include "cli/commands/mumax3_mesh.hpp"
#include "cli/commands/sample.hpp"
#include "cli/files/ovf_writer.hpp"

namespace zetamag::cli {
namespace {

constexpr Flag cache_flag{"--cache", "DIR",
                          "The folder of mumax3's -cache flag (default: $TMPDIR or /tmp, as there)"};

struct Component {
  std::int32_t constant;
  /// Row and column, as in the file's name.
  std::string_view indices;
};

/// mumax3 does without the last two on a mesh of one layer.
constexpr std::array<Component, 6> all_components{{{ZETAMAG_XX, "0 0"},
                                                   {ZETAMAG_XY, "0 1"},
                                                   {ZETAMAG_YY, "1 1"},
                                                   {ZETAMAG_ZZ, "2 2"},
                                                   {ZETAMAG_XZ, "0 2"},
                                                   {ZETAMAG_YZ, "1 2"}}};

std::string default_cache() {
  const char* folder = std::getenv("TMPDIR");
  return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

/// The path of the files up to their component, character for character as mumax3 builds it.
std::string path_stem(const std::string& cache, const Mumax3Mesh& setup) {
  return concat(cache, "/mumax3kernel_[", join(setup.mesh.cells, " "), "]_[", join(setup.images, " "), "]_[",
                join(setup.mesh.cell_size, " "), "]_", setup.accuracy, '_');
}

/// mumax3 doubles every open axis, even one of a single cell, but pads z to 2n − 1 up to five layers.
Counts padded_lengths(const Mesh& mesh) {
  constexpr std::int64_t few_layers = 5;
  Counts padded = mesh.cells;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (mesh.periodic[axis] == 0) {
      padded[axis] = 2 * mesh.cells[axis] - (axis == 2 && mesh.cells[axis] <= few_layers ? 1 : 0);
    }
  }
  return padded;
}

void warn_of_what_mumax3_refuses(const Vector& size) {
  constexpr double max_aspect = 100;  // mumax3's limit
  if (*std::max_element(size.begin(), size.end()) >
      max_aspect * *std::min_element(size.begin(), size.end())) {
    print_message(concat("note: mumax3 refuses cells whose edges differ more than ", max_aspect, "-fold"));
  }
}

void choose_layout(const Mesh& mesh, std::span<const Component> components, const Options& options) {
  std::vector<std::int32_t> constants;
  for (const Component& component : components) {
    constants.push_back(component.constant);
  }
  check(
      zetamag_options_set_components(options, static_cast<std::int32_t>(constants.size()), constants.data()));
  check(zetamag_options_set_padding(options, padded_lengths(mesh).data()));
  check(zetamag_options_set_factor(options, -1));
}

std::vector<std::string> write_cache(const std::string& cache, const Mumax3Mesh& setup,
                                     const Options& options, ProgressBar& progress) {
  const auto components = std::span(all_components).first(setup.mesh.cells[2] == 1 ? 4 : 6);
  choose_layout(setup.mesh, components, options);
  const KernelStream kernel(setup.mesh, ZETAMAG_FORM_WRAPPED, std::ssize(components), options);
  require_room(cache, product(kernel.shape()) * static_cast<double>(components.size() * sizeof(float)));

  std::vector<std::string> paths;
  std::list<OvfWriter> files;
  for (const Component& component : components) {
    const std::string label = concat("N_", component.indices[0], component.indices[2]);
    paths.push_back(concat(path_stem(cache, setup), component.indices, ".ovf"));
    files.emplace_back(paths.back(), OvfHeader{label + ", exact, from zetamag",
                                               kernel.shape(),
                                               setup.mesh.cell_size,
                                               {},
                                               "m",
                                               {label},
                                               "1",
                                               Storage::binary4});
  }
  kernel.run(progress, [&](std::int64_t /*first*/, std::span<const double> values) {
    const std::size_t cells = values.size() / files.size();
    for (OvfWriter& file : files) {
      file.append(values.first(cells));
      values = values.subspan(cells);
    }
  });
  // mumax3 must never find some components exact and others its own, so all are whole before one is renamed.
  std::vector<OutputFile*> finished;
  for (OvfWriter& file : files) {
    finished.push_back(&file.finish());
  }
  for (OutputFile* file : finished) {
    file->commit();
  }
  return paths;
}

Report run_mumax3(const Arguments& arguments) {
  const Mumax3Mesh setup = mumax3_mesh_of(arguments, true);
  const std::string cache = arguments.get_or(cache_flag, parse_path, default_cache());
  warn_of_what_mumax3_refuses(setup.mesh.cell_size);

  Report report;
  report_mesh(setup.mesh, report);
  report.add("pbc", setup.images);
  report.add("accuracy", setup.accuracy);
  ProgressBar progress("mumax3");
  const Options options(threads_of(arguments), &progress);
  apply_sample(mumax3_sample_of(arguments, setup), options, report);
  const std::vector<std::string> paths = write_cache(cache, setup, options, progress);

  const std::string log_line = "//Using cached kernel: " + path_stem(cache, setup);
  report.add_to_json("files", paths);
  report.add_to_json("log_line", log_line);
  report.remark(concat("Wrote ", paths.size(), " files. When mumax3",
                       arguments.has(cache_flag) ? " is started with -cache " + cache + " and" : "",
                       " takes them, it logs:"));
  report.remark(log_line);
  return report;
}

}  // namespace

Command mumax3_command() {
  return {"mumax3",
          "Put exact kernels into mumax3's cache",
          "An unchanged mumax3 then runs with exact periodic boundaries. With three periodic axes, the "
          "sample is by\n"
          "default the box that the SetPBC counts span, seen from its centre.\n\n"
          "Examples:\n"
          "  zetamag mumax3 run.mx3\n"
          "  zetamag mumax3 --cells 256,256,1 --cell-size 2e-9,2e-9,1e-9 --pbc 10,10,0 --cache .",
          {script_flag, cells_flag, cell_size_flag, pbc_flag, accuracy_flag, cache_flag, sample_flag},
          run_mumax3};
}

}  // namespace zetamag::cli

#include "cli/commands/mumax3_cache.hpp"

#include <charconv>
#include <cmath>
#include <list>

#include "cli/commands/kernel_blocks.hpp"
#include "cli/files/ovf_writer.hpp"

namespace zetamag::cli {
namespace {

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

std::span<const Component> components_of(const Mesh& mesh) {
  return std::span(all_components).first(mesh.cells[2] == 1 ? 4 : 6);
}

/// Go prints the shortest digits that read back, in exponent form below 1e-4 and from 1e6 on.
std::string as_go_prints(double value) {
  std::array<char, 32> buffer{};  // The longest output has 24 characters.
  const auto format = value >= 1e-4 && value < 1e6 ? std::chars_format::fixed : std::chars_format::scientific;
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format).ptr};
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

}  // namespace

std::string cache_stem(const std::string& cache, const Mumax3Mesh& setup) {
  const Vector& size = setup.mesh.cell_size;
  return concat(cache, "/mumax3kernel_[", join(setup.mesh.cells, " "), "]_[", join(setup.images, " "), "]_[",
                as_go_prints(size[0]), ' ', as_go_prints(size[1]), ' ', as_go_prints(size[2]), "]_",
                as_go_prints(setup.accuracy), '_');
}

double cache_bytes(const Mumax3Mesh& setup) {
  constexpr double header = 1024;  // at most
  constexpr double block = 4096;   // of common file systems
  const double file = header + product(padded_lengths(setup.mesh)) * sizeof(float);
  return static_cast<double>(components_of(setup.mesh).size()) * block * std::ceil(file / block);
}

std::vector<std::string> write_cache(const std::string& cache, const Mumax3Mesh& setup,
                                     const Options& options, ProgressBar& progress) {
  const auto components = components_of(setup.mesh);
  choose_layout(setup.mesh, components, options);
  const KernelStream kernel(setup.mesh, ZETAMAG_FORM_WRAPPED, std::ssize(components), options);

  std::vector<std::string> paths;
  std::list<OvfWriter> files;
  for (const Component& component : components) {
    const std::string label = concat("N_", component.indices[0], component.indices[2]);
    paths.push_back(concat(cache_stem(cache, setup), component.indices, ".ovf"));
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

}  // namespace zetamag::cli

#include "cli/commands/kernel_blocks.hpp"

#include <algorithm>

namespace zetamag::cli {
namespace {

/// 64 MiB. With the library's tables a command stays under 200 MB, and those tables, which are built anew for
/// each block, cost little beside writing it.
constexpr std::int64_t block_values = std::int64_t{1} << 23;

}  // namespace

void for_each_block(const Counts& shape, std::int64_t most_cells,
                    const std::function<void(const Block&)>& visit) {
  Counts step{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    step[axis] = std::clamp<std::int64_t>(most_cells, 1, shape[axis]);
    most_cells /= shape[axis];
  }
  for (std::int64_t z = 0; z < shape[2]; z += step[2]) {
    for (std::int64_t y = 0; y < shape[1]; y += step[1]) {
      for (std::int64_t x = 0; x < shape[0]; x += step[0]) {
        visit({{x, y, z},
               {std::min(step[0], shape[0] - x), std::min(step[1], shape[1] - y),
                std::min(step[2], shape[2] - z)}});
      }
    }
  }
}

KernelStream::KernelStream(const Mesh& mesh, std::int32_t form, std::int64_t components,
                           const Options& options)
    : mesh_(mesh), form_(form), components_(components), options_(options) {
  check(zetamag_demag_shape(mesh.cells.data(), mesh.periodic.data(), form, options, shape_.data()));
}

void KernelStream::run(ProgressBar& progress,
                       const std::function<void(std::int64_t, std::span<const double>)>& take) const {
  std::vector<double> values;
  std::int64_t first = 0;
  for_each_block(shape_, block_values / components_, [&](const Block& block) {
    const std::int64_t cells = block.extent[0] * block.extent[1] * block.extent[2];
    values.resize(cells * components_);
    progress.begin_step(static_cast<double>(first + cells) / product(shape_));
    check(zetamag_options_set_block(options_, block.start.data(), block.extent.data()));
    check(zetamag_demag_kernel(mesh_.cells.data(), mesh_.cell_size.data(), mesh_.periodic.data(), form_,
                               options_, values.data(), std::ssize(values)));
    take(first, values);
    first += cells;
  });
}

}  // namespace zetamag::cli

#include "kernel/expansion/demag.hpp"

#include <algorithm>

#include "kernel/expansion/kernel.hpp"
#include "kernel/mesh/partition.hpp"
#include "kernel/output/sampled_kernel.hpp"

namespace zetamag {
namespace {

// With the polynomials, either keeps the memory beyond the output under 256 MB.
constexpr std::int64_t offsets_at_once = 1 << 21;
constexpr double spectrum_bytes_at_once = 2.1e8;

// Stays in the second cache while its mirror images are written.
constexpr std::int64_t offsets_per_write = 1 << 11;

// Of the time, typically; the rest goes into transforms and writing.
constexpr double share_of_values = 0.95;

void write_offsets(const ExpansionKernel& kernel, const Writer& writer, std::span<const int> components,
                   const Execution& execution) {
  const Partition pieces = partition_by_volume(writer.sources(), offsets_at_once);
  for (std::int64_t number = 0; number < pieces.size(); ++number) {
    const Execution stage = execution.stage_of(number, pieces.size());
    const Samples samples(pieces[number], static_cast<int>(components.size()));
    const Tile& values = samples.tile();
    kernel.fill(values, components, stage.stage(0, share_of_values));
    require_not_too_large(writer.output(), writer.largest_entry(values));
    const Partition tiles = partition_by_volume(values.box, offsets_per_write);
    parallel_for(tiles.size(), stage.stage(share_of_values, 1),
                 [&](std::int64_t tile, int) { writer.write(values.part(tiles[tile])); });
  }
  writer.clear_padding(execution);
}

/// A transform needs all offsets of a component at once, so a large spectrum takes several passes.
std::int64_t components_at_once(const Grid& grid, const Layout& layout, const Symmetry& mirrored) {
  const Index3 padded = padded_lengths(grid, layout);
  // Without mirror symmetry a complex copy stands beside the values.
  double bytes = double{sizeof(double)} * (mirrored == Symmetry{true, true, true} ? 1 : 3);
  for (int axis = 0; axis < 3; ++axis) {
    const std::int64_t frequencies = mirrored[axis] ? padded[axis] / 2 + 1 : padded[axis];
    bytes *= static_cast<double>(frequencies);
  }
  return layout.interleaved ? 6
                            : static_cast<std::int64_t>(std::clamp(spectrum_bytes_at_once / bytes, 1.0, 6.0));
}

void write_spectrum(const ExpansionKernel& kernel, const Grid& grid, Form form, const Layout& layout,
                    const Execution& execution, Output output) {
  const Range all{0, std::ssize(layout.components)};
  const std::int64_t at_once = components_at_once(grid, layout, kernel.mirrored());
  const std::int64_t entries = volume(stored_box(grid, form, layout));
  for (std::int64_t pass = 0; entries > 0 && pass < all.pieces(at_once); ++pass) {
    const Execution stage = execution.stage_of(pass, all.pieces(at_once));
    const Range slots = all.piece(pass, at_once);
    Layout part = layout;
    part.components.assign(layout.components.begin() + slots.begin, layout.components.begin() + slots.end);
    const SampledKernel sampled(
        grid, form, part, kernel.mirrored(), kernel.channels(part.components), Spectrum::real,
        std::visit([&](auto array) { return Output(array.subspan(slots.begin * entries)); }, output));
    kernel.fill(sampled.offsets(), part.components, stage.stage(0, share_of_values));
    sampled.write({.known_size = size_of_demag_kernel(layout)}, stage.stage(share_of_values, 1));
  }
}

}  // namespace

void expansion_demag_kernel(const Mesh& mesh, Form form, const Layout& layout, const ImageSettings& images,
                            const Execution& execution, Output output) {
  const ExpansionKernel kernel(mesh, form, images);
  // This checks the array for every form.
  const Writer writer(mesh, form, layout, kernel.mirrored(), kernel.channels(layout.components), output);
  if (is_spectrum(form)) {
    write_spectrum(kernel, mesh, form, layout, execution, output);
  } else {
    write_offsets(kernel, writer, layout.components, execution);
  }
}

}  // namespace zetamag

#include "kernel/output/writer.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/error.hpp"

namespace zetamag {
namespace {

Range padding_of(const AxisMap& map) {
  const auto run = std::find_if(map.runs.begin(), map.runs.end(),
                                [](const Run& candidate) { return candidate.kind == Run::Kind::padding; });
  return run == map.runs.end() ? Range{} : run->positions;
}

}  // namespace

Writer::Writer(const Grid& grid, Form form, const Layout& layout, const Symmetry& mirrored,
               std::vector<Channel> channels, Output output, int parts)
    : destination_{map_axes(grid, form, layout, mirrored), layout.axis_order(), std::move(channels), parts,
                   output} {
  Destination& to = destination_;
  std::stable_partition(to.axis_order.begin(), to.axis_order.end(),
                        [&](int axis) { return to.maps[axis].length > 1; });
  if (layout.interleaved) {
    to.group = std::ssize(to.channels);
  }
  for (Channel& channel : to.channels) {
    channel.scale *= layout.factor;
    // A constant of +0 turns the −0 of a mirrored zero into 0.
    channel.constant = channel.constant * layout.factor + 0.0;
  }
  const std::int64_t length = std::visit([](auto array) { return std::ssize(array); }, output);
  const std::int64_t needed = to.entries() * std::ssize(to.channels);
  if (length < needed) {
    fail(Status::wrong_length, "length is ", length, "; it must be at least ", needed, ", for ",
         to.channels.size(), " x ", to.maps[0].length, " x ", to.maps[1].length, " x ", to.maps[2].length,
         " numbers");
  }
}

Box Writer::sources() const {
  return {destination_.maps[0].sources, destination_.maps[1].sources, destination_.maps[2].sources};
}

void Writer::require_finite_output(double largest_value) const {
  const bool single = std::holds_alternative<std::span<float>>(destination_.output);
  const double limit = single ? std::numeric_limits<float>::max() : std::numeric_limits<double>::max();
  for (const Channel& channel : destination_.channels) {
    if (!(largest_value * std::abs(channel.scale) + std::abs(channel.constant) <= limit)) {
      fail(Status::overflow, "values up to ", largest_value, " times a factor of ", std::abs(channel.scale),
           " overflow a ", single ? "float" : "double", "; the product must be at most ", limit);
    }
  }
}

void Writer::write(const Tile& tile) const { write_tile(destination_, tile); }

void Writer::clear_padding(const Execution& execution) const {
  const Destination& to = destination_;
  const AxisMap& fast = to.maps[to.axis_order[0]];
  const AxisMap& middle = to.maps[to.axis_order[1]];
  const AxisMap& slow = to.maps[to.axis_order[2]];
  // Padding along the fast axis is written with each row's values, if it has any.
  const Range padding_planes = fast.sources.empty() ? Range{0, slow.length} : padding_of(slow);
  const Range padding_rows = padding_of(middle);
  if (to.entries() == 0 || (padding_planes.empty() && padding_rows.empty())) {
    return;
  }
  const std::int64_t row_length = fast.length * to.group;
  const std::int64_t planes = slow.length * std::ssize(to.channels) / to.group;
  parallel_for(planes, execution.silent(), [&](std::int64_t plane, int) {
    const Range rows = padding_planes.contains(plane % slow.length) ? Range{0, middle.length} : padding_rows;
    const std::int64_t first = (plane * middle.length + rows.begin) * row_length;
    std::visit([&](auto array) { std::fill_n(array.data() + first, rows.size() * row_length, 0); },
               to.output);
  });
}

}  // namespace zetamag

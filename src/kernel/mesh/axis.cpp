#include "kernel/mesh/axis.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "kernel/mesh/symmetry.hpp"
#include "support/contact.hpp"

namespace zetamag {
namespace {

// Four times what find_contact() may move an offset, as a part of the lengths that give it.
constexpr double widest_snap = 0x1p-48;

/// The nearest whole number, kept within a range where sums of two cannot overflow.
std::int64_t to_offset(double cells) { return std::llrint(std::clamp(cells, -0x1p60, 0x1p60)); }

DoubleDouble to_pair(Extended value) {
  const auto high = static_cast<double>(value);
  return {high, static_cast<double>(value - high)};
}

DoubleDouble length_of_cells(const Axis& axis, std::int64_t count) {
  return exact_product(axis.spacing, static_cast<double>(count));
}

DoubleDouble exact_centre(const Axis& axis, std::int64_t offset) {
  const DoubleDouble on_mesh = length_of_cells(axis, offset);
  return axis.shift == 0 ? on_mesh : on_mesh + DoubleDouble(axis.shift, axis.shift_rest);
}

void set_shift(Axis& axis, DoubleDouble shift) {
  axis.shift = shift.high;
  axis.shift_rest = shift.low;
}

/// The size of the numbers whose rounding moves an offset's position.
double coordinates_at(const Axis& axis, std::int64_t offset) {
  return axis.coordinates + std::abs(axis.spacing * static_cast<double>(offset));
}

/// Whether the target's centre misses a place only by rounding. Two copies of the thinner body decide that.
bool is_within_rounding(const Axis& axis, std::int64_t offset, DoubleDouble place) {
  const Extended miss = (exact_centre(axis, offset) - place).rounded();
  const auto [shorter, longer] = std::minmax(axis.edges[0], axis.edges[1]);
  const Extended half = (shorter > 0 ? shorter : longer) / 2;
  const std::optional<Contact> met = find_contact(miss, half, half, coordinates_at(axis, offset));
  return miss == 0 || (met && met->offset() == 0);
}

/// The offset in a range at which the target's centre is at a place, or whole periods from it.
std::optional<std::int64_t> offset_at(const Axis& axis, DoubleDouble place, Range range) {
  std::int64_t offset = to_offset((place.high - axis.shift) / axis.spacing);
  if (!is_within_rounding(axis, offset, place)) {
    return std::nullopt;
  }
  offset -= axis.periodic ? floor_divide(offset - range.begin, axis.cells) * axis.cells : 0;
  return range.contains(offset) ? std::optional(offset) : std::nullopt;
}

/// An edge as the nearest number of whole periods, and a rest. A rest that is only rounding is 0.
struct WholePeriods {
  std::int64_t count;
  Extended rest;
};

WholePeriods whole_periods(const Axis& axis, Extended edge) {
  const std::int64_t count = to_offset(static_cast<double>(edge / axis.period()));
  const Extended rest = (to_pair(edge) - length_of_cells(axis, count * axis.cells)).rounded();
  return {count, count > 0 && find_contact(rest, 0, 0, 2 * edge) ? 0 : rest};
}

std::int64_t nearest_on_mesh(const Axis& axis, std::int64_t offset) {
  return axis.periodic ? offset : std::clamp(offset, 1 - axis.cells, axis.cells - 1);
}

}  // namespace

Ends::Ends(const std::array<Extended, 2>& edges)
    : outer_(to_pair(edges[0] / 2) + to_pair(edges[1] / 2)),
      inner_(to_pair(edges[1] / 2) - to_pair(edges[0] / 2)) {}

std::array<Extended, 4> Ends::distances(DoubleDouble centre) const {
  return {(centre + outer_).rounded(), (centre + inner_).rounded(), (centre - inner_).rounded(),
          (centre - outer_).rounded()};
}

Range Axis::offsets() const { return distinct_offsets(cells, periodic, shift == 0); }

bool Axis::is_filled() const {
  return periodic && std::ranges::any_of(edges, [this](Extended edge) {
           return edge > 0 && whole_periods(*this, edge).rest == 0;
         });
}

DoubleDouble Axis::centre(std::int64_t offset) const {
  const DoubleDouble exact = exact_centre(*this, offset);
  if (shift == 0 && edges[0] == spacing && edges[1] == spacing) {
    return exact;  // The cells of one mesh meet exactly, and this is the hot path.
  }
  const std::optional<Contact> met =
      find_contact(exact.rounded(), edges[0] / 2, edges[1] / 2, coordinates_at(*this, offset));
  return met ? to_pair(met->first) + to_pair(met->second) : exact;
}

std::int64_t Axis::nearest_image(std::int64_t offset) const {
  const double periods = (static_cast<double>(offset) + shift / spacing) / static_cast<double>(cells);
  return periodic ? offset - to_offset(periods) * cells : offset;
}

Extended Axis::gap(std::int64_t offset) const {
  const std::array<Extended, 4> ends = Ends(edges).distances(centre(offset));
  return std::max({0.0L, -ends.front(), ends.back()});
}

std::vector<std::int64_t> Axis::mirror_offsets(Range range) const {
  std::vector<std::int64_t> found;
  // One mirror passes through the source. On a periodic axis another lies halfway to the next image.
  for (int half_periods = 0; half_periods < (periodic ? 2 : 1); ++half_periods) {
    if (const auto offset = offset_at(*this, length_of_cells(*this, half_periods * cells) * 0.5, range)) {
      found.push_back(*offset);
    }
  }
  return found;
}

std::optional<std::int64_t> Axis::concentric_offset(Range range) const {
  return offset_at(*this, 0.0, range);
}

Range Axis::offsets_within(Extended largest_gap) const {
  const auto distance = static_cast<double>(contact() + largest_gap);
  const double doubt = widest_snap * (coordinates + std::abs(shift) + distance) / spacing;
  const auto outermost = [&](int side) {
    const double estimate = (side * distance - shift) / spacing;
    const std::int64_t nearest = to_offset(estimate);
    const double beyond = side * (static_cast<double>(nearest) - estimate);
    const bool outside =
        std::abs(beyond) > doubt ? beyond > 0 : side * centre(nearest).high > 0 && gap(nearest) > largest_gap;
    return outside ? nearest - side : nearest;
  };
  return {outermost(-1), outermost(1) + 1};
}

Range Axis::touching_offsets() const {
  return periodic ? offsets_within(0) : intersection(offsets_within(0), {1 - cells, cells});
}

std::vector<std::int64_t> Axis::touching_offsets(Range range) const {
  const Range touching = touching_offsets();
  std::vector<std::int64_t> found;
  for (std::int64_t offset = range.begin; offset < range.end; ++offset) {
    const std::int64_t periods = periodic ? floor_divide(offset - touching.begin, cells) : 0;
    if (touching.contains(offset - periods * cells)) {
      found.push_back(offset);
    }
  }
  return found;
}

Extended Axis::least_gap() const {
  const Range touching = offsets_within(0);
  Extended least = std::numeric_limits<Extended>::infinity();
  for (const std::int64_t beside : {touching.begin - 1, touching.end}) {
    const Extended free = gap(nearest_image(nearest_on_mesh(*this, beside)));
    least = free > 0 ? std::min(least, free) : least;
  }
  return least;
}

Extended Axis::least_end_distance() const {
  const Ends ends(edges);
  const std::array<Extended, 4> at_origin = ends.distances(shift);
  Extended least = std::numeric_limits<Extended>::infinity();
  for (std::size_t end = 0; end < at_origin.size(); ++end) {
    const std::int64_t nearest = to_offset(static_cast<double>(-at_origin[end] / spacing));
    for (std::int64_t offset = nearest - 1; offset <= nearest + 1; ++offset) {
      const Extended distance = std::abs(ends.distances(centre(nearest_on_mesh(*this, offset)))[end]);
      least = distance > 0 ? std::min(least, distance) : least;
    }
  }
  return least;
}

Extended Axis::greatest_distance() const { return period() - spacing + std::abs(shift) + contact(); }

void Axis::reduce_shift() {
  if (!periodic) {
    return;
  }
  // A period need not be a double, so whole cells are split off first. The remainder of doubles is exact.
  const double within_cell = std::remainder(shift, spacing);
  const std::int64_t whole_cells = std::llround((static_cast<Extended>(shift) - within_cell) / spacing);
  set_shift(*this, length_of_cells(*this, whole_cells % cells) + exact_sum(within_cell, shift_rest));
}

int Axis::drop_whole_periods() {
  if (!periodic || 2 * contact() * (1 + widest_snap) < period()) {
    return 1;
  }
  int sign = 1;
  for (Extended& edge : edges) {
    const auto [periods, rest] = whole_periods(*this, edge);
    if (periods == 0) {
      continue;
    }
    if (rest == 0) {
      return 0;
    }
    // What is left over, or missing, lies around the body's ends.
    set_shift(*this, DoubleDouble(shift, shift_rest) + length_of_cells(*this, periods % 2 * cells) * 0.5);
    coordinates += static_cast<double>(edge);
    sign *= rest < 0 ? -1 : 1;
    edge = std::abs(rest);
  }
  return sign;
}

}  // namespace zetamag

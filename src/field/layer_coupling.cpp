#include "field/layer_coupling.hpp"

#include <algorithm>

#include "field/tensor_line.hpp"

namespace zetamag::field {

LayerCoupling::LayerCoupling(const TransformAxes& axes, std::int64_t targets, std::int64_t pairs)
    : axes_(axes), targets_(targets), pairs_(pairs), spectra_(spectra_size()) {}

void LayerCoupling::apply(std::int64_t frequency, const Plane& m, const Plane& h, Complex* scratch) const {
  const std::int64_t count = axes_.middle.padded;
  const Plane sums{scratch, targets_ * row_pitch(count), row_pitch(count)};
  Complex* rest = std::fill_n(scratch, LayerCoupling::scratch_size(), 0);
  rotate_z(m, axes_.last.cells);
  add_all(frequency, m, sums, rest);
  rotate_z(sums, targets_);
  for (int component = 0; component < 3; ++component) {
    for (std::int64_t target = 0; target < targets_; ++target) {
      std::copy_n(sums.line(component, target), count, h.line(component, target));
    }
  }
}

std::int64_t LayerCoupling::scratch_size() const { return 3 * targets_ * row_pitch(axes_.middle.padded); }

std::int64_t LayerCoupling::bytes() const { return spectra_size() * std::int64_t{sizeof(double)}; }

std::int64_t LayerCoupling::spectra_size() const {
  return axes_.first.half() * pairs_ * 6 * axes_.middle.half();
}

double LayerCoupling::normalization() const {
  return -1 / static_cast<double>(axes_.first.padded * axes_.middle.padded);
}

Tile LayerCoupling::spectra_of(std::int64_t first_pair, std::int64_t count) const {
  const std::int64_t line = axes_.middle.half();
  Tile tile{{}, spectra_.data() + first_pair * 6 * line, {}, line};
  const auto describe = [&](int direction, std::int64_t length, std::int64_t stride) {
    tile.box[direction] = {0, length};
    tile.stride[direction] = stride;
  };
  describe(axes_.first.direction, axes_.first.half(), pairs_ * 6 * line);
  describe(axes_.middle.direction, line, 1);
  describe(2, count, 6 * line);
  return tile;
}

void LayerCoupling::add(std::int64_t frequency, const Action& action, const Plane& m, const Plane& h) const {
  const std::int64_t line = axes_.middle.half();
  TensorLine tensors{spectra_.data() + (frequency * pairs_ + action.pair) * 6 * line, line, action.factors};
  tensors.factors[2] *= -1;
  multiply_add(tensors, {axes_.middle.direction, axes_.middle.padded, line},
               {m.line(0, action.source), m.component_pitch}, {h.line(0, action.target), h.component_pitch});
}

void LayerCoupling::rotate_z(const Plane& plane, std::int64_t layers) const {
  for (std::int64_t layer = 0; layer < layers; ++layer) {
    Complex* z = plane.line(2, layer);
    std::transform(z, z + axes_.middle.padded, z, times_i);
  }
}

}  // namespace zetamag::field

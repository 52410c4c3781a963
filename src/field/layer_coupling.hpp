#pragma once

#include <cstdint>

#include "field/axes.hpp"
#include "field/coupling.hpp"
#include "kernel/mesh/tensor.hpp"
#include "kernel/mesh/tile.hpp"

namespace zetamag::field {

/// For layers that are not transformed along z. Each pair of a source and a target has its own spectrum.
///
/// Between layers the spectra of xz and yz are imaginary. In terms of i Mz and Hz / i the tensor is real and
/// symmetric again, with these imaginary parts and with zz negated.
class LayerCoupling : public Coupling {
 public:
  void apply(std::int64_t frequency, const Plane& m, const Plane& h, Complex* scratch) const final;
  [[nodiscard]] std::int64_t scratch_size() const override;
  [[nodiscard]] std::int64_t bytes() const override;

 protected:
  /// The axes are those of the sources.
  LayerCoupling(const TransformAxes& axes, std::int64_t targets, std::int64_t pairs);

  [[nodiscard]] const TransformAxes& axes() const { return axes_; }
  [[nodiscard]] std::int64_t spectra_size() const;

  /// What a kernel is multiplied by before it is stored.
  [[nodiscard]] double normalization() const;

  /// Where the spectra of `count` pairs are stored, by frequency along x, along y, and pair. Those of xz and
  /// yz are divided by i.
  [[nodiscard]] Tile spectra_of(std::int64_t first_pair, std::int64_t count) const;

  struct Action {
    std::int64_t pair = 0;
    std::int64_t source = 0;
    std::int64_t target = 0;
    Tensor factors{1, 1, 1, 1, 1, 1};  ///< On the pair's spectrum.
  };

  /// Adds one layer's field at one target.
  void add(std::int64_t frequency, const Action& action, const Plane& m, const Plane& h) const;

 private:
  /// Adds all fields. The planes hold i Mz and Hz / i. The scratch is what an override of scratch_size()
  /// adds.
  virtual void add_all(std::int64_t frequency, const Plane& m, const Plane& h, Complex* scratch) const = 0;

  void rotate_z(const Plane& plane, std::int64_t layers) const;

  TransformAxes axes_;
  std::int64_t targets_;
  std::int64_t pairs_;
  /// By frequency of the first axis, then pair, component, and frequency of the middle.
  AlignedArray spectra_;
};

}  // namespace zetamag::field

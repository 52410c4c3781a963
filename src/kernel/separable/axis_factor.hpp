#pragma once

#include <cstdint>
#include <vector>

#include "kernel/mesh/axis.hpp"
#include "kernel/separable/gaussian_mean.hpp"

namespace zetamag {

/// Whether a sum takes its terms as they are, or their moduli, which set its rounding error.
enum class Terms { values, moduli };

/// An axis's factor of a separable kernel, on a range of offsets: the GaussianMean, summed over all images.
class AxisFactor {
 public:
  AxisFactor(const Axis& axis, OrderSpan orders, const GaussianCutoff& cutoff, Range offsets);

  /// Adds the factor for one width to lines of zeros, and returns the offsets outside which they stay zero.
  [[nodiscard]] Range fill(long double width, const Lines& lines, Terms terms = Terms::values,
                           Part part = Part::whole) const;

  /// The frequencies of the factor's transform of this length that are not negligible.
  [[nodiscard]] Range band(long double width, std::int64_t padded) const;

 private:
  [[nodiscard]] Range add_images(long double width, const Lines& lines, Terms terms, Part part) const;
  void add_modes(long double width, const Lines& lines) const;
  [[nodiscard]] std::int64_t last_mode(long double width, long double period) const;
  void tabulate_waves();

  Axis axis_;
  OrderSpan orders_;
  GaussianCutoff cutoff_;
  Range offsets_;
  /// From this width on, a periodic axis sums Fourier modes instead of images.
  long double least_mode_width_;
  std::vector<std::int64_t> mirror_offsets_;
  /// The two bodies' form factor for each mode from 1 on.
  std::vector<long double> form_factors_;
  /// The cosines and the sines, as [mode][offset].
  std::array<std::vector<double>, 2> waves_;
};

}  // namespace zetamag

#pragma once

#include <array>
#include <cstdint>

#include "field/complex.hpp"
#include "kernel/tensor.hpp"

namespace zetamag::field {

/// A vector field at one frequency of the first axis: a line of the middle axis's frequencies for each
/// component and each cell of the last axis.
struct Plane {
  Complex* data = nullptr;
  std::int64_t component_pitch = 0;
  std::int64_t line_pitch = 0;

  [[nodiscard]] Complex* line(int component, std::int64_t cell) const {
    return data + component * component_pitch + cell * line_pitch;
  }
};

/// How the cells along the last axis act on each other. It holds the kernel.
class Coupling {
 public:
  virtual ~Coupling() = default;

  /// Turns a plane of M into that of H, divided by the padded lengths so that no transform need normalize.
  virtual void apply(std::int64_t frequency, const Plane& plane, Complex* scratch) const = 0;

  /// The complex numbers that apply() needs as scratch.
  [[nodiscard]] virtual std::int64_t scratch_size() const = 0;
  [[nodiscard]] virtual std::int64_t bytes() const = 0;

  /// The volume of the cells with this index on the last axis.
  [[nodiscard]] virtual long double cell_volume(std::int64_t cell) const = 0;
};

/// The signs of xy, xz and yz in a mirror image of a tensor.
using Signs = std::array<double, 3>;

inline constexpr Signs same_signs{1, 1, 1};

/// The signs after one more reflection, along a direction.
inline Signs reflected(Signs signs, int direction) {
  for (int pair = 0; pair < 3; ++pair) {
    if (odd_axes(tensor_orders[3 + pair])[direction]) {
      signs[pair] = -signs[pair];
    }
  }
  return signs;
}

using ComplexVector = std::array<Complex, 3>;

/// A real symmetric tensor, given by its six components, times a vector.
inline ComplexVector tensor_times(const double* tensor, const Signs& signs, const ComplexVector& m) {
  const double xy = signs[0] * tensor[3];
  const double xz = signs[1] * tensor[4];
  const double yz = signs[2] * tensor[5];
  return {tensor[0] * m[0] + xy * m[1] + xz * m[2], xy * m[0] + tensor[1] * m[1] + yz * m[2],
          xz * m[0] + yz * m[1] + tensor[2] * m[2]};
}

inline constexpr std::int64_t tensor_size = std::tuple_size_v<Tensor>;

}  // namespace zetamag::field

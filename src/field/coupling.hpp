#pragma once

#include <cstdint>

#include "field/complex.hpp"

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

  /// Counts through all components, each of which has `depth` lines.
  [[nodiscard]] Complex* numbered_line(std::int64_t number, std::int64_t depth) const {
    return line(static_cast<int>(number / depth), number % depth);
  }
};

/// How the cells along the last axis act on each other. It holds the kernel.
class Coupling {
 public:
  virtual ~Coupling() = default;

  /// Turns a plane of M into that of H, divided by the padded lengths so that no transform need normalize.
  /// The two share their memory.
  virtual void apply(std::int64_t frequency, const Plane& m, const Plane& h, Complex* scratch) const = 0;

  /// The complex numbers that apply() needs as scratch.
  [[nodiscard]] virtual std::int64_t scratch_size() const = 0;
  [[nodiscard]] virtual std::int64_t bytes() const = 0;

  /// The volume of the cells with this index on the last axis.
  [[nodiscard]] virtual long double cell_volume(std::int64_t cell) const = 0;
};

}  // namespace zetamag::field

#pragma once

#include "cli/commands/field_outputs.hpp"

// What is measured at each point of a plane: the field, its part along an axis, or the contrast of an MFM
// tip.

namespace zetamag::cli {

inline constexpr Flag project_flag{"--project", "AXIS",
                                   "Give the part along an axis, such as an NV centre's: x, y, z,\n"
                                   "a direction X,Y,Z, or its angles THETA,PHI in degrees"};
inline constexpr Flag mfm_flag{"--mfm", "TIP",
                               "Give the MFM contrast: dHz/dz for a monopole tip, d2Hz/dz2 for a dipole"};

class Probe {
 public:
  Probe(const Arguments& arguments, const FieldUnit& unit);

  /// The order of the field's derivative in z.
  [[nodiscard]] std::int32_t derivative() const { return derivative_; }
  /// A unit vector. Without one, all three components are kept.
  [[nodiscard]] const std::optional<Vector>& axis() const { return axis_; }

  /// Such as "H", "mu0H_z" or "d2H_axis/dz2".
  [[nodiscard]] std::string quantity() const;

  /// The header of the readings on a grid that has the state's title.
  [[nodiscard]] OvfHeader header(const OvfHeader& grid) const;

  /// Replaces that derivative of H, in A/m and metres, by the readings.
  void read(std::vector<double>& values) const;

 private:
  FieldUnit unit_;
  std::int32_t derivative_;
  std::optional<Vector> axis_;
};

}  // namespace zetamag::cli

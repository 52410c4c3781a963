#include "body/continuation.hpp"

namespace zetamag {
namespace {

// With the next pole 1/2 away, Cauchy's formula on this circle is good to (2 radius)^points = 2^-88.
constexpr Extended circle_radius = 2 * continuation_radius;
constexpr int circle_points = 22;

}  // namespace

void fail_at_contact_pole(Extended nu) {
  fail(
      Status::pole, "nu is ", static_cast<double>(nu),
      ", a pole of the potential between bodies that touch or overlap in this way; any nu nearby is allowed");
}

Estimate continued(const std::function<Estimate(ExtendedComplex)>& function, ExtendedComplex nu,
                   Extended centre) {
  const ExtendedComplex shift = nu - centre;
  Estimate residue;
  Estimate regular;
  ExtendedComplex leak = 0;  // what a unit residue adds to the sum for the regular part
  for (int k = 0; k < circle_points; ++k) {
    const ExtendedComplex node = std::polar(circle_radius, extended_pi * (2 * k + 1) / circle_points);
    const Estimate share = 1.0L / circle_points * function(centre + node);
    residue += node * share;
    regular += node / (node - shift) * share;
    leak += 1.0L / circle_points / (node - shift);
  }
  regular += -leak * residue;
  Estimate result = (1.0L + std::pow(shift / circle_radius, circle_points)) * regular;
  if (magnitude(residue.value) <= residue.error) {
    return result;
  }
  if (shift == 0.0L) {
    fail_at_contact_pole(centre);
  }
  return result += 1.0L / shift * residue;
}

}  // namespace zetamag

#pragma once

#include <functional>

#include "support/estimate.hpp"

namespace zetamag {

/// Near a simple pole, a function of ν is regular + residue / (ν - pole).
struct LaurentParts {
  Estimate regular;
  Estimate residue;
};

/// How far from a pole laurent_parts() works, for a function that is a sum of powers -ν of lengths between
/// `shortest` and about 1.
Extended continuation_radius(Extended shortest);

/// The parts at `nu`, within `radius` of `pole`, from the function's values on a circle around the pole. Any
/// other pole must be at least 1/2 away.
LaurentParts laurent_parts(const std::function<Estimate(ExtendedComplex)>& function, ExtendedComplex nu,
                           Extended pole, Extended radius);

/// The integral of τ^(power - ν) dτ/τ from 0 to `end`, as a finite part, over Γ(ν/2). Throws at a pole.
ExtendedComplex power_integral(Extended power, Extended end, ExtendedComplex nu,
                               ExtendedComplex inverse_gamma);

[[noreturn]] void fail_at_contact_pole(Extended nu);

}  // namespace zetamag

#pragma once

#include <functional>

#include "support/estimate.hpp"

namespace zetamag {

inline constexpr Extended continuation_radius = 0x1p-6L;

/// A function of ν within continuation_radius of `centre`, where its parts have simple poles that may cancel.
/// Its values on a circle give the residue and the rest. Any other pole must be at least 1/2 away.
Estimate continued(const std::function<Estimate(ExtendedComplex)>& function, ExtendedComplex nu,
                   Extended centre);

[[noreturn]] void fail_at_contact_pole(Extended nu);

}  // namespace zetamag

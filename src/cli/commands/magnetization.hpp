#pragma once

#include <optional>

#include "cli/files/ovf.hpp"

namespace zetamag::cli {

/// Turns the values of a saved state into M in A/m, and says in a few words what they were. Fails if they are
/// unit vectors and there is no `saturation`.
std::string convert_to_magnetization(VectorField& state, std::optional<double> saturation);

}  // namespace zetamag::cli

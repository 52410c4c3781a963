#pragma once

#include <numbers>
#include <optional>
#include <string_view>

namespace zetamag::cli {

/// In T·m/A. The value of mumax3 and OOMMF, so that energies compare to the last digit.
inline constexpr double mu0 = 4e-7 * std::numbers::pi;

/// The power of ten of a unit of length in metres: −9 for "nm".
std::optional<int> length_exponent(std::string_view unit);

/// A unit of length in metres: 1e-9 for "nm".
std::optional<double> length_scale(std::string_view unit);

/// A unit of magnetization in A/m: 1000 for "kA/m". Tesla stands for μ0·M.
std::optional<double> magnetization_scale(std::string_view unit);

}  // namespace zetamag::cli

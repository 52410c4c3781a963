#pragma once

#include <optional>

#include "cli/files/ovf.hpp"

namespace zetamag::cli {

/// Why a file seems to hold a field and no magnetization, if it does. The two share their units, so only
/// names can tell.
std::optional<std::string> sign_of_a_field(const std::string& path, const OvfHeader& header);

}  // namespace zetamag::cli

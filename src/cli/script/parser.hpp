#pragma once

#include "cli/script/program.hpp"

namespace zetamag::cli {

/// Fails if the braces, headers, strings or comments of the text are not in order, or if it is past a limit.
/// Any other statement that cannot be read only leaves a doubt about what it may set.
Program parse_program(std::string_view text, std::size_t max_kept_tokens);

}  // namespace zetamag::cli

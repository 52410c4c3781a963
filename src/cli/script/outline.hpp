#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace zetamag::cli {

/// A shorter script that uses every mesh of this one, for a script that cannot be followed as a whole. The
/// outermost statements on which a mesh can depend stay in their lines. The rest is taken to compute the
/// demagnetizing field wherever it might. Gives nothing if the braces do not match, and fails as Lexer does.
std::optional<std::string> outline_of(std::string_view script);

}  // namespace zetamag::cli

#pragma once

#include "cli/script/program.hpp"

namespace zetamag::cli {

/// Sets Statement::matters. The marks only direct the interpreter's effort: a wrong one can cost time or
/// leave a doubt, but cannot give a wrong mesh.
void mark_what_matters(Program& program);

}  // namespace zetamag::cli

#pragma once

#include "cli/script/program.hpp"
#include "cli/script/script.hpp"

namespace zetamag::cli {

/// Runs the statements. Where a condition is not known, each arm runs from the same state, and whatever
/// differs between the outcomes becomes unknown.
ScriptMeshes interpret(const Program& program, const ScriptLimits& limits);

}  // namespace zetamag::cli

#pragma once

#include "cli/script/program.hpp"
#include "cli/script/script.hpp"

namespace zetamag::cli {

struct Reading {
  ScriptMeshes found;
  /// Why the script has not been followed to its end, with the line. May be empty.
  std::string obstacle = {};
};

/// Runs the statements. Where a condition is not known, each arm runs from the same state, and whatever
/// differs between the outcomes becomes unknown. An unknown mesh stands for whatever follows an obstacle.
Reading interpret(const Program& program, const ScriptLimits& limits);

}  // namespace zetamag::cli

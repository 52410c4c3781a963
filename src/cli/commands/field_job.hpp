#pragma once

#include "cli/commands/field_outputs.hpp"

namespace zetamag::cli {

/// What the two results of `zetamag field` share: the field in the mesh, and that on planes.
struct FieldJob {
  const Arguments& arguments;
  /// In the unit of the state's file.
  Mesh mesh;
  FieldUnit unit;
  /// For interleaved components.
  const Options& options;
  ProgressBar& progress;
};

}  // namespace zetamag::cli

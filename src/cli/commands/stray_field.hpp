#pragma once

#include "cli/commands/field_job.hpp"
#include "cli/commands/probe.hpp"

namespace zetamag::cli {

/// Computes, reports and writes what the probe reads on the planes that the flags give.
void run_stray_field(const FieldJob& job, const VectorField& state, const Probe& probe, Report& report);

}  // namespace zetamag::cli

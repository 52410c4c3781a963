#pragma once

#include "cli/commands/field_job.hpp"
#include "cli/commands/means.hpp"

namespace zetamag::cli {

/// Computes, reports and writes the field in the state's own cells, and its energy.
void run_demag_field(const FieldJob& job, VectorField state, const Body& body, Report& report);

}  // namespace zetamag::cli

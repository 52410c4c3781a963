#pragma once

#include "cli/commands/command.hpp"
#include "cli/commands/library.hpp"

// With three periodic axes, the mean field depends on the shape of the sample that the periods fill.

namespace zetamag::cli {

inline constexpr Flag sample_flag{
    "--sample", "SHAPE",
    "With three periodic axes, the sample's shape: sphere, needle-x, slab-z, ...,\n"
    "box:A,B,C, its factors NX,NY,NZ, or none for no mean field"};

/// The sample's demagnetization factors, zero without the flag. Nothing if fewer than three axes are
/// periodic.
std::optional<Vector> sample_of(const Arguments& arguments, const Axes& periodic);

/// Tells the library and the user.
void apply_sample(const std::optional<Vector>& factors, const Options& options, Report& report);

}  // namespace zetamag::cli

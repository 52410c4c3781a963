#pragma once

#include "cli/text/text.hpp"

namespace zetamag::cli {

/// A cuboid's demagnetization factors: the mean over its volume.
Vector cuboid_factors(const Vector& edges);

/// The same at its centre.
Vector central_factors(const Vector& edges);

/// The same over a second cuboid with the same centre.
Vector mean_factors(const Vector& edges, const Vector& target_edges);

}  // namespace zetamag::cli

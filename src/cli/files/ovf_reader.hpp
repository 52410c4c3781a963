#pragma once

#include <streambuf>

#include "cli/files/ovf.hpp"

namespace zetamag::cli {

/// Reads a vector field on a rectangular mesh from OVF 1.0 or 2.0. Memory grows with the size of the file,
/// whatever its header promises.
VectorField read_ovf(std::streambuf& input);

}  // namespace zetamag::cli

#pragma once

#include <memory>

#include "lattice/lattice.hpp"

/// Shared, so that whatever was given the lattice may outlive the handle.
struct zetamag_lattice {
  std::shared_ptr<const zetamag::Lattice> lattice;
};

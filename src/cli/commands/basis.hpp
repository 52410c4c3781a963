#pragma once

#include "cli/commands/command.hpp"
#include "cli/commands/library.hpp"

namespace zetamag::cli {

inline constexpr Flag lattice_flag{
    "--lattice", "LATTICE",
    "line, square, hexagonal, cubic, bcc, fcc, or basis vectors such as \"1,0;0.5,2\""};

/// `rank` vectors of `rank` entries each, one after another. They lie along the first axes of space.
struct Basis {
  std::size_t rank = 0;
  std::vector<double> vectors;
};

bool is_lattice_name(std::string_view text);
Basis parse_basis(std::string_view text);

Handle<zetamag_lattice> make_lattice(const Basis& basis, std::size_t dimension);

}  // namespace zetamag::cli

#include "cli/commands/basis.hpp"

#include "cli/commands/common_flags.hpp"

namespace zetamag::cli {
namespace {

/// The cubic lattices have a conventional cell of edge 1, and the others a spacing of 1.
constexpr std::pair<std::string_view, std::string_view> named_lattices[] = {
    {"line", "1"},
    {"square", "1,0; 0,1"},
    {"hexagonal", "1,0; 1/2,sqrt(3)/2"},
    {"cubic", "1,0,0; 0,1,0; 0,0,1"},
    {"bcc", "1,0,0; 0,1,0; 1/2,1/2,1/2"},
    {"fcc", "0,1/2,1/2; 1/2,0,1/2; 1/2,1/2,0"}};

}  // namespace

bool is_lattice_name(std::string_view text) {
  return text.find_first_of("0123456789") == std::string_view::npos;
}

Basis parse_basis(std::string_view text) {
  if (is_lattice_name(text)) {
    text = choose(text, named_lattices);
  }
  const std::vector<std::string_view> rows = split(text, ';');
  Basis basis{rows.size(), {}};
  for (const std::string_view row : rows) {
    const std::vector<double> vector = parse_lengths(row);
    if (vector.size() != basis.rank) {
      fail("n vectors need n entries each, with ';' between the vectors; here n is ", basis.rank, ", and ",
           excerpt(row), " has ", vector.size());
    }
    basis.vectors.insert(basis.vectors.end(), vector.begin(), vector.end());
  }
  return basis;
}

Handle<zetamag_lattice> make_lattice(const Basis& basis, std::size_t dimension) {
  zetamag_lattice* lattice = nullptr;
  check(zetamag_lattice_create(static_cast<std::int32_t>(dimension), static_cast<std::int32_t>(basis.rank),
                               basis.vectors.data(), &lattice));
  return {lattice, zetamag_lattice_destroy};
}

}  // namespace zetamag::cli

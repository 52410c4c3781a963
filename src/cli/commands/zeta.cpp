#include <algorithm>
#include <cmath>

#include "cli/commands/common_flags.hpp"

namespace zetamag::cli {
namespace {

constexpr Flag lattice_flag{
    "--lattice", "LATTICE",
    "line, square, hexagonal, cubic, bcc, fcc, or basis vectors such as \"1,0;0.5,2\"", true};
constexpr Flag nu_flag{"--nu", "NU", "The exponent; RE,IM for a complex one", true};
constexpr Flag shift_flag{"--shift", "R",
                          "The point r (default: 0). It may have more entries than a basis vector"};
constexpr Flag wave_flag{"--wave-vector", "K",
                         "The wave vector k, in cycles per unit of length (default: 0)"};
constexpr Flag derivative_flag{"--derivative", "ORDERS", "The order of the derivative in r along each axis"};

/// The cubic lattices have a conventional cell of edge 1, and the others a spacing of 1.
constexpr std::pair<std::string_view, std::string_view> named_lattices[] = {
    {"line", "1"},
    {"square", "1,0; 0,1"},
    {"hexagonal", "1,0; 1/2,sqrt(3)/2"},
    {"cubic", "1,0,0; 0,1,0; 0,0,1"},
    {"bcc", "1,0,0; 0,1,0; 1/2,1/2,1/2"},
    {"fcc", "0,1/2,1/2; 1/2,0,1/2; 1/2,1/2,0"}};

struct Basis {
  std::size_t rank;
  std::vector<double> vectors;
};

Basis parse_basis(std::string_view text) {
  if (text.find_first_of("0123456789") == std::string_view::npos) {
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

std::vector<double> parse_exponent(std::string_view text) {
  std::vector<double> nu = parse_numbers(text);
  if (nu.size() > 2) {
    fail("give one number, or the real and the imaginary part");
  }
  nu.resize(2);
  return nu;
}

std::vector<std::int32_t> parse_orders(std::string_view text) {
  std::vector<std::int32_t> orders;
  for (const double order : parse_numbers(text)) {
    orders.push_back(static_cast<std::int32_t>(whole_number(order, 0)));
  }
  return orders;
}

/// Fills a vector that was not given with zeros.
template <typename Entry>
void fit(std::vector<Entry>& vector, const Flag& flag, std::size_t dimension) {
  if (!vector.empty() && vector.size() != dimension) {
    fail(flag.name, " has ", vector.size(), " entries, but the space has ", dimension, " dimensions");
  }
  vector.resize(dimension);
}

Report run_zeta(const Arguments& arguments) {
  const Basis basis = arguments.get(lattice_flag, parse_basis);
  const std::vector<double> nu = arguments.get(nu_flag, parse_exponent);
  auto shift = arguments.get_or(shift_flag, parse_lengths, std::vector<double>());
  auto wave = arguments.get_or(wave_flag, parse_numbers, std::vector<double>());
  auto orders = arguments.get_or(derivative_flag, parse_orders, std::vector<std::int32_t>());
  const std::size_t dimension = std::max({basis.rank, shift.size(), wave.size(), orders.size()});
  fit(shift, shift_flag, dimension);
  fit(wave, wave_flag, dimension);
  fit(orders, derivative_flag, dimension);
  if (arguments.has(wave_flag) && (nu[1] != 0 || arguments.has(derivative_flag))) {
    fail("--wave-vector goes with neither a complex --nu nor --derivative");
  }

  zetamag_lattice* created = nullptr;
  check(zetamag_lattice_create(static_cast<std::int32_t>(dimension), static_cast<std::int32_t>(basis.rank),
                               basis.vectors.data(), &created));
  const Handle<zetamag_lattice> lattice(created, zetamag_lattice_destroy);
  ProgressBar progress("zeta");
  progress.begin_step(1);
  const Options options(threads_of(arguments), &progress);
  std::array<double, 2> value{};
  if (arguments.has(wave_flag)) {
    check(zetamag_epstein_zeta(lattice.get(), nu[0], shift.data(), wave.data(), value.data()));
  } else if (nu[1] != 0) {
    check(zetamag_set_zeta_complex(lattice.get(), nu.data(), orders.data(), 0, nullptr, 1, shift.data(),
                                   options, value.data()));
  } else {
    check(zetamag_set_zeta(lattice.get(), nu[0], orders.data(), 0, nullptr, 1, shift.data(), options,
                           value.data()));
  }
  Report report;
  report.add("real", value[0]);
  report.add("imaginary", value[1]);
  return report;
}

}  // namespace

Command zeta_command() {
  return {
      "zeta",
      "Print a lattice sum: the Epstein zeta function or a derivative",
      "The sum of exp(-2 pi i k.z) / |r - z|^nu over the lattice points z other than r, continued in nu.\n\n"
      "Example, the Madelung constant of NaCl:\n"
      "  zetamag zeta --lattice cubic --nu 1 --wave-vector 1/2,1/2,1/2",
      {lattice_flag, nu_flag, shift_flag, wave_flag, derivative_flag},
      run_zeta};
}

}  // namespace zetamag::cli

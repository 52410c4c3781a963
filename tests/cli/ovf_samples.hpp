#pragma once

#include <algorithm>
#include <bit>
#include <sstream>

#include "cli/files/ovf_reader.hpp"
#include "helpers.hpp"

// One small field, as the tests of the OVF reader need it.

namespace zetamag::cli::ovf_samples {

inline const std::string header = R"(# OOMMF OVF 2.0
# Segment count: 1
# Begin: Segment
# Begin: Header
#
# Title: a: b ## a comment
# Desc: xnodes: 7
# meshunit: nm
# meshtype: rectangular
# xbase: 11
# xnodes: 2
# ynodes: 1
# znodes: 1
# xstepsize: 2
# ystepsize: 3
# zstepsize: 0.4e1
# valuedim: 3
# valueunits: {kA/m} "kA/m" kA/m
# End: Header
)";
inline const std::string text_file =
    header + "# Begin: Data Text\n1 -2 +3 ## one\n\n\t0.5 1e-999\n.25\n# End: Data Text\n";
inline const std::vector<double> values{1, -2, 3, 0.5, 0, 0.25};

template <typename Real>
std::string binary_file(std::endian order, std::vector<double> numbers = values) {
  numbers.insert(numbers.begin(), sizeof(Real) == 4 ? 1234567.0 : 123456789012345.0);
  std::string file = concat(header, "# Begin: Data Binary ", sizeof(Real), '\n');
  for (const double number : numbers) {
    auto bytes = std::bit_cast<std::array<char, sizeof(Real)>>(static_cast<Real>(number));
    if (order != std::endian::native) {
      std::reverse(bytes.begin(), bytes.end());
    }
    file.append(bytes.begin(), bytes.end());
  }
  return concat(file, "# End: Data Binary ", sizeof(Real), '\n');
}

inline OvfContent read_as(const std::string& bytes, const OvfRequest& request) {
  std::stringbuf input(bytes, std::ios::in);
  return read_ovf(input, request);
}

inline VectorField read(const std::string& bytes) { return read_as(bytes, {}).field; }

inline std::string warnings_of(const std::string& bytes) { return join(read_as(bytes, {}).warnings, "\n"); }

}  // namespace zetamag::cli::ovf_samples

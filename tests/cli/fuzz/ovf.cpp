#include <algorithm>
#include <cmath>
#include <sstream>

#include "cli/files/ovf_reader.hpp"
#include "require.hpp"

using namespace zetamag::cli;

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  std::stringbuf input(std::string(data, size), std::ios::in);
  try {
    const auto [header, values] = read_ovf(input);
    require(std::ssize(values) == 3 * header.cells[0] * header.cells[1] * header.cells[2]);
    require(values.capacity() <= size);
    require(std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); }));
    require(*std::min_element(header.cell_size.begin(), header.cell_size.end()) > 0);
  } catch (const Failure& failure) {
    require(printable(failure.what()) == failure.what());
  }
  return 0;
}

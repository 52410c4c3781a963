#include <cmath>

#include "cli/text/values.hpp"
#include "require.hpp"

using namespace zetamag::cli;

template <typename Parse>
void attempt(const Parse& parse) {
  try {
    parse();
  } catch (const Failure& failure) {
    require(printable(failure.what()) == failure.what());
  }
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string_view text(data, size);
  attempt([&] {
    for (const double value : parse_lengths(text)) {
      require(std::isfinite(value) && to_number(shortest(value)) == value);
    }
  });
  attempt([&] { require(to_counts(parse_numbers(text), 1)[2] >= 1); });
  attempt([&] { require(parse_magnetization(text) > 0); });
  return 0;
}

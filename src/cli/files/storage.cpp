#include "cli/files/storage.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

#include "cli/text/text.hpp"

namespace zetamag::cli {
namespace {

template <typename Real>
std::string encode(std::span<const double> values) {
  std::string bytes(values.size() * sizeof(Real), '\0');
  char* place = bytes.data();
  for (const double value : values) {
    if (!(std::abs(value) <= std::numeric_limits<Real>::max())) {
      fail("the value ", value, " does not fit in ", sizeof(Real), " bytes");
    }
    const auto narrow = static_cast<Real>(value);
    std::memcpy(place, &narrow, sizeof(Real));
    if constexpr (std::endian::native == std::endian::big) {
      std::reverse(place, place + sizeof(Real));
    }
    place += sizeof(Real);
  }
  return bytes;
}

}  // namespace

std::string to_little_endian(std::span<const double> values, Storage storage) {
  return storage == Storage::binary4 ? encode<float>(values) : encode<double>(values);
}

}  // namespace zetamag::cli

#pragma once

#include <span>
#include <string>

namespace zetamag::cli {

/// How the numbers of a file are stored.
enum class Storage { text, binary4, binary8 };

/// The fewest bytes that a number can take. In text that is a digit and a blank.
constexpr int least_width(Storage storage) {
  return storage == Storage::text ? 2 : storage == Storage::binary4 ? 4 : 8;
}

/// Writers convert this many numbers at a time, which stay in the second-level cache.
inline constexpr std::size_t conversion_chunk = 32768;

/// The values in little-endian binary. Fails on one that four bytes cannot hold.
std::string to_little_endian(std::span<const double> values, Storage storage);

}  // namespace zetamag::cli

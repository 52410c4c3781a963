#pragma once

#include <cstdint>
#include <fstream>
#include <optional>
#include <string>

namespace zetamag::cli {

/// Opens a file or a pipe. Messages leave its name to the caller.
std::filebuf open_input(const std::string& path);

/// The number of bytes that are still to come, unless this is a pipe.
std::optional<std::int64_t> bytes_left(std::streambuf& input);

/// Up to `count` bytes, fewer at the end. Memory grows with what arrives, not with `count`.
std::string read_up_to(std::streambuf& input, std::size_t count);

/// All that is left. Fails if that is more than `limit` bytes.
std::string read_rest(std::streambuf& input, std::size_t limit);

}  // namespace zetamag::cli

#pragma once

#include <string>
#include <string_view>

namespace zetamag::cli {

/// Whether a file that starts with these bytes is UTF-16 or UTF-32, with or without a byte-order mark.
bool is_wide_text(std::string_view start);

std::string_view without_byte_order_mark(std::string_view text);

/// A file's text as UTF-8 without a byte-order mark, and with "\n" for every kind of line end. Bytes of a
/// legacy code page pass through: in our formats they stand in comments only.
std::string decode_text(std::string bytes);

}  // namespace zetamag::cli

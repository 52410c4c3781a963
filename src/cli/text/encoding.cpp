#include "cli/text/encoding.hpp"

#include <iconv.h>

#include "cli/text/text.hpp"

namespace zetamag::cli {
namespace {

/// iconv's name for the encoding, or null. Without a mark, an ASCII first character gives it away.
const char* wide_encoding(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.size() < 4 || start.starts_with("\0\0\0\0"sv)) {
    return nullptr;
  }
  if (start.starts_with("\0\0"sv)) {
    return "UTF-32BE";
  }
  if (start.starts_with("\xFE\xFF") || start[0] == '\0') {
    return "UTF-16BE";
  }
  if (start.starts_with("\xFF\xFE") || start[1] == '\0') {
    return start.substr(2, 2) == "\0\0"sv ? "UTF-32LE" : "UTF-16LE";
  }
  return nullptr;
}

std::string to_utf8(std::string bytes, const char* encoding) {
  std::string text(bytes.size() / 2 * 3, '\0');  // Two bytes become three at most.
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    fail("this system cannot convert ", encoding, "; save the file as UTF-8");
  }
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) {
    fail("the file starts as ", encoding, " text but is not valid as such at byte ", bytes.size() - in_left);
  }
  text.resize(text.size() - out_left);
  return text;
}

}  // namespace

bool is_wide_text(std::string_view start) { return wide_encoding(start) != nullptr; }

std::string_view without_byte_order_mark(std::string_view text) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  while (text.starts_with(mark)) {
    text.remove_prefix(mark.size());
  }
  return text;
}

std::string decode_text(std::string bytes) {
  if (const char* encoding = wide_encoding(bytes)) {
    bytes = to_utf8(std::move(bytes), encoding);
  }
  std::string text;
  text.reserve(bytes.size());
  char previous = '\0';
  for (const char c : without_byte_order_mark(bytes)) {
    if (c != '\n' || previous != '\r') {
      text += c == '\r' ? '\n' : c;
    }
    previous = c;
  }
  return text;
}

}  // namespace zetamag::cli

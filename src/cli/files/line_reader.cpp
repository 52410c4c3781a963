#include "cli/files/line_reader.hpp"

#include "cli/text/text.hpp"

namespace zetamag::cli {
namespace {

constexpr int end_of_file = std::streambuf::traits_type::eof();

/// No header line or number is longer, so a file of another kind is refused before it fills the memory.
constexpr std::size_t max_length = 1 << 20;

void append(std::string& text, int c, std::int64_t line) {
  if (text.size() == max_length) {
    fail("line ", line, " is longer than the limit of ", max_length, " bytes");
  }
  text += static_cast<char>(c);
}

}  // namespace

int LineReader::peek() { return start_.empty() ? input_.sgetc() : static_cast<unsigned char>(start_[0]); }

int LineReader::take() {
  int c = peek();
  if (start_.empty()) {
    input_.sbumpc();
  } else {
    start_.erase(0, 1);
  }
  if (c == '\r' && peek() != '\n') {
    c = '\n';
  }
  lines_ended_ += c == '\n' ? 1 : 0;
  return c;
}

bool LineReader::at_end() { return peek() == end_of_file; }

std::string LineReader::line() {
  number_ = at_end() ? number_ : lines_ended_ + 1;
  std::string text;
  for (int c = take(); c != '\n' && c != end_of_file; c = take()) {
    append(text, c, number_);
  }
  return text;
}

std::string_view LineReader::word(char separator) {
  const auto is_blank = [separator](int c) { return c == separator || is_space(static_cast<char>(c)); };
  while (is_blank(peek())) {
    take();
  }
  number_ = lines_ended_ + 1;
  if (peek() == '#') {
    word_ = line();
    return word_;
  }
  word_.clear();
  for (int c = peek(); c != end_of_file && c != '#' && !is_blank(c); c = peek()) {
    append(word_, take(), number_);
  }
  return word_;
}

}  // namespace zetamag::cli

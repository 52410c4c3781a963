#pragma once

#include <cstdint>
#include <streambuf>
#include <string>
#include <string_view>

namespace zetamag::cli {

/// Reads a file line by line or word by word, and counts its lines, whichever way they end.
class LineReader {
 public:
  /// `start` holds what has been taken from `input` already.
  LineReader(std::streambuf& input, std::string start) : input_(input), start_(std::move(start)) {}

  /// The rest of the current line. Takes the line end and not a byte more.
  std::string line();

  /// The next run of characters that are not blank, empty at the end of the file. A '#' starts a word that
  /// runs to the end of its line. Valid until the next call. `separator` counts as a blank too.
  std::string_view word(char separator = ' ');

  [[nodiscard]] bool at_end();

  /// The number of the line on which the latest line or word stood.
  [[nodiscard]] std::int64_t number() const { return number_; }

 private:
  int peek();
  int take();

  std::streambuf& input_;
  std::string start_;
  std::string word_;
  std::int64_t lines_ended_ = 0;
  std::int64_t number_ = 0;
};

}  // namespace zetamag::cli

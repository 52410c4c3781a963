#pragma once

#include <cstdint>
#include <memory>
#include <streambuf>
#include <string>
#include <string_view>
#include <vector>

struct z_stream_s;

namespace zetamag::cli {

/// Whether a file that starts with these bytes is packed with gzip.
bool is_gzip(std::string_view start);

/// Unpacks gzip, with any number of members, while it is read. A small file can unpack to a thousand times
/// its size, so reading fails once it passes what the reader has allowed.
class GzipBuffer : public std::streambuf {
 public:
  /// What is allowed from the start, for headers and comments. A real header has about 1000 bytes.
  static constexpr std::int64_t spare_bytes = 16 << 20;

  /// `start` holds what has been taken from `packed` already.
  GzipBuffer(std::streambuf& packed, std::string start);

  void allow_more(std::int64_t bytes) { allowance_ += bytes; }

  /// Reads to the end, where the checksum stands. Only then can the content be trusted.
  void finish();

  /// Fails if the file proves damaged a little further on, which would explain a content that makes no sense.
  void look_for_damage();

 protected:
  int_type underflow() override;

 private:
  /// Fills the start of `unpacked_`, and returns the number of bytes: 0 at the end.
  std::size_t unpack();
  bool has_packed_bytes();

  std::streambuf& source_;
  std::string packed_;
  std::vector<char> unpacked_;
  std::unique_ptr<z_stream_s, void (*)(z_stream_s*)> stream_;
  std::int64_t allowance_ = spare_bytes;
  bool between_members_ = false;
};

}  // namespace zetamag::cli

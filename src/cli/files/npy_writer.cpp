#include "cli/files/npy_writer.hpp"

#include <algorithm>

#include "cli/text/text.hpp"

namespace zetamag::cli {
namespace {

std::string header_bytes(const std::vector<std::int64_t>& shape, Storage storage) {
  using namespace std::string_view_literals;
  constexpr std::string_view magic_and_version = "\x93NUMPY\x01\x00"sv;
  constexpr std::size_t alignment = 64;  // of the data, as the format asks
  std::string dictionary = concat("{'descr': '<f", least_width(storage),
                                  "', 'fortran_order': False, 'shape': (", join(shape, ", "), "), }");
  const std::size_t unpadded = magic_and_version.size() + 2 + dictionary.size() + 1;
  dictionary.append((alignment - unpadded % alignment) % alignment, ' ').push_back('\n');
  return concat(magic_and_version, static_cast<char>(dictionary.size() & 0xFF),
                static_cast<char>(dictionary.size() >> 8), dictionary);
}

}  // namespace

NpyWriter::NpyWriter(const std::string& path, const std::vector<std::int64_t>& shape, Storage storage)
    : file_(path, product(shape) * least_width(storage)), storage_(storage) {
  if (storage == Storage::text) {
    fail("a .npy file cannot hold text; choose binary4 or binary8, or write OVF");
  }
  const std::string header = header_bytes(shape, storage);
  header_size_ = std::ssize(header);
  file_.append(header);
}

void NpyWriter::write_at(std::int64_t first, std::span<const double> values) {
  while (!values.empty()) {
    const auto chunk = values.first(std::min(conversion_chunk, values.size()));
    file_.write_at(header_size_ + first * least_width(storage_), to_little_endian(chunk, storage_));
    first += std::ssize(chunk);
    values = values.subspan(chunk.size());
  }
}

OutputFile& NpyWriter::finish() {
  file_.close();
  return file_;
}

}  // namespace zetamag::cli

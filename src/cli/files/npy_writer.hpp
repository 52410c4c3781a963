#pragma once

#include <vector>

#include "cli/files/output_file.hpp"
#include "cli/files/storage.hpp"

namespace zetamag::cli {

/// Writes an array in NumPy's format, version 1.0, in pieces that may come in any order.
class NpyWriter {
 public:
  /// `shape` has two axes or more, and the last runs fastest. Fails on Storage::text.
  NpyWriter(const std::string& path, const std::vector<std::int64_t>& shape, Storage storage);

  /// `first` counts elements from the start of the array.
  void write_at(std::int64_t first, std::span<const double> values);

  /// Closes the file, which is then ready to be committed.
  OutputFile& finish();

 private:
  OutputFile file_;
  Storage storage_;
  std::int64_t header_size_;
};

}  // namespace zetamag::cli

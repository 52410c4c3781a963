#pragma once

#include "cli/files/gzip.hpp"
#include "cli/files/ovf_records.hpp"
#include "cli/files/storage.hpp"

// The numbers between "# Begin: Data" and "# End: Data".

namespace zetamag::cli {

/// What a header says of the numbers that follow it.
struct OvfLayout {
  /// `signed_type` is the mesh type that the first line of the file names.
  OvfLayout(const OvfRecords& records, std::string_view signed_type);

  /// The numbers of one cell or point. A point's position comes before its value.
  [[nodiscard]] std::int64_t width() const { return components + (irregular ? 3 : 0); }
  /// All numbers, as a double, which cannot overflow.
  [[nodiscard]] double count() const { return product(nodes) * static_cast<double>(width()); }

  /// As the header words it, such as "Data Binary 4".
  std::string kind;
  Storage storage;
  /// Stands between the numbers of a text, besides blanks.
  char separator;
  bool irregular;
  /// The cells on each axis, or the number of points alone.
  std::vector<std::int64_t> nodes;
  std::int64_t components;
};

/// An open OVF file.
struct OvfSource {
  std::streambuf& bytes;
  LineReader lines;
  /// What `bytes` is, if the file is packed.
  GzipBuffer* gzip;
};

/// Reads the numbers, and the line that ends them. Memory grows with what arrives, whatever was promised.
std::vector<double> read_ovf_data(OvfSource& source, const OvfLayout& layout, Warnings& warnings);

}  // namespace zetamag::cli

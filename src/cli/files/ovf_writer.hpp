#pragma once

#include "cli/files/output_file.hpp"
#include "cli/files/ovf.hpp"

namespace zetamag::cli {

/// Writes OVF 2.0 piece by piece, with no key that mumax3's reader would reject.
class OvfWriter {
 public:
  OvfWriter(const std::string& path, const OvfHeader& header);

  /// The next cells, x fastest, with the components of each together.
  void append(std::span<const double> values);

  /// Ends the data and closes the file, which is then ready to be committed.
  OutputFile& finish();

 private:
  OutputFile file_;
  Storage storage_;
  std::size_t components_;
  std::size_t written_ = 0;
};

}  // namespace zetamag::cli

#pragma once

#include <sys/stat.h>

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace zetamag::cli {

/// A file that takes its name only when it is whole. Until then it has a temporary name in the same folder,
/// and an older file of that name stays as it is.
class OutputFile {
 public:
  /// Fails at once if the folder is missing, has less room than `least_bytes`, or would not allow the rename.
  OutputFile(std::string path, double least_bytes);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Removes the temporary file, unless it has been committed.
  ~OutputFile();

  void append(std::string_view bytes);
  void write_at(std::int64_t offset, std::string_view bytes);

  /// The last step that can find the disk full. Files that belong together are all closed before one is
  /// committed.
  void close();
  void commit();

 private:
  void create_temporary(const std::string& folder);
  [[noreturn]] void fail_with_errno() const;

  std::string path_;
  /// `path_` with symbolic links followed, so that they are written through rather than replaced.
  std::string target_;
  std::string temporary_;
  std::atomic<const char*>* registration_ = nullptr;
  /// The file that this one replaces.
  std::optional<struct stat> older_;
  int descriptor_ = -1;
  std::int64_t size_ = 0;
};

/// Fails unless `folder` exists and has room for `bytes` more.
void require_room(const std::string& folder, double bytes);

/// The extension in lower case, with its dot.
std::string extension_of(const std::string& path);

/// Has Ctrl-C and the like remove the temporary files, and a file-size limit show as an error, not as a
/// signal.
void guard_output_against_signals();

}  // namespace zetamag::cli

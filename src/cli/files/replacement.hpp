#pragma once

#include <sys/stat.h>

#include <string>

// What it takes to put a new file in the place of a name. Messages leave that name to the caller.

namespace zetamag::cli {

/// Where writing to `path` would land: the end of its chain of symbolic links, which need not exist.
std::string link_target(const std::string& path);

/// Fails if a new file in `folder` could not be renamed to `target`, which lies there and may exist.
void require_renamable(const std::string& folder, const std::string& target);

/// Gives an open file the owner, group, mode and access list of the one at `older_path`, as far as the user
/// may. Some file systems have none of these; that is no reason to stop.
void inherit_access(int descriptor, const std::string& older_path, const struct stat& older);

}  // namespace zetamag::cli

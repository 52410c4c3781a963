#pragma once

#include "cli/commands/mumax3_mesh.hpp"

namespace zetamag::cli {

/// The path of a kernel's files up to their component, character for character as mumax3 builds it.
std::string cache_stem(const std::string& cache, const Mumax3Mesh& setup);

/// The room that a kernel's files take on the disk.
double cache_bytes(const Mumax3Mesh& setup);

/// Writes a kernel's files and returns their paths. `options` report to `progress`.
std::vector<std::string> write_cache(const std::string& cache, const Mumax3Mesh& setup,
                                     const Options& options, ProgressBar& progress);

}  // namespace zetamag::cli

#include <algorithm>
#include <cstdlib>

#include "cli/commands/common_flags.hpp"
#include "cli/commands/mumax3_cache.hpp"
#include "cli/commands/sample.hpp"
#include "cli/files/output_file.hpp"

namespace zetamag::cli {
namespace {

constexpr Flag cache_flag{"--cache", "DIR",
                          "The folder of mumax3's -cache flag (default: $TMPDIR or /tmp, as there)"};

std::string default_cache() {
  const char* folder = std::getenv("TMPDIR");
  return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

void warn_of_what_mumax3_refuses(const std::vector<Mumax3Mesh>& meshes) {
  constexpr double max_aspect = 100;  // mumax3's limit
  const auto is_refused = [&](const Mumax3Mesh& setup) {
    return std::ranges::max(setup.mesh.cell_size) > max_aspect * std::ranges::min(setup.mesh.cell_size);
  };
  if (std::any_of(meshes.begin(), meshes.end(), is_refused)) {
    print_message(concat("note: mumax3 refuses cells whose edges differ more than ", max_aspect, "-fold"));
  }
}

void announce_room(const std::string& cache, const std::vector<Mumax3Mesh>& meshes) {
  double bytes = 0;
  for (const Mumax3Mesh& setup : meshes) {
    bytes += cache_bytes(setup);
  }
  require_room(cache, bytes);
  print_message(concat("writing ", meshes.size(), meshes.size() == 1 ? " kernel" : " kernels", " to ", cache,
                       ", which takes ", size_text(bytes), " of disk"));
}

struct CachedKernel {
  Report report;
  std::vector<std::string> paths;
  std::string log_line;
};

CachedKernel cache_kernel(const std::string& cache, const Mumax3Mesh& setup, std::int32_t threads,
                          std::string label) {
  CachedKernel kernel;
  report_mesh(setup.mesh, kernel.report);
  kernel.report.add("pbc", setup.images);
  kernel.report.add("accuracy", setup.accuracy);
  ProgressBar progress(std::move(label));
  const Options options(threads, &progress);
  apply_sample(setup.sample, options, kernel.report);
  kernel.paths = write_cache(cache, setup, options, progress);
  kernel.log_line = "//Using cached kernel: " + cache_stem(cache, setup);
  kernel.report.add_to_json("files", kernel.paths);
  kernel.report.add_to_json("log_line", kernel.log_line);
  return kernel;
}

Report run_mumax3(const Arguments& arguments) {
  const std::vector<Mumax3Mesh> meshes = mumax3_meshes_of(arguments, MeshPurpose::kernels);
  const std::string cache = arguments.get_or(cache_flag, parse_path, default_cache());
  const std::int32_t threads = threads_of(arguments);
  warn_of_what_mumax3_refuses(meshes);
  announce_room(cache, meshes);

  std::vector<Report> parts;
  std::vector<std::string> paths;
  std::vector<std::string> log_lines;
  for (const Mumax3Mesh& setup : meshes) {
    const std::string label = concat("mesh ", parts.size() + 1, " of ", meshes.size());
    const auto write = [&] {
      return cache_kernel(cache, setup, threads, meshes.size() == 1 ? "mumax3" : label);
    };
    CachedKernel kernel =
        meshes.size() == 1 ? write() : concerning("no kernel is written from " + label + " on", write);
    parts.push_back(std::move(kernel.report));
    paths.insert(paths.end(), kernel.paths.begin(), kernel.paths.end());
    log_lines.push_back(kernel.log_line);
  }

  Report report = report_on_meshes(std::move(parts));
  if (meshes.size() > 1) {
    report.add_to_json("files", paths);
    report.remark("");
  }
  report.remark(concat("Wrote ", paths.size(), " files. When mumax3",
                       arguments.has(cache_flag) ? " is started with -cache " + cache + " and" : "",
                       " takes them, it logs",
                       meshes.size() > 1 ? " one of these lines for each mesh:" : ":"));
  for (const std::string& line : log_lines) {
    report.remark(line);
  }
  return report;
}

}  // namespace

Command mumax3_command() {
  return {
      "mumax3",
      "Put exact kernels into mumax3's cache",
      "An unchanged mumax3 then runs with exact periodic boundaries. Every mesh that the script uses gets "
      "a kernel.\n"
      "With three periodic axes, the sample is by default the box that the SetPBC counts span, seen from its "
      "centre.\n\n"
      "Examples:\n"
      "  zetamag mumax3 run.mx3\n"
      "  zetamag mumax3 --cells 256,256,1 --cell-size 2e-9,2e-9,1e-9 --pbc 10,10,0 --cache .",
      {script_flag, cells_flag, cell_size_flag, pbc_flag, accuracy_flag, cache_flag, sample_flag},
      run_mumax3};
}

}  // namespace zetamag::cli

#include "cli/script/mesh_list.hpp"

#include <algorithm>

#include "cli/text/values.hpp"

namespace zetamag::cli {
namespace {

/// Kernels for one mesh whose last digits are open: enough for a sine and a cosine. Each takes room on disk.
constexpr std::size_t max_neighbours = 32;

/// Converting a mesh takes about as long as this many steps, and a failure in doing so as long as ten meshes.
constexpr std::int64_t steps_per_mesh = 20;
constexpr std::int64_t steps_per_failure = 10 * steps_per_mesh;

/// Why `value`, which is given in `line`, is not known.
std::string explanation(const Value& value, std::int64_t line) {
  const auto [doubt, variable] = value.why_not(line);
  if (doubt.line == 0) {
    return doubt.sentence();
  }
  if (variable.empty() && doubt.line == line) {
    return doubt.with_line();
  }
  return concat("line ", line, ": ", variable.empty() ? "this setting" : excerpt(variable),
                " depends on line ", doubt.line, ", where ", doubt.sentence());
}

/// Turns one case of a mesh's numbers into its settings.
class SettingReader {
 public:
  explicit SettingReader(std::span<const double> numbers) : rest_(numbers) {}

  ScriptMesh mesh(std::span<const Given* const> settings) {
    return {next(*settings[0], [](auto numbers) { return to_counts(numbers, 1); }),
            next(*settings[1], to_sizes),
            next(*settings[2], [](auto numbers) { return to_counts(numbers, 0); }),
            next(*settings[3], [](auto numbers) { return positive(numbers[0]); })};
  }

  /// Whether mumax3 would stop at these numbers.
  [[nodiscard]] bool is_refused() const { return is_refused_; }

 private:
  template <typename Convert>
  Setting<std::invoke_result_t<Convert, std::span<const double>>> next(const Given& given,
                                                                       const Convert& convert) {
    const std::span<const double> numbers = rest_.first(given.values.size());
    rest_ = rest_.subspan(numbers.size());
    for (const Value& value : given.values) {
      if (value.number() == nullptr) {
        return {std::nullopt, explanation(value, given.line)};
      }
    }
    try {
      return {convert(numbers), {}};
    } catch (const Failure& failure) {
      is_refused_ = true;
      return {std::nullopt, concat("line ", given.line, ": ", failure.what())};
    }
  }

  std::span<const double> rest_;
  bool is_refused_ = false;
};

}  // namespace

void MeshList::add(const GivenMesh& mesh, const Given& accuracy) {
  const std::array settings{&mesh.cells, &mesh.cell_size, &mesh.images, &accuracy};
  std::vector<Number> numbers;
  std::vector<double> likeliest;
  for (const Given* setting : settings) {
    for (const Value& value : setting->values) {
      numbers.push_back(value.number() != nullptr ? *value.number() : Number());
      likeliest.push_back(numbers.back().likeliest());
    }
  }
  std::vector<ScriptMesh> meshes = distinct_meshes(settings, numbers);
  const bool is_covered = !meshes.empty() && meshes.size() <= max_neighbours;
  if (!is_covered) {
    meshes = {SettingReader(likeliest).mesh(settings)};
  }
  for (const ScriptMesh& one : meshes) {
    add_once(one);
  }

  const auto uncertain = std::find_if_not(numbers.begin(), numbers.end(), std::mem_fn(&Number::is_certain));
  if (uncertain != numbers.end() && !is_covered && found_.warning.empty()) {
    found_.warning = uncertain->origin().with_line() +
                     ", and only the likeliest value gets a kernel; check that mumax3 logs its name";
  } else if (meshes.size() > 1 && found_.note.empty()) {
    found_.note = uncertain->origin().with_line() + ", so the neighbouring values get kernels too";
  }
}

/// Leaves out the cases at which mumax3 would stop, such as a count that is not whole.
std::vector<ScriptMesh> MeshList::distinct_meshes(std::span<const Given* const> settings,
                                                  std::span<const Number> numbers) {
  std::vector<ScriptMesh> meshes;
  std::set<Key> keys;
  for (const std::vector<double>& values : Number::joint_values(numbers, steps_)) {
    SettingReader reader(values);
    ScriptMesh mesh = reader.mesh(settings);
    steps_.spend(reader.is_refused() ? steps_per_failure : steps_per_mesh);
    if (!reader.is_refused() && keys.insert(key_of(mesh)).second) {
      meshes.push_back(std::move(mesh));
    }
  }
  return meshes;
}

void MeshList::add_unknown(const std::string& doubt) {
  add_once({{std::nullopt, doubt}, {std::nullopt, doubt}, {std::nullopt, doubt}, {std::nullopt, doubt}});
}

void MeshList::add_once(const ScriptMesh& mesh) {
  if (keys_.insert(key_of(mesh)).second) {
    found_.meshes.push_back(mesh);
  }
}

MeshList::Key MeshList::key_of(const ScriptMesh& mesh) {
  return {mesh.cells.value, mesh.cell_size.value, mesh.images.value, mesh.accuracy.value};
}

}  // namespace zetamag::cli

#include "cli/commands/state.hpp"

#include "cli/commands/field_signs.hpp"
#include "cli/commands/magnetization.hpp"
#include "cli/files/input.hpp"
#include "cli/files/ovf_reader.hpp"

namespace zetamag::cli {
namespace {

std::int64_t parse_segment(std::string_view text) {
  return lower(trim(text)) == "last" ? last_segment : whole_number(parse_number(text), 0);
}

}  // namespace

VectorField load_state(const Arguments& arguments, Report& report) {
  const std::string path = arguments.get(state_flag, parse_path);
  const auto saturation = arguments.get_or(ms_flag, parse_magnetization, std::optional<double>());
  const OvfRequest request{arguments.get_or(segment_flag, parse_segment, std::optional<std::int64_t>()),
                           arguments.get_or(state_cell_size_flag, parse_sizes, std::optional<Vector>())};
  OvfContent content = concerning(path, [&] {
    std::filebuf file = open_input(path);
    return read_ovf(file, request);
  });
  VectorField& state = content.field;
  if (const std::optional<std::string> sign = sign_of_a_field(path, state.header)) {
    content.warnings.push_back(*sign + ", not a magnetization; its values are taken as M all the same");
  }
  for (const std::string& warning : content.warnings) {
    print_message(concat("warning: ", path, ": ", warning));
  }
  report.add("input", path);
  if (request.segment) {
    report.add("segment", content.segment);
  }
  report.add("title", state.header.title);
  report.add("magnetization", concerning(path, [&] { return convert_to_magnetization(state, saturation); }));
  return std::move(state);
}

}  // namespace zetamag::cli

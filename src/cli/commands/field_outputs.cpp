#include "cli/commands/field_outputs.hpp"

#include "cli/picture/picture.hpp"
#include "cli/text/units.hpp"

namespace zetamag::cli {

FieldUnit unit_of(const Arguments& arguments) {
  static constexpr FieldUnit units[] = {{"A/m", "H", 1}, {"T", "mu0H", mu0}, {"mT", "mu0H", 1e3 * mu0}};
  const auto parse = [](std::string_view text) {
    return units[parse_choice(text, {units[0].name, units[1].name, units[2].name})];
  };
  return arguments.get_or(unit_flag, parse, units[0]);
}

OvfHeader field_header(OvfHeader state, const FieldUnit& unit, std::string_view kind) {
  state.title = concat(unit.symbol, '_', kind, " of ", state.title);
  state.labels = {concat(unit.symbol, "_x"), concat(unit.symbol, "_y"), concat(unit.symbol, "_z")};
  state.value_unit = unit.name;
  return state;
}

FieldOutputs::FieldOutputs(const Arguments& arguments, OvfHeader header, std::int64_t default_layer)
    : arguments_(arguments), header_(std::move(header)), layer_(default_layer) {
  if (arguments.has(output_flag)) {
    open_numbers(output_of(arguments));
  }
  if (arguments.has(png_flag)) {
    open_picture();
  }
}

void FieldOutputs::open_numbers(const OutputChoice& output) {
  if (!output.npy) {
    header_.storage = output.storage;
    ovf_.emplace(output.path, header_);
    return;
  }
  std::vector<std::int64_t> shape(header_.cells.rbegin(), header_.cells.rend());
  if (header_.labels.size() > 1) {
    shape.push_back(std::ssize(header_.labels));
  }
  npy_.emplace(output.path, shape, output.storage);
}

void FieldOutputs::open_picture() {
  const auto parse_name = [](const std::string& path) {
    if (extension_of(path) != ".png") {
      fail("the name must end in .png");
    }
    return path;
  };
  const auto parse_layer = [&](std::string_view text) {
    return whole_number(parse_number(text), 0, header_.cells[2] - 1);
  };
  const auto parse_axis = [&](std::string_view text) {
    if (header_.labels.size() == 1) {
      fail("the result is a scalar, and has no components to choose from");
    }
    return static_cast<int>(parse_choice(text, {"x", "y", "z"}));
  };
  layer_ = arguments_.get_or(layer_flag, parse_layer, layer_);
  component_ = arguments_.get_or(component_flag, parse_axis, std::optional<int>());
  png_.emplace(arguments_.get(png_flag, parse_name), 0);
}

void FieldOutputs::write(std::span<const double> values, Report& report) {
  std::vector<OutputFile*> finished;
  if (ovf_) {
    ovf_->append(values);
    finished.push_back(&ovf_->finish());
  }
  if (npy_) {
    npy_->write_at(0, values);
    finished.push_back(&npy_->finish());
  }
  if (!finished.empty()) {
    report.add("output", arguments_.text(output_flag));
  }
  if (png_) {
    const Picture picture = draw_layer(header_, values, layer_, component_);
    png_->append(picture.png);
    png_->close();
    finished.push_back(&*png_);
    report.add("png", arguments_.text(png_flag));
    report.add("png_layer", layer_);
    report.add("png_full_scale", picture.full_scale, header_.value_unit);
  }
  for (OutputFile* file : finished) {
    file->commit();
  }
}

}  // namespace zetamag::cli

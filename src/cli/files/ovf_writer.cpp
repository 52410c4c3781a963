#include "cli/files/ovf_writer.hpp"

#include <algorithm>

namespace zetamag::cli {
namespace {

std::string_view data_name(Storage storage) {
  return storage == Storage::text      ? "Data Text"
         : storage == Storage::binary4 ? "Data Binary 4"
                                       : "Data Binary 8";
}

/// Text from elsewhere must not end the line, start a comment, or overflow the line buffers of other readers.
std::string header_value(std::string_view text) {
  constexpr std::size_t longest = 200;
  std::string value = printable(text.substr(0, longest));
  for (std::size_t comment = value.find("##"); comment != std::string::npos; comment = value.find("##")) {
    value.insert(comment + 1, 1, ' ');
  }
  return value;
}

std::string header_text(const OvfHeader& header) {
  std::string text = "# OOMMF OVF 2.0\n# Segment count: 1\n# Begin: Segment\n# Begin: Header\n";
  const auto add = [&](std::string_view key, const auto& value) {
    text += concat("# ", key, ": ", value, '\n');
  };
  const auto add_axes = [&](std::string_view key, const auto& value_on) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      add(concat(axis_names[axis], key), value_on(axis));
    }
  };
  const auto position = [&](std::size_t axis, double cells) {
    return header.corner[axis] + cells * header.cell_size[axis];
  };
  add("Title", header_value(header.title));
  add("meshtype", "rectangular");
  add("meshunit", header.mesh_unit.empty() ? "unknown" : header_value(header.mesh_unit));
  add_axes("min", [&](std::size_t axis) { return header.corner[axis]; });
  add_axes("max", [&](std::size_t axis) { return position(axis, static_cast<double>(header.cells[axis])); });
  add_axes("base", [&](std::size_t axis) { return position(axis, 0.5); });
  add_axes("nodes", [&](std::size_t axis) { return header.cells[axis]; });
  add_axes("stepsize", [&](std::size_t axis) { return header.cell_size[axis]; });
  add("valuedim", header.labels.size());
  add("valuelabels", join(header.labels, " "));
  add("valueunits", join(std::vector(header.labels.size(), header.value_unit), " "));
  add("End", "Header");
  add("Begin", data_name(header.storage));
  return text;
}

}  // namespace

OvfWriter::OvfWriter(const std::string& path, const OvfHeader& header)
    : file_(path,
            product(header.cells) * static_cast<double>(header.labels.size()) * least_width(header.storage)),
      storage_(header.storage),
      components_(header.labels.size()) {
  file_.append(header_text(header));
  if (storage_ != Storage::text) {
    append(std::array{storage_ == Storage::binary4 ? ovf_check_value_4 : ovf_check_value_8});
  }
}

void OvfWriter::append(std::span<const double> values) {
  for (std::size_t first = 0; first < values.size(); first += conversion_chunk) {
    const auto chunk = values.subspan(first, std::min(conversion_chunk, values.size() - first));
    if (storage_ != Storage::text) {
      file_.append(to_little_endian(chunk, storage_));
      continue;
    }
    std::string text;
    for (const double value : chunk) {
      text.append(shortest(value)).push_back(++written_ % components_ == 0 ? '\n' : ' ');
    }
    file_.append(text);
  }
}

OutputFile& OvfWriter::finish() {
  file_.append(
      concat(storage_ == Storage::text ? "" : "\n", "# End: ", data_name(storage_), "\n# End: Segment\n"));
  file_.close();
  return file_;
}

}  // namespace zetamag::cli

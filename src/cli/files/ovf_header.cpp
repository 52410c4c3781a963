#include "cli/files/ovf_header.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "cli/text/encoding.hpp"
#include "cli/text/values.hpp"

namespace zetamag::cli {
namespace {

/// Real headers have about 30.
constexpr std::size_t max_keys = 1000;

constexpr std::string_view irregular_mesh =
    "the mesh is irregular, and only rectangular meshes can be used; OOMMF's avf2ovf may convert it";

std::string squeezed(std::string_view text) {
  std::string result = lower(text);
  std::erase_if(result, is_space);
  return result;
}

void check_signature(LineReader& reader) {
  std::string signature;
  while (signature.empty()) {
    if (reader.at_end()) {
      fail("the file is empty");
    }
    signature = squeezed(without_byte_order_mark(reader.line()));
  }
  const std::size_t digit = signature.find_first_of("0123456789");
  if (!signature.starts_with("#oommf") || digit == std::string::npos) {
    fail(
        "this is not an OVF file: it does not start with \"# OOMMF OVF 2.0\" or \"# OOMMF: rectangular mesh "
        "v1.0\"");
  }
  const std::string version = signature.substr(digit, signature.find('#', digit) - digit);
  const bool irregular = signature.find("irregular") != std::string::npos;
  const double number = to_number(version).value_or(0);
  if (number != 1 && number != 2) {
    fail("the file has ", irregular ? "an irregular mesh and " : "", version[0] == '0' ? "the older " : "",
         "OVF version ", excerpt(version), ", and only 1.0 and 2.0 are read; OOMMF's avf2ovf converts it");
  }
  if (irregular) {
    fail(irregular_mesh);
  }
}

/// The records of a header by key.
class Records {
 public:
  void add(const OvfRecord& record, std::int64_t line) {
    if (record.key.empty() || record.key == "desc" || record.key == "begin" || record.key == "end") {
      return;
    }
    // A key that comes twice matters only if we use it.
    const auto [place, fresh] = entries_.try_emplace(record.key, Entry{record.value, line, 0});
    if (!fresh && place->second.value != record.value) {
      place->second.contradicted_on = line;
    }
    if (entries_.size() > max_keys) {
      fail("the header has more than ", max_keys, " keys");
    }
  }

  [[nodiscard]] bool has(const std::string& key) const { return entries_.contains(key); }

  [[nodiscard]] std::string text(const std::string& key) const { return has(key) ? entry(key).value : ""; }

  /// The key's number, passed through `check`.
  template <typename Check>
  [[nodiscard]] auto number(const std::string& key, const Check& check) const {
    const Entry& found = entry(key);
    return concerning(concat("line ", found.line, ": ", key), [&] {
      const std::optional<double> value = to_number(found.value);
      if (!value || !std::isfinite(*value)) {
        fail(excerpt(found.value), " is not a finite number");
      }
      return check(*value);
    });
  }

  [[nodiscard]] double number_or(const std::string& key, double fallback) const {
    return has(key) ? number(key, [](double value) { return value; }) : fallback;
  }

 private:
  struct Entry {
    std::string value;
    std::int64_t line;
    std::int64_t contradicted_on;
  };

  [[nodiscard]] const Entry& entry(const std::string& key) const {
    const auto found = entries_.find(key);
    if (found == entries_.end()) {
      fail("the header lacks ", key);
    }
    if (found->second.contradicted_on != 0) {
      fail("lines ", found->second.line, " and ", found->second.contradicted_on,
           " give different values for ", key);
    }
    return found->second;
  }

  std::map<std::string, Entry> entries_;
};

/// Collects the records, and returns the one that opens the data.
OvfRecord read_records(LineReader& reader, Records& records) {
  for (std::string line = reader.line(); !reader.at_end(); line = reader.line()) {
    const std::string_view text = trim(line);
    if (!text.empty() && !text.starts_with('#')) {
      fail("line ", reader.number(), ": ", excerpt(text),
           " is no header line, and \"# Begin: Data\" has not come");
    }
    OvfRecord record(text);
    if (record.marks("begin", "data")) {
      return record;
    }
    records.add(record, reader.number());
  }
  fail("the file is truncated: it ends on line ", reader.number(), ", before its data");
}

Storage storage_of(const OvfRecord& begin) {
  const std::string kind = squeezed(begin.value);
  if (kind == "datatext") {
    return Storage::text;
  }
  if (kind != "databinary4" && kind != "databinary8") {
    fail(excerpt(begin.value), " is none of Data Text, Data Binary 4 and Data Binary 8");
  }
  return kind.ends_with('4') ? Storage::binary4 : Storage::binary8;
}

void check_kind(const Records& records) {
  const std::string mesh_type = lower(records.text("meshtype"));
  if (mesh_type == "irregular") {
    fail(irregular_mesh);
  }
  if (!mesh_type.empty() && mesh_type != "rectangular") {
    fail("the meshtype is ", excerpt(mesh_type), ", and only rectangular meshes can be used");
  }
  if (const double components = records.number_or("valuedim", 3); components != 3) {
    fail(components == 1 ? "this is a scalar file" : "this is not a vector file", " (valuedim is ",
         components, "); a magnetization has 3 components");
  }
  if (const double segments = records.number_or("segmentcount", 1); segments > 1) {
    fail("the file has ", segments, " segments, and only files with one are read");
  }
}

/// The words of a Tcl list, in which braces or quotes hold a word together.
std::vector<std::string> list_items(std::string_view list) {
  std::vector<std::string> items;
  for (list = trim(list); !list.empty(); list = trim(list)) {
    const bool wrapped = list[0] == '{' || list[0] == '"';
    const std::string_view closers = list[0] == '{' ? "}" : wrapped ? "\"" : " \t";
    list.remove_prefix(wrapped ? 1 : 0);
    const std::size_t length = std::min(list.find_first_of(closers), list.size());
    items.emplace_back(trim(list.substr(0, length)));
    list.remove_prefix(std::min(length + 1, list.size()));
  }
  return items;
}

std::string value_unit(const Records& records) {
  const std::string list = records.text(records.has("valueunits") ? "valueunits" : "valueunit");
  const std::vector<std::string> units = list_items(list);
  const bool uniform =
      std::all_of(units.begin(), units.end(), [&](const auto& unit) { return unit == units[0]; });
  return uniform && !units.empty() ? units[0] : list;
}

void read_axis(const Records& records, std::size_t axis, OvfHeader& header) {
  const auto key = [&](std::string_view name) { return concat(axis_names[axis], name); };
  header.cells[axis] = records.number(key("nodes"), [](double value) { return whole_number(value, 1); });
  header.cell_size[axis] = records.number(key("stepsize"), positive);
  // The centre of the first cell is binding; the bounding box of an OVF 1.0 file need not fit the cells.
  const double half = header.cell_size[axis] / 2;
  const double low = records.number_or(key("min"), 0);
  const double corner = records.number_or(key("base"), low + half) - half;
  constexpr double printing_error = 1e-6;  // of a header with six digits
  header.corner[axis] = std::abs(corner - low) <= printing_error * (half + std::abs(low)) ? low : corner;
}

}  // namespace

OvfRecord::OvfRecord(std::string_view line) {
  line = line.substr(0, line.find("##"));
  if (const std::size_t colon = line.find(':'); line.starts_with('#') && colon != std::string_view::npos) {
    key = squeezed(line.substr(1, colon - 1));
    value = trim(line.substr(colon + 1));
  }
}

bool OvfRecord::marks(std::string_view boundary, std::string_view block) const {
  return key == boundary && lower(value).starts_with(block);
}

OvfPreamble read_ovf_preamble(LineReader& reader) {
  check_signature(reader);
  Records records;
  const OvfRecord begin = read_records(reader, records);
  check_kind(records);
  OvfHeader header;
  header.storage = storage_of(begin);
  header.title = records.text("title");
  header.mesh_unit = records.text("meshunit");
  header.value_unit = value_unit(records);
  header.labels = list_items(records.text("valuelabels"));
  for (std::size_t axis = 0; axis < 3; ++axis) {
    read_axis(records, axis, header);
  }
  return {header, records.number_or("valuemultiplier", 1)};
}

}  // namespace zetamag::cli

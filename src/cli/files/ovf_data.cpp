#include "cli/files/ovf_data.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <memory>

#include "cli/files/input.hpp"
#include "cli/files/ovf.hpp"
#include "cli/text/values.hpp"

namespace zetamag::cli {
namespace {

Storage storage_of(const std::string& data_kind) {
  const std::string kind = squeezed(data_kind);
  if (kind == "datatext" || kind == "datacsv") {
    return Storage::text;
  }
  if (kind != "databinary4" && kind != "databinary8") {
    fail(excerpt(data_kind), " is none of Data Text, Data CSV, Data Binary 4 and Data Binary 8");
  }
  return kind.ends_with('4') ? Storage::binary4 : Storage::binary8;
}

bool is_irregular(const OvfRecords& records, std::string_view signed_type) {
  const std::string mesh_type = lower(records.text("meshtype"));
  if (!mesh_type.empty() && mesh_type != "rectangular" && mesh_type != "irregular") {
    fail("the meshtype is ", excerpt(mesh_type), ", which is neither rectangular nor irregular");
  }
  return (mesh_type.empty() ? signed_type : mesh_type) == "irregular";
}

[[noreturn]] void fail_as_truncated(const OvfLayout& layout, const std::string& content) {
  fail("the file is truncated or its header is wrong: it promises ", join(layout.nodes, " x "),
       " vectors, but ", content);
}

[[noreturn]] void fail_as_ended(const OvfLayout& layout, const std::vector<double>& values) {
  fail_as_truncated(layout, concat("it ends after ", std::ssize(values) / layout.width()));
}

/// The number of values, once it is clear that the rest of the file can hold them.
std::size_t checked_count(const OvfLayout& layout, std::optional<std::int64_t> bytes) {
  const double count = layout.count();
  if (bytes && count * least_width(layout.storage) > static_cast<double>(*bytes)) {
    fail_as_truncated(layout, concat("only ", *bytes, " bytes follow"));
  }
  if (count > 0x1p53) {  // Beyond this the count is not even exact.
    fail_as_truncated(layout, "no file holds that many");
  }
  return static_cast<std::size_t>(count);
}

/// A packed file may unpack further with each number that it has delivered.
void allow_for_numbers(OvfSource& source, const OvfLayout& layout, std::int64_t count) {
  constexpr int widest_text = 64;  // A number with all its digits has 24 characters.
  if (source.gzip != nullptr) {
    source.gzip->allow_more(count *
                            (layout.storage == Storage::text ? widest_text : least_width(layout.storage)));
  }
}

/// The first touch of small pages costs more than reading and converting their content.
void reserve_in_huge_pages(std::vector<double>& values, std::size_t count) {
  values.reserve(count);
#ifdef MADV_HUGEPAGE
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* start = values.data();
  std::size_t bytes = count * sizeof(double);
  if (std::align(page, page, start, bytes) != nullptr) {
    madvise(start, bytes / page * page, MADV_HUGEPAGE);
  }
#endif
}

template <typename Real>
void reverse_bytes(Real& value) {
  auto* const bytes = reinterpret_cast<char*>(&value);
  std::reverse(bytes, bytes + sizeof(Real));
}

/// Fills as much of `numbers` as the file has left, and returns that part.
template <typename Real>
std::span<Real> read_numbers(std::streambuf& input, std::span<Real> numbers) {
  const auto size = static_cast<std::streamsize>(numbers.size_bytes());
  return numbers.first(input.sgetn(reinterpret_cast<char*>(numbers.data()), size) / sizeof(Real));
}

/// OVF 1.0 prescribes big-endian and 2.0 little-endian numbers, but not all writers obey. The check value
/// decides.
template <typename Real>
void read_binary(OvfSource& source, const OvfLayout& layout, Real check_value, std::size_t count,
                 std::vector<double>& values) {
  std::vector<Real> buffer(std::min(conversion_chunk, count));
  const auto next = [&](std::size_t most) {
    const std::span<Real> numbers =
        read_numbers(source.bytes, std::span(buffer).first(std::min(most, buffer.size())));
    if (numbers.empty()) {
      fail_as_ended(layout, values);
    }
    allow_for_numbers(source, layout, std::ssize(numbers));
    return numbers;
  };
  Real first = next(1)[0];
  const bool reversed = first != check_value;
  reverse_bytes(first);
  if (reversed && first != check_value) {
    fail("the binary data do not start with the check value ", double{check_value}, "; the file is damaged");
  }
  while (values.size() < count) {
    const std::span<Real> numbers = next(count - values.size());
    if (reversed) {
      std::for_each(numbers.begin(), numbers.end(), reverse_bytes<Real>);
    }
    values.insert(values.end(), numbers.begin(), numbers.end());
  }
}

void read_text(OvfSource& source, const OvfLayout& layout, std::size_t count, std::vector<double>& values) {
  LineReader& reader = source.lines;
  while (values.size() < count) {
    const std::string_view word = reader.word(layout.separator);
    if (const std::optional<double> value = to_number(word)) {
      values.push_back(*value);
      allow_for_numbers(source, layout, 1);
    } else if (reader.at_end() || OvfRecord(word).key == "end") {
      fail_as_ended(layout, values);
    } else if (!word.starts_with('#')) {
      fail("line ", reader.number(), ": ", excerpt(word), " is not a number");
    }
  }
}

/// Without this line, the last number may have lost digits, or the header may promise too little.
OvfRecord read_end_of_data(LineReader& reader, const OvfLayout& layout) {
  while (true) {
    const std::string_view word = reader.word(layout.separator);
    if (OvfRecord record(word); record.marks("end", "data")) {
      return record;
    }
    if (word.empty()) {
      fail("the file is truncated: \"# End: Data\" is missing");
    }
    // Surplus binary data may start with the byte '#' by chance.
    const bool comment =
        layout.storage == Storage::text ? word.starts_with('#') : word.starts_with("# ") || trim(word) == "#";
    if (!comment) {
      fail("the file is damaged or its header is wrong: \"# End: Data\" does not follow the ",
           join(layout.nodes, " x "), " vectors that it promises");
    }
  }
}

}  // namespace

OvfLayout::OvfLayout(const OvfRecords& records, std::string_view signed_type)
    : kind(records.data_kind()),
      storage(storage_of(kind)),
      separator(squeezed(kind) == "datacsv" ? ',' : ' '),
      irregular(is_irregular(records, signed_type)) {
  const auto count_of = [&](const std::string& key) {
    return records.number(key, [](double value) { return whole_number(value, 1); });
  };
  components = records.has("valuedim") ? count_of("valuedim") : 3;
  if (irregular && (records.has("pointcount") || !records.has("xnodes"))) {
    nodes = {count_of("pointcount")};
  } else {
    nodes = {count_of("xnodes"), count_of("ynodes"), count_of("znodes")};
  }
}

std::vector<double> read_ovf_data(OvfSource& source, const OvfLayout& layout, Warnings& warnings) {
  const std::optional<std::int64_t> bytes = bytes_left(source.bytes);
  const std::size_t count = checked_count(layout, bytes);
  std::vector<double> values;
  reserve_in_huge_pages(values, bytes ? count : 0);
  if (layout.storage == Storage::text) {
    read_text(source, layout, count, values);
  } else if (layout.storage == Storage::binary4) {
    read_binary(source, layout, ovf_check_value_4, count, values);
  } else {
    read_binary(source, layout, ovf_check_value_8, count, values);
  }
  const OvfRecord end = read_end_of_data(source.lines, layout);
  if (!squeezed(layout.kind).starts_with(squeezed(end.value))) {
    warnings.push_back(
        concat("the data begin as ", excerpt(layout.kind), " but end as ", excerpt(end.value)));
  }
  return values;
}

}  // namespace zetamag::cli

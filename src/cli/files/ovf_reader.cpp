#include "cli/files/ovf_reader.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <sstream>

#include "cli/files/input.hpp"
#include "cli/files/ovf_header.hpp"
#include "cli/text/encoding.hpp"

namespace zetamag::cli {
namespace {

/// A UTF-16 file is converted in memory as a whole. Only editors and shells make them, from small files.
constexpr std::size_t max_wide_bytes = std::size_t{256} << 20;

[[noreturn]] void fail_as_truncated(const OvfHeader& header, const std::string& content) {
  fail("the file is truncated or its header is wrong: it promises ", join(header.cells, " x "),
       " vectors, but ", content);
}

/// The number of values, once it is clear that the rest of the file can hold them.
std::size_t checked_count(const OvfHeader& header, std::optional<std::int64_t> bytes) {
  const double count = 3 * product(header.cells);
  if (bytes && count * least_width(header.storage) > static_cast<double>(*bytes)) {
    fail_as_truncated(header, concat("only ", *bytes, " bytes follow"));
  }
  if (count > 0x1p53) {  // Beyond this the count is not even exact.
    fail_as_truncated(header, "no file holds that many");
  }
  return static_cast<std::size_t>(count);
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
void read_binary(std::streambuf& input, Real check_value, std::size_t count, VectorField& field) {
  std::vector<Real> buffer(std::min(conversion_chunk, count));
  const auto next = [&](std::size_t most) {
    const std::span<Real> numbers =
        read_numbers(input, std::span(buffer).first(std::min(most, buffer.size())));
    if (numbers.empty()) {
      fail_as_truncated(field.header, concat("it ends after ", field.values.size() / 3));
    }
    return numbers;
  };
  Real first = next(1)[0];
  const bool reversed = first != check_value;
  reverse_bytes(first);
  if (reversed && first != check_value) {
    fail("the binary data do not start with the check value ", double{check_value}, "; the file is damaged");
  }
  while (field.values.size() < count) {
    const std::span<Real> numbers = next(count - field.values.size());
    if (reversed) {
      std::for_each(numbers.begin(), numbers.end(), reverse_bytes<Real>);
    }
    field.values.insert(field.values.end(), numbers.begin(), numbers.end());
  }
}

void read_text(LineReader& reader, std::size_t count, VectorField& field) {
  while (field.values.size() < count) {
    const std::string_view word = reader.word();
    if (const std::optional<double> value = to_number(word)) {
      field.values.push_back(*value);
    } else if (reader.at_end() || OvfRecord(word).key == "end") {
      fail_as_truncated(field.header, concat("it ends after ", field.values.size() / 3));
    } else if (!word.starts_with('#')) {
      fail("line ", reader.number(), ": ", excerpt(word), " is not a number");
    }
  }
}

/// Without this line, the last number may have lost digits, or the header may promise too little.
void expect_end_of_data(LineReader& reader, const OvfHeader& header) {
  for (std::string_view word = reader.word(); !OvfRecord(word).marks("end", "data"); word = reader.word()) {
    if (word.empty()) {
      fail("the file is truncated: \"# End: Data\" is missing");
    }
    // Surplus binary data may start with the byte '#' by chance.
    const bool comment =
        header.storage == Storage::text ? word.starts_with('#') : word.starts_with("# ") || trim(word) == "#";
    if (!comment) {
      fail("the file is damaged or its header is wrong: \"# End: Data\" does not follow the ",
           join(header.cells, " x "), " vectors that it promises");
    }
  }
}

void scale_and_check(VectorField& field, double multiplier) {
  const Counts& cells = field.header.cells;
  for (std::size_t i = 0; i < field.values.size(); ++i) {
    double& value = field.values[i];
    value *= multiplier;
    if (!std::isfinite(value)) {
      const auto cell = static_cast<std::int64_t>(i / 3);
      const Counts index{cell % cells[0], cell / cells[0] % cells[1], cell / cells[0] / cells[1]};
      fail("the ", axis_names[i % 3], " component in cell (", join(index, ", "), ") is ",
           std::isnan(value) ? "NaN" : "infinite", "; all values must be finite");
    }
  }
}

VectorField read_narrow(std::streambuf& input, std::string start) {
  LineReader reader(input, std::move(start));
  const OvfPreamble preamble = read_ovf_preamble(reader);
  VectorField field{preamble.header, {}};
  const std::optional<std::int64_t> bytes = bytes_left(input);
  const std::size_t count = checked_count(field.header, bytes);
  reserve_in_huge_pages(field.values, bytes ? count : 0);
  if (field.header.storage == Storage::text) {
    read_text(reader, count, field);
  } else if (field.header.storage == Storage::binary4) {
    read_binary(input, ovf_check_value_4, count, field);
  } else {
    read_binary(input, ovf_check_value_8, count, field);
  }
  expect_end_of_data(reader, field.header);
  scale_and_check(field, preamble.multiplier);
  return field;
}

}  // namespace

VectorField read_ovf(std::streambuf& input) {
  std::string start = read_up_to(input, 4);
  if (!is_wide_text(start)) {
    return read_narrow(input, std::move(start));
  }
  std::stringbuf text(decode_text(start + read_rest(input, max_wide_bytes)), std::ios::in);
  return read_narrow(text, {});
}

}  // namespace zetamag::cli

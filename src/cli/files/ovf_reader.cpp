#include "cli/files/ovf_reader.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "cli/files/input.hpp"
#include "cli/files/ovf_header.hpp"
#include "cli/files/ovf_points.hpp"
#include "cli/text/encoding.hpp"
#include "cli/text/values.hpp"

namespace zetamag::cli {
namespace {

/// A UTF-16 file is converted in memory as a whole. Only editors and shells make them, from small files.
constexpr std::size_t max_wide_bytes = std::size_t{256} << 20;

/// The numbers in a packed file. As doubles they take 2 GiB, which a file of 1 MB could ask for.
constexpr double max_packed_numbers = 0x1p28;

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

/// Walks through the segments of a file. One header has always been read, and its data come next.
class SegmentReader {
 public:
  explicit SegmentReader(OvfSource& source)
      : source_(source), signed_type_(read_ovf_signature(source.lines)), records_(source.lines) {
    if (records_.number_or("segmentcount", 1) > 1) {
      declared_ = records_.number("segmentcount", [](double value) { return whole_number(value, 1); });
    }
  }

  OvfContent read(const OvfRequest& request) {
    if (!request.segment && declared_ > 1) {
      fail("the file has ", declared_, " segments; choose one with --segment, from 0 to ", declared_ - 1,
           " or last");
    }
    const std::int64_t chosen = request.segment == last_segment ? declared_ - 1 : request.segment.value_or(0);
    while (index_ < chosen) {
      skip_data();
      if (!find_next()) {
        fail(index_ + 1 < declared_ ? "the file is truncated or its segment count is wrong: " : "",
             "there is no segment ", chosen, "; they count from 0, and the last one is ", index_);
      }
    }
    OvfContent content = read_field(request.cell_size);
    // Files that were joined end to end hold more segments than the first one declares.
    while (request.segment == last_segment && find_next()) {
      content = read_field(request.cell_size);
    }
    check_rest(content.warnings);
    return content;
  }

 private:
  OvfLayout next_layout() {
    OvfLayout layout(records_, signed_type_);
    // The segments to come are taken to be like this one, so that the refusal comes before the work.
    const double to_come =
        layout.count() * static_cast<double>(std::max<std::int64_t>(declared_ - index_, 1));
    if (source_.gzip != nullptr && numbers_ + to_come > max_packed_numbers) {
      fail("the gzip file would unpack to ", numbers_ + to_come, " numbers, past the limit of ",
           max_packed_numbers, "; if you trust it, unpack it with gunzip first");
    }
    numbers_ += layout.count();
    return layout;
  }

  void skip_data() {
    Warnings of_no_concern;
    read_ovf_data(source_, next_layout(), of_no_concern);
  }

  bool find_next() {
    // Real files have a few. Other things may follow the last segment.
    constexpr int most_lines_between = 1000;
    for (int i = 0; i < most_lines_between && !source_.lines.at_end(); ++i) {
      const OvfRecord record(trim(source_.lines.line()));
      if (record.marks("begin", "segment") || record.marks("begin", "header")) {
        ++index_;
        records_ = OvfRecords(source_.lines);
        return true;
      }
    }
    return false;
  }

  OvfContent read_field(const std::optional<Vector>& cell_size) {
    const OvfLayout layout = next_layout();
    OvfContent content;
    content.segment = index_;
    VectorField& field = content.field;
    Warnings& warnings = content.warnings;
    if (!signed_type_.empty() && layout.irregular != (signed_type_ == "irregular")) {
      warnings.push_back(concat("the header contradicts itself: its first line calls the mesh ", signed_type_,
                                ", but meshtype does not; meshtype is used"));
    }
    field.header = header_from(records_, layout, warnings);
    const double multiplier = records_.number_or("valuemultiplier", 1);
    if (layout.irregular) {
      field.values = read_ovf_data(source_, layout, warnings);
      arrange_on_grid(field, records_, cell_size, warnings);
      settle_cell_size(field.header, cell_size, warnings);
    } else {
      settle_cell_size(field.header, cell_size, warnings);
      field.values = read_ovf_data(source_, layout, warnings);
    }
    scale_and_check(field, multiplier);
    return content;
  }

  /// The chosen segment is whole, so a fault behind it is only worth a warning.
  void check_rest(Warnings& warnings) {
    // A packed file must be read to its checksum. Of another, we only ask whether the count is too low.
    const bool packed = source_.gzip != nullptr;
    if (!packed && index_ + 1 < declared_) {
      return;
    }
    const std::int64_t chosen = index_;
    try {
      while (find_next() && packed) {
        skip_data();
      }
    } catch (const Failure& failure) {
      warnings.push_back(concat("what follows segment ", chosen, " cannot be read: ", failure.what()));
    }
    if (index_ + 1 != declared_) {
      warnings.push_back(concat("the header's segment count is ", declared_, ", but the file holds ",
                                index_ < declared_ ? "fewer" : "more", "; segment ", chosen,
                                " is used, and --segment chooses another"));
    }
  }

  OvfSource& source_;
  std::string signed_type_;
  OvfRecords records_;
  std::int64_t declared_ = 1;
  std::int64_t index_ = 0;
  /// Of all segments so far.
  double numbers_ = 0;
};

OvfContent read_unpacked(std::streambuf& input, std::string start, GzipBuffer* gzip,
                         const OvfRequest& request) {
  if (!is_wide_text(start)) {
    OvfSource source{input, LineReader(input, std::move(start)), gzip};
    return SegmentReader(source).read(request);
  }
  if (gzip != nullptr) {
    gzip->allow_more(max_wide_bytes);
  }
  std::stringbuf text(decode_text(start + read_rest(input, max_wide_bytes)), std::ios::in);
  OvfSource source{text, LineReader(text, {}), nullptr};
  return SegmentReader(source).read(request);
}

}  // namespace

OvfContent read_ovf(std::streambuf& input, const OvfRequest& request) {
  constexpr std::size_t telling_bytes = 4;  // the length of one character in UTF-32
  std::string start = read_up_to(input, telling_bytes);
  if (!is_gzip(start)) {
    return read_unpacked(input, std::move(start), nullptr, request);
  }
  GzipBuffer gzip(input, std::move(start));
  try {
    OvfContent content = read_unpacked(gzip, read_up_to(gzip, telling_bytes), &gzip, request);
    gzip.finish();
    return content;
  } catch (const Failure&) {
    gzip.look_for_damage();
    throw;
  }
}

}  // namespace zetamag::cli

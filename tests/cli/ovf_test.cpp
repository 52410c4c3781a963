#include <cmath>

#include "ovf_samples.hpp"

namespace zetamag::cli::ovf_samples {
namespace {

/// Cannot tell its length in advance.
VectorField read_from_pipe(std::string bytes) {
  struct Pipe : std::streambuf {
    explicit Pipe(std::string& content) {
      setg(content.data(), content.data(), content.data() + content.size());
    }
  } input(bytes);
  return read_ovf(input).field;
}

TEST(Ovf, TextReadsTheSameHoweverItIsSaved) {
  for (const std::string& bytes : saved_forms(text_file)) {
    const VectorField field = read(bytes);
    EXPECT_EQ(field.values, values);
    EXPECT_EQ(field.header.title, "a: b");
    EXPECT_EQ(field.header.cells, (Counts{2, 1, 1}));
    EXPECT_EQ(field.header.cell_size, (Vector{2, 3, 4}));
    EXPECT_EQ(field.header.corner, (Vector{10, 0, 0}));
    EXPECT_EQ(field.header.mesh_unit, "nm");
    EXPECT_EQ(field.header.value_unit, "kA/m");
  }
  EXPECT_EQ(read(lower(text_file)).values, values);
  EXPECT_EQ(read(replaced(text_file, "# xnodes", "#X Nodes ")).values, values);
}

TEST(Ovf, BinaryReadsInBothWidthsAndByteOrders) {
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    for (const std::string& file : {binary_file<float>(order), binary_file<double>(order)}) {
      EXPECT_EQ(read(file).values, values);
      EXPECT_EQ(read_from_pipe(file).values, values);
      EXPECT_EQ(read("\xEF\xBB\xBF" + replaced(replaced(file, "# End: Data", "\n# End: Data"), "\n", "\r\n"))
                    .values,
                values);
    }
  }
}

TEST(Ovf, VersionOneHasAMultiplier) {
  std::string file = replaced(text_file, "OOMMF OVF 2.0", "OOMMF: rectangular mesh v1.0");
  file = replaced(file, "valuedim: 3", "ValueMultiplier: 4");
  EXPECT_EQ(read(file).values, (std::vector<double>{4, -8, 12, 2, 0, 1}));
}

TEST(Ovf, DraftsOfVersionOneReadAsVersionOne) {
  for (const char* version : {"v0.99", "v0.0a0", "v1.00"}) {
    EXPECT_EQ(read(replaced(text_file, "OOMMF OVF 2.0", concat("OOMMF: rectangular mesh ", version))).values,
              values);
  }
}

TEST(Ovf, CommasSeparateOnlyCsv) {
  const auto csv = [](std::string_view data) {
    return concat(header, "# Begin: Data CSV\n", data, "# End: Data CSV\n");
  };
  for (const char* data :
       {"1,-2,3\n0.5,0,.25\n", "  1,  -2,  3,\n  0.5,  0,  .25,\n", "1 , -2 , 3 ## a, b\n.5,0,.25\n"}) {
    for (const std::string& bytes : saved_forms(csv(data))) {
      EXPECT_EQ(read(bytes).values, values);
    }
  }
  EXPECT_TRUE(says(failure_of(read, csv("1,,3\n0.5,0,.25\n")), "ends after 1"));
  EXPECT_TRUE(says(failure_of(read, csv("1,-2,3\n0,5,0,0,25\n")), "does not follow"));
  EXPECT_TRUE(says(failure_of(read, csv("1;-2;3\n0,5;0;0,25\n")), "is not a number"));
}

TEST(Ovf, UnitsMayStandInBrackets) {
  const std::string_view units = "{kA/m} \"kA/m\" kA/m";
  EXPECT_EQ(read(replaced(text_file, units, "(none) (none) (none)")).header.value_unit, "none");
  EXPECT_EQ(read(replaced(text_file, units, "[A/m]")).header.value_unit, "A/m");
  EXPECT_EQ(read(replaced(text_file, units, "(T) (T) (A/m)")).header.value_unit, "(T) (T) (A/m)");
  EXPECT_EQ(read(replaced(text_file, "meshunit: nm", "meshunit: (nm)")).header.mesh_unit, "nm");
}

TEST(Ovf, AGivenCellSizeReplacesTheFilesSteps) {
  const OvfRequest request{.segment = {}, .cell_size = Vector{2e-9, 3e-9, 4e-9}};
  for (const char* step : {"# ystepsize: 0\n", "# ystepsize: 3\n", ""}) {
    const OvfContent content = read_as(replaced(text_file, "# ystepsize: 3\n", step), request);
    EXPECT_EQ(content.field.header.cell_size, request.cell_size);
    EXPECT_EQ(content.field.header.mesh_unit, "m");
    EXPECT_DOUBLE_EQ(content.field.header.corner[0], 10e-9);
    EXPECT_EQ(content.warnings, Warnings{});
  }
  const OvfContent content = read_as(replaced(text_file, "ystepsize: 3", "ystepsize: 5"), request);
  EXPECT_TRUE(says(join(content.warnings, ""), "step of 5e-09 m along y by 3e-09 m"));
}

TEST(Ovf, EachContradictionIsNamedAndSettled) {
  struct Case {
    std::string_view lines;
    std::string_view warning;
    double corner;
  };
  const Case cases[] = {{"# xmin: 10\n# xmax: 14.00001\n", "", 10},
                        {"# xmin: 20\n# xmax: 24\n", "starts at 10, but xmin is 20; xmin is used", 20},
                        {"# xmin: 20\n", "xbase is used", 10},
                        {"# xmin: 10\n# xmax: 18\n", "xmax - xmin is 8, but xnodes times xstepsize is 4", 10},
                        {"# pointcount: 3\n", "pointcount is 3", 10},
                        {"# valuelabels: a b\n", "2 labels for 3 components", 10},
                        {"# time: 1\n# time: 2\n", "different values for time", 10}};
  for (const auto& [lines, warning, corner] : cases) {
    const std::string file = replaced(text_file, "# End: Header\n", lines);
    EXPECT_TRUE(says(warnings_of(file), warning));
    EXPECT_EQ(warnings_of(file).empty(), warning.empty());
    EXPECT_EQ(read(file).header.corner[0], corner);
    EXPECT_EQ(read(file).values, values);
  }
  EXPECT_TRUE(says(warnings_of(replaced(text_file, "OOMMF OVF 2.0", "OOMMF: irregular mesh v1.0")),
                   "meshtype is used"));
  EXPECT_TRUE(says(warnings_of(replaced(text_file, "End: Data Text", "End: Data Binary 4")), "but end as"));
}

TEST(Ovf, EachSegmentHasItsOwnHeader) {
  const auto later = [](const std::string& file) {
    return "# End: Segment\n" + file.substr(file.find("# Begin"));
  };
  const std::string three =
      replaced(replaced(text_file, "count: 1", "count: 000003"), "valuedim: 3", "valuemultiplier: 2") +
      later(replaced(binary_file<float>(std::endian::big, {7, 8, 9}), "xnodes: 2", "xnodes: 1")) +
      later(text_file);
  const auto segment = [](const std::string& file, std::int64_t index) {
    return read_as(file, {.segment = index, .cell_size = {}}).field.values;
  };
  EXPECT_EQ(segment(three, 0), (std::vector<double>{2, -4, 6, 1, 0, 0.5}));
  EXPECT_EQ(segment(three, 1), (std::vector<double>{7, 8, 9}));
  EXPECT_EQ(segment(three, last_segment), values);
  EXPECT_EQ(segment(text_file, last_segment), values);
  EXPECT_TRUE(says(failure_of(read, three), "3 segments; choose one with --segment"));
  EXPECT_TRUE(says(failure_of(segment, three, 3), "there is no segment 3"));
  EXPECT_TRUE(says(failure_of(segment, replaced(three, "000003", "4"), last_segment), "truncated"));

  const std::string appended = replaced(three, "000003", "1");
  EXPECT_TRUE(says(warnings_of(appended), "segment count is 1, but the file holds more"));
  EXPECT_EQ(segment(appended, 2), values);
  EXPECT_EQ(segment(appended, last_segment), values);
  EXPECT_TRUE(says(failure_of(segment, appended.substr(0, appended.size() - 20), last_segment), "truncated"));
}

TEST(Ovf, EachFaultIsNamed) {
  const std::array<std::string_view, 3> cases[] = {
      {"OOMMF OVF 2.0", "OOMMF: irregular mesh v0.0", "version \"0.0\""},
      {"OOMMF OVF 2.0", "OOMMF OVF 3.0", "version \"3.0\""},
      {"# OOMMF", "PK", "not an OVF file"},
      {"rectangular", "hexagonal", "neither rectangular nor irregular"},
      {"valuedim: 3", "valuedim: 1", "scalar file"},
      {"valuedim: 3", "valuedim: 6", "valuedim is 6"},
      {"count: 1", "count: 2", "2 segments"},
      {"# ynodes: 1\n", "", "lacks ynodes"},
      {"# ynodes: 1\n", "# ynodes: 1\n# ynodes: 2\n", "lines 12 and 13 give different values for ynodes"},
      {"ynodes: 1", "ynodes: -1", "line 12: ynodes: -1 is not a whole number"},
      {"ystepsize: 3", "ystepsize: -3", "line 15: ystepsize: -3 is not a positive"},
      {"ystepsize: 3", "ystepsize: 0", "no cell size along y"},
      {"ystepsize: 3", "ystepsize: 3,5", "\"3,5\" is not a finite number"},
      {"xnodes: 2", "xnodes: 3", "promises 3 x 1 x 1 vectors, but it ends after 2"},
      {"xnodes: 2", "xnodes: 1", "does not follow the 1 x 1 x 1 vectors"},
      {"nodes: 1", "nodes: 2000000000", "but only 49 bytes follow"},
      {"Data Text", "Data Binary 2", "none of Data Text"},
      {"Data Text", "Data Binary 4", "check value 1234567"},
      {"0.5", "0,5", "line 23: \"0,5\" is not a number"},
      {"0.5", "NaN", "x component in cell (1, 0, 0) is NaN"},
      {".25", "-inf", "z component in cell (1, 0, 0) is infinite"},
      {"valuedim: 3", "valuemultiplier: 1e308", "infinite"}};
  for (const auto& [old, fresh, message] : cases) {
    EXPECT_TRUE(says(failure_of(read, replaced(text_file, old, fresh)), message));
  }
  EXPECT_TRUE(says(failure_of(read, ""), "empty"));
  EXPECT_TRUE(says(failure_of(read, std::string(2'000'000, '\0')), "longer than the limit"));
}

TEST(Ovf, BinaryFaultsAreNamed) {
  const auto little = std::endian::little;
  EXPECT_TRUE(says(failure_of(read, binary_file<float>(little, {0, 0, 0, 0, NAN, 0})),
                   "y component in cell (1, 0, 0) is NaN"));
  EXPECT_TRUE(says(failure_of(read, binary_file<float>(little, {1, 2, 3, 4, 5})), "\"# End: Data\""));
  EXPECT_TRUE(says(failure_of(read, binary_file<float>(little, {1, 2, 3, 4, 5, 6, 7})), "\"# End: Data\""));
  const std::string huge = replaced(binary_file<double>(little), "nodes: 1", "nodes: 1000000");
  EXPECT_TRUE(says(failure_of(read, huge), "promises 2 x 1000000 x 1000000 vectors, but only"));
  EXPECT_TRUE(says(failure_of(read_from_pipe, huge), "but it ends after 2"));
}

TEST(Ovf, NoTruncatedFileIsTaken) {
  for (const std::string& file : {text_file, binary_file<double>(std::endian::big)}) {
    const std::size_t whole = file.find("# End: Data") + std::string_view("# End: Data").size();
    for (std::size_t length = file.find('\n'); length < whole; ++length) {
      EXPECT_TRUE(says(failure_of(read, file.substr(0, length)), "truncated")) << length;
      EXPECT_TRUE(says(failure_of(read_from_pipe, file.substr(0, length)), "truncated")) << length;
    }
  }
}

}  // namespace
}  // namespace zetamag::cli::ovf_samples

#include <algorithm>
#include <bit>
#include <cmath>
#include <sstream>

#include "cli/files/ovf_reader.hpp"
#include "helpers.hpp"

namespace zetamag::cli {
namespace {

const std::string header = R"(# OOMMF OVF 2.0
# Segment count: 1
# Begin: Segment
# Begin: Header
#
# Title: a: b ## a comment
# Desc: xnodes: 7
# meshunit: nm
# meshtype: rectangular
# xbase: 11
# xnodes: 2
# ynodes: 1
# znodes: 1
# xstepsize: 2
# ystepsize: 3
# zstepsize: 0.4e1
# valuedim: 3
# valueunits: {kA/m} "kA/m" kA/m
# End: Header
)";
const std::string text_file =
    header + "# Begin: Data Text\n1 -2 +3 ## one\n\n\t0.5 1e-999\n.25\n# End: Data Text\n";
const std::vector<double> values{1, -2, 3, 0.5, 0, 0.25};

template <typename Real>
std::string binary_file(std::endian order, std::vector<double> numbers = values) {
  numbers.insert(numbers.begin(), sizeof(Real) == 4 ? 1234567.0 : 123456789012345.0);
  std::string file = concat(header, "# Begin: Data Binary ", sizeof(Real), '\n');
  for (const double number : numbers) {
    auto bytes = std::bit_cast<std::array<char, sizeof(Real)>>(static_cast<Real>(number));
    if (order != std::endian::native) {
      std::reverse(bytes.begin(), bytes.end());
    }
    file.append(bytes.begin(), bytes.end());
  }
  return concat(file, "# End: Data Binary ", sizeof(Real), '\n');
}

VectorField read(const std::string& bytes) {
  std::stringbuf input(bytes, std::ios::in);
  return read_ovf(input);
}

/// Cannot tell its length in advance.
VectorField read_from_pipe(std::string bytes) {
  struct Pipe : std::streambuf {
    explicit Pipe(std::string& content) {
      setg(content.data(), content.data(), content.data() + content.size());
    }
  } input(bytes);
  return read_ovf(input);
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

TEST(Ovf, EachFaultIsNamed) {
  const std::array<std::string_view, 3> cases[] = {
      {"OOMMF OVF 2.0", "OOMMF: rectangular mesh v0.99", "older OVF version \"0.99\""},
      {"OOMMF OVF 2.0", "OOMMF: irregular mesh v1.0", "mesh is irregular"},
      {"OOMMF OVF 2.0", "OOMMF OVF 3.0", "version \"3.0\""},
      {"# OOMMF", "PK", "not an OVF file"},
      {"rectangular", "Irregular", "mesh is irregular"},
      {"valuedim: 3", "valuedim: 1", "scalar file"},
      {"valuedim: 3", "valuedim: 6", "valuedim is 6"},
      {"count: 1", "count: 2", "2 segments"},
      {"# ynodes: 1\n", "", "lacks ynodes"},
      {"# ynodes: 1\n", "# ynodes: 1\n# ynodes: 2\n", "lines 12 and 13 give different values for ynodes"},
      {"ynodes: 1", "ynodes: -1", "line 12: ynodes: -1 is not a whole number"},
      {"ystepsize: 3", "ystepsize: 0", "line 15: ystepsize: 0 is not a positive"},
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
}  // namespace zetamag::cli

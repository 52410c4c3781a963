#include <zlib.h>

#include "ovf_samples.hpp"

namespace zetamag::cli::ovf_samples {
namespace {

std::string packed(std::string bytes) {
  z_stream stream{};
  constexpr int gzip_wrapper = 16;
  EXPECT_EQ(deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + gzip_wrapper, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY),
            Z_OK);
  std::string result(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(result.data());
  stream.avail_out = static_cast<uInt>(result.size());
  EXPECT_EQ(deflate(&stream, Z_FINISH), Z_STREAM_END);
  result.resize(stream.total_out);
  deflateEnd(&stream);
  return result;
}

std::string repeated(const std::string& piece, int count) { return join(std::vector(count, piece), ""); }

TEST(Gzip, APackedFileReadsAsThePlainOne) {
  for (const std::string& bytes : saved_forms(text_file)) {
    EXPECT_EQ(read(packed(bytes)).values, values);
  }
  EXPECT_EQ(read(packed(binary_file<float>(std::endian::big))).values, values);
  EXPECT_EQ(read(packed(text_file) + std::string(512, '\0')).values, values);
}

TEST(Gzip, MembersMayEndAnywhere) {
  const std::string file = binary_file<double>(std::endian::little);
  for (std::size_t cut = 0; cut <= file.size(); ++cut) {
    EXPECT_EQ(read(packed(file.substr(0, cut)) + packed(file.substr(cut))).values, values) << cut;
  }
}

TEST(Gzip, NoTruncatedOrDamagedFileIsTaken) {
  const std::string file = packed(text_file);
  for (std::size_t length = 2; length < file.size(); ++length) {
    EXPECT_TRUE(says(failure_of(read, file.substr(0, length)), "gzip file is truncated")) << length;
  }
  constexpr std::size_t unchecked_header = 10;
  for (std::size_t place = unchecked_header; place < file.size(); ++place) {
    std::string damaged = file;
    damaged[place] = static_cast<char>(~damaged[place]);
    EXPECT_TRUE(says(failure_of(read, damaged), "the gzip file is")) << place;
  }
}

TEST(Gzip, NumbersMayFillMoreThanTheSpareBytes) {
  const std::string file =
      replaced(binary_file<double>(std::endian::little, {}), "xnodes: 2", "xnodes: 786432");
  const std::size_t end = file.find("# End: Data");
  const std::string zeros = repeated(packed(std::string(1 << 20, '\0')), 18);
  EXPECT_EQ(read(packed(file.substr(0, end)) + zeros + packed(file.substr(end))).values,
            std::vector<double>(3 * std::size_t{786432}));
}

TEST(Gzip, UnpackingHasLimits) {
  const std::string gibibyte = repeated(packed(repeated(std::string(1023, ' ') + '\n', 1024)), 1024);
  for (const char* before : {"# End: Header", "0.5", "# End: Data"}) {
    const std::size_t cut = text_file.find(before);
    EXPECT_TRUE(
        says(failure_of(read, packed(text_file.substr(0, cut)) + gibibyte + packed(text_file.substr(cut))),
             "past the limit of 16 MiB"));
  }
  EXPECT_TRUE(says(failure_of(read, packed(text_file) + gibibyte), "past the limit of 16 MiB"));
  EXPECT_TRUE(says(failure_of(read, packed(replaced(text_file, "nodes: 1", "nodes: 10000"))),
                   "600000000 numbers, past the limit of 268435456"));
}

}  // namespace
}  // namespace zetamag::cli::ovf_samples

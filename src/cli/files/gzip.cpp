#include "cli/files/gzip.hpp"

#include <zlib.h>

#include <new>

#include "cli/files/input.hpp"
#include "cli/text/text.hpp"

namespace zetamag::cli {
namespace {

constexpr std::string_view gzip_magic = "\x1F\x8B";

/// Twice zlib's window, which keeps it on its fast path.
constexpr std::size_t gzip_chunk = 1 << 16;

void end_stream(z_stream* stream) {
  inflateEnd(stream);
  delete stream;
}

}  // namespace

bool is_gzip(std::string_view start) { return start.starts_with(gzip_magic); }

GzipBuffer::GzipBuffer(std::streambuf& packed, std::string start)
    : source_(packed), packed_(std::move(start)), unpacked_(gzip_chunk), stream_(new z_stream{}, end_stream) {
  constexpr int gzip_wrapper = 16;  // zlib's code for it
  if (inflateInit2(stream_.get(), MAX_WBITS + gzip_wrapper) != Z_OK) {
    throw std::bad_alloc();
  }
  stream_->next_in = reinterpret_cast<Bytef*>(packed_.data());
  stream_->avail_in = static_cast<uInt>(packed_.size());
}

bool GzipBuffer::has_packed_bytes() {
  if (stream_->avail_in == 0) {
    packed_ = read_up_to(source_, gzip_chunk);
    stream_->next_in = reinterpret_cast<Bytef*>(packed_.data());
    stream_->avail_in = static_cast<uInt>(packed_.size());
  }
  return stream_->avail_in > 0;
}

std::size_t GzipBuffer::unpack() {
  stream_->next_out = reinterpret_cast<Bytef*>(unpacked_.data());
  stream_->avail_out = gzip_chunk;
  while (stream_->avail_out == gzip_chunk) {
    const bool more = has_packed_bytes();
    if (between_members_) {
      // As gzip does, we ignore what follows the last member, such as the padding of a block.
      if (!more || static_cast<char>(*stream_->next_in) != gzip_magic[0]) {
        break;
      }
      inflateReset(stream_.get());
    }
    const int status = inflate(stream_.get(), Z_NO_FLUSH);
    between_members_ = status == Z_STREAM_END;
    if (status == Z_MEM_ERROR) {
      throw std::bad_alloc();
    }
    if (status == Z_BUF_ERROR) {
      fail("the gzip file is truncated");
    }
    if (status != Z_OK && !between_members_) {
      fail("the gzip file is damaged: ", stream_->msg != nullptr ? stream_->msg : zError(status));
    }
  }
  return gzip_chunk - stream_->avail_out;
}

GzipBuffer::int_type GzipBuffer::underflow() {
  if (allowance_ < 0) {
    fail("the gzip file unpacks to far more than its numbers need, past the limit of ", spare_bytes >> 20,
         " MiB for anything else; if you trust it, unpack it with gunzip first");
  }
  const std::size_t size = unpack();
  allowance_ -= static_cast<std::int64_t>(size);
  setg(unpacked_.data(), unpacked_.data(), unpacked_.data() + size);
  return size == 0 ? traits_type::eof() : traits_type::to_int_type(unpacked_[0]);
}

void GzipBuffer::finish() {
  while (underflow() != traits_type::eof()) {
  }
}

void GzipBuffer::look_for_damage() {
  constexpr std::size_t reach = 64 << 20;  // Unpacks in a fraction of a second.
  for (std::size_t seen = 0, size = 1; size > 0 && seen < reach; seen += size) {
    size = unpack();
  }
}

}  // namespace zetamag::cli

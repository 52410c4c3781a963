#include <algorithm>
#include <cstdint>
#include <type_traits>

#include "kernel/writer.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/writer_simd.cpp"
#include "support/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace zetamag::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Hands out room for consecutive pieces of the caller's array. An array beyond the caches is written with
/// streaming stores, which do not read it first. They pay only on whole cache lines, so pieces that adjoin
/// are gathered beforehand.
template <class T>
class Outlet {
 public:
  static constexpr std::int64_t capacity = 2048;  // A third of a level-1 cache.

  Outlet(T* array, bool streaming) : array_(array), streaming_(streaming) {}

  T* room(std::int64_t position, std::int64_t count) {
    if (!streaming_) {
      return array_ + position;
    }
    if (position != start_ + held_ || held_ + count > capacity) {
      flush();
      start_ = position;
    }
    held_ += count;
    return gathered_ + held_ - count;
  }

  void finish() {
    if (streaming_) {
      flush();
      hwy::FlushStream();
    }
  }

 private:
  void flush() {
    const hn::ScalableTag<T> tag;
    constexpr auto line = static_cast<std::int64_t>(64 / sizeof(T));
    T* to = array_ + start_;
    const auto into_line = static_cast<std::int64_t>(reinterpret_cast<std::uintptr_t>(to) / sizeof(T) % line);
    const std::int64_t head = std::min(held_, (line - into_line) % line);
    const std::int64_t tail = head + (held_ - head) / line * line;
    std::copy(gathered_, gathered_ + head, to);
    for (std::int64_t i = head; i < tail; i += static_cast<std::int64_t>(hn::Lanes(tag))) {
      hn::Stream(hn::LoadU(tag, gathered_ + i), tag, to + i);
    }
    std::copy(gathered_ + tail, gathered_ + held_, to + tail);
    held_ = 0;
  }

  T* array_;
  bool streaming_;
  std::int64_t start_ = 0;
  std::int64_t held_ = 0;
  HWY_ALIGN T gathered_[capacity];
};

/// to[i × to_step] = from[i × from_step] × scale + constant. No path fuses the two, so all give the same
/// bits.
template <class T>
HWY_INLINE void transfer(const double* from, std::int64_t from_step, std::int64_t count, double scale,
                         double constant, T* to, std::int64_t to_step) {
  const hn::ScalableTag<double> tag;
  const hn::Rebind<T, decltype(tag)> stored;
  const auto lanes = static_cast<std::int64_t>(hn::Lanes(tag));
  if (to_step != 1 || std::abs(from_step) != 1 || count < lanes) {
    for (std::int64_t i = 0; i < count; ++i) {
      to[i * to_step] = static_cast<T>(from[i * from_step] * scale + constant);
    }
    return;
  }
  for (std::int64_t next = 0; next < count; next += lanes) {
    const std::int64_t i = std::min(next, count - lanes);  // The last vector overlaps the one before.
    const auto loaded =
        from_step == 1 ? hn::LoadU(tag, from + i) : hn::Reverse(tag, hn::LoadU(tag, from - i - lanes + 1));
    const auto value = hn::Add(hn::Mul(loaded, hn::Set(tag, scale)), hn::Set(tag, constant));
    if constexpr (std::is_same_v<T, float>) {
      hn::StoreU(hn::DemoteTo(stored, value), stored, to + i);
    } else {
      hn::StoreU(value, stored, to + i);
    }
  }
}

template <class T>
class TileWriter {
 public:
  TileWriter(const Destination& to, const Tile& tile, std::span<T> array)
      : to_(to),
        tile_(tile),
        outlet_(array.data(), to.entries() * to.channels.size() * sizeof(T) > cache_bytes) {}

  void write() {
    const int slow = to_.axis_order[2];
    for (std::int64_t first = 0; first < std::ssize(to_.channels); first += to_.group) {
      for (const Run& run : to_.maps[slow].runs) {
        const Range planes = positions(slow, run);
        for (std::int64_t plane = planes.begin; plane < planes.end; ++plane) {
          write_plane(first, enter({first / to_.group, tile_.values, {}}, slow, run, plane));
        }
      }
    }
    outlet_.finish();
  }

 private:
  static constexpr std::size_t cache_bytes = 32 << 20;  // The last-level cache of a current server's core.

  /// A place in the array and the tile, as far as the slower axes fix it.
  struct Cursor {
    std::int64_t position;
    const double* source;
    std::array<bool, 3> mirrored;
  };

  [[nodiscard]] Range positions(int axis, const Run& run) const {
    return run.kind == Run::Kind::padding ? Range{} : run.positions_from(tile_.box[axis]);
  }

  [[nodiscard]] Cursor enter(Cursor cursor, int axis, const Run& run, std::int64_t position) const {
    cursor.position = cursor.position * to_.maps[axis].length + position;
    cursor.source += (run.source(position) - tile_.box[axis].begin) * tile_.stride[axis];
    cursor.mirrored[axis] = run.kind == Run::Kind::mirrored;
    return cursor;
  }

  void write_plane(std::int64_t first_channel, const Cursor& plane) {
    const int middle = to_.axis_order[1];
    for (const Run& run : to_.maps[middle].runs) {
      const Range rows = positions(middle, run);
      for (std::int64_t row = rows.begin; row < rows.end; ++row) {
        write_row(first_channel, enter(plane, middle, run, row));
      }
    }
  }

  void write_row(std::int64_t first_channel, const Cursor& row) {
    const int fast = to_.axis_order[0];
    const AxisMap& map = to_.maps[fast];
    for (const Run& run : map.runs) {
      // The padding goes with the farthest offset, which adjoins it.
      const bool pads = run.kind == Run::Kind::padding && tile_.box[fast].contains(map.sources.end - 1);
      const Range entries = pads ? run.positions : positions(fast, run);
      for (std::int64_t entry = entries.begin; entry < entries.end; entry += longest_piece_) {
        const std::int64_t count = std::min(longest_piece_, entries.end - entry);
        T* room = outlet_.room((row.position * map.length + entry) * to_.group, count * to_.group);
        if (pads) {
          std::fill_n(room, count * to_.group, T{0});
        } else {
          write_piece(first_channel, enter(row, fast, run, entry), count, room);
        }
      }
    }
  }

  HWY_INLINE void write_piece(std::int64_t first_channel, const Cursor& piece, std::int64_t count,
                              T* room) const {
    const int fast = to_.axis_order[0];
    const std::int64_t step = piece.mirrored[fast] ? -tile_.stride[fast] : tile_.stride[fast];
    for (std::int64_t member = 0; member < to_.group; ++member) {
      const Channel& channel = to_.channels[first_channel + member];
      double scale = channel.scale;
      for (int axis = 0; axis < 3; ++axis) {
        scale = piece.mirrored[axis] && channel.odd[axis] ? -scale : scale;
      }
      transfer(piece.source + channel.component * tile_.component_stride, step, count, scale,
               channel.constant, room + member, to_.group);
    }
  }

  const Destination& to_;
  const Tile& tile_;
  std::int64_t longest_piece_ = Outlet<T>::capacity / to_.group;
  Outlet<T> outlet_;
};

void write_tile(const Destination& to, const Tile& tile) {
  if (const auto* doubles = std::get_if<std::span<double>>(&to.output)) {
    TileWriter<double>(to, tile, *doubles).write();
  } else {
    TileWriter<float>(to, tile, std::get<std::span<float>>(to.output)).write();
  }
}

}  // namespace
}  // namespace zetamag::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace zetamag {

HWY_EXPORT(write_tile);

void write_tile(const Destination& destination, const Tile& tile) {
  HWY_DYNAMIC_DISPATCH(write_tile)(destination, tile);
}

}  // namespace zetamag
#endif

#pragma once

#include <atomic>
#include <memory>

namespace zetamag {

/// A value that is made on first use and kept for good. Use it in place of a function's `static` variable,
/// which has a lock: a child that is forked while another thread holds that lock would wait for ever. Here,
/// threads that come at the same time each make the value, and one of them wins.
template <class Value>
class MadeOnce {
 public:
  template <class Make>
  const Value& get(const Make& make) {
    const Value* kept = value_;
    if (kept == nullptr) {
      auto made = std::make_unique<const Value>(make());
      if (value_.compare_exchange_strong(kept, made.get())) {
        kept = made.release();
      }
    }
    return *kept;
  }

 private:
  std::atomic<const Value*> value_ = nullptr;
};

}  // namespace zetamag

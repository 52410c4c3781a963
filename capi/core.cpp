#include <array>
#include <cstdio>
#include <new>

#include "boundary.hpp"
#include "options.hpp"

namespace zetamag::capi {
namespace {

// Fixed storage, so that running out of memory can be reported too.
thread_local std::array<char, 1024> last_error{};

std::int32_t record(Status status, const char* message) noexcept {
  std::snprintf(last_error.data(), last_error.size(), "%s", message);
  return static_cast<std::int32_t>(status);
}

}  // namespace

std::int32_t status_of_current_exception() noexcept {
  try {
    throw;
  } catch (const Error& error) {
    return record(error.status(), error.what());
  } catch (const std::bad_alloc&) {
    return record(Status::out_of_memory,
                  "out of memory: the work arrays for so many cells or points could not be allocated");
  } catch (const std::length_error&) {
    return record(Status::out_of_memory, "out of memory: a work array would exceed the address space");
  } catch (const std::exception& error) {
    return record(Status::internal, error.what());
  } catch (...) {
    return record(Status::internal, "unknown exception");
  }
}

const zetamag_options& or_defaults(const zetamag_options* options) {
  static const zetamag_options defaults{};
  return options != nullptr ? *options : defaults;
}

}  // namespace zetamag::capi

using zetamag::capi::guarded;
using zetamag::capi::non_null;

const char* zetamag_version() { return ZETAMAG_VERSION_TEXT; }

const char* zetamag_last_error() { return zetamag::capi::last_error.data(); }

int32_t zetamag_options_create(zetamag_options** options) {
  return guarded([&] {
    non_null("options", options);
    *options = new zetamag_options{};
  });
}

void zetamag_options_destroy(zetamag_options* options) { delete options; }

int32_t zetamag_options_set_threads(zetamag_options* options, int32_t threads) {
  // OpenMP ends the process when it cannot start a team, so absurd sizes must not reach it.
  constexpr int most_threads = 1024;
  return guarded([&] {
    zetamag::require_count("threads", threads, 0, most_threads);
    non_null("options", options)->execution.threads = threads;
  });
}

int32_t zetamag_options_set_progress(zetamag_options* options, zetamag_progress_callback callback,
                                     void* context) {
  return guarded([&] {
    auto& progress = non_null("options", options)->execution.progress;
    progress = nullptr;
    if (callback != nullptr) {
      progress = [callback, context](double fraction) { return callback(fraction, context) == 0; };
    }
  });
}

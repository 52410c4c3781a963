#pragma once

// The C interface. There is one file for each public header, or for a part of it, and no mathematics. A
// function checks its pointers and lengths, calls into src/, and writes the result. It does all of this
// inside guarded(), below, which turns an exception into a status and a message. An opaque handle is a struct
// around the C++ object; see options.hpp, lattice.hpp and body.hpp.

#include <cstdint>
#include <string_view>

#include "support/error.hpp"
#include "support/floating_point.hpp"
#include "zetamag.h"

namespace zetamag::capi {

/// Stores the message of the exception in flight for zetamag_last_error(), and returns its status.
std::int32_t status_of_current_exception() noexcept;

/// Runs the body of a C function, so that nothing throws across the boundary.
template <class Body>
std::int32_t guarded(const Body& body) noexcept {
  const DefaultFloatingPoint mode;
  try {
    body();
    return ZETAMAG_OK;
  } catch (...) {
    return status_of_current_exception();
  }
}

/// Returns the pointer, or throws if it is null.
template <class T>
T* non_null(std::string_view name, T* pointer) {
  if (pointer == nullptr) {
    fail(Status::null_pointer, name, " is NULL; it must be a valid pointer");
  }
  return pointer;
}

}  // namespace zetamag::capi

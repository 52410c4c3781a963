// Compiles the including file, named in HWY_TARGET_INCLUDE, once for each instruction set. Highway includes
// that file again for each, so this header has no guard.

// SVE's vectors have no size and cannot stand in arrays, which register blocking needs; NEON runs there too.
// SSSE3 adds nothing for doubles.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_SSSE3)
#endif

#include <hwy/foreach_target.h>
// These two must follow it.
#include <hwy/cache_control.h>
#include <hwy/highway.h>

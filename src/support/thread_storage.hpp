#pragma once

/// A thread_local variable that exists before its first use. Otherwise, in a library opened by dlopen, glibc
/// allocates all such variables at that use, and ends the process if memory has run out. The room for them is
/// a few hundred bytes that all libraries share, so keep them to a word each.
#define ZETAMAG_THREAD_LOCAL [[gnu::tls_model("initial-exec")]] thread_local

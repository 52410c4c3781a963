#pragma once

namespace zetamag {

struct ExpansionSettings {};

}  // namespace zetamag

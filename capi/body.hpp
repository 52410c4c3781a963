#pragma once

#include "body/body.hpp"
#include "boundary.hpp"

struct zetamag_body {
  zetamag::Body body;
};

#ifndef ZETAMAG_CUBOID_H
#define ZETAMAG_CUBOID_H

#include "core.h"

#endif

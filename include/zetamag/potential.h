#ifndef ZETAMAG_POTENTIAL_H
#define ZETAMAG_POTENTIAL_H

#include "core.h"

#endif

#ifndef ZETAMAG_SPECIAL_H
#define ZETAMAG_SPECIAL_H

#include "core.h"

#endif

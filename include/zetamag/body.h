#ifndef ZETAMAG_BODY_H
#define ZETAMAG_BODY_H

#include "core.h"

#endif

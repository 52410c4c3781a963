#ifndef ZETAMAG_FIELD_H
#define ZETAMAG_FIELD_H

#include "core.h"

#endif

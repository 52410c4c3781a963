#ifndef ZETAMAG_INTERACTION_H
#define ZETAMAG_INTERACTION_H

#include "core.h"

#endif

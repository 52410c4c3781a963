#ifndef ZETAMAG_LATTICE_H
#define ZETAMAG_LATTICE_H

#include "core.h"

#endif

#ifndef ZETAMAG_IMAGES_H
#define ZETAMAG_IMAGES_H

#include "core.h"

#endif

#include "lum-error.h"

G_DEFINE_QUARK (lum - error - quark, lum_error)

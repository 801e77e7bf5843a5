// A plug-in that links ncfrs, for unload.c.

#include "expect.h"

double route(void) { return route_with_every_part(); }

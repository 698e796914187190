#include "parts.h"

static int base = 40;
int low(void) { return base; }

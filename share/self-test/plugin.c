#include "parts.h"

int plugin(void) { return low() - 33; }

#include "parts.h"

int top(void) { return low() + 2; }

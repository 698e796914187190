/* Prints what the libraries give, and then what the module that it is told of gives. */
#include <stdio.h>
#include "parts.h"

#ifdef _WIN32
#include <windows.h>
#define OPEN(path) LoadLibraryA(path)
#define FIND(module, name) GetProcAddress((HMODULE) module, name)
#else
#include <dlfcn.h>
#define OPEN(path) dlopen(path, RTLD_NOW)
#define FIND(module, name) dlsym(module, name)
#endif

int main(int argc, char **argv) {
  void *module;
  int (*function)(void);

  printf("%d", top());
  if (argc < 2) return 0;
  module = (void *) OPEN(argv[1]);
  function = module ? (int (*)(void)) FIND(module, "plugin") : NULL;
  if (!function) {
    fprintf(stderr, "cannot load %s\n", argv[1]);
    return 1;
  }
  printf(" %d\n", function());
  return 0;
}

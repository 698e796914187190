/* usage: embed with-source|without-source ENTRY.js OTHER.js... >modules.c
   Compiles the bundle's modules to bytecode, as C. Bytecode belongs to one release of the engine, so this runs when the
   executable is built. The source serves an executable that may meet another release. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime.h"

static int never_run(JSContext *ctx, JSModuleDef *module) { return -1; }

/* Compiling a module asks for those that it imports, but takes nothing from them. */
static JSModuleDef *stand_in(JSContext *ctx, const char *name, void *unused) {
  return JS_NewCModule(ctx, name, never_run);
}

static const char *file_name(const char *path) { return strrchr(path, '/') ? strrchr(path, '/') + 1 : path; }

static char *read_whole(const char *path) {
  FILE *file = fopen(path, "rb");
  long length = file && !fseek(file, 0, SEEK_END) ? ftell(file) : -1;
  char *text = length >= 0 && !fseek(file, 0, SEEK_SET) ? calloc((size_t)length + 1, 1) : NULL;
  if (!text || fread(text, 1, (size_t)length, file) != (size_t)length) {
    perror(path);
    exit(1);
  }
  fclose(file);
  return text;
}

/* As an array of numbers, since compilers limit the length of a string. */
static void print_array(const char *name, int number, const uint8_t *bytes, size_t size) {
  printf("static const uint8_t %s%d[] = {", name, number);
  for (size_t at = 0; at < size; at++) printf("%d,%s", bytes[at], at % 32 == 31 ? "\n" : "");
  puts("};");
}

static void print_bytecode(JSContext *ctx, const char *path, int number, uint8_t *bytecode, size_t size) {
  if (!bytecode) {
    fprintf(stderr, "%s: %s; is this QuickJS too old?\n", path, JS_ToCString(ctx, JS_GetException(ctx)));
    exit(1);
  }
  print_array("bytecode", number, bytecode, size);
  js_free(ctx, bytecode);
}

static void print_module(JSContext *ctx, const char *path, int number, int with_source) {
  size_t size = 0;
  char *source = read_whole(path);
  uint8_t *bytecode = bytecode_of(ctx, file_name(path), source, &size);
  print_bytecode(ctx, path, number, bytecode, size);
  if (with_source) print_array("source", number, (const uint8_t *)source, strlen(source) + 1);
  else printf("#define source%d 0\n", number);
  free(source);
}

int main(int count, char **words) {
  JSRuntime *runtime = JS_NewRuntime();
  leave_out_debug_information(runtime);
  JS_SetModuleLoaderFunc(runtime, NULL, stand_in, NULL);
  JSContext *ctx = JS_NewContext(runtime);
  puts("#include \"runtime.h\"");

  size_t size = 0;
  uint8_t *sample = bytecode_of_sample(ctx, &size);
  print_bytecode(ctx, "the sample", 0, sample, size);
  puts("const struct module sample_as_built = {0, bytecode0, sizeof bytecode0, 0};");

  for (int at = 2; at < count; at++) print_module(ctx, words[at], at, !strcmp(words[1], "with-source"));
  puts("const struct module modules[] = {");
  for (int at = 2; at < count; at++)
    printf("{\"%s\", bytecode%d, sizeof bytecode%d, (const char *)source%d},\n", file_name(words[at]), at, at, at);
  puts("{0, 0, 0, 0}};");
  /* A leak checker would take the engine, which is still in use, for a fault. */
  _Exit(fflush(stdout) || ferror(stdout));
}

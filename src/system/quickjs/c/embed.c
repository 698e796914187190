/* usage: embed ENTRY.js OTHER.js... >modules.c
   Compiles the bundle's modules to bytecode, as C. Bytecode belongs to one release of the engine, so this runs when the
   executable is built. */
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

static char *read_whole(const char *path, size_t *size) {
  FILE *file = fopen(path, "rb");
  long length = file && !fseek(file, 0, SEEK_END) ? ftell(file) : -1;
  char *text = length >= 0 && !fseek(file, 0, SEEK_SET) ? calloc((size_t)length + 1, 1) : NULL;
  if (!text || (*size = fread(text, 1, (size_t)length, file)) != (size_t)length) {
    perror(path);
    exit(1);
  }
  fclose(file);
  return text;
}

/* Source text and line numbers are left out, in whichever way this engine has for that. */
static void print_module(JSContext *ctx, const char *path, int number) {
  int flags = JS_WRITE_OBJ_BYTECODE;
#ifdef JS_WRITE_OBJ_STRIP_DEBUG
  flags |= JS_WRITE_OBJ_STRIP_SOURCE | JS_WRITE_OBJ_STRIP_DEBUG;
#endif
  size_t size;
  char *source = read_whole(path, &size);
  JSValue module = JS_Eval(ctx, source, size, file_name(path), JS_EVAL_TYPE_MODULE | JS_EVAL_FLAG_COMPILE_ONLY);
  free(source);
  uint8_t *bytecode = JS_IsException(module) ? NULL : JS_WriteObject(ctx, &size, module, flags);
  if (!bytecode) {
    fprintf(stderr, "%s: %s; is this QuickJS too old?\n", path, JS_ToCString(ctx, JS_GetException(ctx)));
    exit(1);
  }
  printf("static const uint8_t bytecode%d[] = {", number);
  for (size_t at = 0; at < size; at++) printf("%d,%s", bytecode[at], at % 32 == 31 ? "\n" : "");
  puts("};");
  js_free(ctx, bytecode);
}

int main(int count, char **paths) {
  JSRuntime *runtime = JS_NewRuntime();
#ifdef JS_STRIP_DEBUG
  JS_SetStripInfo(runtime, JS_STRIP_DEBUG);
#endif
  JS_SetModuleLoaderFunc(runtime, NULL, stand_in, NULL);
  JSContext *ctx = JS_NewContext(runtime);
  puts("#include \"runtime.h\"");
  for (int at = 1; at < count; at++) print_module(ctx, paths[at], at);
  puts("const struct module modules[] = {");
  for (int at = 1; at < count; at++) printf("{\"%s\", bytecode%d, sizeof bytecode%d},\n", file_name(paths[at]), at, at);
  puts("{0, 0, 0}};");
  /* A leak checker would take the engine, which is still in use, for a fault. */
  _Exit(fflush(stdout) || ferror(stdout));
}

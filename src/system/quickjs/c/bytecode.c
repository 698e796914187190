/* Compiles the bundle's modules to bytecode. That is done when the executable is built, and again at each call once a
   shared engine has been replaced. */
#include <string.h>

#include "runtime.h"

/* Bytecode starts with a version, and numbers the engine's operations and its built-in names. An engine in which any of
   those has changed gives other bytes for this. */
static const char sample[] =
    "export async function* sample(a, ...b) {"
    "  for await (const { c = `${a}` } of b) yield typeof c === 'function' ? c?.(...b) : [/x+/g, 1.5, Symbol.iterator];"
    "  return class extends a { #d = null; get e() { return this.#d ?? -1; } };"
    "}";

void leave_out_debug_information(JSRuntime *runtime) {
#ifdef JS_STRIP_DEBUG
  JS_SetStripInfo(runtime, JS_STRIP_DEBUG);
#endif
}

JSValue compile_module(JSContext *ctx, const char *name, const char *source) {
  return JS_Eval(ctx, source, strlen(source), name, JS_EVAL_TYPE_MODULE | JS_EVAL_FLAG_COMPILE_ONLY);
}

uint8_t *bytecode_of(JSContext *ctx, const char *name, const char *source, size_t *size) {
  int flags = JS_WRITE_OBJ_BYTECODE;
#ifdef JS_WRITE_OBJ_STRIP_DEBUG
  flags |= JS_WRITE_OBJ_STRIP_SOURCE | JS_WRITE_OBJ_STRIP_DEBUG;
#endif
  JSValue module = compile_module(ctx, name, source);
  return JS_IsException(module) ? NULL : JS_WriteObject(ctx, size, module, flags);
}

uint8_t *bytecode_of_sample(JSContext *ctx, size_t *size) { return bytecode_of(ctx, "sample", sample, size); }

/* What the C files of the QuickJS runtime share. They offer system calls and digests to the TypeScript beside this
   folder, whose native.ts declares each function. Both QuickJS and quickjs-ng will do. */
#ifndef TLIBTOOL_RUNTIME_H
#define TLIBTOOL_RUNTIME_H

#include <quickjs.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* A function for JavaScript. The engine pads `argv` with undefined, up to the function's `length`. */
#define NATIVE(name) static JSValue name(JSContext *ctx, JSValueConst this_value, int argc, JSValueConst *argv)

/* A property of an object that we make. */
struct field {
  const char *name;
  JSValue value;
};

/* One of its functions, under the name that native.ts declares. `length` is the number of its arguments. */
struct function {
  const char *name;
  JSCFunction *function;
  int length;
};

/* One module of the bundle, as embed.c has printed it. The first is the entry point, and the last has no name. */
struct module {
  const char *name;
  const uint8_t *bytecode;
  size_t size;
  /* NULL where the engine is part of the executable, and so always the one that made the bytecode. */
  const char *source;
};
extern const struct module modules[];
/* What that engine made of the sample in bytecode.c. */
extern const struct module sample_as_built;

/* bytecode.c. Each `source` ends in a NUL. */

void leave_out_debug_information(JSRuntime *runtime);
/* The module is not run yet. */
JSValue compile_module(JSContext *ctx, const char *name, const char *source);
/* The caller gives the result to js_free. NULL if an exception is pending. */
uint8_t *bytecode_of(JSContext *ctx, const char *name, const char *source, size_t *size);
uint8_t *bytecode_of_sample(JSContext *ctx, size_t *size);

/* values.c: between C's values and JavaScript's. A function whose name starts with `new_` gives a value that the
   caller owns, and has to return, store or free. */

JSValue new_object_of_functions(JSContext *ctx, const struct function *functions, size_t count);
/* A string that holds these bytes, whether they are UTF-8 or not. */
JSValue new_text(JSContext *ctx, const char *bytes, size_t length);
/* The reverse. The caller frees the result, which ends in a NUL. NULL if an exception is pending. */
char *bytes_of_text(JSContext *ctx, JSValueConst text, size_t *length);
/* The same for a name that goes to the system, which would take a NUL in it for its end. So that throws. */
char *name_of(JSContext *ctx, JSValueConst text);
/* A Uint8Array with a copy of the bytes. */
JSValue new_bytes(JSContext *ctx, const void *bytes, size_t length);
/* The bytes of a Uint8Array, for as long as that lives. NULL if an exception is pending. */
const uint8_t *bytes_of(JSContext *ctx, JSValueConst array, size_t *length);
/* 0 for undefined. */
int64_t integer_of(JSContext *ctx, JSValueConst number);
uint32_t length_of(JSContext *ctx, JSValueConst array);
/* Whether the string is this very word. */
int is_word(JSContext *ctx, JSValueConst text, const char *word);
/* Throws an object with errno's name as its `code`, and gives JS_EXCEPTION. */
JSValue throw_errno(JSContext *ctx);
/* As malloc, but ends the process if there is no memory. */
void *allocate(size_t size);

/* The parts of the global `native`, each from the file of its name. */
JSValue new_files(JSContext *ctx);
JSValue new_processes(JSContext *ctx);
JSValue new_byte_functions(JSContext *ctx);
JSValue new_digests(JSContext *ctx);

/* heap.c: an engine with our allocator. */
JSRuntime *new_runtime(void);

#endif

/* What the C files of the QuickJS runtime share. They offer system calls and digests to the TypeScript beside this
   folder, whose native.ts declares each function. Both QuickJS and quickjs-ng will do. */
#ifndef TLIBTOOL_RUNTIME_H
#define TLIBTOOL_RUNTIME_H

#include <quickjs.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* A function for JavaScript. The engine pads `argv` with undefined up to the length that it was offered with. */
#define NATIVE(name) static JSValue name(JSContext *ctx, JSValueConst this_value, int argc, JSValueConst *argv)

struct function {
  const char *name;
  JSCFunction *function;
  int length;
};

/* One module of the bundle, as embed.c has compiled it. The first is the entry point. */
struct module {
  const char *name;
  const uint8_t *bytecode;
  size_t size;
};
extern const struct module modules[];

/* values.c */
JSValue new_object_of_functions(JSContext *ctx, const struct function *functions, size_t count);
JSValue new_text(JSContext *ctx, const char *bytes, size_t length);
char *bytes_of_text(JSContext *ctx, JSValueConst text, size_t *length);
char *name_of(JSContext *ctx, JSValueConst text);
JSValue new_bytes(JSContext *ctx, const void *bytes, size_t length);
const uint8_t *bytes_of(JSContext *ctx, JSValueConst array, size_t *length);
int64_t integer_of(JSContext *ctx, JSValueConst number);
uint32_t length_of(JSContext *ctx, JSValueConst array);
int is_word(JSContext *ctx, JSValueConst text, const char *word);
JSValue throw_errno(JSContext *ctx);
void *allocate(size_t size);

JSValue new_files(JSContext *ctx);
JSValue new_processes(JSContext *ctx);
JSValue new_byte_functions(JSContext *ctx);
JSValue new_digests(JSContext *ctx);
JSRuntime *new_runtime(void);

#endif

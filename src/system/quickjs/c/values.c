/* Between C's values and JavaScript's. A name is bytes. In a string, a byte that is not part of valid UTF-8 is the lone
   surrogate U+DC00 plus that byte, which the engine reads and writes as three bytes that start with 0xED. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "runtime.h"

void *allocate(size_t size) {
  void *memory = malloc(size ? size : 1);
  if (memory) return memory;
  fputs("tlibtool: error: out of memory\n", stderr);
  _exit(1);
}

JSValue new_object_of_functions(JSContext *ctx, const struct function *functions, size_t count) {
  JSValue object = JS_NewObject(ctx);
  for (const struct function *one = functions; one < functions + count; one++)
    JS_SetPropertyStr(ctx, object, one->name, JS_NewCFunction(ctx, one->function, one->name, one->length));
  return object;
}

/* The length of the valid character that starts here, or else 0. */
static size_t character_length(const uint8_t *at, size_t left) {
  uint8_t lead = at[0];
  if (lead < 0x80) return 1;
  size_t length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  if (!length || length > left) return 0;
  /* These bounds shut out overlong forms, surrogates, and all beyond U+10FFFF. */
  uint8_t lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  uint8_t highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (at[1] < lowest || at[1] > highest) return 0;
  for (size_t place = 2; place < length; place++)
    if ((at[place] & 0xc0) != 0x80) return 0;
  return length;
}

JSValue new_text(JSContext *ctx, const char *bytes, size_t length) {
  const uint8_t *in = (const uint8_t *)bytes;
  /* Nearly all text is valid, and needs no copy. */
  size_t valid = 0;
  for (size_t step; valid < length && (step = character_length(in + valid, length - valid));) valid += step;
  if (valid == length) return JS_NewStringLen(ctx, bytes, length);

  uint8_t *out = allocate(3 * length);
  size_t end = 0;
  for (size_t at = 0; at < length;) {
    size_t step = character_length(in + at, length - at);
    if (!step) { /* U+DC00 plus the byte, in the engine's three bytes */
      out[end++] = 0xed;
      out[end++] = 0xb0 | in[at] >> 6;
      out[end++] = 0x80 | (in[at++] & 0x3f);
    }
    for (; step; step--) out[end++] = in[at++];
  }
  JSValue text = JS_NewStringLen(ctx, (const char *)out, end);
  free(out);
  return text;
}

char *bytes_of_text(JSContext *ctx, JSValueConst text, size_t *length) {
  size_t size;
  const char *encoded = JS_ToCStringLen(ctx, &size, text);
  if (!encoded) return NULL;
  const uint8_t *in = (const uint8_t *)encoded;
  uint8_t *out = allocate(size + 1);
  size_t end = 0;
  for (size_t at = 0; at < size; end++) {
    /* U+DC80 to U+DCFF are ED B2 80 to ED B3 BF, and the last two of those bytes hold the one that is meant. */
    int is_raw = in[at] == 0xed && at + 2 < size && (in[at + 1] & 0xfe) == 0xb2;
    out[end] = is_raw ? (uint8_t)(in[at + 1] << 6 | (in[at + 2] & 0x3f)) : in[at];
    at += is_raw ? 3 : 1;
  }
  out[end] = 0;
  JS_FreeCString(ctx, encoded);
  *length = end;
  return (char *)out;
}

char *name_of(JSContext *ctx, JSValueConst text) {
  size_t length;
  char *name = bytes_of_text(ctx, text, &length);
  if (!name || strlen(name) == length) return name;
  free(name);
  errno = EINVAL;
  throw_errno(ctx);
  return NULL;
}

/* Through JavaScript's own constructor, since not every engine has a function in C for this. */
JSValue new_bytes(JSContext *ctx, const void *bytes, size_t length) {
  JSValue buffer = JS_NewArrayBufferCopy(ctx, bytes, length);
  if (JS_IsException(buffer)) return JS_EXCEPTION;
  JSValue global = JS_GetGlobalObject(ctx), constructor = JS_GetPropertyStr(ctx, global, "Uint8Array");
  JSValue array = JS_CallConstructor(ctx, constructor, 1, &buffer);
  JS_FreeValue(ctx, constructor);
  JS_FreeValue(ctx, global);
  JS_FreeValue(ctx, buffer);
  return array;
}

const uint8_t *bytes_of(JSContext *ctx, JSValueConst array, size_t *length) {
  size_t offset, element_size, whole;
  JSValue buffer = JS_GetTypedArrayBuffer(ctx, array, &offset, length, &element_size);
  if (JS_IsException(buffer)) return NULL;
  const uint8_t *bytes = JS_GetArrayBuffer(ctx, &whole, buffer);
  JS_FreeValue(ctx, buffer);
  return bytes ? bytes + offset : NULL;
}

int64_t integer_of(JSContext *ctx, JSValueConst number) {
  int64_t value = 0;
  JS_ToInt64(ctx, &value, number);
  return value;
}

uint32_t length_of(JSContext *ctx, JSValueConst array) {
  return (uint32_t)integer_of(ctx, JS_GetPropertyStr(ctx, array, "length"));
}

int is_word(JSContext *ctx, JSValueConst text, const char *word) {
  const char *given = JS_ToCString(ctx, text);
  int is_same = given && !strcmp(given, word);
  JS_FreeCString(ctx, given);
  return is_same;
}

/* The errors that the TypeScript tells apart. Any other has only its message. */
#define NAMED(number) \
  { number, #number }
static const struct {
  int number;
  const char *name;
} error_names[] = {NAMED(E2BIG),   NAMED(EACCES), NAMED(EAGAIN),       NAMED(EBUSY),  NAMED(EDQUOT),
                   NAMED(EEXIST),  NAMED(EFBIG),  NAMED(EINVAL),       NAMED(EISDIR), NAMED(ELOOP),
                   NAMED(ENOEXEC), NAMED(ENOENT), NAMED(ENAMETOOLONG), NAMED(ENOSPC), NAMED(ENOTDIR),
                   NAMED(EPERM),   NAMED(EPIPE),  NAMED(ENOTEMPTY),    NAMED(EROFS)};

/* The object is no Error, since a stack trace would cost more than the call that failed. */
JSValue throw_errno(JSContext *ctx) {
  int number = errno;
  const char *name = "EOTHER";
  for (size_t at = 0; at < COUNT(error_names); at++)
    if (error_names[at].number == number) name = error_names[at].name;
  JSValue error = JS_NewObject(ctx);
  JS_SetPropertyStr(ctx, error, "code", JS_NewString(ctx, name));
  JS_SetPropertyStr(ctx, error, "message", JS_NewString(ctx, strerror(number)));
  return JS_Throw(ctx, error);
}

/* `Bytes` of src/system/runtime.ts, but for the digests, and its `Fold`. */
#include <stdlib.h>
#include <string.h>

#include "runtime.h"

NATIVE(decode) {
  size_t length;
  const uint8_t *bytes = bytes_of(ctx, argv[0], &length);
  return bytes ? new_text(ctx, (const char *)bytes, length) : JS_EXCEPTION;
}

NATIVE(encode) {
  size_t length;
  char *bytes = bytes_of_text(ctx, argv[0], &length);
  JSValue result = bytes ? new_bytes(ctx, bytes, length) : JS_EXCEPTION;
  free(bytes);
  return result;
}

NATIVE(byte_length) {
  size_t length;
  char *bytes = bytes_of_text(ctx, argv[0], &length);
  JSValue result = bytes ? JS_NewInt64(ctx, (int64_t)length) : JS_EXCEPTION;
  free(bytes);
  return result;
}

/* The engine takes only UTF-8, in which each byte from 0x80 up becomes two. */
NATIVE(from_latin1) {
  size_t length, end = 0;
  const uint8_t *bytes = bytes_of(ctx, argv[0], &length);
  if (!bytes) return JS_EXCEPTION;
  uint8_t *utf8 = allocate(2 * length);
  for (size_t at = 0; at < length; at++) {
    if (bytes[at] >= 0x80) utf8[end++] = 0xc0 | bytes[at] >> 6;
    utf8[end++] = bytes[at] >= 0x80 ? bytes[at] & 0xbf : bytes[at];
  }
  JSValue text = JS_NewStringLen(ctx, (const char *)utf8, end);
  free(utf8);
  return text;
}

/* memmem is not everywhere, so this looks for the first byte and then compares the rest. */
NATIVE(index_of) {
  size_t length, wanted_length;
  const uint8_t *bytes = bytes_of(ctx, argv[0], &length);
  const uint8_t *wanted = bytes ? bytes_of(ctx, argv[1], &wanted_length) : NULL;
  if (!wanted) return JS_EXCEPTION;
  int64_t from = integer_of(ctx, argv[2]);
  for (size_t at = from > 0 ? (size_t)from : 0; at + wanted_length <= length; at++) {
    const uint8_t *found = wanted_length ? memchr(bytes + at, wanted[0], length - wanted_length + 1 - at) : bytes + at;
    if (!found) break;
    at = (size_t)(found - bytes);
    if (!memcmp(found, wanted, wanted_length)) return JS_NewInt64(ctx, (int64_t)at);
  }
  return JS_NewInt32(ctx, -1);
}

/* FNV-1a. In JavaScript, a cache entry's checksum would take longer than all else that is done with it. */
NATIVE(quick_hash) {
  size_t length;
  const uint8_t *bytes = bytes_of(ctx, argv[0], &length);
  if (!bytes) return JS_EXCEPTION;
  uint32_t hash = 0x811c9dc5;
  for (size_t at = 0; at < length; at++) hash = (hash ^ bytes[at]) * 0x01000193;
  return JS_NewInt64(ctx, hash);
}

enum { LANES = 4, ROW = 8 * LANES };

/* Compilers make one load of this. */
static uint64_t little_endian(const uint8_t *at) {
  return at[0] | (uint64_t)at[1] << 8 | (uint64_t)at[2] << 16 | (uint64_t)at[3] << 24 | (uint64_t)at[4] << 32 |
         (uint64_t)at[5] << 40 | (uint64_t)at[6] << 48 | (uint64_t)at[7] << 56;
}

/* Unrolled, so that the lanes stay in registers and are worked on at the same time. */
static void fold_rows(uint64_t result[LANES], const uint8_t *at, size_t rows) {
  uint64_t lanes[LANES];
  memcpy(lanes, result, sizeof lanes);
  while (rows--)
#pragma GCC unroll 4
    for (int lane = 0; lane < LANES; lane++, at += 8) {
      uint64_t mixed = lanes[lane] + little_endian(at) * 0x9e3779b97f4a7c15U;
      lanes[lane] = (mixed << 31 | mixed >> 33) * 0x9e3779b97f4a7c15U;
    }
  memcpy(result, lanes, sizeof lanes);
}

NATIVE(fold) {
  size_t length;
  const uint8_t *bytes = bytes_of(ctx, argv[0], &length);
  if (!bytes) return JS_EXCEPTION;
  uint64_t lanes[LANES] = {0};
  uint8_t last[ROW] = {0}, sum[ROW];
  memcpy(last, bytes + length / ROW * ROW, length % ROW);
  fold_rows(lanes, bytes, length / ROW);
  fold_rows(lanes, last, length % ROW != 0);
  for (int at = 0; at < ROW; at++) sum[at] = (uint8_t)(lanes[at / 8] >> at % 8 * 8);
  return new_bytes(ctx, sum, sizeof sum);
}

JSValue new_byte_functions(JSContext *ctx) {
  static const struct function functions[] = {{"decode", decode, 1},
                                              {"encode", encode, 1},
                                              {"byteLength", byte_length, 1},
                                              {"fromLatin1", from_latin1, 1},
                                              {"indexOf", index_of, 3},
                                              {"quickHash", quick_hash, 1},
                                              {"fold", fold, 1}};
  return new_object_of_functions(ctx, functions, COUNT(functions));
}

/* SHA-256 (FIPS 180-4) and SHAKE256 (FIPS 202). */
#include <stdlib.h>
#include <string.h>

#include "runtime.h"

enum { SHA_BLOCK = 64, SHAKE_BLOCK = 136 };

/* JavaScript holds this as a Uint8Array, and never looks inside. */
struct digest {
  int is_shake;
  uint64_t total;               /* the number of bytes so far */
  uint32_t words[8];            /* SHA-256's state */
  uint64_t lanes[25];           /* SHAKE256's */
  uint8_t pending[SHAKE_BLOCK]; /* the start of a block that is not yet whole */
};

static const uint32_t sha_constants[64] = {
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};

static uint32_t big_endian(const uint8_t *at) {
  return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

static uint32_t right(uint32_t word, int bits) { return word >> bits | word << (32 - bits); }

/* Section 6.2.2 of the standard, whose letters these are. */
static void sha_block(uint32_t words[8], const uint8_t *block) {
  uint32_t w[64];
  for (size_t t = 0; t < 16; t++) w[t] = big_endian(block + 4 * t);
  for (int t = 16; t < 64; t++)
    w[t] = w[t - 16] + (right(w[t - 15], 7) ^ right(w[t - 15], 18) ^ w[t - 15] >> 3) + w[t - 7] +
           (right(w[t - 2], 17) ^ right(w[t - 2], 19) ^ w[t - 2] >> 10);
  uint32_t a = words[0], b = words[1], c = words[2], d = words[3];
  uint32_t e = words[4], f = words[5], g = words[6], h = words[7];
  for (int t = 0; t < 64; t++) {
    uint32_t first = h + (right(e, 6) ^ right(e, 11) ^ right(e, 25)) + ((e & f) ^ (~e & g)) + sha_constants[t] + w[t];
    uint32_t second = (right(a, 2) ^ right(a, 13) ^ right(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    h = g, g = f, f = e, e = d + first, d = c, c = b, b = a, a = first + second;
  }
  uint32_t sums[] = {a, b, c, d, e, f, g, h};
  for (int at = 0; at < 8; at++) words[at] += sums[at];
}

static uint64_t left(uint64_t lane, unsigned bits) { return lane << (bits & 63) | lane >> (-bits & 63); }

/* Takes one block in, and permutes the state. The loops have fixed bounds and are unrolled, which makes each index and
 * rotation a constant. */
static void shake_block(uint64_t lanes[25], const uint8_t *block) {
  for (int at = 0; at < SHAKE_BLOCK; at++) lanes[at / 8] ^= (uint64_t)block[at] << at % 8 * 8;
  unsigned shift_register = 1;
  for (int round = 0; round < 24; round++) {
    uint64_t parity[5], moved[25];
    /* theta: each bit takes in the parity of two columns. */
#pragma GCC unroll 5
    for (int x = 0; x < 5; x++) parity[x] = lanes[x] ^ lanes[x + 5] ^ lanes[x + 10] ^ lanes[x + 15] ^ lanes[x + 20];
#pragma GCC unroll 25
    for (int at = 0; at < 25; at++) lanes[at] ^= parity[(at + 4) % 5] ^ left(parity[(at + 1) % 5], 1);
    /* rho and pi: each lane is rotated, and goes to another place. */
    moved[0] = lanes[0];
#pragma GCC unroll 24
    for (unsigned t = 0, x = 1, y = 0; t < 24; t++) {
      unsigned next_y = (2 * x + 3 * y) % 5;
      moved[y + 5 * next_y] = left(lanes[x + 5 * y], (t + 1) * (t + 2) / 2);
      x = y, y = next_y;
    }
    /* chi: each lane is mixed with the next two of its row. */
#pragma GCC unroll 25
    for (int at = 0; at < 25; at++)
      lanes[at] = moved[at] ^ (~moved[at / 5 * 5 + (at + 1) % 5] & moved[at / 5 * 5 + (at + 2) % 5]);
      /* iota: the round's constant, whose bits come from a shift register. */
#pragma GCC unroll 7
    for (int bit = 0; bit < 7; bit++) {
      lanes[0] ^= (uint64_t)(shift_register & 1) << ((1 << bit) - 1);
      shift_register = shift_register << 1 ^ (shift_register >> 7) * 0x171;
    }
  }
}

static void absorb(struct digest *digest, const uint8_t *bytes, size_t length) {
  size_t block = digest->is_shake ? SHAKE_BLOCK : SHA_BLOCK;
  while (length) {
    size_t held = (size_t)(digest->total % block), taken = length < block - held ? length : block - held;
    memcpy(digest->pending + held, bytes, taken);
    digest->total += taken, bytes += taken, length -= taken;
    if (held + taken < block) break;
    if (digest->is_shake) shake_block(digest->lanes, digest->pending);
    else sha_block(digest->words, digest->pending);
  }
}

/* The padding is a 1 bit, zeros, and the length in bits, which ends a block. */
static void finish_sha(struct digest *digest, uint8_t *out, size_t length) {
  uint64_t bits = digest->total * 8;
  uint8_t padding[2 * SHA_BLOCK] = {0x80};
  size_t size = SHA_BLOCK - (size_t)((digest->total + 8) % SHA_BLOCK) + 8;
  for (size_t at = 0; at < 8; at++) padding[size - 1 - at] = (uint8_t)(bits >> 8 * at);
  absorb(digest, padding, size);
  for (size_t at = 0; at < length; at++) out[at] = (uint8_t)(digest->words[at / 4 % 8] >> (24 - at % 4 * 8));
}

/* Each further block of output takes one more permutation. */
static void finish_shake(struct digest *digest, uint8_t *out, size_t length) {
  static const uint8_t nothing[SHAKE_BLOCK];
  uint8_t padding[SHAKE_BLOCK] = {0x1f};
  size_t size = SHAKE_BLOCK - (size_t)(digest->total % SHAKE_BLOCK);
  padding[size - 1] |= 0x80;
  absorb(digest, padding, size);
  for (size_t at = 0; at < length; at++) {
    if (at && at % SHAKE_BLOCK == 0) shake_block(digest->lanes, nothing);
    out[at] = (uint8_t)(digest->lanes[at % SHAKE_BLOCK / 8] >> at % 8 * 8);
  }
}

/* A copy, since a Uint8Array need not be aligned. 0 if an exception is pending. */
static int read_digest(JSContext *ctx, JSValueConst state, struct digest *digest) {
  size_t size;
  const uint8_t *bytes = bytes_of(ctx, state, &size);
  if (bytes && size == sizeof *digest) return memcpy(digest, bytes, size) != NULL;
  JS_ThrowTypeError(ctx, "not the state of a digest");
  return 0;
}

NATIVE(start) {
  struct digest digest = {
      .is_shake = is_word(ctx, argv[0], "shake256"),
      .words = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19}};
  return new_bytes(ctx, &digest, sizeof digest);
}

NATIVE(update) {
  struct digest digest;
  size_t length;
  const uint8_t *bytes = bytes_of(ctx, argv[1], &length);
  if (!bytes || !read_digest(ctx, argv[0], &digest)) return JS_EXCEPTION;
  absorb(&digest, bytes, length);
  return new_bytes(ctx, &digest, sizeof digest);
}

NATIVE(finish) {
  struct digest digest;
  if (!read_digest(ctx, argv[0], &digest)) return JS_EXCEPTION;
  size_t length = (size_t)integer_of(ctx, argv[1]);
  uint8_t *out = allocate(length);
  (digest.is_shake ? finish_shake : finish_sha)(&digest, out, length);
  JSValue result = new_bytes(ctx, out, length);
  free(out);
  return result;
}

JSValue new_digests(JSContext *ctx) {
  static const struct function functions[] = {{"start", start, 1}, {"update", update, 2}, {"finish", finish, 2}};
  return new_object_of_functions(ctx, functions, COUNT(functions));
}

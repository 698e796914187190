/* The engine's memory. A call lasts a few milliseconds, and the C library's malloc would take a good part of them.
   So small blocks are cut from large chunks, and a freed one waits in a list for the next request of its size. */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "runtime.h"

enum { STEP = 8, LARGEST_SMALL = 512, CHUNK = 256 * 1024 };

/* It stands before each block. */
union header {
  size_t size;
  double alignment;
};

/* One list for each size. A free block holds the address of the next. */
static void *free_lists[LARGEST_SMALL / STEP + 1];
/* What is not yet used of the newest chunk. No chunk is ever given back. */
static char *chunk;
static size_t chunk_left;

static union header *header_of(const void *block) { return (union header *)block - 1; }

static int is_small(size_t size) {
#ifdef PLAIN_MALLOC
  return 0; /* A sanitizer has to see each block. */
#else
  return size <= LARGEST_SMALL;
#endif
}

static char *new_chunk(void) {
#ifdef MAP_POPULATE
  /* One call is far cheaper than a fault for each page. */
  void *pages = mmap(NULL, CHUNK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
  if (pages != MAP_FAILED) return pages;
#endif
  return allocate(CHUNK);
}

/* take, give_back and resize are malloc, free and realloc. */
static void *take(size_t wanted) {
  size_t size = wanted ? (wanted + STEP - 1) / STEP * STEP : STEP, whole = sizeof(union header) + size;
  union header *header;
  if (!is_small(size)) header = allocate(whole);
  else if (free_lists[size / STEP]) {
    void *block = free_lists[size / STEP];
    free_lists[size / STEP] = *(void **)block;
    return block;
  } else {
    if (chunk_left < whole) chunk = new_chunk(), chunk_left = CHUNK;
    header = (union header *)(void *)chunk;
    chunk += whole, chunk_left -= whole;
  }
  header->size = size;
  return header + 1;
}

static size_t size_of(const void *block) { return block ? header_of(block)->size : 0; }

static void give_back(void *block) {
  size_t size = size_of(block);
  if (!block) return;
  if (is_small(size)) *(void **)block = free_lists[size / STEP], free_lists[size / STEP] = block;
  else free(header_of(block));
}

static void *resize(void *block, size_t wanted) {
  size_t size = size_of(block);
  /* A block stays where it is, unless more than half of it would be wasted. */
  if (block && wanted <= size && wanted > size / 2) return block;
  void *moved = wanted ? take(wanted) : NULL;
  if (moved && block) memcpy(moved, block, size < wanted ? size : wanted);
  give_back(block);
  return moved;
}

/* Engines differ in what they ask of an allocator, and configure finds out which kind this is. */
#ifdef ENGINE_ASKS_FOR_CALLOC
static void *engine_calloc(void *state, size_t count, size_t size) {
  return memset(take(count * size), 0, count * size);
}
static void *engine_malloc(void *state, size_t size) { return take(size); }
static void engine_free(void *state, void *block) { give_back(block); }
static void *engine_realloc(void *state, void *block, size_t size) { return resize(block, size); }

static const JSMallocFunctions functions = {engine_calloc, engine_malloc, engine_free, engine_realloc, size_of};
#else
/* This engine decides from `malloc_size` when to look for cycles of garbage, and leaves the counting to us. */
static void *engine_malloc(JSMallocState *state, size_t size) {
  void *block = take(size);
  state->malloc_size += size_of(block);
  return block;
}

static void engine_free(JSMallocState *state, void *block) {
  state->malloc_size -= size_of(block);
  give_back(block);
}

static void *engine_realloc(JSMallocState *state, void *block, size_t size) {
  state->malloc_size -= size_of(block);
  block = resize(block, size);
  state->malloc_size += size_of(block);
  return block;
}

static const JSMallocFunctions functions = {engine_malloc, engine_free, engine_realloc, size_of};
#endif

JSRuntime *new_runtime(void) { return JS_NewRuntime2(&functions, NULL); }

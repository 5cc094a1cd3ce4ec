#include "heap.h"

#include <errno.h>
#include <malloc.h>
#include <stdbool.h>
#include <stdlib.h>

/* The sanitizer allocates before it is ready to check anything. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))

#ifdef __SANITIZE_ADDRESS__
#define REAL(name) __interceptor_##name
#else
#define REAL(name) __libc_##name
#endif

void *REAL(malloc)(size_t size);
void *REAL(calloc)(size_t count, size_t size);
void *REAL(realloc)(void *block, size_t size);
void *REAL(memalign)(size_t alignment, size_t size);
void REAL(free)(void *block);

volatile heap_state heap;

UNCHECKED static bool refused(void) {
    if (++heap.requests < heap.failing_from || heap.failing_from <= 0) return false;
    errno = ENOMEM;
    return true;
}

UNCHECKED static void *acquired(void *block) {
    heap.live += block != NULL;
    return block;
}

UNCHECKED static void release(void *block) {
    if (block == NULL) return;
    heap.live--;
    if (heap.before_free != NULL) heap.before_free(block, malloc_usable_size(block));
}

UNCHECKED void *malloc(size_t size) {
    return refused() ? NULL : acquired(REAL(malloc)(size));
}

UNCHECKED void *calloc(size_t count, size_t size) {
    return refused() ? NULL : acquired(REAL(calloc)(count, size));
}

UNCHECKED void *realloc(void *block, size_t size) {
    if (refused()) return NULL;
    release(block);
    return acquired(REAL(realloc)(block, size));
}

UNCHECKED int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = refused() ? NULL : acquired(REAL(memalign)(alignment, size));
    return *block == NULL ? ENOMEM : 0;
}

UNCHECKED void free(void *block) {
    release(block);
    REAL(free)(block);
}

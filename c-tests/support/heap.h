/*
 * The heap under the program's control, for the tests and the benchmark. Including this file, once,
 * hides glibc's allocator. Each thread has its own counts.
 */

#ifndef HEAP_H
#define HEAP_H

#include <errno.h>
#include <malloc.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Volatile, since compilers assume that `malloc` touches no variable of the program's. */
static _Thread_local volatile struct {
    /* Requests so far, and blocks in use. */
    long requests, live;
    /* Bytes in use, and the most that there have been. */
    long bytes, peak_bytes;
    /* If positive, the request of this number fails, and so do all after it. */
    long failing_from;
    /* If set, this gets each block that is freed or moved, and the allocator never does. */
    void (*quarantine)(const void *block, size_t size);
} heap;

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

/* Nor can the sanitizer tell a block's size that early. */
#ifdef __SANITIZE_ADDRESS__
#define BLOCK_SIZE(block) ((size_t)0)
#else
#define BLOCK_SIZE(block) malloc_usable_size(block)
#endif

UNCHECKED static bool heap_refuses(void) {
    if (++heap.requests < heap.failing_from || heap.failing_from <= 0) return false;
    errno = ENOMEM;
    return true;
}

UNCHECKED static void *heap_acquired(void *block) {
    heap.live += block != NULL;
    heap.bytes += (long)BLOCK_SIZE(block);
    if (heap.bytes > heap.peak_bytes) heap.peak_bytes = heap.bytes;
    return block;
}

UNCHECKED static void heap_released(void *block) {
    heap.live -= block != NULL;
    heap.bytes -= (long)BLOCK_SIZE(block);
}

UNCHECKED void *malloc(size_t size) {
    return heap_refuses() ? NULL : heap_acquired(REAL(malloc)(size));
}

UNCHECKED void *calloc(size_t count, size_t size) {
    return heap_refuses() ? NULL : heap_acquired(REAL(calloc)(count, size));
}

UNCHECKED void *realloc(void *block, size_t size) {
    if (heap_refuses()) return NULL;
    heap_released(block);
    if (block == NULL || heap.quarantine == NULL) return heap_acquired(REAL(realloc)(block, size));
    size_t old_size = BLOCK_SIZE(block);
    void *moved = heap_acquired(REAL(malloc)(size));
    heap.quarantine(block, old_size);
    return moved == NULL ? NULL : memcpy(moved, block, size < old_size ? size : old_size);
}

UNCHECKED void *aligned_alloc(size_t alignment, size_t size) {
    return heap_refuses() ? NULL : heap_acquired(REAL(memalign)(alignment, size));
}

UNCHECKED int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = aligned_alloc(alignment, size);
    return *block == NULL ? ENOMEM : 0;
}

UNCHECKED void free(void *block) {
    heap_released(block);
    if (block != NULL && heap.quarantine != NULL) {
        heap.quarantine(block, BLOCK_SIZE(block));
    } else {
        REAL(free)(block);
    }
}

#endif

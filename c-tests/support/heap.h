/* The heap under the test's control. Linking heap.c hides the C library's allocator. One thread only. */

#ifndef HEAP_H
#define HEAP_H

#include <stddef.h>

typedef struct {
    /* Requests so far, and blocks in use. */
    long requests, live;
    /* If positive, the request of this number fails, and so do all after it. */
    long failing_from;
    /* If set, this sees each block just before it is freed or moved. */
    void (*before_free)(const void *block, size_t size);
} heap_state;

/* Volatile, since compilers assume that `malloc` touches no variable of the program's. */
extern volatile heap_state heap;

#endif

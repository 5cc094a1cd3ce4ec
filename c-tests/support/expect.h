/* How the programs in robustness/ and side_channel/ fail. */

#ifndef EXPECT_H
#define EXPECT_H

#include <stdio.h>
#include <stdlib.h>

/* Ends the program with a printf-style message unless `condition` holds. */
#define EXPECT(condition, ...)                                                                     \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, __VA_ARGS__);                                                          \
            fprintf(stderr, " (%s:%d)\n", __FILE__, __LINE__);                                     \
            exit(1);                                                                               \
        }                                                                                          \
    } while (0)

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed memory of exactly this size, so that a sanitizer sees any access beyond it. */
static inline void *allocate(size_t size) {
    void *memory = calloc(1, size);
    EXPECT(memory != NULL, "out of memory");
    return memory;
}

#endif

/* Random bytes under the test's control. The program's own `getrandom` hides the C library's. */

#ifndef SOURCE_H
#define SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    /* The 32 bytes to hand out. While this is null, `getrandom` is the kernel's. */
    const uint8_t *coins;
    /* Whether to report a failure, after writing the bytes all the same. */
    bool fails;
    unsigned requests;
} source_state;

extern _Thread_local source_state source;

/* An `lgs_random_fn`, whose context is a `source_state`. */
int source_callback(void *context, uint8_t *out, size_t length);

/* Repeatable test data: `bits` bits with zero padding, in the bytes that they need. */
void fill_bits(uint64_t *state, uint8_t *out, size_t bits);

#endif

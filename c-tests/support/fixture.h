/* Every call of the C interface for one set, with the answer that it gives in calm conditions. */

#ifndef FIXTURE_H
#define FIXTURE_H

#include "call.h"
#include "expect.h"
#include "source.h"

enum { MAX_CALLS = 96, MAX_BUFFERS = 64 };

/* A secret key for each scheme, and the coins of every encryption. */
typedef struct {
    uint8_t keys[3][SEED_BYTES], coins[SEED_BYTES];
} secrets;

typedef struct {
    const lgs_params *params;
    /* The error that the coins give. */
    buffer error;
    size_t call_count, buffer_count;
    call calls[MAX_CALLS];
    uint8_t *buffers[MAX_BUFFERS];
} fixture;

/* The set of this name or tuple. Fails unless the back end is the one in EXPECTED_BACKEND, if any. */
lgs_params *set_new(const char *name);

/* The bits in `count` symbols. */
size_t symbol_bits(const lgs_params *params, size_t count);

/* Reads exactly `length` bytes of hex. */
void parse_hex(void *out, size_t length, const char *text);

fixture *fixture_new(const lgs_params *params, const secrets *from);
void fixture_free(fixture *f);

/* Two fixtures, from two `secrets` in hex. */
void fixture_pair(fixture *pair[2], const lgs_params *params, char *const hex[2]);

/* The first call of this operation and form. It succeeds, and its coins are given. */
const call *fixture_find(const fixture *f, operation op, form in_form);

/* Runs `test` on a fixture of each set that the command line names. */
void for_each_set(int argc, char **argv, void (*test)(const fixture *));

/* Runs `test` on each call of those fixtures. */
void for_each_call(int argc, char **argv, void (*test)(const call *));

#endif

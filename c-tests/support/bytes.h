/* Byte strings. */

#ifndef BYTES_H
#define BYTES_H

#include "check.h"

/* On the heap and of exactly its size, so that a sanitizer sees any overrun. */
typedef struct {
    uint8_t *data;
    size_t len;
} bytes;

static inline bytes bytes_new(size_t len, int fill) {
    bytes made = {(uint8_t *)malloc(len), len};
    CHECK(made.data);
    memset(made.data, fill, len);
    return made;
}

static inline int bytes_equal(bytes a, bytes b) {
    return a.len == b.len && memcmp(a.data, b.data, a.len) == 0;
}

static inline int bytes_all(bytes string, int value) {
    for (size_t i = 0; i < string.len; i++) {
        if (string.data[i] != value) {
            return 0;
        }
    }
    return 1;
}

/* Zeroes all but the first `bits` bits of the last byte that they reach. */
static inline void clear_padding(uint8_t *data, size_t bits) {
    if (bits % 8) {
        data[bits / 8] &= (uint8_t)((1u << bits % 8) - 1);
    }
}

/* Repeatable test data, far faster than drbg.h: `bits` bits of SplitMix64, with zero padding. */
static inline void fill_bits(uint64_t *state, uint8_t *out, size_t bits) {
    for (size_t i = 0; 8 * i < bits; i++) {
        uint64_t mixed = *state += 0x9e3779b97f4a7c15u;
        mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9u;
        out[i] = (uint8_t)((mixed ^ mixed >> 27) * 0x94d049bb133111ebu >> 56);
    }
    clear_padding(out, bits);
}

/* Reads exactly `len` bytes of hex. */
static inline void parse_hex(uint8_t *out, size_t len, const char *hex) {
    CHECK(strlen(hex) == 2 * len);
    for (size_t i = 0; i < len; i++) {
        unsigned byte; /* Newlib has neither %hhx nor %zu. */
        CHECK(sscanf(hex + 2 * i, "%2x", &byte) == 1);
        out[i] = (uint8_t)byte;
    }
}

#endif

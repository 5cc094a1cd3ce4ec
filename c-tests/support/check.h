/* Assertions and byte strings. The support headers are whole, so each test is one source file. */

#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <lgs.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* What a failure is reported under: the set or file, and the function or case. */
static char check_subject[256], check_step[256];

#define SUBJECT(...) (void)snprintf(check_subject, sizeof check_subject, __VA_ARGS__)
#define STEP(...) (void)snprintf(check_step, sizeof check_step, __VA_ARGS__)

#define CHECK(condition) check_at(!!(condition), #condition, __FILE__, __LINE__)
#define CHECK_STATUS(call, expected) check_status_at(call, expected, __FILE__, __LINE__)
#define CHECK_OK(call) CHECK_STATUS(call, LGS_OK)

static inline void check_at(int holds, const char *what, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: FAILED for %s, %s: %s\n", file, line, check_subject, check_step,
                what);
        exit(EXIT_FAILURE);
    }
}

static inline void check_status_at(int status, int expected, const char *file, int line) {
    char what[64];
    snprintf(what, sizeof what, "status %d, not %d", status, expected);
    check_at(status == expected, what, file, line);
}

/* Every program starts its output with this, so that its runner knows what was tested. */
static inline void announce_back_end(void) { printf("back end: %s\n", lgs_backend()); }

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

#endif

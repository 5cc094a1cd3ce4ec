/* A table of every eight bytes of the known secrets. */

#ifndef NEEDLES_H
#define NEEDLES_H

#include <stdbool.h>

#include "bytes.h"

enum { MAX_NEEDLES = 1 << 17 };

typedef struct {
    uint64_t window;
    const char *name;
} needle;

static needle needles[MAX_NEEDLES];
static size_t needle_count;

static inline uint64_t window_at(const uint8_t *data) {
    uint64_t window;
    memcpy(&window, data, sizeof window);
    return window;
}

/* Windows with few different bytes turn up anywhere. */
static inline bool is_telling(const uint8_t *data) {
    int different = 0;
    for (size_t i = 0; i < 8; i++) different += data[i] != 0 && !memchr(data, data[i], i);
    return different >= 4;
}

static inline needle *slot_for(uint64_t window) {
    size_t index = window * 0x9e3779b97f4a7c15u >> 32;
    while (needles[index %= MAX_NEEDLES].name != NULL && needles[index].window != window) index++;
    return &needles[index];
}

/* The secret that has the eight bytes at `data`, or null. */
static inline const char *secret_at(const uint8_t *data) {
    return window_at(data) == 0 ? NULL : slot_for(window_at(data))->name;
}

static inline void add_needles(const char *name, bytes secret) {
    for (size_t i = 0; i + 8 <= secret.len; i++) {
        needle *slot = slot_for(window_at(secret.data + i));
        if (slot->name != NULL || !is_telling(secret.data + i)) continue;
        CHECK(++needle_count < MAX_NEEDLES);
        *slot = (needle){window_at(secret.data + i), name};
    }
}

/* From an argument `NAME=HEX`. */
static inline void add_named_needles(char *argument) {
    char *hex = strchr(argument, '=');
    CHECK_MSG(hex, "%s is not NAME=HEX", argument);
    *hex++ = '\0';
    bytes value = bytes_new(strlen(hex) / 2, 0);
    parse_hex(value.data, value.len, hex);
    add_needles(argument, value);
    /* The library could be given this block, and the search would then find the value there. */
    explicit_bzero(value.data, value.len);
    free(value.data);
}

#endif

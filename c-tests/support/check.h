/*
 * The assertions of every C and C++ test. The headers of this folder hold their own definitions,
 * so each test is one source file.
 */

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

/* Ends the program with a printf-style message unless `condition` holds. */
#define CHECK_MSG(condition, ...)                                                                  \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            begin_failure(__FILE__, __LINE__);                                                     \
            fprintf(stderr, __VA_ARGS__);                                                          \
            fputc('\n', stderr);                                                                   \
            exit(EXIT_FAILURE);                                                                    \
        }                                                                                          \
    } while (0)

#define CHECK(...) CHECK_MSG((__VA_ARGS__), "%s", #__VA_ARGS__)
#define CHECK_OK(call) CHECK_STATUS(call, LGS_OK)
#define CHECK_STATUS(call, expected)                                                               \
    do {                                                                                           \
        int found_ = (call), wanted_ = (expected);                                                 \
        CHECK_MSG(found_ == wanted_, "status %d, not %d", found_, wanted_);                        \
    } while (0)

static inline void begin_failure(const char *file, int line) {
    fprintf(stderr, "%s:%d: FAILED for %s, %s: ", file, line, check_subject, check_step);
}

/* Says what could not be tested here. The runner passes the line on. */
static inline void report_skip(const char *what) { printf("SKIPPED  %s\n", what); }

/* The runner names in EXPECTED_BACKEND the back end that it means to test. */
static inline void check_back_end(void) {
    const char *expected = getenv("EXPECTED_BACKEND");
    CHECK_MSG(!expected || strcmp(expected, lgs_backend()) == 0, "the back end is %s, not %s",
              lgs_backend(), expected);
}

static inline void announce_back_end(void) {
    check_back_end();
    printf("back end: %s\n", lgs_backend());
}

#endif

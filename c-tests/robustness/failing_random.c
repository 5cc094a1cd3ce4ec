/*
 * A random source that fails, the caller's or the system's: an error, zeroed outputs, no retry and
 * no other source. A system call that is interrupted or comes up short is no failure.
 */

#include "../support/fixture.h"
#include "../support/system_random.h"

/* What an old kernel, a sandbox or a fault gives. A sandbox can also feign success with 0. */
static const long FAILURES[] = {-ENOSYS, -EPERM, -EINVAL, -EIO, 0};

enum { PIECE = 5 };

static long failure;
static size_t given, failing_at;

/* Every other call is interrupted, and the rest give a few bytes each. */
static long give_in_pieces(uint8_t *out, size_t len) {
    static bool interrupted;
    if (given >= failing_at) {
        CHECK_MSG(source.requests++ == 0, "it asked again after %ld", failure);
        return failure;
    }
    if ((interrupted = !interrupted)) return -EINTR;
    CHECK_MSG(given + len == LGS_COINS_BYTES, "it asked for %zu bytes after %zu", len, given);
    size_t count = len < PIECE ? len : PIECE;
    memcpy(out, source.coins + given, count);
    given += count;
    return (long)count;
}

static void expect_failure(const call *c, places at) {
    source.requests = 0;
    call_load(c, at);
    call_expect_error(c, at, call_run(c, at), LGS_ERR_RANDOM);
    CHECK_MSG(source.requests == 1, "it made %u requests", source.requests);
}

static void test_system(const call *c, places at) {
    STEP("%s, with getrandom intercepted", c->name);
    for (size_t i = 0; i < 2 * COUNT(FAILURES); i++) {
        failure = FAILURES[i / 2], failing_at = i % 2 * PIECE, given = 0;
        expect_failure(c, at);
    }
    failing_at = SIZE_MAX, given = 0;
    call_check(c, at);
}

static void test(const call *c) {
    places at = places_new(c);
    if (c->coins == FROM_CALLBACK) {
        source.result = -1;
        expect_failure(c, at);
        source.result = 0;
        call_check(c, at);
    } else if (c->coins == FROM_SYSTEM && system_coins_are_known) {
        test_system(c, at);
    }
    places_free(at);
}

int main(int argc, char **argv) {
    intercept_getrandom();
    fake_getrandom = give_in_pieces;
    for_each_call(argc, argv, test);
    return 0;
}

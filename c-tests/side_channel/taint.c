/*
 * Runs the calls with their secret inputs marked undefined. Memcheck then reports each branch and
 * each address that depends on one. With EVERY_FORM unset, only the run-time form of each runs.
 */

#include <valgrind/memcheck.h>

#include "fixture.h"

static size_t calls;

static bool is_tainted(const uint8_t *byte) {
    uint8_t undefined_bits = 0;
    return VALGRIND_GET_VBITS(byte, &undefined_bits, 1) == 1 && undefined_bits != 0;
}

static void test(const call *c) {
    /* The filter branches on the public key, which is as tainted as its seed. */
    if (c->operation == CHECKED_KEYPAIR) return;
    if (getenv("EVERY_FORM") == NULL && (c->form != RUN_TIME || c->coins != GIVEN)) return;

    places at = places_new(c);
    for (size_t i = 0; i < c->inputs; i++) {
        if (c->in[i].secret) (void)VALGRIND_MAKE_MEM_UNDEFINED(at.in[i], c->in[i].length);
    }
    unsigned earlier_reports = VALGRIND_COUNT_ERRORS;
    int status = call_run(c, at);
    EXPECT(VALGRIND_COUNT_ERRORS == earlier_reports, "%s: Memcheck has a report", c->name);

    for (size_t i = 0; i < c->outputs; i++) {
        /* Had the taint been lost on the way, a clean run would prove nothing. */
        EXPECT(status != LGS_OK || is_tainted(at.out[i]), "%s: an output is untainted", c->name);
        (void)VALGRIND_MAKE_MEM_DEFINED(at.out[i], c->out[i].length);
    }
    call_expect_answer(c, at, status);
    places_free(at);
    calls++;
}

int main(int argc, char **argv) {
    EXPECT(RUNNING_ON_VALGRIND, "this must run under Valgrind");
    for_each_call(argc, argv, test);
    printf("%zu calls on %s\n", calls, lgs_backend());
    return 0;
}

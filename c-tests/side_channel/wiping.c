/*
 * No function of the C interface leaves a secret behind, whether it succeeds, refuses its input, or
 * runs out of randomness or memory.
 *
 *     wiping SET SECRETS SECRETS [NAME=HEX]...
 *
 * Each NAME=HEX is a value from inside the first SECRETS, which never crosses the interface.
 */

#include "../support/residue.h"

#include "../support/system_random.h"

static void expect_failure_of_source(const call *c, places at, int status) {
    call_expect_error(c, at, status, LGS_ERR_RANDOM);
}

static int run_without_memory(const call *c, places at) {
    heap.requests = 0, heap.failing_from = 1;
    int status = call_run(c, at);
    heap.failing_from = 0;
    return status;
}

/* On a small set, a call may need no heap. */
static void expect_failure_of_heap(const call *c, places at, int status) {
    if (heap.requests > 0) {
        call_expect_error(c, at, status, LGS_ERR_MEMORY);
    } else {
        call_expect_answer(c, at, status);
    }
}

static void test(const call *c) {
    if (c->coins == FROM_SYSTEM && !system_coins_are_known) return;
    examine(c, (caller){.run = call_run, .judge = call_expect_answer});
    if (c->coins == GIVEN) {
        if (c != fixture_find_like(probe.fixtures[0], c)) return;
        STEP("%s, without memory", c->name);
        examine(c, (caller){.run = run_without_memory, .judge = expect_failure_of_heap});
    } else {
        STEP("%s, from a source that fails", c->name);
        source.result = -1;
        examine(c, (caller){.run = call_run, .judge = expect_failure_of_source});
        source.result = 0;
    }
}

int main(int argc, char **argv) {
    intercept_getrandom();
    examine_calls(argc, argv, test);
    return 0;
}

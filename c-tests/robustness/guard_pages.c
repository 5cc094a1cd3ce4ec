/* Every buffer hard against a page that faults, at its end and then at its start. Inputs are read-only. */

#include "../support/fixture.h"
#include "../support/pages.h"

static void run_against_guards(const call *c, bool at_end) {
    pages memory[BUFFERS];
    places at = {{0}};
    FOR_EACH_BUFFER(i, uses(c, i)) {
        memory[i] = pages_new(length_of(c, i));
        at.of[i] = at_end ? memory[i].end - length_of(c, i) : memory[i].start;
    }
    call_load(c, at);
    FOR_EACH_BUFFER(i, reads(c, i)) pages_protect(memory[i], PROT_READ);

    call_expect_answer(c, at, call_run(c, at));
    FOR_EACH_BUFFER(i, uses(c, i)) pages_free(memory[i]);
}

static void test(const call *c) {
    run_against_guards(c, true);
    run_against_guards(c, false);
}

int main(int argc, char **argv) {
    for_each_call(argc, argv, test);
    return 0;
}

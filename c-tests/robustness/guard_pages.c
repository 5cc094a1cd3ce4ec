/* Every buffer hard against a page that faults, at its end and then at its start. Inputs are read-only. */

#include "fixture.h"
#include "pages.h"

static uint8_t *against_guard(pages memory, buffer contents, bool at_end) {
    return at_end ? memory.end - contents.length : memory.start;
}

static void run_against_guards(const call *c, bool at_end) {
    pages in[MAX_INPUTS], out[MAX_OUTPUTS];
    places at = {{0}, {0}};
    for (size_t i = 0; i < c->inputs; i++) {
        at.in[i] = against_guard(in[i] = pages_new(c->in[i].length), c->in[i], at_end);
    }
    for (size_t i = 0; i < c->outputs; i++) {
        at.out[i] = against_guard(out[i] = pages_new(c->out[i].length), c->out[i], at_end);
    }
    call_load(c, at);
    for (size_t i = 0; i < c->inputs; i++) pages_protect(in[i], PROT_READ);

    call_expect_answer(c, at, call_run(c, at));
    for (size_t i = 0; i < c->inputs; i++) pages_free(in[i]);
    for (size_t i = 0; i < c->outputs; i++) pages_free(out[i]);
}

static void test(const call *c) {
    run_against_guards(c, true);
    run_against_guards(c, false);
}

int main(int argc, char **argv) {
    for_each_call(argc, argv, test);
    return 0;
}

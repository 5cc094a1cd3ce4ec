/* Each output over each input: at the same address, as SUPERCOP has it, and shifted either way. */

#include "fixture.h"

static void overlay(const call *c, size_t output, size_t input) {
    ptrdiff_t out_length = (ptrdiff_t)c->out[output].length;
    ptrdiff_t in_length = (ptrdiff_t)c->in[input].length;
    ptrdiff_t shifts[] = {0, 1, -1, in_length - out_length, in_length - 1, 1 - out_length};

    uint8_t *shared = allocate((size_t)(in_length + 2 * out_length));
    places apart = places_new(c), at = apart;
    at.in[input] = shared + out_length;
    for (size_t i = 0; i < COUNT(shifts); i++) {
        at.out[output] = at.in[input] + shifts[i];
        call_check(c, at);
    }
    places_free(apart);
    free(shared);
}

static void test(const call *c) {
    for (size_t output = 0; output < c->outputs; output++) {
        for (size_t input = 0; input < c->inputs - (c->coins != GIVEN); input++) {
            overlay(c, output, input);
        }
    }
}

int main(int argc, char **argv) {
    for_each_call(argc, argv, test);
    return 0;
}

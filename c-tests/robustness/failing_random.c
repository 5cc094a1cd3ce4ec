/* A random source that fails, the system's or the caller's: an error, zeroed outputs and no retry. */

#include "fixture.h"

static void test(const call *c) {
    if (c->coins == GIVEN) return;
    places at = places_new(c);
    source = (source_state){.fails = true};
    call_expect_error(c, at, call_run(c, at), LGS_ERR_RANDOM);
    EXPECT(source.requests == 1, "%s made %u requests", c->name, source.requests);

    source.fails = false;
    call_check(c, at);
    places_free(at);
}

int main(int argc, char **argv) {
    for_each_call(argc, argv, test);
    return 0;
}

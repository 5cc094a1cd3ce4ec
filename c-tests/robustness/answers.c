/* Runs every call, and prints a digest of the answers for comparison between processors. */

#include <inttypes.h>

#include "fixture.h"

/* FNV-1a. */
static uint64_t digest = 0xcbf29ce484222325u;

static void absorb(uint8_t byte) {
    digest = (digest ^ byte) * 0x100000001b3u;
}

static void test(const call *c) {
    places at = places_new(c);
    call_check(c, at);
    absorb((uint8_t)c->status);
    for (size_t i = 0; i < c->outputs; i++) {
        for (size_t j = 0; j < c->out[i].length; j++) absorb(at.out[i][j]);
    }
    places_free(at);
}

int main(int argc, char **argv) {
    for_each_call(argc, argv, test);
    printf("%016" PRIx64 "\n", digest);
    return 0;
}

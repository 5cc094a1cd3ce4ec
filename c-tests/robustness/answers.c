/* Runs every call, and prints a digest of the answers for comparison between processors. */

#include <inttypes.h>

#include "../support/fixture.h"

/* FNV-1a. */
static uint64_t digest = 0xcbf29ce484222325u;

static void absorb(uint8_t byte) {
    digest = (digest ^ byte) * 0x100000001b3u;
}

static void test(const call *c) {
    call_check_once(c);
    absorb((uint8_t)c->status);
    FOR_EACH_BUFFER(i, writes(c, i)) {
        for (size_t j = 0; j < length_of(c, i); j++) absorb(c->known.buffer[i].data[j]);
    }
}

int main(int argc, char **argv) {
    for_each_call(argc, argv, test);
    printf("%016" PRIx64 "\n", digest);
    return 0;
}

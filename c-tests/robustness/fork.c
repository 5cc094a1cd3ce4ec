/* A parent that has already drawn randomness, and its children, never draw the same again. */

#include <sys/mman.h>

#include "../support/fixture.h"
#include "../support/process.h"

enum { CHILDREN = 3, ROUNDS = 2, TOTAL = (CHILDREN + 2) * ROUNDS, FOLDED_BYTES = 32 };

/* In memory that the processes share. They run one at a time. */
static struct {
    size_t count;
    uint8_t outputs[TOTAL][FOLDED_BYTES];
} *seen;

static const call *drawing;

static void draw(void) {
    int output = writes(drawing, SK) ? SK : CT;
    places at = places_new(drawing);
    for (int i = 0; i < ROUNDS; i++) {
        CHECK_OK(call_run(drawing, at));
        uint8_t *folded = memset(seen->outputs[seen->count], 0, FOLDED_BYTES);
        for (size_t j = 0; j < length_of(drawing, output); j++) {
            folded[j % FOLDED_BYTES] ^= at.of[output][j];
        }
        for (size_t earlier = 0; earlier < seen->count; earlier++) {
            CHECK_MSG(memcmp(seen->outputs[earlier], folded, FOLDED_BYTES) != 0,
                      "the same randomness was drawn twice");
        }
        seen->count++;
    }
    places_free(at);
}

static void test(const call *c) {
    /* A set with few errors repeats them by chance. */
    const lgs_params *set = c->known.params;
    size_t error_bits = symbol_bits(set) * lgs_params_m(set) * lgs_params_t(set);
    if (c->coins != FROM_SYSTEM || error_bits < 64) return;
    drawing = c;
    seen->count = 0;
    draw();
    for (int i = 0; i < CHILDREN; i++) in_child(draw);
    draw();
}

int main(int argc, char **argv) {
    seen = mmap(NULL, sizeof *seen, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    CHECK_MSG(seen != MAP_FAILED, "mmap failed");
    for_each_call(argc, argv, test);
    CHECK_MSG(seen->count == TOTAL, "no set was large enough to test");
    return 0;
}

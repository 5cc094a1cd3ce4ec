/* A parent that has already drawn randomness, and its children, never draw the same again. */

#include <string.h>
#include <sys/mman.h>

#include "child.h"
#include "fixture.h"

enum { CHILDREN = 3, DRAWS = 2, TOTAL = (CHILDREN + 2) * DRAWS };

/* In memory that the processes share. They run one at a time. */
static struct {
    size_t count;
    uint8_t outputs[TOTAL][SEED_BYTES];
} *seen;

static call drawing;

static void draw(void) {
    const buffer *last = &drawing.out[drawing.outputs - 1];
    places at = places_new(&drawing), without_coins = at;
    without_coins.in[drawing.inputs - 1] = NULL;
    for (int i = 0; i < DRAWS; i++) {
        EXPECT(call_run(&drawing, without_coins) == LGS_OK, "%s failed", drawing.name);
        uint8_t *folded = memset(seen->outputs[seen->count], 0, SEED_BYTES);
        for (size_t j = 0; j < last->length; j++) {
            folded[j % SEED_BYTES] ^= at.out[drawing.outputs - 1][j];
        }
        for (size_t earlier = 0; earlier < seen->count; earlier++) {
            EXPECT(memcmp(seen->outputs[earlier], folded, SEED_BYTES) != 0,
                   "%s: the same randomness was drawn twice", drawing.name);
        }
        seen->count++;
    }
    places_free(at);
}

static void test(const call *c) {
    /* A set with few errors repeats them by chance. */
    size_t error_bits = symbol_bits(c->params, lgs_params_m(c->params) * lgs_params_t(c->params));
    if (c->coins != FROM_SYSTEM || error_bits < 64) return;
    drawing = *c;
    seen->count = 0;
    draw();
    for (int i = 0; i < CHILDREN; i++) in_child(draw);
    draw();
}

int main(int argc, char **argv) {
    seen = mmap(NULL, sizeof *seen, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    EXPECT(seen != MAP_FAILED, "mmap failed");
    for_each_call(argc, argv, test);
    EXPECT(seen->count == TOTAL, "no set was large enough to test");
    return 0;
}

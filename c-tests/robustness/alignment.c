/* Every buffer at each of the 64 offsets in a cache line, with the bytes around it left alone. */

#include <string.h>

#include "fixture.h"

enum { LINE = 64, MARGIN = 3 * LINE, FILLER = 0x5a };

typedef struct {
    uint8_t *block, *start;
    size_t length;
} padded;

static padded place(size_t length, size_t offset) {
    uint8_t *block = memset(allocate(length + MARGIN), FILLER, length + MARGIN);
    return (padded){block, block + LINE + (offset - (uintptr_t)block) % LINE, length};
}

static void expect_margins(const call *c, padded memory) {
    size_t before = (size_t)(memory.start - memory.block);
    for (size_t i = 0; i < MARGIN; i++) {
        EXPECT(memory.block[i < before ? i : i + memory.length] == FILLER,
               "%s: wrote outside a buffer", c->name);
    }
}

static void test(const call *c) {
    if (c->coins != GIVEN || c->operation == CHECKED_KEYPAIR) return;
    for (size_t round = 0; round < LINE; round++) {
        /* Odd strides take each buffer through every offset, and vary the distances between them. */
        padded memory[MAX_INPUTS + MAX_OUTPUTS];
        places at = {{0}, {0}};
        size_t count = 0;
        for (size_t i = 0; i < c->inputs; i++, count++) {
            at.in[i] = (memory[count] = place(c->in[i].length, round * (2 * count + 1))).start;
        }
        for (size_t i = 0; i < c->outputs; i++, count++) {
            at.out[i] = (memory[count] = place(c->out[i].length, round * (2 * count + 1))).start;
        }
        call_check(c, at);
        while (count-- > 0) {
            expect_margins(c, memory[count]);
            free(memory[count].block);
        }
    }
}

int main(int argc, char **argv) {
    for_each_call(argc, argv, test);
    return 0;
}

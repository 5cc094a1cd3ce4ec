/* Every buffer at each of the 64 offsets in a cache line, with the bytes around it left alone. */

#include "../support/fixture.h"

enum { LINE = 64, MARGIN = 3 * LINE, FILLER = 0x5a };

typedef struct {
    uint8_t *block, *start;
    size_t length;
} padded;

static padded place(size_t length, size_t offset) {
    uint8_t *block = bytes_new(length + MARGIN, FILLER).data;
    return (padded){block, block + LINE + (offset - (uintptr_t)block) % LINE, length};
}

static void expect_margins(padded memory) {
    size_t before = (size_t)(memory.start - memory.block);
    for (size_t i = 0; i < MARGIN; i++) {
        CHECK_MSG(memory.block[i < before ? i : i + memory.length] == FILLER,
                  "it wrote outside a buffer");
    }
}

static void test(const call *c) {
    if (c->coins != GIVEN || c->op->traits & CHECKED) return;
    for (size_t round = 0; round < LINE; round++) {
        /* Odd strides take each buffer through every offset, and vary the distances between them. */
        padded memory[BUFFERS];
        places at = {{0}};
        FOR_EACH_BUFFER(i, uses(c, i)) {
            at.of[i] = (memory[i] = place(length_of(c, i), round * (2 * i + 1))).start;
        }
        call_check(c, at);
        FOR_EACH_BUFFER(i, uses(c, i)) {
            expect_margins(memory[i]);
            free(memory[i].block);
        }
    }
}

int main(int argc, char **argv) {
    for_each_call(argc, argv, test);
    return 0;
}

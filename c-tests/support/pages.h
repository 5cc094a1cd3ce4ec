/* Memory between two pages that fault when touched. */

#ifndef PAGES_H
#define PAGES_H

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

#include "expect.h"

typedef struct {
    uint8_t *start, *end;
} pages;

/* At least `size` bytes. */
static inline pages pages_new(size_t size) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE), usable = (size + page - 1) / page * page;
    uint8_t *all = mmap(NULL, usable + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EXPECT(all != MAP_FAILED, "mmap failed");
    EXPECT(mprotect(all + page, usable, PROT_READ | PROT_WRITE) == 0, "mprotect failed");
    return (pages){all + page, all + page + usable};
}

static inline void pages_protect(pages memory, int access) {
    EXPECT(mprotect(memory.start, (size_t)(memory.end - memory.start), access) == 0,
           "mprotect failed");
}

static inline void pages_free(pages memory) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    munmap(memory.start - page, (size_t)(memory.end - memory.start) + 2 * page);
}

#endif

/* Memory between two pages that fault when touched. */

#ifndef PAGES_H
#define PAGES_H

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

#include "check.h"

typedef struct {
    uint8_t *start, *end;
} pages;

/* At least `size` bytes. */
static inline pages pages_new(size_t size) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE), usable = (size + page - 1) / page * page;
    uint8_t *all = mmap(NULL, usable + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK_MSG(all != MAP_FAILED, "mmap failed");
    CHECK_MSG(mprotect(all + page, usable, PROT_READ | PROT_WRITE) == 0, "mprotect failed");
    return (pages){all + page, all + page + usable};
}

static inline void pages_protect(pages memory, int access) {
    CHECK(mprotect(memory.start, (size_t)(memory.end - memory.start), access) == 0);
}

static inline void pages_free(pages memory) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    munmap(memory.start - page, (size_t)(memory.end - memory.start) + 2 * page);
}

#endif

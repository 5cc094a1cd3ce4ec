/* Every call on a thread whose whole stack, with the C library's own share, is 64 KiB. */

#include <limits.h>
#include <pthread.h>

#include "../support/fixture.h"
#include "../support/pages.h"

/* The sanitizer pads every frame, so under it this only looks for bad accesses. */
#ifdef __SANITIZE_ADDRESS__
enum { STACK_BYTES = 1024 * 1024 };
#else
enum { STACK_BYTES = 64 * 1024 };
#endif
enum { PAINT = 0xc3 };

static size_t deepest;

static void *run_all(void *argument) {
    const fixture *f = argument;
    lgs_params_free(open_set(lgs_params_name(f->params)));
    for (size_t i = 0; i < f->call_count; i++) call_check_once(&f->calls[i]);
    return NULL;
}

/* Some systems allow no stack this small. There, the paint still shows how much was used. */
static void test(const fixture *f) {
    size_t least = (size_t)PTHREAD_STACK_MIN, size = least > STACK_BYTES ? least : STACK_BYTES;
    pages stack = pages_new(size);
    memset(stack.start, PAINT, size);

    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstack(&attributes, stack.start, size) == 0);
    CHECK(pthread_create(&thread, &attributes, run_all, (void *)f) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);

    size_t used = size;
    while (stack.start[size - used] == PAINT) used--;
    CHECK_MSG(used <= STACK_BYTES, "it used %zu bytes of stack", used);
    if (used > deepest) deepest = used;
    pages_free(stack);
}

int main(int argc, char **argv) {
    for_each_set(argc, argv, test);
    printf("at most %zu bytes of stack\n", deepest);
    return 0;
}

/* Every call on a thread whose whole stack, with the C library's own share, is 64 KiB. */

#include <limits.h>
#include <pthread.h>
#include <string.h>

#include "fixture.h"
#include "pages.h"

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
    lgs_params_free(set_new(lgs_params_name(f->params)));
    for (size_t i = 0; i < f->call_count; i++) {
        places at = places_new(&f->calls[i]);
        call_check(&f->calls[i], at);
        places_free(at);
    }
    return NULL;
}

/* Some systems allow no stack this small. There, the paint still shows how much was used. */
static void test(const fixture *f) {
    size_t least = (size_t)PTHREAD_STACK_MIN, size = least > STACK_BYTES ? least : STACK_BYTES;
    pages stack = pages_new(size);
    memset(stack.start, PAINT, size);

    pthread_attr_t attributes;
    pthread_t thread;
    EXPECT(pthread_attr_init(&attributes) == 0 &&
               pthread_attr_setstack(&attributes, stack.start, size) == 0 &&
               pthread_create(&thread, &attributes, run_all, (void *)f) == 0 &&
               pthread_join(thread, NULL) == 0,
           "cannot run a thread");
    pthread_attr_destroy(&attributes);

    size_t used = size;
    while (stack.start[size - used] == PAINT) used--;
    EXPECT(used <= STACK_BYTES, "%s used %zu bytes of stack", lgs_params_name(f->params), used);
    if (used > deepest) deepest = used;
    pages_free(stack);
}

int main(int argc, char **argv) {
    for_each_set(argc, argv, test);
    printf("at most %zu bytes of stack\n", deepest);
    return 0;
}

/*
 * The system's randomness is the answer of `getrandom`, and needs no file and no descriptor. Each
 * call is tried in each situation, in a child that has drawn nothing before.
 */

#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "../support/fixture.h"
#include "../support/process.h"
#include "../support/system_random.h"

enum { DESCRIPTORS = 64 };

static const call *drawing;

static void draw(void) { call_check_once(drawing); }

static void keeping_no_descriptor(void) {
    int descriptor = lowest_free_descriptor();
    draw();
    CHECK(lowest_free_descriptor() == descriptor);
}

/* As a daemon does. Its own file then gets the numbers that were in use, and must stay unread. */
static void with_descriptors_closed(void) {
    draw();
    for (int descriptor = 0; descriptor < DESCRIPTORS; descriptor++) close(descriptor);
    draw();
    int file = memfd_create("configuration", 0);
    CHECK(file == 0 && ftruncate(file, 4096) == 0);
    while (dup(file) < DESCRIPTORS - 1) continue;
    draw();
    CHECK(lseek(file, 0, SEEK_CUR) == 0);
}

static void with_descriptors_used_up(void) {
    CHECK(setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, 0}) == 0 && lowest_free_descriptor() < 0);
    draw();
}

static void in_a_chroot(void) {
    CHECK(mkdir("empty", 0700) == 0 || errno == EEXIST);
    if (chroot("empty") != 0 && (unshare(CLONE_NEWUSER) != 0 || chroot("empty") != 0)) {
        report_skip("in a chroot: that needs root, or a user namespace");
        return;
    }
    CHECK(chdir("/") == 0 && access("/dev", F_OK) != 0);
    draw();
}

/* The outputs must now be exactly those of the coins that the system call gives. */
static void with_getrandom_intercepted(void) {
    if (intercept_getrandom()) draw();
}

static const struct {
    const char *name;
    void (*run)(void);
} SITUATIONS[] = {
    {"keeping no descriptor", keeping_no_descriptor},
    {"with descriptors closed", with_descriptors_closed},
    {"with descriptors used up", with_descriptors_used_up},
    {"in a chroot", in_a_chroot},
    {"with getrandom intercepted", with_getrandom_intercepted},
};

static void test(const call *c) {
    drawing = c;
    for (size_t i = 0; c->coins == FROM_SYSTEM && i < COUNT(SITUATIONS); i++) {
        STEP("%s, %s", c->name, SITUATIONS[i].name);
        in_child(SITUATIONS[i].run);
    }
}

int main(int argc, char **argv) {
    for_each_call(argc, argv, test);
    return 0;
}

/*
 * Single-steps the calls, and takes a backtrace before each instruction, as a profiler or a crash
 * handler might. Each must end in the frames that lead to the call. For x86-64.
 */

#include <execinfo.h>

#include "../support/fixture.h"
#include "../support/stepping.h"

enum { MAX_FRAMES = 128, SEEN_SLOTS = 1 << 20 };

static void *outer[MAX_FRAMES];
static int outer_count;
static size_t steps, backtraces;
static const void *volatile unwinding_from;

/* An instruction unwinds alike each time that it runs with the same stack pointer. */
static bool is_new(uint64_t instruction, uint64_t stack) {
    static uint64_t seen[SEEN_SLOTS];
    uint64_t key = instruction ^ stack << 40, *slot = &seen[key * 0x9e3779b97f4a7c15u >> 44];
    bool found = *slot == key;
    *slot = key;
    return !found;
}

static void fail_to_unwind(int signal) {
    CHECK_MSG(unwinding_from, "a crash outside the unwinder");
    Dl_info file = locate(unwinding_from);
    CHECK_MSG(false, "no full backtrace from %s+%#tx%s", file.dli_fname,
              (const char *)unwinding_from - (const char *)file.dli_fbase,
              signal ? ": the unwinder crashed" : "");
}

static void take_backtrace(const mcontext_t *machine) {
    steps++;
    if (!is_new((uint64_t)machine->gregs[REG_RIP], (uint64_t)machine->gregs[REG_RSP])) return;
    void *frames[MAX_FRAMES];
    unwinding_from = (const void *)machine->gregs[REG_RIP];
    int inner = backtrace(frames, MAX_FRAMES) - outer_count;
    if (inner < 0 || memcmp(frames + inner, outer, (size_t)outer_count * sizeof *outer) != 0) {
        fail_to_unwind(0);
    }
    unwinding_from = NULL;
    backtraces++;
}

static void step_through(void (*work)(void)) {
    void *frames[MAX_FRAMES];
    /* The first frame is this one, whose instruction will change. */
    outer_count = backtrace(frames, MAX_FRAMES) - 1;
    CHECK(outer_count >= 2);
    memcpy(outer, frames + 1, (size_t)outer_count * sizeof *outer);
    start_stepping();
    work();
    stop_stepping();
}

static const call *current;
static places at;
static int status;

static void run_current(void) { status = call_run(current, at); }

/*
 * Stepping is slow. All inputs take the same instructions, so one of each status is enough, and a
 * seed that the filter refuses need not be drawn 256 times. By default only the KEM is stepped.
 */
static bool is_stepped(const fixture *f, const call *c) {
    if (c != fixture_find_like(f, c) || (c->coins != GIVEN && c->status != LGS_OK)) return false;
    return getenv("EVERY_SCHEME") || (c->known.scheme == KEM && !(c->op->traits & CHECKED));
}

static void test(const fixture *f) {
    for (current = f->calls; current < f->calls + f->call_count; current++) {
        if (!is_stepped(f, current)) continue;
        STEP("%.127s", current->name);
        at = places_new(current);
        step_through(run_current);
        call_expect_answer(current, at, status);
        if (current->coins == FROM_CALLBACK) {
            source.result = -1;
            step_through(run_current);
            call_expect_error(current, at, status, LGS_ERR_RANDOM);
            source.result = 0;
        }
        places_free(at);
    }
}

int main(int argc, char **argv) {
    observe_steps(take_backtrace);
    signal(SIGSEGV, fail_to_unwind);
    STEP("the first call");
    step_through(call_other_functions);
    for_each_set(argc, argv, test);
    printf("%zu backtraces in %zu steps\n", backtraces, steps);
    return 0;
}

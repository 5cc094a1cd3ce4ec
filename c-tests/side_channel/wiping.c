/*
 * After each function of the library returns, searches the dead stack and the freed heap.
 *
 *     wiping SET SECRETS SECRETS [NAME=HEX]...
 *
 * Two searches run. One looks for any eight bytes of a known secret: a secret buffer of the call,
 * the error, or a named value from inside the first SECRETS. The other repeats the call with the
 * second SECRETS and compares what is left, which finds a secret in any disguise.
 */

#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>

#include "child.h"
#include "fixture.h"
#include "heap.h"

enum { STACK_BYTES = 96 * 1024, FREED_BYTES = 16 << 20, MAX_RETURNS = 3, MAX_NEEDLES = 1 << 17 };

/* What a call has left: its stack, then the blocks that it freed. */
typedef struct {
    size_t length;
    uint8_t bytes[STACK_BYTES + FREED_BYTES];
} snapshot;

/* A snapshot for each function that a call went through. */
typedef struct {
    size_t count;
    snapshot after[MAX_RETURNS];
} remains;

typedef struct {
    uint64_t window;
    const char *name;
} needle;

static needle needles[MAX_NEEDLES];
static size_t needle_count;
static _Alignas(64) uint8_t stack[STACK_BYTES];
static uint8_t freed[FREED_BYTES];
static size_t freed_length;
/* Every call starts from the registers in `pristine`, since the library saves some on its stack. */
static ucontext_t searcher, caller, pristine;
static call current;
static places at;
static int status;
static bool finished;
/* Children write here, so that both runs of a call start from the same heap. */
static remains *shared, *left;

static uint64_t window_at(const uint8_t *bytes) {
    uint64_t window;
    memcpy(&window, bytes, sizeof window);
    return window;
}

/* Windows with few different bytes turn up anywhere. */
static bool is_telling(const uint8_t *bytes) {
    int different = 0;
    for (size_t i = 0; i < 8; i++) different += bytes[i] != 0 && !memchr(bytes, bytes[i], i);
    return different >= 4;
}

static needle *slot_for(uint64_t window) {
    size_t index = window * 0x9e3779b97f4a7c15u >> 32;
    while (needles[index %= MAX_NEEDLES].name != NULL && needles[index].window != window) index++;
    return &needles[index];
}

static void add_needles(const char *name, buffer secret) {
    for (size_t i = 0; secret.secret && i + 8 <= secret.length; i++) {
        needle *slot = slot_for(window_at(secret.bytes + i));
        if (slot->name != NULL || !is_telling(secret.bytes + i)) continue;
        EXPECT(++needle_count < MAX_NEEDLES, "too many secrets");
        *slot = (needle){window_at(secret.bytes + i), name};
    }
}

static void add_named_value(char *argument) {
    char *hex = strchr(argument, '=');
    EXPECT(hex != NULL, "%s is not NAME=HEX", argument);
    *hex++ = '\0';
    buffer value = {allocate(strlen(hex) / 2), strlen(hex) / 2, true};
    parse_hex(value.bytes, value.length, hex);
    add_needles(argument, value);
    /* The library could be given this block, and the search would then find the value there. */
    explicit_bzero(value.bytes, value.length);
    free(value.bytes);
}

static void keep_freed(const void *block, size_t size) {
    EXPECT(freed_length + size <= FREED_BYTES, "too much was freed");
    /* By bytes, so that no register carries the block's contents to the stack. */
    for (size_t i = 0; i < size; i++) freed[freed_length++] = ((const volatile uint8_t *)block)[i];
}

static void pause_caller(void) {
    swapcontext(&caller, &searcher);
}

static void run_call(void) {
    status = call_run(&current, at);
    finished = true;
}

/* Runs the current call on a stack of its own, and copies out what is left after each return. */
static void collect(int signal) {
    (void)signal;
    caller = pristine;
    caller.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    caller.uc_link = &searcher;
    makecontext(&caller, run_call, 0);

    heap.before_free = keep_freed;
    after_library_call = pause_caller;
    for (left->count = 0; swapcontext(&searcher, &caller) == 0 && !finished; left->count++) {
        snapshot *copy = &left->after[left->count];
        copy->length = sizeof stack + freed_length;
        memcpy(copy->bytes, stack, sizeof stack);
        memcpy(copy->bytes + sizeof stack, freed, freed_length);
        freed_length = 0;
    }
    call_expect_answer(&current, at, status);
}

/* A signal handler starts with clear vector registers, so none of this program's copies get in. */
static void collect_afresh(void) {
    signal(SIGUSR1, collect);
    raise(SIGUSR1);
}

static const char *region(size_t offset) {
    return offset < STACK_BYTES ? "dead stack" : "freed heap";
}

static void search(const snapshot *s) {
    for (size_t i = 0; i + 8 <= s->length; i++) {
        unsigned long long window = window_at(s->bytes + i);
        const char *name = window == 0 ? NULL : slot_for(window)->name;
        EXPECT(name == NULL, "%s: the %s holds %s, at %zu: %llx", current.name, region(i), name, i,
               window);
    }
}

static void compare(const snapshot *a, const snapshot *b) {
    EXPECT(a->length == b->length, "%s: what it frees depends on the secrets", current.name);
    for (size_t i = 0; i + 8 <= a->length; i += 8) {
        unsigned long long x = window_at(a->bytes + i), y = window_at(b->bytes + i);
        EXPECT(x == y, "%s: the %s depends on the secrets, at %zu: %llx or %llx", current.name,
               region(i), i, x, y);
    }
}

/* Returns the number of snapshots searched. */
static size_t examine(const call *first, const call *second) {
    for (int run = 0; run < 2; run++) {
        current = *(run == 0 ? first : second);
        left = &shared[run];
        call_load(&current, at);
        in_child(collect_afresh);
    }
    /* The filter's work on the public key is public, and so is a status. */
    bool comparable = first->operation != CHECKED_KEYPAIR && first->status == second->status;
    for (size_t i = 0; i < shared[0].count; i++) {
        search(&shared[0].after[i]);
        if (comparable) compare(&shared[0].after[i], &shared[1].after[i]);
    }
    return shared[0].count;
}

int main(int argc, char **argv) {
    EXPECT(argc >= 4, "usage: %s SET SECRETS SECRETS [NAME=HEX]...", argv[0]);
    getcontext(&pristine);
    lgs_params *params = set_new(argv[1]);
    fixture *f[2];
    fixture_pair(f, params, argv + 2);
    for (int i = 4; i < argc; i++) add_named_value(argv[i]);
    add_needles("the error", f[0]->error);
    for (const call *c = f[0]->calls; c < f[0]->calls + f[0]->call_count; c++) {
        for (size_t i = 0; i < c->inputs; i++) add_needles("a secret input", c->in[i]);
        for (size_t i = 0; i < c->outputs; i++) add_needles("a secret output", c->out[i]);
    }

    at = places_for_any_call(params);
    shared = mmap(NULL, 2 * sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    EXPECT(shared != MAP_FAILED, "mmap failed");
    size_t searches = 0;
    for (size_t i = 0; i < f[0]->call_count; i++) {
        searches += examine(&f[0]->calls[i], &f[1]->calls[i]);
    }
    printf("%zu\n", searches);
    return 0;
}

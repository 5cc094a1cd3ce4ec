/*
 * Single-steps calls on the real processor, and writes the registers at each instruction to the
 * standard output. For x86-64 Linux.
 *
 *     trace SET SECRETS SECRETS
 *
 * A trace is a `heading`, its `step`s, and a step of zeros. Each runs in a fresh child, so that
 * calls with different secrets meet the same addresses and the same heap.
 */

#include <cpuid.h>
#include <dlfcn.h>
#include <signal.h>
#include <string.h>
#include <ucontext.h>
#include <x86intrin.h>

#include "child.h"
#include "fixture.h"

enum { TRAP_FLAG = 0x100, OPMASK_COMPONENT = 5, XSAVE_HEADER = 512 };

typedef struct {
    /* Traces of one group must be alike. */
    uint64_t group;
    uint64_t library_base;
    char name[128];
} heading;

typedef struct {
    uint64_t address;
    /* In the order of their encoding: rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8 ... */
    uint64_t registers[16];
    uint64_t masks[8];
    uint8_t code[16];
} step;

static step steps[256];
static size_t step_count, opmask_offset;
static call traced;
static places at;

static void write_all(const void *bytes, size_t length) {
    EXPECT(write(STDOUT_FILENO, bytes, length) == (ssize_t)length, "cannot write the trace");
}

static step *next_step(void) {
    if (step_count == COUNT(steps)) {
        write_all(steps, sizeof steps);
        step_count = 0;
    }
    return memset(&steps[step_count++], 0, sizeof(step));
}

static void record(int signal, siginfo_t *info, void *context) {
    static const int order[] = {REG_RAX, REG_RCX, REG_RDX, REG_RBX, REG_RSP, REG_RBP,
                                REG_RSI, REG_RDI, REG_R8,  REG_R9,  REG_R10, REG_R11,
                                REG_R12, REG_R13, REG_R14, REG_R15};
    (void)signal, (void)info;
    const mcontext_t *machine = &((ucontext_t *)context)->uc_mcontext;
    step *s = next_step();
    s->address = (uint64_t)machine->gregs[REG_RIP];
    for (size_t i = 0; i < COUNT(order); i++) s->registers[i] = (uint64_t)machine->gregs[order[i]];
    memcpy(s->code, (const void *)s->address, sizeof s->code);

    const uint8_t *saved = (const uint8_t *)machine->fpregs;
    if (opmask_offset != 0 && (saved[XSAVE_HEADER] >> OPMASK_COMPONENT & 1)) {
        memcpy(s->masks, saved + opmask_offset, sizeof s->masks);
    }
}

static void trace(void) {
    __writeeflags(__readeflags() | TRAP_FLAG);
    int status = call_run(&traced, at);
    __writeeflags(__readeflags() & ~(uint64_t)TRAP_FLAG);

    call_expect_answer(&traced, at, status);
    next_step();
    write_all(steps, step_count * sizeof(step));
}

/* Stepping is slow, so by default only the KEM is traced, and never a thin cover over another form. */
static bool is_traced(const call *c) {
    if (c->coins != GIVEN || c->operation == CHECKED_KEYPAIR) return false;
    if (getenv("EVERY_SCHEME") != NULL) return c->form != NAMED;
    return c->form == RUN_TIME && c->scheme == LGS_SCHEME_KEM;
}

static void trace_calls(const fixture *f, bool first_of_each_group) {
    Dl_info library;
    EXPECT(dladdr(lgs_version(), &library) != 0, "cannot find the library");
    uint64_t previous_group = UINT64_MAX;
    for (const call *c = f->calls; c < f->calls + f->call_count; c++) {
        uint64_t group = (uint64_t)(c->operation << 16 | c->scheme << 8 | -c->status);
        if (!is_traced(c) || (first_of_each_group && group == previous_group)) continue;
        previous_group = group;
        heading start = {group << 8 | c->form, (uintptr_t)library.dli_fbase, ""};
        memcpy(start.name, c->name, sizeof start.name);
        write_all(&start, sizeof start);
        traced = *c;
        call_load(c, at);
        in_child(trace);
    }
}

int main(int argc, char **argv) {
    EXPECT(argc == 4, "usage: %s SET SECRETS SECRETS", argv[0]);
    unsigned size, offset, unused;
    if (__builtin_cpu_supports("avx512f") &&
        __get_cpuid_count(0xd, OPMASK_COMPONENT, &size, &offset, &unused, &unused)) {
        opmask_offset = offset;
    }
    struct sigaction action = {.sa_sigaction = record, .sa_flags = SA_SIGINFO};
    EXPECT(sigaction(SIGTRAP, &action, NULL) == 0, "cannot catch SIGTRAP");

    lgs_params *params = set_new(argv[1]);
    fixture *fixtures[2];
    fixture_pair(fixtures, params, argv + 2);
    at = places_for_any_call(params);
    trace_calls(fixtures[0], false);
    trace_calls(fixtures[1], true);
    return 0;
}

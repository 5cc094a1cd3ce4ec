/*
 * On AArch64, the data-independent timing bit is set whenever a call touches a secret buffer, and
 * is afterwards as the caller had it. The buffers are unreadable, so that each first touch traps.
 *
 * A cross build has no preloaded faults, so PLANTED_FAULT is read here: dit-not-set or
 * dit-not-restored.
 */

#include <signal.h>
#include <sys/auxv.h>
#include <ucontext.h>

#include "../support/fixture.h"
#include "../support/pages.h"

/* The same bit in PSTATE and in AT_HWCAP. */
enum { DIT = 1 << 24 };

static const char *planted = "";
static pages memory[BUFFERS];
static size_t touches;

static bool processor_has_dit(void) {
    uint64_t features;
    __asm__ volatile("mrs %0, id_aa64pfr0_el1" : "=r"(features));
    return features >> 48 & 15;
}

unsigned long __getauxval(unsigned long type);

/* qemu 7.2 emulates the bit, but leaves it out of what the kernel would announce. */
unsigned long getauxval(unsigned long type) {
    unsigned long value = __getauxval(type);
    if (type != AT_HWCAP || !processor_has_dit()) return value;
    return strcmp(planted, "dit-not-set") == 0 ? value & ~(unsigned long)DIT : value | DIT;
}

static uint64_t read_dit(void) {
    uint64_t value;
    __asm__ volatile("mrs %0, s3_3_c4_c2_5" : "=r"(value) : : "memory");
    return value;
}

static void write_dit(uint64_t value) {
    __asm__ volatile("msr s3_3_c4_c2_5, %0" : : "r"(value) : "memory");
}

static void on_touch(int signal, siginfo_t *info, void *context) {
    (void)signal;
    const uint8_t *address = info->si_addr;
    FOR_EACH_BUFFER(i, memory[i].start <= address && address < memory[i].end) {
        CHECK_MSG(((ucontext_t *)context)->uc_mcontext.pstate & DIT, "DIT is clear at buffer %d", i);
        pages_protect(memory[i], PROT_READ | PROT_WRITE);
        touches++;
        return;
    }
    CHECK_MSG(false, "a crash at %p", info->si_addr);
}

static void run_from(const call *c, uint64_t before) {
    places at = {{0}};
    FOR_EACH_BUFFER(i, true) at.of[i] = (memory[i] = pages_new(length_of(c, i))).start;
    call_load(c, at);
    FOR_EACH_BUFFER(i, is_secret(i) && (takes(c, i) || writes(c, i))) {
        pages_protect(memory[i], PROT_NONE);
    }
    write_dit(before);
    int status = call_run(c, at);
    if (strcmp(planted, "dit-not-restored") == 0) write_dit(DIT);
    CHECK_MSG(read_dit() == before, "DIT was not restored");
    call_expect_answer(c, at, status);
    FOR_EACH_BUFFER(i, true) pages_free(memory[i]);
}

static void test(const call *c) {
    run_from(c, 0);
    run_from(c, DIT);
}

int main(int argc, char **argv) {
    if (!processor_has_dit()) {
        report_skip("everything: this processor has no data-independent timing bit");
        return 0;
    }
    if (getenv("PLANTED_FAULT")) planted = getenv("PLANTED_FAULT");
    struct sigaction action = {.sa_sigaction = on_touch, .sa_flags = SA_SIGINFO};
    CHECK(sigaction(SIGSEGV, &action, NULL) == 0);
    for_each_call(argc, argv, test);
    CHECK(touches > 0);
    printf("DIT was set at %zu touches of a secret, on %s\n", touches, lgs_backend());
    return 0;
}

/*
 * The `getrandom` system call under the test's control. A seccomp filter turns it into a signal,
 * so it makes no difference whether it comes through the C library or from an instruction.
 */

#ifndef SYSTEM_RANDOM_H
#define SYSTEM_RANDOM_H

#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <ucontext.h>

#include "call.h"

/* Stands in for the kernel: returns a count, or a negative `errno`. */
typedef long getrandom_fn(uint8_t *out, size_t len);

static getrandom_fn *fake_getrandom;

/* Hands out the coins of the running call. */
static inline long give_system_coins(uint8_t *out, size_t len) {
    return give_coins(&source, out, len) == 0 ? (long)len : -EIO;
}

#if defined(__x86_64__)
#define SYSCALL_ARGUMENT(machine, i) (machine)->gregs[(i) == 0 ? REG_RDI : REG_RSI]
#define SYSCALL_RESULT(machine) (machine)->gregs[REG_RAX]
#elif defined(__aarch64__)
#define SYSCALL_ARGUMENT(machine, i) (machine)->regs[i]
#define SYSCALL_RESULT(machine) (machine)->regs[0]
#endif

#ifdef SYSCALL_RESULT
static inline void answer_getrandom(int signal, siginfo_t *info, void *context) {
    (void)signal, (void)info;
    mcontext_t *machine = &((ucontext_t *)context)->uc_mcontext;
    uint8_t *out = (uint8_t *)SYSCALL_ARGUMENT(machine, 0);
    size_t len = (size_t)SYSCALL_ARGUMENT(machine, 1);
    /* Outside a call, the request is the C library's own, which can do without. */
    SYSCALL_RESULT(machine) = !source.coins ? -ENOSYS : len ? fake_getrandom(out, len) : 0;
}

static inline bool trap_getrandom(void) {
    /* A signal's frame holds the registers, so it stays off the stack that the library wipes. */
    static uint8_t stack[128 * 1024];
    struct sigaction action = {.sa_sigaction = answer_getrandom, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    struct sock_filter filter[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_getrandom, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_TRAP),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog program = {COUNT(filter), filter};
    CHECK(sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL) == 0);
    CHECK(sigaction(SIGSYS, &action, NULL) == 0);
    return prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) == 0 &&
           prctl(PR_SET_SECCOMP, (long)SECCOMP_MODE_FILTER, &program) == 0;
}
#else
static inline bool trap_getrandom(void) { return false; }
#endif

/* For this thread and those that it starts, for good. Where it cannot, it says so. */
static inline bool intercept_getrandom(void) {
    fake_getrandom = give_system_coins;
    system_coins_are_known = trap_getrandom();
    if (!system_coins_are_known) report_skip("with getrandom intercepted: that needs seccomp");
    return system_coins_are_known;
}

#endif

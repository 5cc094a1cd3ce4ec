/* Single-stepping on the real processor, by the trap flag of x86-64. */

#ifndef STEPPING_H
#define STEPPING_H

#include <dlfcn.h>
#include <signal.h>
#include <ucontext.h>

#include "check.h"

static void (*on_step)(const mcontext_t *);

static inline void handle_trap(int signal, siginfo_t *info, void *context) {
    (void)signal, (void)info;
    on_step(&((ucontext_t *)context)->uc_mcontext);
}

/* `observer` will run in a signal handler before each instruction between the next two calls. */
static inline void observe_steps(void (*observer)(const mcontext_t *)) {
    struct sigaction action = {.sa_sigaction = handle_trap, .sa_flags = SA_SIGINFO};
    on_step = observer;
    CHECK(sigaction(SIGTRAP, &action, NULL) == 0);
}

__attribute__((visibility("hidden"))) void start_stepping(void), stop_stepping(void);

/* Not the compiler's intrinsics, which move the stack pointer without telling the unwinder. */
#define CHANGE_TRAP_FLAG(name, instruction)                                                        \
    __asm__(".pushsection .text\n" #name ":\n .cfi_startproc\n"                                    \
            "pushfq\n .cfi_adjust_cfa_offset 8\n" #instruction " $8, (%rsp)\n"                     \
            "popfq\n .cfi_adjust_cfa_offset -8\n ret\n .cfi_endproc\n.popsection\n")
CHANGE_TRAP_FLAG(start_stepping, btsq);
CHANGE_TRAP_FLAG(stop_stepping, btrq);

/* The file that holds `address`, and where that is loaded. */
static inline Dl_info locate(const void *address) {
    Dl_info found;
    CHECK(dladdr(address, &found));
    return found;
}

#endif

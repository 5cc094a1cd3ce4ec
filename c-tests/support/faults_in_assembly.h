/* The faults of faults.c that C cannot express. They exist for x86-64 and, in part, for AArch64. */

#ifndef FAULTS_IN_ASSEMBLY_H
#define FAULTS_IN_ASSEMBLY_H

#include <stdint.h>
#include <string.h>

/* Leaves a byte or so of `secret` in one register, and returns `status`. */
typedef int register_leak(const uint8_t *secret, int status);

#define ROUTINE(name, body) __asm__(".pushsection .text\n.balign 4\n" #name ":\n" body "\n.popsection\n")
#define HIDDEN __attribute__((visibility("hidden")))

#if defined(__x86_64__)
#define RETURN_STATUS "mov %esi, %eax\n ret"
#define EVERY_LEAK(X)                                                                              \
    X(general, "movzbl (%rdi), %r11d")                                                             \
    X(flags, "mov (%rdi), %ah\n sahf")                                                             \
    X(mmx, "movd (%rdi), %mm7\n emms")                                                             \
    X(xmm, "movd (%rdi), %xmm15")                                                                  \
    X(ymm, "vmovd (%rdi), %xmm15\n vperm2f128 $8, %ymm15, %ymm15, %ymm15")                         \
    X(mask, "kmovw (%rdi), %k0")                                                                   \
    X(zmm, "vmovd (%rdi), %xmm15\n valignd $1, %zmm15, %zmm15, %zmm15")                            \
    X(zmm31, "vmovd (%rdi), %xmm31")
#elif defined(__aarch64__)
#define RETURN_STATUS "mov w0, w1\n ret"
#define EVERY_LEAK(X)                                                                              \
    X(general, "ldrb w17, [x0]")                                                                   \
    X(flags, "ldr w0, [x0]\n and w0, w0, #0xf0000000\n msr nzcv, x0")                              \
    X(vector, "ldr s31, [x0]")
#else
#define EVERY_LEAK(X)
#endif

#define DEFINE_LEAK(name, body)                                                                    \
    HIDDEN register_leak leak_##name;                                                              \
    ROUTINE(leak_##name, body "\n" RETURN_STATUS);
EVERY_LEAK(DEFINE_LEAK)

/* The leak of the fault `secret-in-NAME`, or null. */
static inline register_leak *find_register_leak(const char *fault) {
#define MATCH_LEAK(name, body)                                                                     \
    if (strcmp(fault, "secret-in-" #name) == 0) return leak_##name;
    EVERY_LEAK(MATCH_LEAK)
    (void)fault;
    return NULL;
}

#ifdef __x86_64__
HIDDEN void without_unwind_table(void), with_wrong_unwind_table(void);
ROUTINE(without_unwind_table, "ret");
/* The table is wrong for one instruction, which sampling would hardly hit. */
ROUTINE(with_wrong_unwind_table, ".cfi_startproc\n pushq $1\n pop %rax\n ret\n .cfi_endproc");
#endif

static inline void use_processor_faults(const char *fault) {
#ifdef __x86_64__
    if (!strcmp(fault, "assumes-avx2")) __asm__ volatile("vpaddq %%ymm0, %%ymm0, %%ymm0" ::: "xmm0");
    if (!strcmp(fault, "assumes-pclmulqdq")) __asm__ volatile("pclmulqdq $0, %%xmm0, %%xmm0" ::: "xmm0");
    if (!strcmp(fault, "no-unwind-table")) without_unwind_table();
    if (!strcmp(fault, "wrong-unwind-table")) with_wrong_unwind_table();
#endif
    (void)fault;
}

#endif

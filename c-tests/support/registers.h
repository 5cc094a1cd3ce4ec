/*
 * Every register, exactly as a function leaves it. A call through `WATCHED` returns to a
 * trampoline, which saves them before any compiled code can change one. For x86-64 and AArch64.
 */

#ifndef REGISTERS_H
#define REGISTERS_H

#include <stdbool.h>

#include "check.h"

/* A class of registers, and where it lies in a `register_file`. */
typedef struct {
    const char *name;
    size_t start, size;
} register_class;

enum { VECTOR_STATE = 320, REGISTER_BYTES = 16 * 1024 };

typedef struct {
    _Alignas(64) uint8_t bytes[REGISTER_BYTES];
} register_file;

/* What the trampoline shares with C. It calls `after_return` on `side_stack`. */
#define SHARED __attribute__((visibility("hidden"), used))
SHARED register_file saved_registers;
SHARED void (*volatile watched_function)(void);
SHARED void (*volatile after_return)(void);
SHARED void *watched_caller;
SHARED _Alignas(64) uint8_t side_stack[64 * 1024];
SHARED void trampoline(void);

typedef void any_function(void);

static inline any_function *watch(any_function *function) {
    watched_function = function;
    return after_return ? trampoline : function;
}

/* `function` itself, or its stand-in while `after_return` is set. */
#define WATCHED(function) ((__typeof__(&*(function)))watch((any_function *)(function)))

#if defined(__x86_64__)
#include <cpuid.h>

SHARED bool has_xsave;

/* XSAVE takes every part of the state that the system has enabled, those yet to come included. */
__asm__(".macro each_general to_memory\n"
        "  .set .Lat, 0\n"
        "  .irp r, rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15\n"
        "    .if \\to_memory\n mov %\\r, saved_registers+.Lat(%rip)\n"
        "    .else\n mov saved_registers+.Lat(%rip), %\\r\n .endif\n"
        "    .set .Lat, .Lat+8\n"
        "  .endr\n"
        ".endm\n"
        ".macro vector_state with_xsave, without\n"
        "  mov $-1, %eax\n mov $-1, %edx\n cmpb $0, has_xsave(%rip)\n je 1f\n"
        "  \\with_xsave saved_registers+320(%rip)\n jmp 2f\n"
        "1: \\without saved_registers+320(%rip)\n"
        "2:\n"
        ".endm\n"
        ".pushsection .text\n"
        ".globl trampoline\n"
        "trampoline:\n"
        "  popq watched_caller(%rip)\n"
        "  call *watched_function(%rip)\n"
        "  each_general 1\n"
        "  lea side_stack+65536(%rip), %rsp\n"
        "  pushfq\n"
        "  popq saved_registers+128(%rip)\n"
        "  vector_state xsave64, fxsave64\n"
        "  call *after_return(%rip)\n"
        "  vector_state xrstor64, fxrstor64\n"
        "  each_general 0\n"
        "  pushq watched_caller(%rip)\n"
        "  ret\n"
        ".popsection\n");

/* The last four are found by `find_registers`. */
static register_class REGISTER_CLASSES[] = {
    {"the general registers", 0, 128},
    {"the flags", 128, 8},
    {"the x87 status", VECTOR_STATE, 6},
    {"the SSE status", VECTOR_STATE + 24, 8},
    {"the x87 and MMX registers", VECTOR_STATE + 32, 128},
    {"the XMM registers", VECTOR_STATE + 160, 256},
    {"the upper halves of the YMM registers", 0, 0},
    {"the mask registers", 0, 0},
    {"the upper halves of the ZMM registers", 0, 0},
    {"the last 16 ZMM registers", 0, 0},
};

static inline void find_registers(void) {
    static const unsigned COMPONENTS[] = {2, 5, 6, 7};
    unsigned enabled = 0, size = 0, start = 0, features = 0, unused;
    __get_cpuid(1, &unused, &unused, &features, &unused);
    has_xsave = features & bit_OSXSAVE;
    if (has_xsave) {
        __asm__("xgetbv" : "=a"(enabled), "=d"(unused) : "c"(0));
        __cpuid_count(0xd, 0, unused, size, unused, unused);
        CHECK(VECTOR_STATE + size <= REGISTER_BYTES);
    }
    for (size_t i = 0; i < COUNT(COMPONENTS); i++) {
        register_class *class = &REGISTER_CLASSES[COUNT(REGISTER_CLASSES) - COUNT(COMPONENTS) + i];
        if (enabled >> COMPONENTS[i] & 1) {
            __cpuid_count(0xd, COMPONENTS[i], size, start, unused, unused);
            class->start = VECTOR_STATE + start, class->size = size;
        } else {
            char what[96];
            snprintf(what, sizeof what, "%s, which this processor lacks", class->name);
            report_skip(what);
        }
    }
}

/* A task switch changes the last x87 instruction's addresses, and which parts count as in use. */
static inline void drop_bookkeeping(register_file *file) {
    memset(file->bytes + VECTOR_STATE + 6, 0, 18);
    memset(file->bytes + VECTOR_STATE + 512, 0, 64);
}

#elif defined(__aarch64__)

/*
 * It clears the vector registers that the callee may change, since they hold the test's own copies
 * of secrets. A return overwrites x30, so that is its scratch.
 */
__asm__(".macro address_of reg, name\n adrp \\reg, \\name\n add \\reg, \\reg, :lo12:\\name\n.endm\n"
        ".macro each_register op\n"
        "  .irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29\n"
        "    \\op x\\n, [x30, #8*\\n]\n"
        "  .endr\n"
        "  .irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,"
        "30,31\n"
        "    \\op q\\n, [x30, #320+16*\\n]\n"
        "  .endr\n"
        ".endm\n"
        ".pushsection .text\n"
        ".globl trampoline\n"
        ".balign 4\n"
        "trampoline:\n"
        "  .irp n, 0,1,2,3,4,5,6,7,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n"
        "    movi v\\n\\().2d, #0\n"
        "  .endr\n"
        "  .irp n, 8,9,10,11,12,13,14,15\n fmov d\\n, d\\n\n .endr\n"
        "  address_of x16, watched_caller\n str x30, [x16]\n"
        "  address_of x16, watched_function\n ldr x16, [x16]\n"
        "  blr x16\n"
        "  address_of x30, saved_registers\n"
        "  each_register str\n"
        "  mov x0, sp\n str x0, [x30, #240]\n"
        "  mrs x0, nzcv\n str x0, [x30, #248]\n"
        "  mrs x0, fpsr\n str x0, [x30, #256]\n"
        "  address_of x0, side_stack+65536\n mov sp, x0\n"
        "  address_of x0, after_return\n ldr x0, [x0]\n"
        "  blr x0\n"
        "  address_of x30, saved_registers\n"
        "  ldr x0, [x30, #240]\n mov sp, x0\n"
        "  each_register ldr\n"
        "  address_of x30, watched_caller\n ldr x30, [x30]\n"
        "  ret\n"
        ".popsection\n");

static register_class REGISTER_CLASSES[] = {
    {"the general registers", 0, 248},
    {"the flags", 248, 16},
    {"the vector registers", VECTOR_STATE, 512},
};

static inline void find_registers(void) {}
static inline void drop_bookkeeping(register_file *file) { (void)file; }

#else
#error "the registers of this processor are unknown"
#endif

/* The class that holds this byte of a `register_file`. */
static inline const char *register_name(size_t offset) {
    for (size_t i = 0; i < COUNT(REGISTER_CLASSES); i++) {
        const register_class *class = &REGISTER_CLASSES[i];
        if (offset - class->start < class->size) return class->name;
    }
    return "some other registers";
}

#endif

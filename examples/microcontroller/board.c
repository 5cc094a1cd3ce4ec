#include "board.h"

#include <stdint.h>

/* From board.ld. The stack grows down towards `bss_end`. */
extern uint8_t data_in_flash[], data_start[], data_end[], bss_end[], stack_top[];

int main(void);

enum { SYS_WRITE0 = 0x04, SYS_EXIT = 0x18, EXITED = 0x20026, FAILED = 0x20023 };

static void semihost(uintptr_t operation, uintptr_t argument) {
    register uintptr_t r0 __asm__("r0") = operation, r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void print(const char *text) { semihost(SYS_WRITE0, (uintptr_t)text); }

void print_number(size_t number) {
    char digit[2] = {(char)('0' + number % 10), 0};
    if (number >= 10) {
        print_number(number / 10);
    }
    print(digit);
}

static inline uintptr_t stack_pointer(void) {
    uintptr_t pointer;
    __asm__ volatile("mov %0, sp" : "=r"(pointer));
    return pointer;
}

static const uint8_t PAINT = 0xA5;

void paint_stack(void) {
    for (volatile uint8_t *byte = bss_end; (uintptr_t)byte < stack_pointer(); byte++) {
        *byte = PAINT;
    }
}

size_t stack_used(void) {
    const volatile uint8_t *byte = bss_end;
    while (*byte == PAINT) {
        byte++;
    }
    return (uintptr_t)stack_top - (uintptr_t)byte;
}

void reset(void) {
    for (volatile uint8_t *byte = data_start; byte < bss_end; byte++) {
        *byte = byte < data_end ? data_in_flash[byte - data_start] : 0;
    }
    semihost(SYS_EXIT, main() == 0 ? EXITED : FAILED);
}

static void fault(void) {
    print("fault\n");
    semihost(SYS_EXIT, FAILED);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint8_t *stack;
    void (*reset)(void), (*nmi)(void), (*hard_fault)(void);
} VECTORS = {stack_top, reset, fault, fault};

/* Starts a program with newlib on qemu's mps2-an386. Newlib asks the emulator for a larger stack. */

#include <stdlib.h>

void _start(void);

static void fault(void) { _Exit(EXIT_FAILURE); }

__attribute__((section(".vectors"), used)) static const struct {
    unsigned long stack;
    void (*reset)(void), (*nmi)(void), (*hard_fault)(void);
} VECTORS = {0x20010000, _start, fault, fault};

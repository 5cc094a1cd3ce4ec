/* What the program needs of its board. It prints through the debugger or emulator: semihosting. */

#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>

void print(const char *text);
void print_number(size_t number);

/* Fills the unused stack with a pattern. */
void paint_stack(void);

/* The most bytes that the whole stack has held since it was painted. */
size_t stack_used(void);

#endif

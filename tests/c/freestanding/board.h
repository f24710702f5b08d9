// The interface between the freestanding test and the machine that it runs on.

#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

void board_print(const char *text);
void board_exit(int failed);

// Each machine defines the two functions above, and comb.c defines the two below.
void print_figure(const char *name, uint32_t value);
// Returns 0 if every answer was right.
int run_comb(void);

#endif

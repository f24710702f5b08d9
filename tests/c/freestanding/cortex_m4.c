// A bare Cortex-M4: the vector table, start-up, and output through the debugger (semihosting).

#include "board.h"

enum { WRITE_TEXT = 0x04, EXIT = 0x18, NORMAL_END = 0x20026, RUN_TIME_ERROR = 0x20023 };
enum { STACK_WORDS = 8192, UNUSED_MARK = 0x5aa55aa5 };

// The linker script, cortex_m4.ld, defines these addresses.
extern uint32_t data_source[], data_start[], data_end[], bss_end[];

__attribute__((section(".stack"), aligned(8))) static uint32_t stack[STACK_WORDS];

static void semihost(uint32_t operation, uintptr_t argument) {
    register uint32_t r0 __asm__("r0") = operation;
    register uintptr_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void board_print(const char *text) {
    semihost(WRITE_TEXT, (uintptr_t)text);
}

void board_exit(int failed) {
    semihost(EXIT, failed ? RUN_TIME_ERROR : NORMAL_END);
}

static void fault(void) {
    board_print("fault\n");
    board_exit(1);
}

void reset(void) {
    for (size_t i = 0; data_start + i < bss_end; i++) data_start[i] = data_start + i < data_end ? data_source[i] : 0;
    // To measure stack use, the stack is filled with UNUSED_MARK. Words that still hold that value afterwards were
    // never used. The top words are skipped because they hold this function's frame.
    volatile uint32_t *word = stack;
    for (size_t i = 0; i < STACK_WORDS - 32; i++) word[i] = UNUSED_MARK;

    int failed = run_comb();

    while (*word == UNUSED_MARK) word++;
    print_figure("RAM, stack: ", (uint32_t)(stack + STACK_WORDS - word) * sizeof *word);
    board_exit(failed || word == stack);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack_top;
    void (*handlers[3])(void);
} vectors = {stack + STACK_WORDS, {reset, fault, fault}};

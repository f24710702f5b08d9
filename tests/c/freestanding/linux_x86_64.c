// A Linux process with no C library: an entry point, two system calls, and the memory functions that compilers call.

#include "board.h"

enum { WRITE = 1, EXIT = 60 };

static void system_call(long number, long first, const void *second, size_t third) {
    __asm__ volatile("syscall" : "+a"(number) : "D"(first), "S"(second), "d"(third) : "rcx", "r11", "memory");
}

void board_print(const char *text) {
    for (; *text; text++) system_call(WRITE, 1, text, 1);
}

void board_exit(int failed) {
    system_call(EXIT, failed, NULL, 0);
}

__attribute__((force_align_arg_pointer)) void _start(void) {
    board_exit(run_comb());
}

// Without `volatile`, the compiler could replace the loop in `memset`, for example, with a call of `memset` itself.
void *memmove(void *destination, const void *source, size_t size) {
    volatile unsigned char *to = destination;
    const unsigned char *from = source;
    if ((uintptr_t)to < (uintptr_t)from)
        for (size_t i = 0; i < size; i++) to[i] = from[i];
    else
        while (size--) to[size] = from[size];
    return destination;
}

void *memcpy(void *destination, const void *source, size_t size) {
    return memmove(destination, source, size);
}

void *memset(void *destination, int byte, size_t size) {
    volatile unsigned char *to = destination;
    while (size--) to[size] = (unsigned char)byte;
    return destination;
}

int memcmp(const void *left, const void *right, size_t size) {
    const volatile unsigned char *one = left, *other = right;
    for (size_t i = 0; i < size; i++)
        if (one[i] != other[i]) return one[i] - other[i];
    return 0;
}

int bcmp(const void *left, const void *right, size_t size) {
    return memcmp(left, right, size);
}

// Reads the lines of the files in tests/vectors. A line is a key and then values, all separated by spaces.

#ifndef VECTOR_LINES_H
#define VECTOR_LINES_H

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "check.h"

enum { MAX_LINE = 1 << 14 };

// The next value of the line that strtok is splitting, or NULL.
static inline const char *next_value(void) { return strtok(NULL, " \n"); }

// Fails unless the next value is the text that printf would make of the arguments.
static inline void expect_value(const char *format, ...) {
    static char found[MAX_LINE];
    const char *expected = next_value();
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(found, sizeof found, format, arguments);
    va_end(arguments);
    if (expected && !strcmp(expected, found)) return;
    fprintf(stderr, "found %s, where the vector has %s\n", found, expected ? expected : "no more");
    exit(1);
}

// Fails unless the rest of the line is LENGTH,PATHS for each length whose count is not 0.
static inline void expect_lengths(const uint64_t *counts, size_t used) {
    for (uint32_t length = 0; length < used; length++)
        if (counts[length]) expect_value("%" PRIu32 ",%" PRIu64, length, counts[length]);
    CHECK(!next_value());
}

#endif

// Reads the lines of the files in tests/vectors. A line is a key and then values, all separated by spaces.

#ifndef VECTOR_LINES_H
#define VECTOR_LINES_H

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "check.h"

enum { MAX_LINE = 1 << 14 };

// Returns the next value of the current line, or NULL at its end. The caller has started the line by reading its key
// with strtok.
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
    fprintf(stderr, "found %s, where the vector has %s\n", found, expected ? expected : "no more values");
    exit(1);
}

// Fails unless the rest of the line has one value LENGTH,COUNT for each `counts[LENGTH]` that is not 0, in order.
static inline void expect_lengths(const uint64_t *counts, size_t used) {
    for (uint32_t length = 0; length < used; length++)
        if (counts[length]) expect_value("%" PRIu32 ",%" PRIu64, length, counts[length]);
    CHECK(!next_value());
}

#endif

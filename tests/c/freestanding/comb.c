// Runs palintree without a C standard library, with a static buffer as its only memory. The test searches a comb, and
// compares the results with a count that is made directly from the comb's shape.
//
// The comb is a path of `a`s with side branches `baa...a`, called teeth. Its palindromes are the runs of `a`s, the
// words `a^k b a^k`, and the words `a^k b a^d b a^k` for two teeth that are d edges apart. Here `a^k` means k `a`s.

#include <palintree.h>

#include "board.h"

enum { SPACING = 18, TEETH = 2 * SPACING, TOOTH_EDGES = 4, PATH_EDGES = 356, EDGES = PATH_EDGES + TEETH * TOOTH_EDGES };

static uint32_t from[EDGES], to[EDGES], letters[EDGES];
static unsigned char buffer[192 * 1024];

typedef struct {
    uint64_t distinct, total_length;
    uint32_t longest;
} summary;

void print_figure(const char *name, uint32_t value) {
    char digits[12], *first = digits + sizeof digits;
    *--first = '\0';
    *--first = '\n';
    do *--first = (char)('0' + value % 10);
    while (value /= 10);
    board_print(name);
    board_print(first);
}

void palintree_panic_hook(const char *file, size_t file_length, uint32_t line) {
    (void)file;
    (void)file_length;
    (void)line;
    board_print("panic\n");
    board_exit(1);
}

static void add_to_summary(summary *so_far, uint32_t length) {
    so_far->distinct++;
    so_far->total_length += length;
    if (length > so_far->longest) so_far->longest = length;
}

// The node of the path at which a tooth starts. Half of the teeth are on consecutive nodes and half are SPACING nodes
// apart, so that there are many different distances between two teeth.
static uint32_t tooth_start(uint32_t tooth) {
    return tooth < SPACING ? tooth : (tooth - SPACING + 2) * SPACING - 1;
}

static void make_comb(void) {
    for (uint32_t edge = 0; edge < EDGES; edge++) {
        int starts_tooth = edge >= PATH_EDGES && (edge - PATH_EDGES) % TOOTH_EDGES == 0;
        from[edge] = starts_tooth ? tooth_start((edge - PATH_EDGES) / TOOTH_EDGES) : edge;
        to[edge] = edge + 1;
        letters[edge] = starts_tooth ? 'b' : 'a';
    }
}

static void count_directly(summary *expected) {
    static unsigned char is_distance[PATH_EDGES + 1];
    for (uint32_t one = 0; one < TEETH; one++)
        for (uint32_t other = 0; other < one; other++) is_distance[tooth_start(one) - tooth_start(other)] = 1;
    for (uint32_t run = 1; run <= PATH_EDGES; run++) add_to_summary(expected, run);
    for (uint32_t run = 0; run < TOOTH_EDGES; run++) {
        add_to_summary(expected, 2 * run + 1);
        for (uint32_t distance = 1; distance <= PATH_EDGES; distance++)
            if (is_distance[distance]) add_to_summary(expected, 2 * run + 2 + distance);
    }
}

static int32_t on_palindrome(void *listed, const palintree_palindrome *found) {
    add_to_summary(listed, found->length);
    return 0;
}

int run_comb(void) {
    static summary expected, listed;
    palintree_palindrome longest;
    palintree_memory *memory;
    palintree_tree *tree;
    palintree_error error;
    uint64_t count;

    make_comb();
    // This build has no default allocator, so a call without a `palintree_memory` must fail.
    if (palintree_tree_from_edges(NULL, from, to, letters, EDGES, &tree, NULL) != PALINTREE_OUT_OF_MEMORY) return 1;
    if (palintree_memory_new_in_buffer(buffer, sizeof buffer, &memory, &error) ||
        palintree_tree_from_edges(memory, from, to, letters, EDGES, &tree, &error) ||
        palintree_count(tree, NULL, &count, &error) ||
        palintree_for_each(tree, NULL, on_palindrome, &listed, &error) ||
        palintree_longest(tree, NULL, &longest, &error)) {
        board_print(error.message);
        return 1;
    }
    palintree_tree_free(tree);
    print_figure("edges: ", EDGES);
    print_figure("palindromes: ", (uint32_t)count);
    print_figure("RAM, buffer: ", (uint32_t)palintree_memory_peak(memory));

    count_directly(&expected);
    return !(count == expected.distinct && listed.distinct == count && listed.total_length == expected.total_length &&
             listed.longest == expected.longest && longest.length == expected.longest &&
             palintree_memory_in_use(memory) == 0);
}

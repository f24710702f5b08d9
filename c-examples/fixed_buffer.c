// Gives the library one static buffer as its only memory, and carries on after a string that is too long to fit.

#include <inttypes.h>
#include <palintree.h>
#include <stdio.h>
#include <string.h>

static unsigned char buffer[32 * 1024];
static char too_long[100000];

static palintree_status count_in(palintree_memory *memory, const char *text, size_t length, uint64_t *count) {
    palintree_tree *tree = NULL;
    // The tree is made with `memory`, so queries on the tree allocate from `memory` too.
    palintree_status status = palintree_tree_from_string(memory, text, length, &tree, NULL);
    if (status == PALINTREE_OK) status = palintree_count(tree, NULL, count, NULL);
    palintree_tree_free(tree);
    return status;
}

int main(void) {
    palintree_memory *memory;
    uint64_t count = 0;
    if (palintree_memory_new_in_buffer(buffer, sizeof buffer, &memory, NULL) != PALINTREE_OK) return 1;

    memset(too_long, 'a', sizeof too_long);
    palintree_status large = count_in(memory, too_long, sizeof too_long, &count);
    printf("%zu letters: %s\n", sizeof too_long, palintree_status_message(large));

    palintree_status small = count_in(memory, "abracadabra", 11, &count);
    printf("abracadabra: %" PRIu64 " palindromes, in %zu bytes\n", count, palintree_memory_peak(memory));

    size_t left_over = palintree_memory_in_use(memory);
    palintree_memory_free(memory);
    return large == PALINTREE_OUT_OF_MEMORY && small == PALINTREE_OK && count == 7 && left_over == 0 ? 0 : 1;
}

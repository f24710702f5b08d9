// The C side of overhead.py. It reads a tree from standard input: the number of edges and then the arrays of
// sources, targets and letters, all as uint32_t. Each further byte is a request: 'b' builds the tree, and 'c' counts
// its palindromes. The reply is a line with the number of edges or of palindromes, and the seconds taken.

#define _POSIX_C_SOURCE 199309L
#include <inttypes.h>
#include <palintree.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

int main(void) {
    uint32_t size;
    if (fread(&size, sizeof size, 1, stdin) != 1) return 1;
    size_t edges = size;
    uint32_t *numbers = malloc(3 * edges * sizeof *numbers);
    if (!numbers || fread(numbers, 3 * sizeof *numbers, edges, stdin) != edges) return 1;
    const uint32_t *sources = numbers, *targets = numbers + edges, *letters = numbers + 2 * edges;
    palintree_tree *tree = NULL;
    for (int request; (request = getchar()) != EOF;) {
        uint64_t answer;
        if (request == 'b') palintree_tree_free(tree);
        double start = seconds();
        if (request == 'b') {
            if (palintree_tree_from_edges(NULL, sources, targets, letters, edges, &tree, NULL)) return 1;
            answer = palintree_tree_edge_count(tree);
        } else if (palintree_count(tree, NULL, &answer, NULL)) {
            return 1;
        }
        printf("%" PRIu64 " %f\n", answer, seconds() - start);
        fflush(stdout);
    }
    palintree_tree_free(tree);
    free(numbers);
    return 0;
}

// Prints the memory table of docs/c-api.md.

#include "samples.h"

typedef enum { LONGEST, COUNT, COLLECT_AND_SORT } query_kind;

// The peak memory of one query in bytes, not counting the tree.
static double peak_bytes(const palintree_tree *tree, query_kind kind, uint64_t *count) {
    palintree_memory *memory;
    palintree_options *options;
    palintree_set *set = NULL;
    OK(palintree_memory_new(NULL, SIZE_MAX, &memory, NULL));
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_options_set_memory(options, memory, NULL));
    if (kind == LONGEST) OK(palintree_longest(tree, options, NULL, NULL));
    if (kind == COUNT) OK(palintree_count(tree, options, count, NULL));
    if (kind == COLLECT_AND_SORT)
        OK(palintree_collect(tree, options, &set, NULL) || palintree_set_sort(set, NULL, NULL));
    size_t peak = palintree_memory_peak(memory);
    palintree_set_free(set);
    palintree_options_free(options);
    palintree_memory_free(memory);
    return (double)peak;
}

static void print_row(const char *name, uint32_t family, size_t max_edges) {
    palintree_memory *memory;
    uint64_t count;
    OK(palintree_memory_new(NULL, SIZE_MAX, &memory, NULL));
    palintree_tree *tree = generate_tree(memory, family, max_edges);
    double edges = (double)palintree_tree_edge_count(tree);
    double longest = peak_bytes(tree, LONGEST, NULL), counting = peak_bytes(tree, COUNT, &count);
    double sorting = peak_bytes(tree, COLLECT_AND_SORT, NULL);
    printf("| %s | %.0f | %llu | %.0f | %.0f | %.0f | ", name, edges, (unsigned long long)count,
           (double)palintree_memory_peak(memory) / edges, (double)palintree_memory_in_use(memory) / edges,
           longest / edges);
    // Where palindromes outnumber edges, most of the memory holds palindromes, so the bytes are given for
    // each palindrome and not for each edge.
    int per_palindrome = (double)count > edges;
    const char *unit = per_palindrome ? " a palindrome" : "";
    double units = per_palindrome ? (double)count : edges;
    printf("%.0f%s | %.0f%s |\n", counting / units, unit, sorting / units, unit);
    palintree_tree_free(tree);
    palintree_memory_free(memory);
}

int main(void) {
    puts("| Family | Edges | Palindromes | Building | The tree | Longest | Count | Collect and sort |");
    puts("|---|--:|--:|--:|--:|--:|--:|--:|");
    print_row("path", PALINTREE_FAMILY_PATH, 1000000);
    print_row("star", PALINTREE_FAMILY_STAR, 1000000);
    print_row("random", PALINTREE_FAMILY_RANDOM, 1000000);
    print_row("comb", PALINTREE_FAMILY_COMB, 200000);
    return 0;
}

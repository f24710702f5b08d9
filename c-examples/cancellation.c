// Shows the progress of a long count, cancels it half way, and then uses the tree again.

#include <palintree.h>
#include <stdio.h>

enum { EDGES = 20000 };
static uint32_t from[EDGES], to[EDGES], letters[EDGES];

// Prints the progress, and cancels the search at 50% by returning a value other than 0. A real program might cancel
// when a signal handler has set a flag, or when a time limit has passed.
static int32_t show_until_half(void *user, uint64_t done, uint64_t total) {
    int *percent_shown = user;
    int percent = (int)(100.0 * (double)done / (double)total);
    if (percent >= *percent_shown + 10) {
        printf("%d%%\n", percent);
        *percent_shown = percent;
    }
    return percent >= 50;
}

int main(void) {
    palintree_options *options = NULL;
    palintree_tree *tree = NULL;
    palintree_error error;
    uint64_t count = 0;
    size_t edges;
    int percent_shown = 0, exit_status = 1;

    if (palintree_generate(PALINTREE_FAMILY_COMB, 0, from, to, letters, EDGES, &edges, &error) ||
        palintree_tree_from_edges(NULL, from, to, letters, edges, &tree, &error) ||
        palintree_options_new(NULL, &options, &error) ||
        palintree_options_set_progress(options, show_until_half, &percent_shown, &error)) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        palintree_status first = palintree_count(tree, options, &count, NULL);
        printf("first try: %s\n", palintree_status_message(first));
        palintree_status second = palintree_count(tree, NULL, &count, NULL);
        printf("second try: %llu palindromes in %zu edges\n", (unsigned long long)count, edges);
        exit_status = first == PALINTREE_CANCELLED && second == PALINTREE_OK && count > 10 * edges ? 0 : 1;
    }

    palintree_options_free(options);
    palintree_tree_free(tree);
    return exit_status;
}

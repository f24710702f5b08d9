// Several threads query one tree at once, sharing one `palintree_options`, and must get the same results as a single
// thread. This is done first with the default allocator, and then with all memory in one fixed buffer.

#include <pthread.h>
#include <string.h>

#include "samples.h"

enum { THREADS = 4 };

typedef struct {
    uint64_t distinct, paths, longest, set_checksum;
} query_results;

static const palintree_tree *tree;
static palintree_options *options;
static query_results single_thread_results;
static int rounds;

static query_results run_queries(void) {
    query_results results = {0, 0, 0, 0};
    palintree_palindrome found;
    palintree_set *set;
    OK(palintree_count(tree, options, &results.distinct, NULL));
    OK(palintree_count_paths(tree, options, &results.paths, NULL));
    OK(palintree_longest(tree, options, &found, NULL));
    results.longest = found.length;
    OK(palintree_collect(tree, options, &set, NULL));
    OK(palintree_set_sort(set, options, NULL));
    for (size_t index = 0; index < palintree_set_size(set); index++) {
        OK(palintree_set_get(set, index, &found, NULL));
        results.set_checksum = (results.set_checksum * 31 + found.start) * 31 + found.end;
    }
    palintree_set_free(set);
    return results;
}

static void *run_queries_repeatedly(void *unused) {
    for (int round = 0; round < rounds; round++) {
        OK(palintree_tree_retain(tree, NULL));
        query_results results = run_queries();
        palintree_tree_free((palintree_tree *)tree);
        CHECK(memcmp(&results, &single_thread_results, sizeof results) == 0);
    }
    return unused;
}

static void query_from_threads(palintree_memory *memory) {
    pthread_t threads[THREADS];
    palintree_tree *comb = generate_tree(memory, PALINTREE_FAMILY_COMB, 1500);
    OK(palintree_options_new(memory, &options, NULL));
    OK(palintree_options_set_min_length(options, 2, NULL));
    tree = comb;
    single_thread_results = run_queries();
    CHECK(single_thread_results.distinct > 1500);
    for (int i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], NULL, run_queries_repeatedly, NULL) == 0);
    for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
    palintree_options_free(options);
    palintree_tree_free(comb);
    CHECK(palintree_memory_in_use(memory) == 0);
    palintree_memory_free(memory);
}

// The argument is the Makefile's ROUNDS, which is meant for tests on small forests. A round here is far more work, so
// the number is scaled down.
int main(int argc, char **argv) {
    static char buffer[16 << 20];
    palintree_memory *memory;
    rounds = argc > 1 ? 1 + atoi(argv[1]) / 400 : 10;
    query_from_threads(NULL);
    OK(palintree_memory_new_in_buffer(buffer, sizeof buffer, &memory, NULL));
    query_from_threads(memory);
    return 0;
}

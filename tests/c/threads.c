// Several threads query one tree, with one `palintree_options`. This is done first with the default allocator, and then
// with all memory in one fixed buffer.

#include <pthread.h>
#include <string.h>

#include "samples.h"

enum { THREADS = 4 };

typedef struct {
    uint64_t distinct, paths, longest, digest;
} answers;

static const palintree_tree *tree;
static palintree_options *options;
static answers alone;
static int rounds;

static answers ask(void) {
    answers got = {0, 0, 0, 0};
    palintree_palindrome found;
    palintree_set *set;
    OK(palintree_count(tree, options, &got.distinct, NULL));
    OK(palintree_count_paths(tree, options, &got.paths, NULL));
    OK(palintree_longest(tree, options, &found, NULL));
    got.longest = found.length;
    OK(palintree_collect(tree, options, &set, NULL));
    OK(palintree_set_sort(set, options, NULL));
    for (size_t index = 0; index < palintree_set_size(set); index++) {
        OK(palintree_set_get(set, index, &found, NULL));
        got.digest = (got.digest * 31 + found.start) * 31 + found.end;
    }
    palintree_set_free(set);
    return got;
}

static void *ask_repeatedly(void *unused) {
    for (int round = 0; round < rounds; round++) {
        OK(palintree_tree_retain(tree, NULL));
        answers got = ask();
        palintree_tree_free((palintree_tree *)tree);
        CHECK(memcmp(&got, &alone, sizeof got) == 0);
    }
    return unused;
}

static void share(palintree_memory *memory) {
    pthread_t threads[THREADS];
    palintree_tree *comb = generated(memory, PALINTREE_FAMILY_COMB, 1500);
    OK(palintree_options_new(memory, &options, NULL));
    OK(palintree_options_set_min_length(options, 2, NULL));
    tree = comb;
    alone = ask();
    CHECK(alone.distinct > 1500);
    for (int i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], NULL, ask_repeatedly, NULL) == 0);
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
    share(NULL);
    OK(palintree_memory_new_in_buffer(buffer, sizeof buffer, &memory, NULL));
    share(memory);
    return 0;
}

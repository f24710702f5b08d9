// Tests the functions that list and count the palindromic paths of a tree, and its maximal paths. They are compared
// with a brute force under every option, and are also stopped, cancelled and starved of memory.

#include <string.h>

#include "samples.h"

typedef struct {
    int maximal;
    palintree_status (*for_each)(const palintree_tree *, const palintree_options *, palintree_palindrome_callback,
                                 void *, palintree_error *);
    palintree_status (*count)(const palintree_tree *, const palintree_options *, uint64_t *, palintree_error *);
    palintree_status (*collect)(const palintree_tree *, const palintree_options *, palintree_set **, palintree_error *);
} path_functions;

static const path_functions KINDS[] = {
    {0, palintree_for_each_path, palintree_count_paths, palintree_collect_paths},
    {1, palintree_for_each_maximal_path, palintree_count_maximal_paths, palintree_collect_maximal_paths},
};

typedef struct {
    forest source;
    int downward;
    uint32_t parity, min_length, max_length;
    // Whether each path is expected, indexed by its lower-numbered end and then by its higher-numbered end. A downward
    // path starts at its lower-numbered end, because a parent has a lower number than its children.
    char wanted[MOST_NODES][MOST_NODES];
    uint64_t count, reported;
} test_case;

static int passes(const test_case *of, uint32_t length) {
    uint32_t parity = length % 2 ? PALINTREE_PARITY_ODD : PALINTREE_PARITY_EVEN;
    return length > 0 && of->min_length <= length && length <= of->max_length &&
           (of->parity == PALINTREE_PARITY_ANY || of->parity == parity);
}

static void solve(test_case *of, int maximal) {
    char is_middle[MOST_NODES][MOST_NODES] = {{0}};
    path found;
    memset(of->wanted, 0, sizeof of->wanted);
    for (uint32_t start = 0; start < of->source.size; start++)
        for (uint32_t end = start; end < of->source.size; end++) {
            if (!walk(&of->source, start, end, &found) || (of->downward && !found.downward)) continue;
            if (!is_palindrome(&of->source, &found.spelled)) continue;
            of->wanted[start][end] = (char)passes(of, found.spelled.length);
            if (found.spelled.length <= 2) continue;
            uint32_t one = found.nodes[1], other = found.nodes[found.node_count - 2];
            is_middle[one][other] = is_middle[other][one] = 1;
        }
    of->count = of->reported = 0;
    for (uint32_t start = 0; start < of->source.size; start++)
        for (uint32_t end = start; end < of->source.size; end++) {
            if (maximal && is_middle[start][end]) of->wanted[start][end] = 0;
            of->count += (uint64_t)of->wanted[start][end];
        }
}

static void check_path(const test_case *of, const palintree_palindrome *found) {
    path real;
    word spelled = {found->length, {0}};
    uint32_t nodes[MOST_NODES], half_end;
    CHECK(found->start <= found->end && found->end < of->source.size && of->wanted[found->start][found->end]);
    CHECK(walk(&of->source, found->start, found->end, &real));
    OK(palintree_palindrome_letters(found, spelled.letters, found->length, NULL));
    CHECK(compare_words(&spelled, &real.spelled) == 0);
    OK(palintree_palindrome_nodes(found, nodes, real.node_count, NULL));
    CHECK(memcmp(nodes, real.nodes, real.node_count * sizeof *nodes) == 0);
    OK(palintree_palindrome_half_end(found, &half_end, NULL));
    CHECK(half_end == real.nodes[(found->length + 1) / 2 - (of->source.on_nodes ? 1 : 0)]);
}

static int32_t cross_off(void *user, const palintree_palindrome *found) {
    test_case *of = user;
    check_path(of, found);
    of->wanted[found->start][found->end] = 0;
    of->reported++;
    return 0;
}

static int32_t stop_at_zero(void *left, const palintree_palindrome *found) {
    (void)found;
    return --*(uint64_t *)left == 0;
}

static void check_sorted(const test_case *of, const palintree_set *set) {
    size_t index = 0;
    CHECK(palintree_set_size(set) == of->count);
    for (uint32_t start = 0; start < of->source.size; start++)
        for (uint32_t end = start; end < of->source.size; end++) {
            palintree_palindrome found;
            if (!of->wanted[start][end]) continue;
            OK(palintree_set_get(set, index++, &found, NULL));
            CHECK(found.start == start && found.end == end);
            check_path(of, &found);
        }
}

static void check_answers(test_case *of, const path_functions *kind, const palintree_tree *tree,
                          const palintree_options *options) {
    palintree_set *set;
    uint64_t count;
    solve(of, kind->maximal);
    OK(kind->count(tree, options, &count, NULL));
    CHECK(count == of->count);
    OK(kind->collect(tree, options, &set, NULL));
    OK(palintree_set_sort(set, NULL, NULL));
    check_sorted(of, set);
    palintree_set_free(set);
    OK(kind->for_each(tree, options, cross_off, of, NULL));
    CHECK(of->reported == of->count);
    if (count == 0) return;
    uint64_t left = 1 + random_below((uint32_t)count);
    CHECK(kind->for_each(tree, options, stop_at_zero, &left, NULL) == PALINTREE_STOPPED && left == 0);
}

static void check_refused(const path_functions *kind, const palintree_tree *tree, const palintree_options *options,
                          palintree_status expected) {
    palintree_set *set = NULL;
    uint64_t untouched = 7;
    CHECK(kind->for_each(tree, options, stop_at_zero, &untouched, NULL) == expected);
    CHECK(kind->count(tree, options, &untouched, NULL) == expected);
    CHECK(kind->collect(tree, options, &set, NULL) == expected);
    CHECK(untouched == 7 && !set);
}

static void run(test_case *of, const path_functions *kind) {
    palintree_tree *tree = build_forest(&of->source);
    palintree_options *options;
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_options_set_downward(options, of->downward, NULL));
    OK(palintree_options_set_parity(options, of->parity, NULL));
    OK(palintree_options_set_min_length(options, of->min_length, NULL));
    OK(palintree_options_set_max_length(options, of->max_length, NULL));
    if (of->source.on_nodes && of->source.mirrored && !of->downward)
        check_refused(kind, tree, options, PALINTREE_INVALID_ARGUMENT);
    else check_answers(of, kind, tree, options);
    palintree_options_free(options);
    palintree_tree_free(tree);
}

static void bad_arguments(const path_functions *kind) {
    palintree_tree *tree = generated(NULL, PALINTREE_FAMILY_COMB, 60);
    palintree_options *options;
    check_refused(kind, NULL, NULL, PALINTREE_NULL_POINTER);
    CHECK(kind->for_each(tree, NULL, NULL, NULL, NULL) == PALINTREE_NULL_POINTER);
    CHECK(kind->count(tree, NULL, NULL, NULL) == PALINTREE_NULL_POINTER);
    CHECK(kind->collect(tree, NULL, NULL, NULL) == PALINTREE_NULL_POINTER);
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_options_set_engine(options, palintree_engine_paper(), NULL));
    check_refused(kind, tree, options, PALINTREE_INVALID_ARGUMENT);
    palintree_options_free(options);
    palintree_tree_free(tree);
}

static void cancelled_or_out_of_memory(const path_functions *kind) {
    palintree_tree *tree = generated(NULL, PALINTREE_FAMILY_COMB, 60);
    palintree_options *options;
    palintree_memory *memory;
    uint32_t cancel = 1;
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_options_set_progress(options, palintree_cancel_on_flag, &cancel, NULL));
    check_refused(kind, tree, options, PALINTREE_CANCELLED);
    cancel = 0;
    OK(palintree_memory_new(NULL, 100, &memory, NULL));
    OK(palintree_options_set_memory(options, memory, NULL));
    check_refused(kind, tree, options, PALINTREE_MEMORY_LIMIT);
    CHECK(palintree_memory_in_use(memory) == 0);
    palintree_memory_free(memory);
    palintree_options_free(options);
    palintree_tree_free(tree);
}

int main(int argc, char **argv) {
    static test_case of;
    int rounds = argc > 1 ? atoi(argv[1]) : 2000;
    for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++) {
        size_t paths = 0;
        for (int round = 0; round < rounds; round++) {
            int filtered = round & 8;
            memset(&of, 0, sizeof of);
            of.source = random_forest(round & 1, round & 2);
            of.downward = round & 4;
            of.parity = filtered ? random_below(3) : PALINTREE_PARITY_ANY;
            of.min_length = filtered ? random_below(5) : 0;
            of.max_length = filtered ? random_below(14) : UINT32_MAX;
            run(&of, &KINDS[kind]);
            paths += (size_t)of.count;
        }
        printf("%d forests, %zu %s\n", rounds, paths, KINDS[kind].maximal ? "maximal paths" : "paths");
        CHECK(paths > (size_t)rounds);
        bad_arguments(&KINDS[kind]);
        cancelled_or_out_of_memory(&KINDS[kind]);
    }
    return 0;
}

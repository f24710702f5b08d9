// Tests the functions that list, count and collect the palindromic paths of a tree, and those that do so for maximal
// paths only. Their answers are compared with a brute force under every option. The calls are also stopped, cancelled
// and given too little memory.

#include <string.h>

#include "samples.h"

// The three functions for all palindromic paths, or the three for maximal paths.
typedef struct {
    int maximal;
    palintree_status (*for_each)(const palintree_tree *, const palintree_options *, palintree_palindrome_callback,
                                 void *, palintree_error *);
    palintree_status (*count)(const palintree_tree *, const palintree_options *, uint64_t *, palintree_error *);
    palintree_status (*collect)(const palintree_tree *, const palintree_options *, palintree_set **, palintree_error *);
} path_functions;

static const path_functions PATH_KINDS[] = {
    {0, palintree_for_each_path, palintree_count_paths, palintree_collect_paths},
    {1, palintree_for_each_maximal_path, palintree_count_maximal_paths, palintree_collect_maximal_paths},
};

// A forest, the options of the queries, and the paths that the queries must give.
typedef struct {
    forest source;
    query_filters filters;
    // Whether each path is expected, indexed by its lower-numbered end and then by its higher-numbered end. A downward
    // path starts at its lower-numbered end, because a parent has a lower number than its children.
    char expected[MAX_NODES][MAX_NODES];
    uint64_t expected_count, reported_count;
} test_case;

static void solve_by_brute_force(test_case *test, int maximal) {
    char can_be_extended[MAX_NODES][MAX_NODES] = {{0}};
    path found;
    memset(test->expected, 0, sizeof test->expected);
    for (uint32_t start = 0; start < test->source.size; start++)
        for (uint32_t end = start; end < test->source.size; end++) {
            if (!path_between(&test->source, start, end, &found)) continue;
            if (test->filters.downward && !found.downward) continue;
            if (!is_palindrome(&test->source, &found.spelled)) continue;
            test->expected[start][end] = (char)allows_length(&test->filters, found.spelled.length);
            if (found.spelled.length <= 2) continue;
            // The path without its two end nodes extends to this palindrome, so that shorter path is not maximal.
            uint32_t one = found.nodes[1], other = found.nodes[found.node_count - 2];
            can_be_extended[one][other] = can_be_extended[other][one] = 1;
        }
    test->expected_count = test->reported_count = 0;
    for (uint32_t start = 0; start < test->source.size; start++)
        for (uint32_t end = start; end < test->source.size; end++) {
            if (maximal && can_be_extended[start][end]) test->expected[start][end] = 0;
            test->expected_count += (uint64_t)test->expected[start][end];
        }
}

static void check_path(const test_case *test, const palintree_palindrome *found) {
    path actual;
    word spelled = {found->length, {0}};
    uint32_t nodes[MAX_NODES], half_end;
    CHECK(found->start <= found->end && found->end < test->source.size && test->expected[found->start][found->end]);
    CHECK(path_between(&test->source, found->start, found->end, &actual));
    OK(palintree_palindrome_letters(found, spelled.letters, found->length, NULL));
    CHECK(compare_words(&spelled, &actual.spelled) == 0);
    OK(palintree_palindrome_nodes(found, nodes, actual.node_count, NULL));
    CHECK(memcmp(nodes, actual.nodes, actual.node_count * sizeof *nodes) == 0);
    OK(palintree_palindrome_half_end(found, &half_end, NULL));
    CHECK(half_end == actual.nodes[(found->length + 1) / 2 - (test->source.on_nodes ? 1 : 0)]);
}

static int32_t check_and_cross_off(void *user, const palintree_palindrome *found) {
    test_case *test = user;
    check_path(test, found);
    test->expected[found->start][found->end] = 0;
    test->reported_count++;
    return 0;
}

static int32_t stop_at_zero(void *remaining, const palintree_palindrome *found) {
    (void)found;
    return --*(uint64_t *)remaining == 0;
}

static void check_sorted(const test_case *test, const palintree_set *set) {
    size_t index = 0;
    CHECK(palintree_set_size(set) == test->expected_count);
    for (uint32_t start = 0; start < test->source.size; start++)
        for (uint32_t end = start; end < test->source.size; end++) {
            palintree_palindrome found;
            if (!test->expected[start][end]) continue;
            OK(palintree_set_get(set, index++, &found, NULL));
            CHECK(found.start == start && found.end == end);
            check_path(test, &found);
        }
}

static void check_answers(test_case *test, const path_functions *kind, const palintree_tree *tree,
                          const palintree_options *options) {
    palintree_set *set;
    uint64_t count;
    solve_by_brute_force(test, kind->maximal);
    OK(kind->count(tree, options, &count, NULL));
    CHECK(count == test->expected_count);
    OK(kind->collect(tree, options, &set, NULL));
    OK(palintree_set_sort(set, NULL, NULL));
    check_sorted(test, set);
    palintree_set_free(set);
    OK(kind->for_each(tree, options, check_and_cross_off, test, NULL));
    CHECK(test->reported_count == test->expected_count);
    if (count == 0) return;
    uint64_t remaining = 1 + random_below((uint32_t)count);
    CHECK(kind->for_each(tree, options, stop_at_zero, &remaining, NULL) == PALINTREE_STOPPED && remaining == 0);
}

// Checks that all three functions return the status `expected`, report no path and leave their outputs unchanged.
static void check_refused(const path_functions *kind, const palintree_tree *tree, const palintree_options *options,
                          palintree_status expected) {
    palintree_set *set = NULL;
    uint64_t untouched = 7;
    CHECK(kind->for_each(tree, options, stop_at_zero, &untouched, NULL) == expected);
    CHECK(kind->count(tree, options, &untouched, NULL) == expected);
    CHECK(kind->collect(tree, options, &set, NULL) == expected);
    CHECK(untouched == 7 && !set);
}

static void run_case(test_case *test, const path_functions *kind) {
    palintree_tree *tree = build_forest(&test->source);
    palintree_options *options;
    OK(palintree_options_new(NULL, &options, NULL));
    set_filters(options, &test->filters);
    // With letters on nodes and a mirror, the library allows only downward queries.
    if (test->source.on_nodes && test->source.mirrored && !test->filters.downward)
        check_refused(kind, tree, options, PALINTREE_INVALID_ARGUMENT);
    else check_answers(test, kind, tree, options);
    palintree_options_free(options);
    palintree_tree_free(tree);
}

static void bad_arguments(const path_functions *kind) {
    palintree_tree *tree = generate_tree(NULL, PALINTREE_FAMILY_COMB, 60);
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
    palintree_tree *tree = generate_tree(NULL, PALINTREE_FAMILY_COMB, 60);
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

// The argument is the number of random forests.
int main(int argc, char **argv) {
    static test_case test;
    int rounds = argc > 1 ? atoi(argv[1]) : 2000;
    for (size_t kind = 0; kind < COUNT_OF(PATH_KINDS); kind++) {
        size_t paths = 0;
        for (int round = 0; round < rounds; round++) {
            // The four lowest bits of `round` go through every combination of four yes-or-no settings.
            memset(&test, 0, sizeof test);
            test.source = random_forest(round & 1, round & 2);
            test.filters = random_filters(round & 4, round & 8);
            run_case(&test, &PATH_KINDS[kind]);
            paths += (size_t)test.expected_count;
        }
        printf("%d forests, %zu %s\n", rounds, paths, PATH_KINDS[kind].maximal ? "maximal paths" : "paths");
        CHECK(paths > (size_t)rounds);
        bad_arguments(&PATH_KINDS[kind]);
        cancelled_or_out_of_memory(&PATH_KINDS[kind]);
    }
    return 0;
}

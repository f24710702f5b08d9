// Compares the queries on trees with a brute force on random forests: with letters on edges and on nodes, with and
// without a mirror, on all paths and on downward paths, and with and without filters on the length and its parity.

#include <string.h>

#include "samples.h"

enum { MAX_PATHS = MAX_NODES * MAX_NODES };

// A forest, the options of the queries, and the answers that the queries must give.
typedef struct {
    forest source;
    query_filters filters;
    // The distinct palindromes, sorted by `compare_words`. `paths_by_word` and `reported` have the same indices.
    word words[MAX_PATHS];
    size_t word_count;
    uint64_t paths, words_by_length[MAX_NODES + 1], paths_by_length[MAX_NODES + 1], paths_by_word[MAX_PATHS];
    // Whether the current query has reported each word yet.
    char reported[MAX_PATHS];
} test_case;

static void solve_by_brute_force(test_case *test) {
    path found;
    // An ancestor has a lower number than its descendants, so `start <= end` includes every downward path.
    for (uint32_t start = 0; start < test->source.size; start++)
        for (uint32_t end = start; end < test->source.size; end++)
            if (path_between(&test->source, start, end, &found) && (found.downward || !test->filters.downward) &&
                allows_length(&test->filters, found.spelled.length) && is_palindrome(&test->source, &found.spelled))
                test->words[test->paths++] = found.spelled;
    qsort(test->words, test->paths, sizeof(word), compare_words);
    for (size_t i = 0; i < test->paths; i++) {
        test->paths_by_length[test->words[i].length]++;
        if (test->word_count == 0 || compare_words(&test->words[i], &test->words[test->word_count - 1]) != 0) {
            test->words_by_length[test->words[i].length]++;
            memmove(&test->words[test->word_count++], &test->words[i], sizeof(word));
        }
        test->paths_by_word[test->word_count - 1]++;
    }
}

// Checks the letters, the nodes and the half end of a reported palindrome against its path in the forest. Returns the
// index of its word in `test->words`.
static size_t check_occurrence(const test_case *test, const palintree_palindrome *found) {
    path actual;
    word spelled = {found->length, {0}};
    uint32_t nodes[MAX_NODES], half_end;
    CHECK(path_between(&test->source, found->start, found->end, &actual));
    CHECK(actual.downward || !test->filters.downward);
    OK(palintree_palindrome_letters(found, spelled.letters, found->length, NULL));
    CHECK(compare_words(&spelled, &actual.spelled) == 0);
    OK(palintree_palindrome_nodes(found, nodes, actual.node_count, NULL));
    CHECK(memcmp(nodes, actual.nodes, actual.node_count * sizeof *nodes) == 0);
    OK(palintree_palindrome_half_end(found, &half_end, NULL));
    CHECK(half_end == actual.nodes[(found->length + 1) / 2 - (test->source.on_nodes ? 1 : 0)]);
    const word *known = bsearch(&spelled, test->words, test->word_count, sizeof(word), compare_words);
    CHECK(known);
    return (size_t)(known - test->words);
}

static int32_t report_once(void *user, const palintree_palindrome *found) {
    test_case *test = user;
    CHECK(!test->reported[check_occurrence(test, found)]++);
    return 0;
}

// Rebuilds the whole word from the first half that the triple gives. That word must be expected and not yet reported.
static int32_t report_triple_once(void *user, uint32_t length, uint32_t start, uint32_t half_end) {
    test_case *test = user;
    path half;
    CHECK(path_between(&test->source, start, half_end, &half) && half.spelled.length == (length + 1) / 2);
    word *whole = &half.spelled;
    whole->length = length;
    for (uint32_t i = 0; i < length / 2; i++) whole->letters[length - 1 - i] = mirror(&test->source, whole->letters[i]);
    const word *known = bsearch(whole, test->words, test->word_count, sizeof(word), compare_words);
    CHECK(known && !test->reported[known - test->words]++);
    return 0;
}

static size_t longest_length(const test_case *test) {
    return test->word_count ? test->words[test->word_count - 1].length : 0;
}

static void check_counts(const test_case *test, const uint64_t *counts, size_t used) {
    CHECK(used == (test->word_count ? longest_length(test) + 1 : 0));
    CHECK(memcmp(counts, test->words_by_length, used * sizeof *counts) == 0);
}

static void check_columns(const test_case *test, const palintree_set *set) {
    enum { READ_SIZE = 7 };
    for (size_t first = 0; first < test->word_count; first += READ_SIZE) {
        size_t count = test->word_count - first < READ_SIZE ? test->word_count - first : READ_SIZE;
        uint32_t lengths[READ_SIZE], starts[READ_SIZE], ends[READ_SIZE], half_ends[READ_SIZE];
        uint32_t letters[READ_SIZE * MAX_NODES];
        const uint32_t *next = letters;
        OK(palintree_set_read(set, first, count, lengths, starts, ends, half_ends, NULL));
        OK(palintree_set_read_letters(set, first, count, letters, COUNT_OF(letters), NULL));
        for (size_t i = 0; i < count; next += lengths[i++]) {
            palintree_palindrome found;
            uint32_t half_end;
            OK(palintree_set_get(set, first + i, &found, NULL));
            OK(palintree_palindrome_half_end(&found, &half_end, NULL));
            CHECK(check_occurrence(test, &found) == first + i);
            CHECK(lengths[i] == found.length && starts[i] == found.start && ends[i] == found.end &&
                  half_ends[i] == half_end);
            CHECK(memcmp(next, test->words[first + i].letters, lengths[i] * sizeof *next) == 0);
        }
    }
}

static void check_set(const test_case *test, const palintree_tree *tree, const palintree_options *options) {
    const uint32_t absent[] = {9, 9};
    uint64_t counts[MAX_NODES + 1];
    palintree_set *set;
    size_t used;
    OK(palintree_collect(tree, options, &set, NULL));
    CHECK(palintree_set_size(set) == test->word_count);
    OK(palintree_set_sort(set, NULL, NULL));
    check_columns(test, set);
    for (size_t i = 0; i < test->word_count; i++)
        OK(palintree_set_find(set, test->words[i].letters, test->words[i].length, NULL));
    CHECK(palintree_set_find(set, absent, 2, NULL) == PALINTREE_NOT_FOUND);
    OK(palintree_set_count_by_length(set, counts, COUNT_OF(counts), &used, NULL));
    check_counts(test, counts, used);
    palintree_set_free(set);
}

static void check_queries(test_case *test, const palintree_tree *tree, const palintree_options *options) {
    uint64_t count, counts[MAX_NODES + 1];
    palintree_palindrome found;
    size_t used;
    memset(test->reported, 0, sizeof test->reported);
    OK(palintree_for_each(tree, options, report_once, test, NULL));
    CHECK(!memchr(test->reported, 0, test->word_count));
    memset(test->reported, 0, sizeof test->reported);
    OK(palintree_for_each_triple(tree, options, report_triple_once, test, NULL));
    CHECK(!memchr(test->reported, 0, test->word_count));
    OK(palintree_count(tree, options, &count, NULL));
    CHECK(count == test->word_count);
    OK(palintree_count_by_length(tree, options, counts, palintree_tree_node_count(tree) + 1, &used, NULL));
    check_counts(test, counts, used);

    CHECK(palintree_longest(tree, options, &found, NULL) == (test->word_count ? PALINTREE_OK : PALINTREE_NOT_FOUND));
    if (test->word_count) CHECK(test->words[check_occurrence(test, &found)].length == longest_length(test));
    for (size_t length = 1; length <= longest_length(test) + 2 && length <= MAX_NODES; length++) {
        palintree_status status = palintree_find_length(tree, options, length, &found, NULL);
        CHECK(status == (test->words_by_length[length] ? PALINTREE_OK : PALINTREE_NOT_FOUND));
        if (status == PALINTREE_OK) CHECK(test->words[check_occurrence(test, &found)].length == length);
    }
    check_set(test, tree, options);
}

static int32_t report_count_once(void *user, const palintree_palindrome *found, uint64_t count) {
    const test_case *test = user;
    CHECK(count == test->paths_by_word[check_occurrence(test, found)]);
    return report_once(user, found);
}

static void check_path_counts(test_case *test, const palintree_tree *tree, const palintree_options *options) {
    uint64_t counts[MAX_PATHS];
    palintree_set *set;
    size_t used;
    memset(test->reported, 0, sizeof test->reported);
    OK(palintree_for_each_with_count(tree, options, report_count_once, test, NULL));
    CHECK(!memchr(test->reported, 0, test->word_count));
    OK(palintree_count_paths_by_length(tree, options, counts, MAX_NODES + 1, &used, NULL));
    CHECK(used == (test->word_count ? longest_length(test) + 1 : 0));
    CHECK(memcmp(counts, test->paths_by_length, used * sizeof *counts) == 0);
    OK(palintree_collect_with_counts(tree, options, &set, NULL));
    OK(palintree_set_sort(set, NULL, NULL));
    OK(palintree_set_read_counts(set, 0, test->word_count, counts, NULL));
    CHECK(memcmp(counts, test->paths_by_word, test->word_count * sizeof *counts) == 0);
    CHECK(palintree_set_read_counts(set, 1, test->word_count, counts, NULL) == PALINTREE_INVALID_ARGUMENT);
    palintree_set_free(set);
}

static void run_case(test_case *test) {
    palintree_tree *tree = build_forest(&test->source);
    palintree_options *options;
    uint64_t paths;
    OK(palintree_options_new(NULL, &options, NULL));
    set_filters(options, &test->filters);

    // With letters on nodes and a mirror, the library allows only downward queries.
    if (test->source.on_nodes && test->source.mirrored && !test->filters.downward) {
        CHECK(palintree_count_paths(tree, options, &paths, NULL) == PALINTREE_INVALID_ARGUMENT);
    } else {
        solve_by_brute_force(test);
        OK(palintree_count_paths(tree, options, &paths, NULL));
        CHECK(paths == test->paths);
        check_queries(test, tree, options);
        check_path_counts(test, tree, options);
        // The paper's engine cannot count paths or search downward. It is slow, so only some forests are given to it.
        OK(palintree_options_set_engine(options, palintree_engine_paper(), NULL));
        CHECK(palintree_for_each_with_count(tree, options, report_count_once, test, NULL) ==
              PALINTREE_INVALID_ARGUMENT);
        CHECK(palintree_count_paths(tree, options, &paths, NULL) == PALINTREE_INVALID_ARGUMENT);
        if (!test->filters.downward && random_below(8) == 0) check_queries(test, tree, options);
        OK(palintree_options_set_engine(options, palintree_engine_auto(), NULL));
        OK(palintree_count_paths(tree, options, &paths, NULL));
    }
    palintree_options_free(options);
    palintree_tree_free(tree);
}

// The argument is the number of random forests.
int main(int argc, char **argv) {
    static test_case test;
    int rounds = argc > 1 ? atoi(argv[1]) : 4000;
    size_t palindromes = 0;
    for (int round = 0; round < rounds; round++) {
        // The four lowest bits of `round` go through every combination of four yes-or-no settings.
        memset(&test, 0, sizeof test);
        test.source = random_forest(round & 1, round & 2);
        test.filters = random_filters(round & 4, round & 8);
        run_case(&test);
        palindromes += test.word_count;
    }
    printf("%d forests, %zu palindromes\n", rounds, palindromes);
    CHECK(palindromes > (size_t)rounds);
    return 0;
}

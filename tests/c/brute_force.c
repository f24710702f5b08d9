// Compares every query with a brute force on random forests: with letters on edges and on nodes, with and without a
// mirror, on all paths and on downward paths, and with and without filters.

#include <string.h>

#include "samples.h"

enum { MOST_PATHS = MOST_NODES * MOST_NODES };

typedef struct {
    forest source;
    int downward;
    uint32_t parity, min_length, max_length;
    // The answers by brute force. The words are sorted.
    word words[MOST_PATHS];
    size_t distinct;
    uint64_t paths, by_length[MOST_NODES + 1], paths_by_length[MOST_NODES + 1], paths_by_word[MOST_PATHS];
    char reported[MOST_PATHS];
} test_case;

static int passes(const test_case *of, uint32_t length) {
    uint32_t parity = length % 2 ? PALINTREE_PARITY_ODD : PALINTREE_PARITY_EVEN;
    return length > 0 && of->min_length <= length && length <= of->max_length &&
           (of->parity == PALINTREE_PARITY_ANY || of->parity == parity);
}

static void solve(test_case *of) {
    path found;
    // An ancestor has a lower number than its descendants, so `start <= end` includes every downward path.
    for (uint32_t start = 0; start < of->source.size; start++)
        for (uint32_t end = start; end < of->source.size; end++)
            if (walk(&of->source, start, end, &found) && (found.downward || !of->downward) &&
                passes(of, found.spelled.length) && is_palindrome(&of->source, &found.spelled))
                of->words[of->paths++] = found.spelled;
    qsort(of->words, of->paths, sizeof(word), compare_words);
    for (size_t i = 0; i < of->paths; i++) {
        of->paths_by_length[of->words[i].length]++;
        if (of->distinct == 0 || compare_words(&of->words[i], &of->words[of->distinct - 1]) != 0) {
            of->by_length[of->words[i].length]++;
            memmove(&of->words[of->distinct++], &of->words[i], sizeof(word));
        }
        of->paths_by_word[of->distinct - 1]++;
    }
}

// Checks the word, the nodes and the triple of an occurrence. Returns the index of its word in `of->words`.
static size_t check_occurrence(const test_case *of, const palintree_palindrome *found) {
    path real;
    word spelled = {found->length, {0}};
    uint32_t nodes[MOST_NODES], half_end;
    CHECK(walk(&of->source, found->start, found->end, &real) && (real.downward || !of->downward));
    OK(palintree_palindrome_letters(found, spelled.letters, found->length, NULL));
    CHECK(compare_words(&spelled, &real.spelled) == 0);
    OK(palintree_palindrome_nodes(found, nodes, real.node_count, NULL));
    CHECK(memcmp(nodes, real.nodes, real.node_count * sizeof *nodes) == 0);
    OK(palintree_palindrome_half_end(found, &half_end, NULL));
    CHECK(half_end == real.nodes[(found->length + 1) / 2 - (of->source.on_nodes ? 1 : 0)]);
    const word *known = bsearch(&spelled, of->words, of->distinct, sizeof(word), compare_words);
    CHECK(known);
    return (size_t)(known - of->words);
}

static int32_t report_once(void *user, const palintree_palindrome *found) {
    test_case *of = user;
    CHECK(!of->reported[check_occurrence(of, found)]++);
    return 0;
}

// Rebuilds the whole word from the first half that the triple gives. That word must be expected and not yet reported.
static int32_t report_triple_once(void *user, uint32_t length, uint32_t start, uint32_t half_end) {
    test_case *of = user;
    path half;
    CHECK(walk(&of->source, start, half_end, &half) && half.spelled.length == (length + 1) / 2);
    word *whole = &half.spelled;
    whole->length = length;
    for (uint32_t i = 0; i < length / 2; i++) whole->letters[length - 1 - i] = mirror(&of->source, whole->letters[i]);
    const word *known = bsearch(whole, of->words, of->distinct, sizeof(word), compare_words);
    CHECK(known && !of->reported[known - of->words]++);
    return 0;
}

static size_t longest_length(const test_case *of) {
    return of->distinct ? of->words[of->distinct - 1].length : 0;
}

static void check_counts(const test_case *of, const uint64_t *counts, size_t used) {
    CHECK(used == (of->distinct ? longest_length(of) + 1 : 0));
    CHECK(memcmp(counts, of->by_length, used * sizeof *counts) == 0);
}

static void check_columns(const test_case *of, const palintree_set *set) {
    enum { BATCH = 7 };
    for (size_t first = 0; first < of->distinct; first += BATCH) {
        size_t count = of->distinct - first < BATCH ? of->distinct - first : BATCH;
        uint32_t lengths[BATCH], starts[BATCH], ends[BATCH], half_ends[BATCH], letters[BATCH * MOST_NODES];
        const uint32_t *next = letters;
        OK(palintree_set_read(set, first, count, lengths, starts, ends, half_ends, NULL));
        OK(palintree_set_read_letters(set, first, count, letters, COUNT_OF(letters), NULL));
        for (size_t i = 0; i < count; next += lengths[i++]) {
            palintree_palindrome one;
            uint32_t half_end;
            OK(palintree_set_get(set, first + i, &one, NULL));
            OK(palintree_palindrome_half_end(&one, &half_end, NULL));
            CHECK(check_occurrence(of, &one) == first + i);
            CHECK(lengths[i] == one.length && starts[i] == one.start && ends[i] == one.end && half_ends[i] == half_end);
            CHECK(memcmp(next, of->words[first + i].letters, lengths[i] * sizeof *next) == 0);
        }
    }
}

static void check_set(const test_case *of, const palintree_tree *tree, const palintree_options *options) {
    const uint32_t absent[] = {9, 9};
    uint64_t counts[MOST_NODES + 1];
    palintree_set *set;
    size_t used;
    OK(palintree_collect(tree, options, &set, NULL));
    CHECK(palintree_set_size(set) == of->distinct);
    OK(palintree_set_sort(set, NULL, NULL));
    check_columns(of, set);
    for (size_t i = 0; i < of->distinct; i++)
        OK(palintree_set_find(set, of->words[i].letters, of->words[i].length, NULL));
    CHECK(palintree_set_find(set, absent, 2, NULL) == PALINTREE_NOT_FOUND);
    OK(palintree_set_count_by_length(set, counts, COUNT_OF(counts), &used, NULL));
    check_counts(of, counts, used);
    palintree_set_free(set);
}

static void check_queries(test_case *of, const palintree_tree *tree, const palintree_options *options) {
    uint64_t count, counts[MOST_NODES + 1];
    palintree_palindrome found;
    size_t used;
    memset(of->reported, 0, sizeof of->reported);
    OK(palintree_for_each(tree, options, report_once, of, NULL));
    CHECK(!memchr(of->reported, 0, of->distinct));
    memset(of->reported, 0, sizeof of->reported);
    OK(palintree_for_each_triple(tree, options, report_triple_once, of, NULL));
    CHECK(!memchr(of->reported, 0, of->distinct));
    OK(palintree_count(tree, options, &count, NULL));
    CHECK(count == of->distinct);
    OK(palintree_count_by_length(tree, options, counts, palintree_tree_node_count(tree) + 1, &used, NULL));
    check_counts(of, counts, used);

    CHECK(palintree_longest(tree, options, &found, NULL) == (of->distinct ? PALINTREE_OK : PALINTREE_NOT_FOUND));
    if (of->distinct) CHECK(of->words[check_occurrence(of, &found)].length == longest_length(of));
    for (size_t length = 1; length <= longest_length(of) + 2 && length <= MOST_NODES; length++) {
        palintree_status status = palintree_find_length(tree, options, length, &found, NULL);
        CHECK(status == (of->by_length[length] ? PALINTREE_OK : PALINTREE_NOT_FOUND));
        if (status == PALINTREE_OK) CHECK(of->words[check_occurrence(of, &found)].length == length);
    }
    check_set(of, tree, options);
}

static int32_t report_count_once(void *user, const palintree_palindrome *found, uint64_t count) {
    const test_case *of = user;
    CHECK(count == of->paths_by_word[check_occurrence(of, found)]);
    return report_once(user, found);
}

static void check_path_counts(test_case *of, const palintree_tree *tree, const palintree_options *options) {
    uint64_t counts[MOST_PATHS];
    palintree_set *set;
    size_t used;
    memset(of->reported, 0, sizeof of->reported);
    OK(palintree_for_each_with_count(tree, options, report_count_once, of, NULL));
    CHECK(!memchr(of->reported, 0, of->distinct));
    OK(palintree_count_paths_by_length(tree, options, counts, MOST_NODES + 1, &used, NULL));
    CHECK(used == (of->distinct ? longest_length(of) + 1 : 0));
    CHECK(memcmp(counts, of->paths_by_length, used * sizeof *counts) == 0);
    OK(palintree_collect_with_counts(tree, options, &set, NULL));
    OK(palintree_set_sort(set, NULL, NULL));
    OK(palintree_set_read_counts(set, 0, of->distinct, counts, NULL));
    CHECK(memcmp(counts, of->paths_by_word, of->distinct * sizeof *counts) == 0);
    CHECK(palintree_set_read_counts(set, 1, of->distinct, counts, NULL) == PALINTREE_INVALID_ARGUMENT);
    palintree_set_free(set);
}

static void run(test_case *of) {
    palintree_tree *tree = build_forest(&of->source);
    palintree_options *options;
    uint64_t paths;
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_options_set_downward(options, of->downward, NULL));
    OK(palintree_options_set_parity(options, of->parity, NULL));
    OK(palintree_options_set_min_length(options, of->min_length, NULL));
    OK(palintree_options_set_max_length(options, of->max_length, NULL));

    if (of->source.on_nodes && of->source.mirrored && !of->downward) {
        CHECK(palintree_count_paths(tree, options, &paths, NULL) == PALINTREE_INVALID_ARGUMENT);
    } else {
        solve(of);
        OK(palintree_count_paths(tree, options, &paths, NULL));
        CHECK(paths == of->paths);
        check_queries(of, tree, options);
        check_path_counts(of, tree, options);
        OK(palintree_options_set_engine(options, palintree_engine_paper(), NULL));
        CHECK(palintree_for_each_with_count(tree, options, report_count_once, of, NULL) == PALINTREE_INVALID_ARGUMENT);
        CHECK(palintree_count_paths(tree, options, &paths, NULL) == PALINTREE_INVALID_ARGUMENT);
        if (!of->downward && random_below(8) == 0) check_queries(of, tree, options);
        OK(palintree_options_set_engine(options, palintree_engine_auto(), NULL));
        OK(palintree_count_paths(tree, options, &paths, NULL));
    }
    palintree_options_free(options);
    palintree_tree_free(tree);
}

int main(int argc, char **argv) {
    static test_case of;
    int rounds = argc > 1 ? atoi(argv[1]) : 4000;
    size_t palindromes = 0;
    for (int round = 0; round < rounds; round++) {
        int filtered = round & 8;
        memset(&of, 0, sizeof of);
        of.source = random_forest(round & 1, round & 2);
        of.downward = round & 4;
        of.parity = filtered ? random_below(3) : PALINTREE_PARITY_ANY;
        of.min_length = filtered ? random_below(5) : 0;
        of.max_length = filtered ? random_below(14) : UINT32_MAX;
        run(&of);
        palindromes += of.distinct;
    }
    printf("%d forests, %zu palindromes\n", rounds, palindromes);
    CHECK(palindromes > (size_t)rounds);
    return 0;
}

// Checks the test vectors for trees: vectors.txt and counts.txt in tests/vectors. Run this program from tests/c.

#include "vector_lines.h"

static void add_edge(palintree_builder *builder, const char *text) {
    uint32_t from, to;
    char letter;
    int fields = sscanf(text, "%" SCNu32 ",%" SCNu32 ",%c", &from, &to, &letter);
    CHECK(fields >= 2);
    if (fields == 2) OK(palintree_builder_add_link(builder, from, to, NULL));
    if (fields == 3) OK(palintree_builder_add_edge(builder, from, to, (uint32_t)letter, NULL));
}

static void check_words(const palintree_tree *tree, const palintree_options *options) {
    palintree_set *set;
    OK(palintree_collect(tree, options, &set, NULL));
    OK(palintree_set_sort(set, NULL, NULL));
    palintree_palindrome found;
    size_t words = 0, length = 0;
    for (const char *word; (word = next_value()); words++) {
        uint32_t letters[MAX_LINE];
        length = strlen(word);
        OK(palintree_set_get(set, words, &found, NULL));
        OK(palintree_palindrome_letters(&found, letters, MAX_LINE, NULL));
        CHECK(found.length == length);
        for (size_t at = 0; at < length; at++) CHECK(letters[at] == (uint32_t)word[at]);
    }
    uint64_t count;
    OK(palintree_count(tree, options, &count, NULL));
    CHECK(count == words && palintree_set_size(set) == words);
    CHECK(palintree_longest(tree, options, &found, NULL) == (words ? PALINTREE_OK : PALINTREE_NOT_FOUND));
    CHECK(words == 0 || found.length == length);
    palintree_set_free(set);
}

// Reads the next line that is neither blank nor a comment, and checks that its first word is `key`.
static void read_line_with_key(FILE *file, const char *key) {
    static char line[MAX_LINE];
    const char *found;
    do {
        CHECK(fgets(line, sizeof line, file) && strchr(line, '\n'));
    } while (!(found = strtok(line, " \n")) || found[0] == '#');
    CHECK(!strcmp(found, key));
}

// The values of a `halves` line of counts.txt. `halves[i]` lists the paths that spell the first half of word i of
// `words`, as START,END/START,END/... It is set to NULL once a triple for that word has arrived.
typedef struct {
    const palintree_set *words;
    const char *halves[MAX_LINE];
    size_t triples;
} halves_line;

// Finds the word of this length whose list of halves has `start,half_end`, and sets that list to NULL. Stops the call
// if there is no such word.
static int32_t cross_off_triple(void *user, uint32_t length, uint32_t start, uint32_t half_end) {
    halves_line *line = user;
    for (size_t word = 0; word < palintree_set_size(line->words); word++) {
        palintree_palindrome found;
        OK(palintree_set_get(line->words, word, &found, NULL));
        for (const char *half = line->halves[word]; half && found.length == length; half = strchr(half, '/')) {
            uint32_t from, to;
            half += *half == '/';
            CHECK(sscanf(half, "%" SCNu32 ",%" SCNu32, &from, &to) == 2);
            if (from != start || to != half_end) continue;
            line->halves[word] = NULL;
            line->triples++;
            return 0;
        }
    }
    return 1;
}

// Checks the answers for `tree` against the next entry of counts.txt, which has the trees in the order of vectors.txt.
static void check_counts(FILE *file, const palintree_tree *tree, const palintree_options *options) {
    static uint64_t counts[MAX_LINE];
    static halves_line halves;
    palintree_set *set;
    size_t used;
    OK(palintree_collect_with_counts(tree, options, &set, NULL));
    OK(palintree_set_sort(set, NULL, NULL));
    const size_t words = palintree_set_size(set);
    OK(palintree_set_read_counts(set, 0, words, counts, NULL));
    read_line_with_key(file, "tree");
    read_line_with_key(file, "counts");
    for (size_t word = 0; word < words; word++) expect_value("%" PRIu64, counts[word]);
    CHECK(!next_value());

    OK(palintree_count_paths_by_length(tree, options, counts, MAX_LINE, &used, NULL));
    read_line_with_key(file, "lengths");
    expect_lengths(counts, used);

    read_line_with_key(file, "halves");
    for (size_t word = 0; word < words; word++) CHECK(halves.halves[word] = next_value());
    halves.words = set, halves.triples = 0;
    OK(palintree_for_each_triple(tree, options, cross_off_triple, &halves, NULL));
    CHECK(halves.triples == words && !next_value());
    palintree_set_free(set);
}

int main(void) {
    FILE *file = fopen("../vectors/vectors.txt", "r"), *counts = fopen("../vectors/counts.txt", "r");
    CHECK(file && counts);
    palintree_builder *builder = NULL;
    palintree_options *options = NULL;
    palintree_tree *tree = NULL;
    int trees_begun = 0, trees_checked = 0;
    for (char line[MAX_LINE]; fgets(line, sizeof line, file);) {
        CHECK(strchr(line, '\n'));
        const char *key = strtok(line, " \n"), *value = NULL;
        if (!key || key[0] == '#') continue;
        if (!strcmp(key, "tree")) {
            OK(palintree_builder_new(NULL, &builder, NULL));
            OK(palintree_options_new(NULL, &options, NULL));
            trees_begun++;
        } else if (!strcmp(key, "mirror")) {
            while ((value = next_value())) {
                OK(palintree_builder_set_mirror(builder, (uint32_t)value[0], (uint32_t)value[1], NULL));
            }
        } else if (!strcmp(key, "nodes")) {
            while ((value = next_value())) OK(palintree_builder_add_node(builder, (uint32_t)value[0], NULL, NULL));
        } else if (!strcmp(key, "edges")) {
            while ((value = next_value())) add_edge(builder, value);
            OK(palintree_builder_build(builder, NULL, &tree, NULL));
        } else if (!strcmp(key, "downward")) {
            OK(palintree_options_set_downward(options, 1, NULL));
        } else if (!strcmp(key, "words")) {
            check_words(tree, options);
        } else {
            CHECK(!strcmp(key, "paths") && (value = next_value()));
            uint64_t paths;
            OK(palintree_count_paths(tree, options, &paths, NULL));
            CHECK(paths == strtoull(value, NULL, 10));
            check_counts(counts, tree, options);
            palintree_tree_free(tree);
            palintree_options_free(options);
            palintree_builder_free(builder);
            trees_checked++;
        }
    }
    fclose(file);
    fclose(counts);
    CHECK(trees_checked > 0 && trees_checked == trees_begun);
    printf("%d vectors hold\n", trees_checked);
    return 0;
}

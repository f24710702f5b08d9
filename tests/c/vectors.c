// The vectors that every language checks. Run it from this folder.

#include <inttypes.h>
#include <string.h>

#include "check.h"

enum { MAX_LINE = 1024 };

// The next value of the line that strtok is dividing, or NULL.
static const char *next_value(void) { return strtok(NULL, " \n"); }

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

int main(void) {
    FILE *file = fopen("../vectors/vectors.txt", "r");
    CHECK(file);
    palintree_builder *builder = NULL;
    palintree_options *options = NULL;
    palintree_tree *tree = NULL;
    int begun = 0, checked = 0;
    for (char line[MAX_LINE]; fgets(line, sizeof line, file);) {
        CHECK(strchr(line, '\n'));
        const char *key = strtok(line, " \n"), *value = NULL;
        if (!key || key[0] == '#') continue;
        if (!strcmp(key, "tree")) {
            OK(palintree_builder_new(NULL, &builder, NULL));
            OK(palintree_options_new(NULL, &options, NULL));
            begun++;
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
            palintree_tree_free(tree);
            palintree_options_free(options);
            palintree_builder_free(builder);
            checked++;
        }
    }
    fclose(file);
    CHECK(checked > 0 && checked == begun);
    printf("%d vectors hold\n", checked);
    return 0;
}

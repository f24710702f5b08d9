// Tests the ways to build a tree, and the errors that name the edge at fault.

#include <string.h>

#include "samples.h"

static palintree_builder *new_builder(void) {
    palintree_builder *builder;
    OK(palintree_builder_new(NULL, &builder, NULL));
    return builder;
}

// Builds the tree, checks its numbers of edges, components and distinct palindromes, and frees the builder.
static void build_and_check(palintree_builder *builder, size_t edges, size_t components, uint64_t distinct) {
    palintree_tree *tree;
    uint64_t count;
    OK(palintree_builder_build(builder, NULL, &tree, NULL));
    palintree_builder_free(builder);
    CHECK(palintree_tree_edge_count(tree) == edges && palintree_tree_component_count(tree) == components);
    CHECK(palintree_tree_node_count(tree) == edges + components);
    OK(palintree_count(tree, NULL, &count, NULL));
    CHECK(count == distinct);
    palintree_tree_free(tree);
}

static void strings_and_paths(void) {
    palintree_builder *builder = new_builder();
    const uint32_t large_letters[] = {255, UINT32_MAX, 255};
    uint32_t first;
    OK(palintree_builder_add_path_string(builder, "\xff\0\xff", 3, &first, NULL));
    CHECK(first == 0);
    OK(palintree_builder_add_path(builder, large_letters, 3, &first, NULL));
    CHECK(first == 4);
    OK(palintree_builder_add_path(builder, NULL, 0, NULL, NULL));
    // The byte 0xff is the letter 255, whatever the sign of char.
    build_and_check(builder, 6, 2, 5);
    build_and_check(new_builder(), 0, 0, 0);
}

static void words_form_a_trie(void) {
    palintree_builder *builder = new_builder();
    const uint32_t letters[] = {'a', 'b', 'a', 'c', 'a', 'b', 'a'}, lengths[] = {2, 0, 2, 3};
    uint32_t end, ends[4] = {9, 9, 9, 9};
    CHECK(palintree_builder_add_words(builder, letters, 6, lengths, 4, ends, NULL) == PALINTREE_INVALID_ARGUMENT);
    CHECK(palintree_builder_add_words(builder, letters, 7, lengths, 3, ends, NULL) == PALINTREE_INVALID_ARGUMENT);
    CHECK(ends[0] == 9 && palintree_builder_edge_count(builder) == 0);
    OK(palintree_builder_add_words(builder, letters, 7, lengths, 4, ends, NULL));
    CHECK(ends[0] == 2 && ends[1] == 0 && ends[2] == 3 && ends[3] == 4);
    OK(palintree_builder_add_word(builder, letters, 3, &end, NULL));
    CHECK(end == 4);
    OK(palintree_builder_add_word_string(builder, "acc", 3, &end, NULL));
    CHECK(end == 5);
    build_and_check(builder, 5, 1, 5);
}

static void letters_on_nodes(void) {
    palintree_builder *builder = new_builder();
    const uint32_t letters[] = {'b', 'a'}, from[] = {0, 1}, to[] = {1, 2};
    uint32_t node;
    OK(palintree_builder_add_links(builder, from, to, 2, NULL));
    OK(palintree_builder_add_node(builder, 'a', &node, NULL));
    CHECK(node == 0);
    OK(palintree_builder_add_nodes(builder, letters, 2, NULL));
    CHECK(palintree_builder_add_edge(builder, 2, 3, 'a', NULL) == PALINTREE_INVALID_ARGUMENT);
    build_and_check(builder, 2, 1, 3);
}

// Checks that the path 0-1-2 with the given third edge is refused for the reason `fault`. Returns the error.
static palintree_error check_third_edge_rejected(uint32_t last_from, uint32_t last_to, uint32_t fault) {
    const uint32_t from[] = {0, 1, last_from}, to[] = {1, 2, last_to}, letters[] = {7, 7, 7};
    palintree_tree *tree = NULL;
    palintree_error error;
    CHECK(palintree_tree_from_edges(NULL, from, to, letters, 3, &tree, &error) == PALINTREE_BAD_EDGE && !tree);
    CHECK(error.status == PALINTREE_BAD_EDGE && error.fault == fault);
    CHECK(error.edge == 2 && error.from == last_from && error.to == last_to && strstr(error.message, "edge 2"));
    return error;
}

static void bad_edges(void) {
    check_third_edge_rejected(2, 2, PALINTREE_FAULT_LOOP);
    check_third_edge_rejected(2, 0, PALINTREE_FAULT_CYCLE);
    check_third_edge_rejected(2, PALINTREE_MAX_NODES, PALINTREE_FAULT_NODE_OUT_OF_RANGE);
    CHECK(check_third_edge_rejected(2, 1, PALINTREE_FAULT_REPEATED).earlier_edge == 1);
}

static void a_failed_add_edges_adds_nothing(void) {
    palintree_builder *builder = new_builder();
    const uint32_t from[] = {1, 1, 2}, to[] = {0, 2, 3}, letters[] = {7, 7, 7};
    palintree_error error;
    OK(palintree_builder_reserve(builder, 10, NULL));
    OK(palintree_builder_set_node_limit(builder, 3, NULL));
    OK(palintree_builder_add_edge(builder, 0, 1, 7, NULL));
    CHECK(palintree_builder_add_edges(builder, from, to, letters, 3, &error) == PALINTREE_BAD_EDGE);
    CHECK(error.fault == PALINTREE_FAULT_NODE_OUT_OF_RANGE && error.edge == 3);
    CHECK(palintree_builder_edge_count(builder) == 1);
    OK(palintree_builder_add_edges(builder, from, to, letters, 2, NULL));
    // Any value but 0 means true, even a value whose lowest byte is 0.
    OK(palintree_builder_set_merge_repeats(builder, 256, NULL));
    OK(palintree_builder_set_mirror(builder, 1, 2, NULL));
    CHECK(palintree_builder_set_mirror(builder, 3, 2, &error) == PALINTREE_MIRROR_CONFLICT && error.letter == 2);
    build_and_check(builder, 2, 1, 2);
}

static void a_downward_query_refuses_a_second_parent(void) {
    const uint32_t from[] = {0, 2}, to[] = {1, 1}, letters[] = {7, 7};
    palintree_options *options;
    palintree_tree *tree;
    palintree_error error;
    OK(palintree_tree_from_edges(NULL, from, to, letters, 2, &tree, NULL));
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_options_set_downward(options, -1, NULL));
    CHECK(palintree_longest(tree, options, NULL, &error) == PALINTREE_BAD_EDGE);
    CHECK(error.fault == PALINTREE_FAULT_SECOND_PARENT && error.edge == 1);
    palintree_options_free(options);
    palintree_tree_free(tree);
}

static void generated_families(void) {
    uint32_t from[50], to[50], letters[50];
    size_t count;
    OK(palintree_generate(PALINTREE_FAMILY_PATH, 1, from, to, letters, 50, &count, NULL));
    CHECK(count == 50 && from[49] == 49 && to[49] == 50);
    OK(palintree_generate(PALINTREE_FAMILY_STAR, 1, from, to, letters, 50, &count, NULL));
    CHECK(count == 50 && from[49] == 0 && to[49] == 50);
    OK(palintree_generate(PALINTREE_FAMILY_RULER, 1, from, to, letters, 50, &count, NULL));
    CHECK(0 < count && count <= 50 && to[count - 1] == count);
    palintree_tree *tree = generate_tree(NULL, PALINTREE_FAMILY_RANDOM, 50);
    CHECK(palintree_tree_node_count(tree) == 51);
    palintree_tree_free(tree);
}

// With letters on nodes and a mirror, only downward queries are allowed. That holds even after
// `palintree_builder_declare_mirror` alone, when no two letters have been made mirrors of each other.
static void a_declared_mirror(void) {
    palintree_builder *builder = new_builder();
    palintree_options *options;
    palintree_tree *tree;
    uint64_t count;
    OK(palintree_builder_declare_mirror(builder, NULL));
    OK(palintree_builder_add_node(builder, 'a', NULL, NULL));
    OK(palintree_builder_build(builder, NULL, &tree, NULL));
    CHECK(palintree_count(tree, NULL, &count, NULL) == PALINTREE_INVALID_ARGUMENT);
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_options_set_downward(options, 1, NULL));
    OK(palintree_count(tree, options, &count, NULL));
    CHECK(count == 1 && palintree_builder_declare_mirror(NULL, NULL) == PALINTREE_NULL_POINTER);
    palintree_options_free(options);
    palintree_tree_free(tree);
    palintree_builder_free(builder);
}

// Tests `palintree_number_keys` on the keys `base + stride * k` for random k. The library looks keys up in an array if
// they lie close together as signed numbers, and otherwise in a hash map, so `main` tries keys of both kinds.
static void numbering_keys(uint64_t base, uint64_t stride) {
    enum { KEYS = 12000, VALUES = 7000 };
    static uint64_t keys[KEYS], distinct[KEYS];
    static uint32_t numbers[KEYS], expected[KEYS], number_plus_one[VALUES];
    size_t count, seen = 0;
    memset(number_plus_one, 0, sizeof number_plus_one);
    for (size_t at = 0; at < KEYS; at++) {
        uint32_t value = random_below(VALUES);
        if (!number_plus_one[value]) number_plus_one[value] = (uint32_t)++seen;
        keys[at] = base + stride * value, expected[at] = number_plus_one[value] - 1;
    }
    OK(palintree_number_keys(keys, KEYS, NULL, numbers, distinct, &count, NULL));
    CHECK(count == seen && !memcmp(numbers, expected, sizeof numbers));
    for (size_t at = 0; at < KEYS; at++) CHECK(distinct[numbers[at]] == keys[at]);
    OK(palintree_number_keys(NULL, 0, NULL, NULL, NULL, &count, NULL));
    CHECK(count == 0 && palintree_number_keys(keys, 1, NULL, numbers, NULL, &count, NULL) == PALINTREE_NULL_POINTER);
}

int main(void) {
    a_declared_mirror();
    numbering_keys(UINT64_MAX - 100, 1);
    numbering_keys(INT64_MAX - 100, 1);
    numbering_keys(5, (uint64_t)1 << 32);
    strings_and_paths();
    words_form_a_trie();
    letters_on_nodes();
    bad_edges();
    a_failed_add_edges_adds_nothing();
    a_downward_query_refuses_a_second_parent();
    generated_families();
    return 0;
}

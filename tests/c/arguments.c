// A call with a NULL, a bad length or an unknown value must return an error status, and leave its outputs unchanged.

#include <string.h>

#include "check.h"

static palintree_error error;

// Checks that the call both returns the status `expected` and writes it to `error`.
#define CHECK_STATUS(expected, call) CHECK((error.status = 0, (call) == (expected) && error.status == (expected)))
#define CHECK_NULL_REFUSED(call) CHECK_STATUS(PALINTREE_NULL_POINTER, call)
#define CHECK_INVALID(call) CHECK_STATUS(PALINTREE_INVALID_ARGUMENT, call)
#define CHECK_TOO_SMALL(call) CHECK_STATUS(PALINTREE_ARRAY_TOO_SMALL, call)

// Arguments for the calls that must fail. `main` checks at its end that no call has written to them.
static uint32_t items[8], node_out;
static uint64_t counts[8];
static size_t size_out;

// Any result but 0 must stop the search. The result 256 would be mistaken for 0 if it were cut to one byte.
static int32_t count_call_and_stop(void *calls, const palintree_palindrome *found) {
    (void)found;
    ++*(int *)calls;
    return 256;
}

static void check_null_handles(void) {
    palintree_palindrome found;
    palintree_tree *tree;
    palintree_set *set;
    palintree_index *index;
    int32_t answer;
    CHECK_NULL_REFUSED(palintree_options_set_engine(NULL, palintree_engine_auto(), &error));
    CHECK_NULL_REFUSED(palintree_options_set_parity(NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_options_set_min_length(NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_options_set_max_length(NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_options_set_downward(NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_options_set_memory(NULL, NULL, &error));
    CHECK_NULL_REFUSED(palintree_options_set_progress(NULL, NULL, NULL, &error));
    CHECK_NULL_REFUSED(palintree_builder_reserve(NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_builder_set_node_limit(NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_builder_set_merge_repeats(NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_builder_set_mirror(NULL, 0, 1, &error));
    CHECK_NULL_REFUSED(palintree_builder_add_edge(NULL, 0, 1, 0, &error));
    CHECK_NULL_REFUSED(palintree_builder_add_edges(NULL, NULL, NULL, NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_builder_add_node(NULL, 0, NULL, &error));
    CHECK_NULL_REFUSED(palintree_builder_add_nodes(NULL, NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_builder_add_link(NULL, 0, 1, &error));
    CHECK_NULL_REFUSED(palintree_builder_add_links(NULL, NULL, NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_builder_add_path(NULL, NULL, 0, NULL, &error));
    CHECK_NULL_REFUSED(palintree_builder_add_path_string(NULL, NULL, 0, NULL, &error));
    CHECK_NULL_REFUSED(palintree_builder_add_word(NULL, NULL, 0, NULL, &error));
    CHECK_NULL_REFUSED(palintree_builder_add_word_string(NULL, NULL, 0, NULL, &error));
    CHECK_NULL_REFUSED(palintree_builder_add_words(NULL, NULL, 0, NULL, 0, NULL, &error));
    CHECK_NULL_REFUSED(palintree_builder_build(NULL, NULL, &tree, &error));
    CHECK_NULL_REFUSED(palintree_palindrome_letters(NULL, items, 8, &error));
    CHECK_NULL_REFUSED(palintree_palindrome_nodes(NULL, items, 8, &error));
    CHECK_NULL_REFUSED(palintree_palindrome_half_end(NULL, &node_out, &error));
    CHECK_NULL_REFUSED(palintree_for_each(NULL, NULL, count_call_and_stop, NULL, &error));
    CHECK_NULL_REFUSED(palintree_count(NULL, NULL, counts, &error));
    CHECK_NULL_REFUSED(palintree_count_by_length(NULL, NULL, counts, 8, &size_out, &error));
    CHECK_NULL_REFUSED(palintree_count_paths(NULL, NULL, counts, &error));
    CHECK_NULL_REFUSED(palintree_longest(NULL, NULL, &found, &error));
    CHECK_NULL_REFUSED(palintree_find_length(NULL, NULL, 1, &found, &error));
    CHECK_NULL_REFUSED(palintree_collect(NULL, NULL, &set, &error));
    CHECK_NULL_REFUSED(palintree_index_new(NULL, NULL, &index, &error));
    CHECK_NULL_REFUSED(palintree_index_distance(NULL, 0, 0, &size_out, &error));
    CHECK_NULL_REFUSED(palintree_index_node_on_path(NULL, 0, 0, 0, &node_out, &error));
    CHECK_NULL_REFUSED(palintree_index_centre(NULL, 0, 0, &node_out, &error));
    CHECK_NULL_REFUSED(palintree_index_root(NULL, 0, &node_out, &error));
    CHECK_NULL_REFUSED(palintree_index_is_ancestor(NULL, 0, 0, &answer, &error));
    CHECK_NULL_REFUSED(palintree_index_child(NULL, 0, 0, &node_out, &error));
    CHECK_NULL_REFUSED(palintree_index_period(NULL, 0, &size_out, &error));
    CHECK_NULL_REFUSED(palintree_index_same_word(NULL, 0, 0, 0, 0, &answer, &error));
    CHECK_NULL_REFUSED(palintree_index_is_palindrome(NULL, 0, 0, &answer, &error));
    CHECK_NULL_REFUSED(palintree_set_sort(NULL, NULL, &error));
    CHECK_NULL_REFUSED(palintree_set_get(NULL, 0, &found, &error));
    CHECK_NULL_REFUSED(palintree_set_read(NULL, 0, 0, NULL, NULL, NULL, NULL, &error));
    CHECK_NULL_REFUSED(palintree_set_read_letters(NULL, 0, 0, NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_set_find(NULL, NULL, 0, &error));
    CHECK_NULL_REFUSED(palintree_set_count_by_length(NULL, counts, 8, &size_out, &error));
    CHECK(strcmp(error.message, "set is NULL") == 0);

    CHECK(!palintree_memory_in_use(NULL) && !palintree_memory_peak(NULL) && !palintree_builder_edge_count(NULL));
    CHECK(!palintree_tree_edge_count(NULL) && !palintree_tree_node_count(NULL));
    CHECK(!palintree_tree_component_count(NULL) && !palintree_set_size(NULL));
    palintree_memory_free(NULL);
    palintree_memory_deallocate(NULL, NULL, 1);
    palintree_options_free(NULL);
    palintree_builder_free(NULL);
    palintree_tree_free(NULL);
    palintree_set_free(NULL);
    palintree_index_free(NULL);
}

static void check_constructors(void) {
    const palintree_allocator no_hooks = {NULL, NULL, NULL};
    palintree_memory *memory = NULL;
    palintree_tree *tree = NULL;
    void *block = NULL;
    char tiny_buffer[32];
    CHECK_NULL_REFUSED(palintree_memory_new(NULL, SIZE_MAX, NULL, &error));
    CHECK_NULL_REFUSED(palintree_memory_new(&no_hooks, SIZE_MAX, &memory, &error));
    CHECK_NULL_REFUSED(palintree_memory_new_in_buffer(NULL, 4096, &memory, &error));
    CHECK_NULL_REFUSED(palintree_memory_allocate(NULL, 1, NULL, &error));
    CHECK_NULL_REFUSED(palintree_options_new(NULL, NULL, &error));
    CHECK_NULL_REFUSED(palintree_builder_new(NULL, NULL, &error));
    CHECK_NULL_REFUSED(palintree_tree_from_string(NULL, "a", 1, NULL, &error));
    CHECK_NULL_REFUSED(palintree_tree_from_string(NULL, NULL, 1, &tree, &error));
    CHECK_NULL_REFUSED(palintree_tree_from_edges(NULL, items, NULL, items, 1, &tree, &error));
    CHECK_NULL_REFUSED(palintree_generate(PALINTREE_FAMILY_PATH, 0, items, items + 2, NULL, 2, &size_out, &error));
    CHECK_INVALID(palintree_generate(0, 0, items, items + 2, items + 4, 2, &size_out, &error));
    CHECK_INVALID(palintree_tree_from_string(NULL, "a", SIZE_MAX, &tree, &error));
    CHECK_INVALID(palintree_tree_from_edges(NULL, items, items, items, SIZE_MAX / 4, &tree, &error));
    CHECK_INVALID(palintree_memory_new_in_buffer(items, SIZE_MAX, &memory, &error));
    CHECK_INVALID(palintree_memory_allocate(NULL, 0, &block, &error));
    CHECK_STATUS(PALINTREE_OUT_OF_MEMORY, palintree_memory_allocate(NULL, SIZE_MAX, &block, &error));
    CHECK_STATUS(PALINTREE_OUT_OF_MEMORY,
                 palintree_memory_new_in_buffer(tiny_buffer, sizeof tiny_buffer, &memory, &error));
    CHECK(!memory && !tree && !block);

    OK(palintree_tree_from_edges(NULL, NULL, NULL, NULL, 0, &tree, NULL));
    CHECK_STATUS(PALINTREE_NOT_FOUND, palintree_longest(tree, NULL, NULL, &error));
    palintree_tree_free(tree);
}

static void check_options(void) {
    palintree_options *options;
    OK(palintree_options_new(NULL, &options, NULL));
    CHECK_INVALID(palintree_options_set_parity(options, 3, &error));
    CHECK_NULL_REFUSED(palintree_options_set_engine(options, NULL, &error));
    palintree_options_free(options);
}

// `tree` spells abba, whose longest palindrome has 4 letters and 5 nodes.
static void check_queries(const palintree_tree *tree) {
    palintree_palindrome found = {0, 0, 0, {0}, NULL};
    int calls = 0;
    CHECK_STATUS(PALINTREE_STOPPED, palintree_for_each(tree, NULL, count_call_and_stop, &calls, &error));
    CHECK(calls == 1);
    CHECK_NULL_REFUSED(palintree_for_each(tree, NULL, NULL, NULL, &error));
    CHECK_NULL_REFUSED(palintree_count(tree, NULL, NULL, &error));
    CHECK_NULL_REFUSED(palintree_count_paths(tree, NULL, NULL, &error));
    CHECK_NULL_REFUSED(palintree_collect(tree, NULL, NULL, &error));
    CHECK_NULL_REFUSED(palintree_count_by_length(tree, NULL, NULL, 8, &size_out, &error));
    CHECK_TOO_SMALL(palintree_count_by_length(tree, NULL, counts, 4, &size_out, &error));
    CHECK_INVALID(palintree_find_length(tree, NULL, 0, &found, &error));
    CHECK_STATUS(PALINTREE_NOT_FOUND, palintree_find_length(tree, NULL, SIZE_MAX, &found, &error));
    CHECK_NULL_REFUSED(palintree_palindrome_letters(&found, items, 8, &error));

    OK(palintree_longest(tree, NULL, &found, NULL));
    CHECK_TOO_SMALL(palintree_palindrome_letters(&found, items, 3, &error));
    CHECK_TOO_SMALL(palintree_palindrome_nodes(&found, items, 4, &error));
    found.length--;
    CHECK_INVALID(palintree_palindrome_letters(&found, items, 8, &error));
}

// `tree` spells abba, which has 4 distinct palindromes with 8 letters in all.
static void check_sets(const palintree_tree *tree) {
    palintree_palindrome found;
    palintree_set *set;
    OK(palintree_collect(tree, NULL, &set, NULL));
    CHECK_INVALID(palintree_set_get(set, 4, &found, &error));
    CHECK_INVALID(palintree_set_read(set, 1, 4, items, NULL, NULL, NULL, &error));
    CHECK_INVALID(palintree_set_read(set, SIZE_MAX, 2, items, NULL, NULL, NULL, &error));
    OK(palintree_set_read(set, 4, 0, NULL, NULL, NULL, NULL, NULL));
    CHECK_TOO_SMALL(palintree_set_read_letters(set, 0, 4, items, 7, &error));
    CHECK_TOO_SMALL(palintree_set_count_by_length(set, counts, 4, &size_out, &error));
    CHECK_STATUS(PALINTREE_NOT_FOUND, palintree_set_find(set, NULL, 0, &error));
    palintree_set_free(set);
}

static void check_status_messages_differ(void) {
    const char *unknown = palintree_status_message(INT32_MIN);
    for (palintree_status one = PALINTREE_PANIC; one <= PALINTREE_NOT_FOUND; one++) {
        CHECK(strcmp(palintree_status_message(one), unknown) != 0);
        for (palintree_status other = PALINTREE_PANIC; other < one; other++)
            CHECK(strcmp(palintree_status_message(one), palintree_status_message(other)) != 0);
    }
}

int main(void) {
    palintree_tree *abba;
    CHECK(palintree_version() == PALINTREE_VERSION_NUMBER);
    // Users' programs allocate these structs, so their sizes can never change.
    CHECK(sizeof(palintree_error) == 256 && sizeof(palintree_palindrome) == 24 + sizeof(void *));
    CHECK(sizeof(palintree_batch) == 14 * sizeof(void *));
    check_null_handles();
    check_constructors();
    check_options();
    check_status_messages_differ();
    OK(palintree_tree_from_string(NULL, "abba", 4, &abba, NULL));
    check_queries(abba);
    check_sets(abba);
    palintree_tree_free(abba);

    for (size_t i = 0; i < 8; i++) CHECK(items[i] == 0 && counts[i] == 0);
    CHECK(node_out == 0 && size_out == 0);
    return 0;
}

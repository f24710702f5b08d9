// Tests `palintree_memory`: the caller's allocator, limits, fixed buffers, and freeing objects in any order.

#include <string.h>

#include "samples.h"

// The state of the test allocator: the bytes in use, and the offset that it adds to each block to misalign the block.
typedef struct {
    size_t bytes_in_use, misalignment;
} allocator_state;

// malloc aligns to 16 bytes wherever these tests run.
static void *allocate(void *context, size_t size, size_t alignment) {
    allocator_state *state = context;
    CHECK(size > 0 && alignment <= 16);
    state->bytes_in_use += size;
    return (char *)malloc(size + state->misalignment) + state->misalignment;
}

static void deallocate(void *context, void *block, size_t size, size_t alignment) {
    allocator_state *state = context;
    (void)alignment;
    state->bytes_in_use -= size;
    free((char *)block - state->misalignment);
}

static palintree_memory *memory_with_hooks(allocator_state *state, size_t limit) {
    const palintree_allocator hooks = {allocate, deallocate, state};
    palintree_memory *memory;
    OK(palintree_memory_new(&hooks, limit, &memory, NULL));
    return memory;
}

static void a_set_keeps_its_tree_and_memory_alive(void) {
    allocator_state for_tree = {0, 0}, for_query = {0, 0};
    palintree_memory *tree_memory = memory_with_hooks(&for_tree, SIZE_MAX);
    palintree_memory *query_memory = memory_with_hooks(&for_query, SIZE_MAX);
    palintree_tree *tree = generate_tree(tree_memory, PALINTREE_FAMILY_COMB, 300);
    size_t tree_bytes = for_tree.bytes_in_use;
    palintree_options *options;
    palintree_set *set;
    uint32_t letter;
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_options_set_memory(options, query_memory, NULL));
    palintree_memory_free(tree_memory);
    palintree_memory_free(query_memory);
    OK(palintree_collect(tree, options, &set, NULL));
    palintree_options_free(options);
    palintree_tree_free(tree);

    CHECK(for_tree.bytes_in_use == tree_bytes && for_query.bytes_in_use > palintree_set_size(set));
    OK(palintree_set_sort(set, NULL, NULL));
    OK(palintree_set_read_letters(set, 0, 1, &letter, 1, NULL));
    CHECK(letter == 'a');
    palintree_set_free(set);
    CHECK(for_tree.bytes_in_use == 0 && for_query.bytes_in_use == 0);
}

static void misaligned_blocks_are_refused(void) {
    allocator_state state = {0, 1};
    const palintree_allocator hooks = {allocate, deallocate, &state};
    palintree_memory *memory;
    palintree_error error;
    CHECK(palintree_memory_new(&hooks, SIZE_MAX, &memory, &error) == PALINTREE_INVALID_ARGUMENT &&
          state.bytes_in_use == 0);
    CHECK(strstr(error.message, "misaligned"));
}

// Collects and sorts a comb's palindromes in `memory`, checks that this ends with the status `expected`, and frees
// `memory`. Returns the peak use of `memory` in bytes.
static size_t collect_comb(palintree_memory *memory, palintree_status expected) {
    palintree_tree *tree = generate_tree(memory, PALINTREE_FAMILY_COMB, 1000);
    palintree_set *set = NULL;
    palintree_error error;
    palintree_status status = palintree_collect(tree, NULL, &set, &error);
    if (status == PALINTREE_OK) status = palintree_set_sort(set, NULL, &error);
    CHECK(status == expected);
    CHECK(status == PALINTREE_OK || strstr(error.message, "palintree_for_each"));
    CHECK(status == PALINTREE_OK || error.fault == PALINTREE_FAULT_SET_TOO_LARGE);
    palintree_set_free(set);
    palintree_tree_free(tree);
    size_t peak = palintree_memory_peak(memory);
    CHECK(palintree_memory_in_use(memory) == 0);
    palintree_memory_free(memory);
    return peak;
}

static palintree_memory *memory_with_limit(size_t limit) {
    palintree_memory *memory;
    OK(palintree_memory_new(NULL, limit, &memory, NULL));
    return memory;
}

static palintree_memory *memory_in_buffer(void *buffer, size_t size) {
    palintree_memory *memory;
    OK(palintree_memory_new_in_buffer(buffer, size, &memory, NULL));
    return memory;
}

static void the_peak_is_the_limit_needed(void) {
    size_t peak = collect_comb(memory_with_limit(SIZE_MAX), PALINTREE_OK);
    CHECK(collect_comb(memory_with_limit(peak), PALINTREE_OK) == peak);
    CHECK(collect_comb(memory_with_limit(peak - 1), PALINTREE_MEMORY_LIMIT) < peak);
}

static void the_peak_is_the_buffer_needed(void) {
    enum { AMPLE_BYTES = 1 << 22 };
    char *buffer = malloc(AMPLE_BYTES);
    size_t peak = collect_comb(memory_in_buffer(buffer, AMPLE_BYTES), PALINTREE_OK);
    // The buffer has no spare bytes, so valgrind sees any access outside it.
    buffer = realloc(buffer, peak);
    CHECK(collect_comb(memory_in_buffer(buffer, peak), PALINTREE_OK) == peak);
    collect_comb(memory_in_buffer(buffer + 1, peak / 2), PALINTREE_OUT_OF_MEMORY);
    free(buffer);
}

static void a_buffer_is_reused(void) {
    static char buffer[1 << 18];
    palintree_memory *memory = memory_in_buffer(buffer + 3, sizeof buffer - 3);
    palintree_tree *tree = generate_tree(memory, PALINTREE_FAMILY_COMB, 300);
    uint64_t count;
    OK(palintree_count(tree, NULL, &count, NULL));
    size_t peak = palintree_memory_peak(memory);
    for (int round = 0; round < 50; round++) OK(palintree_count(tree, NULL, &count, NULL));
    CHECK(palintree_memory_peak(memory) == peak);
}

static void the_callers_blocks_count_towards_the_limit(void) {
    palintree_memory *memory = memory_with_limit(100);
    void *block, *another;
    OK(palintree_memory_allocate(memory, 60, &block, NULL));
    CHECK((uintptr_t)block % 16 == 0 && palintree_memory_in_use(memory) == 60);
    CHECK(palintree_memory_allocate(memory, 41, &another, NULL) == PALINTREE_MEMORY_LIMIT);
    palintree_memory_deallocate(memory, block, 60);
    CHECK(palintree_memory_in_use(memory) == 0 && palintree_memory_peak(memory) == 60);
    palintree_memory_free(memory);
}

static void a_tree_lives_until_its_last_owner_frees_it(void) {
    palintree_memory *memory = memory_with_limit(SIZE_MAX);
    palintree_tree *tree = generate_tree(memory, PALINTREE_FAMILY_COMB, 30);
    const size_t bytes_in_use = palintree_memory_in_use(memory);
    for (int owner = 0; owner < 3; owner++) OK(palintree_tree_retain(tree, NULL));
    for (int owner = 0; owner < 4; owner++) {
        CHECK(palintree_memory_in_use(memory) == bytes_in_use && palintree_tree_edge_count(tree) > 0);
        palintree_tree_free(tree);
    }
    CHECK(palintree_memory_in_use(memory) == 0 && palintree_tree_retain(NULL, NULL) == PALINTREE_NULL_POINTER);
    palintree_memory_free(memory);
}

int main(void) {
    a_tree_lives_until_its_last_owner_frees_it();
    a_set_keeps_its_tree_and_memory_alive();
    misaligned_blocks_are_refused();
    the_peak_is_the_limit_needed();
    the_peak_is_the_buffer_needed();
    a_buffer_is_reused();
    the_callers_blocks_count_towards_the_limit();
    return 0;
}

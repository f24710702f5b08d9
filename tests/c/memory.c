// Tests `palintree_memory`: the caller's allocator, limits, fixed buffers, and freeing objects in any order.

#include <string.h>

#include "samples.h"

// The state of the test allocator: the bytes in use, and the offset that it adds to each block to misalign the block.
typedef struct {
    size_t held, misalign;
} ledger;

// malloc aligns to 16 bytes wherever these tests run.
static void *allocate(void *context, size_t size, size_t alignment) {
    ledger *book = context;
    CHECK(size > 0 && alignment <= 16);
    book->held += size;
    return (char *)malloc(size + book->misalign) + book->misalign;
}

static void deallocate(void *context, void *block, size_t size, size_t alignment) {
    ledger *book = context;
    (void)alignment;
    book->held -= size;
    free((char *)block - book->misalign);
}

static palintree_memory *on_hooks(ledger *book, size_t limit) {
    const palintree_allocator hooks = {allocate, deallocate, book};
    palintree_memory *memory;
    OK(palintree_memory_new(&hooks, limit, &memory, NULL));
    return memory;
}

static void objects_keep_what_they_need(void) {
    ledger for_tree = {0, 0}, for_query = {0, 0};
    palintree_memory *first = on_hooks(&for_tree, SIZE_MAX), *second = on_hooks(&for_query, SIZE_MAX);
    palintree_tree *tree = generated(first, PALINTREE_FAMILY_COMB, 300);
    size_t tree_bytes = for_tree.held;
    palintree_options *options;
    palintree_set *set;
    uint32_t letter;
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_options_set_memory(options, second, NULL));
    palintree_memory_free(first);
    palintree_memory_free(second);
    OK(palintree_collect(tree, options, &set, NULL));
    palintree_options_free(options);
    palintree_tree_free(tree);

    CHECK(for_tree.held == tree_bytes && for_query.held > palintree_set_size(set));
    OK(palintree_set_sort(set, NULL, NULL));
    OK(palintree_set_read_letters(set, 0, 1, &letter, 1, NULL));
    CHECK(letter == 'a');
    palintree_set_free(set);
    CHECK(for_tree.held == 0 && for_query.held == 0);
}

static void misaligned_blocks_are_refused(void) {
    ledger book = {0, 1};
    const palintree_allocator hooks = {allocate, deallocate, &book};
    palintree_memory *memory;
    palintree_error error;
    CHECK(palintree_memory_new(&hooks, SIZE_MAX, &memory, &error) == PALINTREE_INVALID_ARGUMENT && book.held == 0);
    CHECK(strstr(error.message, "misaligned"));
}

// Collects and sorts a comb's palindromes in `memory`, and then frees `memory`. Returns its peak use in bytes.
static size_t job(palintree_memory *memory, palintree_status expected) {
    palintree_tree *tree = generated(memory, PALINTREE_FAMILY_COMB, 1000);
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

static palintree_memory *limited(size_t limit) {
    palintree_memory *memory;
    OK(palintree_memory_new(NULL, limit, &memory, NULL));
    return memory;
}

static palintree_memory *in_buffer(void *buffer, size_t size) {
    palintree_memory *memory;
    OK(palintree_memory_new_in_buffer(buffer, size, &memory, NULL));
    return memory;
}

static void the_peak_is_the_limit_needed(void) {
    size_t peak = job(limited(SIZE_MAX), PALINTREE_OK);
    CHECK(job(limited(peak), PALINTREE_OK) == peak);
    CHECK(job(limited(peak - 1), PALINTREE_MEMORY_LIMIT) < peak);
}

static void the_peak_is_the_buffer_needed(void) {
    enum { ROOMY = 1 << 22 };
    char *buffer = malloc(ROOMY);
    size_t peak = job(in_buffer(buffer, ROOMY), PALINTREE_OK);
    // The buffer has no spare bytes, so valgrind sees any access outside it.
    buffer = realloc(buffer, peak);
    CHECK(job(in_buffer(buffer, peak), PALINTREE_OK) == peak);
    job(in_buffer(buffer + 1, peak / 2), PALINTREE_OUT_OF_MEMORY);
    free(buffer);
}

static void a_buffer_is_reused(void) {
    static char buffer[1 << 18];
    palintree_memory *memory = in_buffer(buffer + 3, sizeof buffer - 3);
    palintree_tree *tree = generated(memory, PALINTREE_FAMILY_COMB, 300);
    uint64_t count;
    OK(palintree_count(tree, NULL, &count, NULL));
    size_t peak = palintree_memory_peak(memory);
    for (int round = 0; round < 50; round++) OK(palintree_count(tree, NULL, &count, NULL));
    CHECK(palintree_memory_peak(memory) == peak);
}

static void your_own_blocks_count(void) {
    palintree_memory *memory = limited(100);
    void *block, *another;
    OK(palintree_memory_allocate(memory, 60, &block, NULL));
    CHECK((uintptr_t)block % 16 == 0 && palintree_memory_in_use(memory) == 60);
    CHECK(palintree_memory_allocate(memory, 41, &another, NULL) == PALINTREE_MEMORY_LIMIT);
    palintree_memory_deallocate(memory, block, 60);
    CHECK(palintree_memory_in_use(memory) == 0 && palintree_memory_peak(memory) == 60);
    palintree_memory_free(memory);
}

static void a_tree_lives_until_its_last_owner_frees_it(void) {
    palintree_memory *memory = limited(SIZE_MAX);
    palintree_tree *tree = generated(memory, PALINTREE_FAMILY_COMB, 30);
    const size_t held = palintree_memory_in_use(memory);
    for (int owner = 0; owner < 3; owner++) OK(palintree_tree_retain(tree, NULL));
    for (int owner = 0; owner < 4; owner++) {
        CHECK(palintree_memory_in_use(memory) == held && palintree_tree_edge_count(tree) > 0);
        palintree_tree_free(tree);
    }
    CHECK(palintree_memory_in_use(memory) == 0 && palintree_tree_retain(NULL, NULL) == PALINTREE_NULL_POINTER);
    palintree_memory_free(memory);
}

int main(void) {
    a_tree_lives_until_its_last_owner_frees_it();
    objects_keep_what_they_need();
    misaligned_blocks_are_refused();
    the_peak_is_the_limit_needed();
    the_peak_is_the_buffer_needed();
    a_buffer_is_reused();
    your_own_blocks_count();
    return 0;
}

// Compares each `_batched` function with the function that gives the same results one at a time. The comparison is made
// with batches of several capacities, and also for calls that are stopped or cancelled.

#include <string.h>

#include "samples.h"

// One result of any of the listing functions. A field is 0 if the function does not report it.
typedef struct {
    uint64_t count;
    uint32_t length, start, end, arm, spacer, mismatches;
} result_row;

enum { MAX_ROWS = 4000 };

// The results that a callback has received.
typedef struct {
    result_row rows[MAX_ROWS];
    size_t count, batches;
    // `on_batch` stops the call at the batch with this number, counted from 1. With 0, it never stops the call.
    size_t stop_at_batch;
    // Whether a partly filled batch has arrived. Only the last batch may be partly filled.
    int had_short_batch;
    // If this is set, `on_batch` doubles the capacity after each batch.
    int doubles_capacity;
} row_list;

// Which listing function is tested. Those up to COUNTS search `tree`, and the later ones search RECORD.
typedef enum {
    DISTINCT, PATHS, MAXIMAL_PATHS, TRIPLES, COUNTS, RECORD_PATHS, RECORD_MAXIMAL, OUTERMOST, STEMS, KIND_COUNT
} result_kind;

static const uint8_t RECORD[] = "GGATCAttacTGGTCCNATATATATATGAATTCCGCGCGAATTCAAGGCCTTATATAACGT";
static palintree_tree *tree;
static palintree_records *records;
static palintree_stem_options stem_options;
static palintree_options *options;
static row_list expected, received;

static int32_t append_row(void *user, result_row result) {
    row_list *list = user;
    CHECK(list->count < MAX_ROWS);
    list->rows[list->count++] = result;
    return 0;
}

static int32_t on_count(void *user, const palintree_palindrome *found, uint64_t count) {
    return append_row(user, (result_row){count, found->length, found->start, found->end, 0, 0, 0});
}
static int32_t on_palindrome(void *user, const palintree_palindrome *found) { return on_count(user, found, 0); }
static int32_t on_triple(void *user, uint32_t length, uint32_t start, uint32_t half_end) {
    return append_row(user, (result_row){0, length, start, half_end, 0, 0, 0});
}
static int32_t on_range(void *user, uint32_t start, uint32_t end) { return on_triple(user, end - start, start, end); }
static int32_t on_stem(void *user, const palintree_stem *stem) {
    return append_row(user, (result_row){0, stem->end - stem->start, stem->start, stem->end, stem->arm, stem->spacer,
                                         stem->mismatches});
}

static int32_t on_batch(void *user, palintree_batch *batch) {
    row_list *list = user;
    CHECK(0 < batch->count && batch->count <= batch->capacity && !list->had_short_batch);
    list->had_short_batch = batch->count < batch->capacity;
    for (size_t at = 0; at < batch->count; at++) {
        result_row result = {0, batch->lengths[at], batch->starts[at], batch->ends[at], 0, 0, 0};
        if (batch->counts) result.count = batch->counts[at];
        if (batch->arms)
            result.arm = batch->arms[at], result.spacer = batch->spacers[at], result.mismatches = batch->mismatches[at];
        if (batch->palindromes) {
            const palintree_palindrome *found = &batch->palindromes[at];
            CHECK(found->length == result.length && found->start == result.start && found->end == result.end);
        }
        append_row(list, result);
    }
    if (list->doubles_capacity) batch->capacity *= 2;
    return ++list->batches == list->stop_at_batch;
}

// Fills `expected`.
static palintree_status list_one_by_one(result_kind kind) {
    const size_t length = sizeof RECORD - 1;
    void *user = &expected;
    expected.count = 0;
    switch (kind) {
    case DISTINCT: return palintree_for_each(tree, options, on_palindrome, user, NULL);
    case PATHS: return palintree_for_each_path(tree, options, on_palindrome, user, NULL);
    case MAXIMAL_PATHS: return palintree_for_each_maximal_path(tree, options, on_palindrome, user, NULL);
    case TRIPLES: return palintree_for_each_triple(tree, options, on_triple, user, NULL);
    case COUNTS: return palintree_for_each_with_count(tree, options, on_count, user, NULL);
    case OUTERMOST:
        return palintree_records_for_each_outermost_path(records, RECORD, length, options, on_range, user, NULL);
    case STEMS:
        return palintree_records_for_each_stem(records, RECORD, length, &stem_options, options, on_stem, user, NULL);
    default:
        return palintree_records_for_each_path(records, RECORD, length, options, kind != RECORD_PATHS, on_range, user,
                                               NULL);
    }
}

// Empties `received`, and runs the `_batched` function with `received` as the user data of `callback`.
static palintree_status list_batched(result_kind kind, palintree_batch *batch, palintree_batch_callback callback) {
    const size_t length = sizeof RECORD - 1;
    void *user = &received;
    received.count = received.batches = 0, received.had_short_batch = 0;
    switch (kind) {
    case DISTINCT: return palintree_for_each_batched(tree, options, batch, callback, user, NULL);
    case PATHS: return palintree_for_each_path_batched(tree, options, batch, callback, user, NULL);
    case MAXIMAL_PATHS: return palintree_for_each_maximal_path_batched(tree, options, batch, callback, user, NULL);
    case TRIPLES: return palintree_for_each_triple_batched(tree, options, batch, callback, user, NULL);
    case COUNTS: return palintree_for_each_with_count_batched(tree, options, batch, callback, user, NULL);
    case OUTERMOST:
        return palintree_records_for_each_outermost_path_batched(records, RECORD, length, options, batch, callback,
                                                                 user, NULL);
    case STEMS:
        return palintree_records_for_each_stem_batched(records, RECORD, length, &stem_options, options, batch, callback,
                                                       user, NULL);
    default:
        return palintree_records_for_each_path_batched(records, RECORD, length, options, kind != RECORD_PATHS, batch,
                                                       callback, user, NULL);
    }
}

// Each column is allocated separately with no spare room, so that valgrind sees a write past its end.
static palintree_batch new_batch(result_kind kind, size_t capacity) {
    palintree_batch batch = {0};
    uint32_t **columns[] = {&batch.lengths, &batch.starts, &batch.ends, &batch.arms, &batch.spacers, &batch.mismatches};
    batch.capacity = capacity;
    for (size_t at = 0; at < (kind == STEMS ? 6 : 3); at++) *columns[at] = malloc(capacity * sizeof(uint32_t));
    if (kind == COUNTS) batch.counts = malloc(capacity * sizeof *batch.counts);
    if (kind <= MAXIMAL_PATHS || kind == COUNTS) batch.palindromes = malloc(capacity * sizeof *batch.palindromes);
    return batch;
}

static void free_batch(palintree_batch batch) {
    void *columns[] = {batch.lengths, batch.starts, batch.ends, batch.counts, batch.arms, batch.spacers,
                       batch.mismatches, batch.palindromes};
    for (size_t at = 0; at < COUNT_OF(columns); at++) free(columns[at]);
}

// Checks that `received` holds exactly the first `count` rows of `expected`.
static void check_received(size_t count) {
    CHECK(received.count == count && !memcmp(received.rows, expected.rows, count * sizeof(result_row)));
}

static void check_capacity(result_kind kind, size_t capacity) {
    const size_t total = expected.count, batches = (total + capacity - 1) / capacity;
    palintree_batch batch = new_batch(kind, capacity);
    OK(list_batched(kind, &batch, on_batch));
    check_received(total);

    // The callback stops the call at the first batch, and then at the last batch, which may be only partly filled.
    received.stop_at_batch = 1;
    CHECK(list_batched(kind, &batch, on_batch) == PALINTREE_STOPPED);
    check_received(capacity < total ? capacity : total);
    received.stop_at_batch = batches;
    CHECK(list_batched(kind, &batch, on_batch) == PALINTREE_STOPPED);
    check_received(total);
    received.stop_at_batch = 0;

    // With no callback, the call fills only the first batch.
    CHECK(list_batched(kind, &batch, NULL) == (capacity <= total ? PALINTREE_STOPPED : PALINTREE_OK));
    on_batch(&received, &batch);
    check_received(capacity < total ? capacity : total);
    free_batch(batch);
}

static void check_growing_capacity(result_kind kind) {
    palintree_batch batch = new_batch(kind, 2 * expected.count);
    batch.capacity = 1, received.doubles_capacity = 1;
    OK(list_batched(kind, &batch, on_batch));
    check_received(expected.count);
    // The capacities were 1, 2, 4, ..., so there is one batch for each binary digit of the number of results.
    CHECK(expected.count >> received.batches == 0 && expected.count >> (received.batches - 1) == 1);
    received.doubles_capacity = 0;
    free_batch(batch);
}

static void check_no_results(result_kind kind) {
    palintree_batch batch = new_batch(kind, 2);
    OK(palintree_options_set_min_length(options, 1000, NULL));
    stem_options.min_arm += 1000, batch.count = 7;
    OK(list_batched(kind, &batch, on_batch));
    CHECK(received.batches == 0 && batch.count == 0);
    stem_options.min_arm -= 1000;
    OK(palintree_options_set_min_length(options, 1, NULL));
    free_batch(batch);
}

static int32_t receive_and_zero_capacity(void *user, palintree_batch *batch) {
    on_batch(user, batch);
    batch->capacity = 0;
    return 0;
}

static void check_bad_batches(result_kind kind) {
    uint64_t stray_column[8];
    palintree_batch good = new_batch(kind, 1), bad[5] = {good, good, good, good, good};
    bad[0].capacity = 0;
    bad[1].capacity = SIZE_MAX;
    bad[2].reserved[3] = stray_column;
    // The last two bad batches each have a column that the function cannot fill.
    if (kind == COUNTS) bad[3].arms = (uint32_t *)stray_column;
    else bad[3].counts = stray_column;
    if (good.palindromes) bad[4].spacers = (uint32_t *)stray_column;
    else bad[4].palindromes = (palintree_palindrome *)stray_column;
    for (size_t at = 0; at < COUNT_OF(bad); at++)
        CHECK(list_batched(kind, &bad[at], on_batch) == PALINTREE_INVALID_ARGUMENT && received.batches == 0);
    CHECK(list_batched(kind, NULL, on_batch) == PALINTREE_NULL_POINTER);
    CHECK(list_batched(kind, &good, receive_and_zero_capacity) == PALINTREE_INVALID_ARGUMENT && received.batches == 1);
    free_batch(good);
}

static void check_letters_of_a_batch(void) {
    static uint32_t all_letters[MAX_ROWS];
    uint32_t one_word[MAX_ROWS];
    size_t needed = 0;
    palintree_batch batch = new_batch(DISTINCT, 20);
    CHECK(list_batched(DISTINCT, &batch, NULL) == PALINTREE_STOPPED);
    OK(palintree_read_letters(batch.palindromes, 20, all_letters, MAX_ROWS, NULL));
    for (size_t at = 0; at < 20; needed += batch.lengths[at++]) {
        OK(palintree_palindrome_letters(&batch.palindromes[at], one_word, MAX_ROWS, NULL));
        CHECK(!memcmp(one_word, all_letters + needed, batch.lengths[at] * sizeof *one_word));
    }
    OK(palintree_read_letters(NULL, 0, NULL, 0, NULL));
    // A call that fails must not overwrite this marker.
    all_letters[0] = 7;
    CHECK(palintree_read_letters(batch.palindromes, 20, all_letters, needed - 1, NULL) == PALINTREE_ARRAY_TOO_SMALL);
    batch.palindromes[19].length++;
    CHECK(palintree_read_letters(batch.palindromes, 20, all_letters, MAX_ROWS, NULL) == PALINTREE_INVALID_ARGUMENT);
    CHECK(all_letters[0] == 7);
    free_batch(batch);
}

static int32_t cancel_once_found(void *count, uint64_t done, uint64_t total) {
    (void)done, (void)total;
    return *(const size_t *)count > 0;
}

// The progress callback cancels as soon as the batch holds a result. The results found before the cancellation must
// still reach the batch callback.
static void check_cancelling(void) {
    palintree_batch batch = new_batch(DISTINCT, MAX_ROWS);
    palintree_tree_free(tree);
    tree = generate_tree(NULL, PALINTREE_FAMILY_PATH, 100000);
    OK(palintree_options_set_progress(options, cancel_once_found, &expected.count, NULL));
    CHECK(list_one_by_one(DISTINCT) == PALINTREE_CANCELLED && expected.count > 0);
    OK(palintree_options_set_progress(options, cancel_once_found, &batch.count, NULL));
    CHECK(list_batched(DISTINCT, &batch, on_batch) == PALINTREE_CANCELLED);
    check_received(expected.count);
    free_batch(batch);
}

int main(void) {
    tree = generate_tree(NULL, PALINTREE_FAMILY_COMB, 50);
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_records_new(NULL, &records, NULL));
    OK(palintree_records_set_dna(records, NULL));
    palintree_stem_options_init(&stem_options);
    stem_options.min_arm = 4, stem_options.mismatches = 1;
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        OK(list_one_by_one((result_kind)kind));
        CHECK(expected.count > 3);
        const size_t capacities[] = {1, 2, expected.count - 1, expected.count, expected.count + 1};
        for (size_t at = 0; at < COUNT_OF(capacities); at++) check_capacity((result_kind)kind, capacities[at]);
        check_growing_capacity((result_kind)kind);
        check_no_results((result_kind)kind);
        check_bad_batches((result_kind)kind);
    }
    check_letters_of_a_batch();
    check_cancelling();
    palintree_records_free(records);
    palintree_options_free(options);
    palintree_tree_free(tree);
    return 0;
}

// Compares each `_batched` function with the function that gives the same results one at a time. The comparison is made
// at several capacities of the batch, and also when the call ends early.

#include <string.h>

#include "samples.h"

// One result of any kind. The fields that its kind lacks are 0.
typedef struct {
    uint64_t count;
    uint32_t length, start, end, arm, spacer, mismatches;
} row;

enum { MOST_ROWS = 4000 };

// The results that a callback has received.
typedef struct {
    row rows[MOST_ROWS];
    size_t count, batches;
    // `on_batch` stops the call at the batch with this number, counted from 1. With 0, it never stops the call.
    size_t last_batch;
    int had_short_batch, doubles_capacity;
} row_list;

typedef enum { DISTINCT, PATHS, MAXIMAL, TRIPLES, COUNTS, PLACES, MAXIMAL_PLACES, OUTERMOST, STEMS, KINDS } kind;

static const uint8_t RECORD[] = "GGATCAttacTGGTCCNATATATATATGAATTCCGCGCGAATTCAAGGCCTTATATAACGT";
static palintree_tree *tree;
static palintree_records *records;
static palintree_stem_options stem_options;
static palintree_options *options;
static row_list expected, received;

static int32_t add(void *user, row result) {
    row_list *list = user;
    CHECK(list->count < MOST_ROWS);
    list->rows[list->count++] = result;
    return 0;
}

static int32_t on_count(void *user, const palintree_palindrome *found, uint64_t count) {
    return add(user, (row){count, found->length, found->start, found->end, 0, 0, 0});
}
static int32_t on_palindrome(void *user, const palintree_palindrome *found) { return on_count(user, found, 0); }
static int32_t on_triple(void *user, uint32_t length, uint32_t start, uint32_t half_end) {
    return add(user, (row){0, length, start, half_end, 0, 0, 0});
}
static int32_t on_range(void *user, uint32_t start, uint32_t end) { return on_triple(user, end - start, start, end); }
static int32_t on_stem(void *user, const palintree_stem *s) {
    return add(user, (row){0, s->end - s->start, s->start, s->end, s->arm, s->spacer, s->mismatches});
}

static int32_t on_batch(void *user, palintree_batch *batch) {
    row_list *list = user;
    CHECK(0 < batch->count && batch->count <= batch->capacity && !list->had_short_batch);
    list->had_short_batch = batch->count < batch->capacity;
    for (size_t at = 0; at < batch->count; at++) {
        row result = {0, batch->lengths[at], batch->starts[at], batch->ends[at], 0, 0, 0};
        if (batch->counts) result.count = batch->counts[at];
        if (batch->arms)
            result.arm = batch->arms[at], result.spacer = batch->spacers[at], result.mismatches = batch->mismatches[at];
        if (batch->palindromes) {
            const palintree_palindrome *found = &batch->palindromes[at];
            CHECK(found->length == result.length && found->start == result.start && found->end == result.end);
        }
        add(list, result);
    }
    if (list->doubles_capacity) batch->capacity *= 2;
    return ++list->batches == list->last_batch;
}

static palintree_status one_by_one(kind of) {
    const size_t length = sizeof RECORD - 1;
    void *user = &expected;
    expected.count = 0;
    switch (of) {
    case DISTINCT: return palintree_for_each(tree, options, on_palindrome, user, NULL);
    case PATHS: return palintree_for_each_path(tree, options, on_palindrome, user, NULL);
    case MAXIMAL: return palintree_for_each_maximal_path(tree, options, on_palindrome, user, NULL);
    case TRIPLES: return palintree_for_each_triple(tree, options, on_triple, user, NULL);
    case COUNTS: return palintree_for_each_with_count(tree, options, on_count, user, NULL);
    case OUTERMOST:
        return palintree_records_for_each_outermost_path(records, RECORD, length, options, on_range, user, NULL);
    case STEMS:
        return palintree_records_for_each_stem(records, RECORD, length, &stem_options, options, on_stem, user, NULL);
    default:
        return palintree_records_for_each_path(records, RECORD, length, options, of != PLACES, on_range, user, NULL);
    }
}

static palintree_status batched(kind of, palintree_batch *batch, palintree_batch_callback callback) {
    const size_t length = sizeof RECORD - 1;
    void *user = &received;
    received.count = received.batches = 0, received.had_short_batch = 0;
    switch (of) {
    case DISTINCT: return palintree_for_each_batched(tree, options, batch, callback, user, NULL);
    case PATHS: return palintree_for_each_path_batched(tree, options, batch, callback, user, NULL);
    case MAXIMAL: return palintree_for_each_maximal_path_batched(tree, options, batch, callback, user, NULL);
    case TRIPLES: return palintree_for_each_triple_batched(tree, options, batch, callback, user, NULL);
    case COUNTS: return palintree_for_each_with_count_batched(tree, options, batch, callback, user, NULL);
    case OUTERMOST:
        return palintree_records_for_each_outermost_path_batched(records, RECORD, length, options, batch, callback,
                                                                 user, NULL);
    case STEMS:
        return palintree_records_for_each_stem_batched(records, RECORD, length, &stem_options, options, batch, callback,
                                                       user, NULL);
    default:
        return palintree_records_for_each_path_batched(records, RECORD, length, options, of != PLACES, batch, callback,
                                                       user, NULL);
    }
}

// Each column is allocated separately with no spare room, so that valgrind sees a write past its end.
static palintree_batch new_batch(kind of, size_t capacity) {
    palintree_batch batch = {0};
    uint32_t **columns[] = {&batch.lengths, &batch.starts, &batch.ends, &batch.arms, &batch.spacers, &batch.mismatches};
    batch.capacity = capacity;
    for (size_t at = 0; at < (of == STEMS ? 6 : 3); at++) *columns[at] = malloc(capacity * sizeof(uint32_t));
    if (of == COUNTS) batch.counts = malloc(capacity * sizeof *batch.counts);
    if (of <= MAXIMAL || of == COUNTS) batch.palindromes = malloc(capacity * sizeof *batch.palindromes);
    return batch;
}

static void free_batch(palintree_batch b) {
    void *columns[] = {b.lengths, b.starts, b.ends, b.counts, b.arms, b.spacers, b.mismatches, b.palindromes};
    for (size_t at = 0; at < COUNT_OF(columns); at++) free(columns[at]);
}

static void check_received(size_t count) {
    CHECK(received.count == count && !memcmp(received.rows, expected.rows, count * sizeof(row)));
}

static void check_capacity(kind of, size_t capacity) {
    const size_t total = expected.count, batches = (total + capacity - 1) / capacity;
    palintree_batch batch = new_batch(of, capacity);
    OK(batched(of, &batch, on_batch));
    check_received(total);

    // The callback stops the call at the first batch, and then at the last batch, which may be only partly filled.
    received.last_batch = 1;
    CHECK(batched(of, &batch, on_batch) == PALINTREE_STOPPED);
    check_received(capacity < total ? capacity : total);
    received.last_batch = batches;
    CHECK(batched(of, &batch, on_batch) == PALINTREE_STOPPED);
    check_received(total);
    received.last_batch = 0;

    CHECK(batched(of, &batch, NULL) == (capacity <= total ? PALINTREE_STOPPED : PALINTREE_OK));
    on_batch(&received, &batch);
    check_received(capacity < total ? capacity : total);
    free_batch(batch);
}

static void check_growing_capacity(kind of) {
    palintree_batch batch = new_batch(of, 2 * expected.count);
    batch.capacity = 1, received.doubles_capacity = 1;
    OK(batched(of, &batch, on_batch));
    check_received(expected.count);
    CHECK(expected.count >> received.batches == 0 && expected.count >> (received.batches - 1) == 1);
    received.doubles_capacity = 0;
    free_batch(batch);
}

static void check_no_results(kind of) {
    palintree_batch batch = new_batch(of, 2);
    OK(palintree_options_set_min_length(options, 1000, NULL));
    stem_options.min_arm += 1000, batch.count = 7;
    OK(batched(of, &batch, on_batch));
    CHECK(received.batches == 0 && batch.count == 0);
    stem_options.min_arm -= 1000;
    OK(palintree_options_set_min_length(options, 1, NULL));
    free_batch(batch);
}

static int32_t spoil_batch(void *user, palintree_batch *batch) {
    on_batch(user, batch);
    batch->capacity = 0;
    return 0;
}

static void check_bad_batches(kind of) {
    uint64_t cells[8];
    palintree_batch good = new_batch(of, 1), bad[5] = {good, good, good, good, good};
    bad[0].capacity = 0;
    bad[1].capacity = SIZE_MAX;
    bad[2].reserved[3] = cells;
    if (of == COUNTS) bad[3].arms = (uint32_t *)cells;
    else bad[3].counts = cells;
    if (good.palindromes) bad[4].spacers = (uint32_t *)cells;
    else bad[4].palindromes = (palintree_palindrome *)cells;
    for (size_t at = 0; at < COUNT_OF(bad); at++)
        CHECK(batched(of, &bad[at], on_batch) == PALINTREE_INVALID_ARGUMENT && received.batches == 0);
    CHECK(batched(of, NULL, on_batch) == PALINTREE_NULL_POINTER);
    CHECK(batched(of, &good, spoil_batch) == PALINTREE_INVALID_ARGUMENT && received.batches == 1);
    free_batch(good);
}

static void check_letters_of_a_batch(void) {
    static uint32_t all[MOST_ROWS];
    uint32_t one[MOST_ROWS];
    size_t needed = 0;
    palintree_batch batch = new_batch(DISTINCT, 20);
    CHECK(batched(DISTINCT, &batch, NULL) == PALINTREE_STOPPED);
    OK(palintree_read_letters(batch.palindromes, 20, all, MOST_ROWS, NULL));
    for (size_t at = 0; at < 20; needed += batch.lengths[at++]) {
        OK(palintree_palindrome_letters(&batch.palindromes[at], one, MOST_ROWS, NULL));
        CHECK(!memcmp(one, all + needed, batch.lengths[at] * sizeof *one));
    }
    OK(palintree_read_letters(NULL, 0, NULL, 0, NULL));
    all[0] = 7;
    CHECK(palintree_read_letters(batch.palindromes, 20, all, needed - 1, NULL) == PALINTREE_ARRAY_TOO_SMALL);
    batch.palindromes[19].length++;
    CHECK(palintree_read_letters(batch.palindromes, 20, all, MOST_ROWS, NULL) == PALINTREE_INVALID_ARGUMENT);
    CHECK(all[0] == 7);
    free_batch(batch);
}

static int32_t cancel_once_found(void *count, uint64_t done, uint64_t total) {
    (void)done, (void)total;
    return *(const size_t *)count > 0;
}

// The progress callback cancels as soon as the batch holds a result. The results found before the cancellation must
// still reach the batch callback.
static void check_cancelling(void) {
    palintree_batch batch = new_batch(DISTINCT, MOST_ROWS);
    palintree_tree_free(tree);
    tree = generated(NULL, PALINTREE_FAMILY_PATH, 100000);
    OK(palintree_options_set_progress(options, cancel_once_found, &expected.count, NULL));
    CHECK(one_by_one(DISTINCT) == PALINTREE_CANCELLED && expected.count > 0);
    OK(palintree_options_set_progress(options, cancel_once_found, &batch.count, NULL));
    CHECK(batched(DISTINCT, &batch, on_batch) == PALINTREE_CANCELLED);
    check_received(expected.count);
    free_batch(batch);
}

int main(void) {
    tree = generated(NULL, PALINTREE_FAMILY_COMB, 50);
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_records_new(NULL, &records, NULL));
    OK(palintree_records_set_dna(records, NULL));
    palintree_stem_options_init(&stem_options);
    stem_options.min_arm = 4, stem_options.mismatches = 1;
    for (int of = 0; of < KINDS; of++) {
        OK(one_by_one((kind)of));
        CHECK(expected.count > 3);
        const size_t capacities[] = {1, 2, expected.count - 1, expected.count, expected.count + 1};
        for (size_t at = 0; at < COUNT_OF(capacities); at++) check_capacity((kind)of, capacities[at]);
        check_growing_capacity((kind)of);
        check_no_results((kind)of);
        check_bad_batches((kind)of);
    }
    check_letters_of_a_batch();
    check_cancelling();
    palintree_records_free(records);
    palintree_options_free(options);
    palintree_tree_free(tree);
    return 0;
}

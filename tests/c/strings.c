// Compares `palintree_records` with a brute force, on every short string and on random strings with long palindromes.

#include <string.h>

#include "check.h"

enum { MOST_LETTERS = 160, MOST_PATHS = MOST_LETTERS * (MOST_LETTERS + 1) / 2, BATCH = 7 };

typedef enum { PLAIN, MIXED, DNA, RULE_SETS } letter_rules;

typedef struct {
    size_t min, max;
    uint32_t parity;
} filter;

typedef struct {
    uint32_t start[MOST_PATHS], end[MOST_PATHS];
    size_t count, stop_at;
} paths;

static paths expected, received;

static uint8_t letter(letter_rules how, uint8_t byte) { return how == DNA && byte == 'a' ? 'A' : byte; }

// Whether two bytes mirror each other. Under MIXED, A and T are mirrors and N is a break.
static int pair(letter_rules how, uint8_t first, uint8_t last) {
    first = letter(how, first), last = letter(how, last);
    if (how == PLAIN) return first == last;
    if (first == 'A' || first == 'T') return last == 'A' + 'T' - first;
    if (first == 'N') return 0;
    return last == (how == DNA ? 'C' + 'G' - first : first);
}

static int is_palindrome(letter_rules how, const uint8_t *record, size_t start, size_t end) {
    for (size_t at = start; at < end; at++)
        if (!pair(how, record[at], record[start + end - 1 - at])) return 0;
    return 1;
}

static int32_t receive(void *user, uint32_t start, uint32_t end) {
    paths *list = user;
    CHECK(list->count < MOST_PATHS);
    list->start[list->count] = start, list->end[list->count] = end;
    return ++list->count == list->stop_at;
}

static void solve(letter_rules how, const uint8_t *record, size_t length, filter wanted, int maximal) {
    expected.count = 0;
    for (uint32_t start = 0; start < length; start++)
        for (uint32_t end = start + 1; end <= length; end++) {
            size_t letters = end - start;
            if (letters < wanted.min || letters > wanted.max) continue;
            if (wanted.parity == (letters % 2 ? PALINTREE_PARITY_EVEN : PALINTREE_PARITY_ODD)) continue;
            if (maximal && start > 0 && end < length && pair(how, record[start - 1], record[end])) continue;
            if (is_palindrome(how, record, start, end)) receive(&expected, start, end);
        }
}

static void check_received(size_t count) {
    CHECK(received.count == count && !memcmp(received.start, expected.start, count * sizeof(uint32_t)) &&
          !memcmp(received.end, expected.end, count * sizeof(uint32_t)));
    received.count = received.stop_at = 0;
}

static void check_paths(palintree_records *records, const uint8_t *record, size_t length,
                        const palintree_options *options, int maximal) {
    uint64_t count;
    uint32_t starts[BATCH], ends[BATCH];
    size_t used, middle = expected.count / 2;
    OK(palintree_records_count_paths(records, record, length, options, maximal, &count, NULL));
    CHECK(count == expected.count);
    OK(palintree_records_for_each_path(records, record, length, options, maximal, receive, &received, NULL));
    check_received(expected.count);
    do {
        OK(palintree_records_read_paths(records, record, length, options, maximal, received.count, starts, ends, BATCH,
                                        &used, NULL));
        for (size_t index = 0; index < used; index++) receive(&received, starts[index], ends[index]);
    } while (used == BATCH);
    check_received(expected.count);
    if (middle == 0) return;
    OK(palintree_records_read_paths(records, record, length, options, maximal, middle, starts, ends, 1, &used, NULL));
    CHECK(used == 1 && starts[0] == expected.start[middle] && ends[0] == expected.end[middle]);
    received.stop_at = middle;
    CHECK(palintree_records_for_each_path(records, record, length, options, maximal, receive, &received, NULL) ==
          PALINTREE_STOPPED);
    check_received(middle);
}

static void check_longest(palintree_records *records, const uint8_t *record, size_t length,
                          const palintree_options *options) {
    uint32_t start, end;
    size_t best = 0;
    palintree_status status = palintree_records_longest(records, record, length, options, &start, &end, NULL);
    for (size_t index = 0; index < expected.count; index++)
        if (expected.end[index] - expected.start[index] > expected.end[best] - expected.start[best]) best = index;
    CHECK(status == (expected.count ? PALINTREE_OK : PALINTREE_NOT_FOUND));
    CHECK(!expected.count || (start == expected.start[best] && end == expected.end[best]));
}

// Adds an empty record, which gets the number 0, and then `record` twice. So every word must first occur in record 1.
static void check_words(palintree_records *records, letter_rules how, const uint8_t *record, size_t length,
                        const palintree_options *options) {
    static uint8_t words[MOST_PATHS];
    uint8_t letters[MOST_LETTERS], *word = words;
    uint64_t numbers[MOST_LETTERS], by_length[MOST_LETTERS + 1] = {0};
    uint32_t starts[MOST_LETTERS], ends[MOST_LETTERS];
    size_t count, used, firsts = 0;
    for (size_t at = 0; at < length; at++) letters[at] = letter(how, record[at]);
    OK(palintree_records_clear(records, NULL));
    OK(palintree_records_add(records, NULL, 0, options, NULL));
    for (int again = 0; again < 2; again++) OK(palintree_records_add(records, record, length, options, NULL));
    OK(palintree_records_sort(records, options, NULL));
    CHECK((count = palintree_records_word_count(records)) <= length);
    OK(palintree_records_read_words(records, 0, count, numbers, starts, ends, NULL));
    OK(palintree_records_read_letters(records, 0, count, words, sizeof words, NULL));
    OK(palintree_records_count_by_length(records, options, by_length, COUNT_OF(by_length), &used, NULL));
    for (size_t index = 0, before = 0; index < count; index++, word += before) {
        size_t size = ends[index] - starts[index];
        CHECK(numbers[index] == 1 && !memcmp(word, letters + starts[index], size) && by_length[size]-- > 0);
        CHECK(before < size || (before == size && memcmp(word - before, word, size) < 0));
        before = size;
    }
    for (size_t path = 0; path < expected.count; path++) {
        uint32_t start = expected.start[path], size = expected.end[path] - start;
        size_t index = 0;
        while (index < count &&
               (ends[index] - starts[index] != size || memcmp(letters + starts[index], letters + start, size)))
            index++;
        CHECK(index < count && starts[index] <= start && by_length[size] == 0);
        firsts += starts[index] == start;
    }
    CHECK(firsts == count);
}

static void check_record(palintree_records *records, letter_rules how, const uint8_t *record, size_t length,
                         filter wanted) {
    palintree_options *options;
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_options_set_min_length(options, wanted.min, NULL));
    OK(palintree_options_set_max_length(options, wanted.max, NULL));
    OK(palintree_options_set_parity(options, wanted.parity, NULL));
    for (int maximal = 1; maximal >= 0; maximal--) {
        solve(how, record, length, wanted, maximal);
        check_paths(records, record, length, options, maximal);
    }
    check_longest(records, record, length, options);
    check_words(records, how, record, length, options);
    palintree_options_free(options);
}

static size_t below(size_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1;
    return (size_t)(state >> 33) % bound;
}

static void check_rules(letter_rules how, long seeded) {
    static const filter filters[] = {{0, SIZE_MAX, PALINTREE_PARITY_ANY},
                                     {2, 3, PALINTREE_PARITY_ANY},
                                     {3, SIZE_MAX, PALINTREE_PARITY_EVEN},
                                     {0, 4, PALINTREE_PARITY_ODD}};
    uint8_t record[MOST_LETTERS];
    palintree_records *records;
    OK(palintree_records_new(NULL, &records, NULL));
    if (how == DNA) OK(palintree_records_set_dna(records, NULL));
    if (how == MIXED) OK(palintree_records_set_mirror(records, 'A', 'T', NULL));
    if (how == MIXED) OK(palintree_records_set_break(records, 'N', NULL));
    for (size_t length = 0; length <= 5; length++)
        for (size_t number = 0; number < (size_t)1 << 2 * length; number++) {
            for (size_t at = 0; at < length; at++) record[at] = (uint8_t)"ATaN"[number >> 2 * at & 3];
            for (size_t index = 0; index < COUNT_OF(filters); index++)
                check_record(records, how, record, length, filters[index]);
        }
    while (seeded-- > 0) {
        size_t period = 1 + below(4), min = below(2) * below(80);
        filter wanted = {min, below(2) ? SIZE_MAX : min + below(80), (uint32_t)below(3)};
        for (size_t at = 0; at < MOST_LETTERS; at++)
            record[at] = at < period || below(100) == 0 ? (uint8_t)"ATATATaCGN"[below(10)] : record[at - period];
        check_record(records, how, record, MOST_LETTERS, wanted);
    }
    palintree_records_free(records);
}

static void check_arguments(void) {
    const uint8_t *record = (const uint8_t *)"aba";
    palintree_records *records;
    uint32_t start, end;
    uint8_t letters[4];
    size_t used;
    OK(palintree_records_new(NULL, &records, NULL));
    CHECK(palintree_records_add(NULL, record, 3, NULL, NULL) == PALINTREE_NULL_POINTER);
    CHECK(palintree_records_add(records, NULL, 3, NULL, NULL) == PALINTREE_NULL_POINTER);
    CHECK(palintree_records_for_each_path(records, record, 3, NULL, 0, NULL, NULL, NULL) == PALINTREE_NULL_POINTER);
    CHECK(palintree_records_read_paths(records, record, 3, NULL, 0, 0, &start, &end, 0, &used, NULL) ==
          PALINTREE_ARRAY_TOO_SMALL);
    OK(palintree_records_read_paths(records, record, 3, NULL, 0, UINT64_MAX, &start, &end, 1, &used, NULL));
    CHECK(used == 0 && palintree_records_word_count(NULL) == 0);
    OK(palintree_records_add(records, record, 3, NULL, NULL));
    CHECK(palintree_records_set_dna(records, NULL) == PALINTREE_INVALID_ARGUMENT);
    CHECK(palintree_records_read_words(records, 3, 1, NULL, &start, NULL, NULL) == PALINTREE_INVALID_ARGUMENT);
    CHECK(palintree_records_read_letters(records, 0, 3, letters, 4, NULL) == PALINTREE_ARRAY_TOO_SMALL);
    palintree_records_free(records);
    palintree_records_free(NULL);
}

// The argument is the number of random records.
int main(int argc, char **argv) {
    long seeded = argc > 1 ? atol(argv[1]) : 900;
    for (int how = 0; how < RULE_SETS; how++) check_rules((letter_rules)how, seeded / RULE_SETS);
    check_arguments();
    return 0;
}

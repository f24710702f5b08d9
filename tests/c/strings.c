// Compares `palintree_records` with a brute force, on every short string and on random strings with long palindromes.

#include <string.h>

#include "check.h"

enum { MAX_LETTERS = 160, MAX_PATHS = MAX_LETTERS * (MAX_LETTERS + 1) / 2, READ_SIZE = 7 };

// Which letters match. Under PLAIN, each byte matches itself. MIRROR_AND_BREAK is like PLAIN, except that A matches
// only T and N matches nothing. DNA stands for the rules of `palintree_records_set_dna`.
typedef enum { PLAIN, MIRROR_AND_BREAK, DNA, RULE_SET_COUNT } letter_rules;

typedef struct {
    size_t min, max;
    uint32_t parity;
} length_filter;

// Palindromic paths, as ranges of offsets in a record. `append_path` stops the call once `count` reaches `stop_at`, and
// never stops it if `stop_at` is 0.
typedef struct {
    uint32_t start[MAX_PATHS], end[MAX_PATHS];
    size_t count, stop_at;
} path_list;

static path_list expected, received;

// DNA ignores case. The only lower-case letter in these tests is `a`.
static uint8_t fold_case(letter_rules rules, uint8_t byte) { return rules == DNA && byte == 'a' ? 'A' : byte; }

// Whether two bytes may stand opposite each other in a palindrome.
static int bytes_match(letter_rules rules, uint8_t first, uint8_t last) {
    first = fold_case(rules, first), last = fold_case(rules, last);
    if (rules == PLAIN) return first == last;
    if (first == 'A' || first == 'T') return last == 'A' + 'T' - first;
    if (first == 'N') return 0;
    return last == (rules == DNA ? 'C' + 'G' - first : first);
}

static int is_palindrome(letter_rules rules, const uint8_t *record, size_t start, size_t end) {
    for (size_t at = start; at < end; at++)
        if (!bytes_match(rules, record[at], record[start + end - 1 - at])) return 0;
    return 1;
}

static int32_t append_path(void *user, uint32_t start, uint32_t end) {
    path_list *list = user;
    CHECK(list->count < MAX_PATHS);
    list->start[list->count] = start, list->end[list->count] = end;
    return ++list->count == list->stop_at;
}

// Fills `expected`.
static void solve_by_brute_force(letter_rules rules, const uint8_t *record, size_t length, length_filter filter,
                                 int maximal) {
    expected.count = 0;
    for (uint32_t start = 0; start < length; start++)
        for (uint32_t end = start + 1; end <= length; end++) {
            size_t letters = end - start;
            if (letters < filter.min || letters > filter.max) continue;
            if (filter.parity == (letters % 2 ? PALINTREE_PARITY_EVEN : PALINTREE_PARITY_ODD)) continue;
            if (maximal && start > 0 && end < length && bytes_match(rules, record[start - 1], record[end])) continue;
            if (is_palindrome(rules, record, start, end)) append_path(&expected, start, end);
        }
}

// Checks that `received` holds exactly the first `count` paths of `expected`, and then resets `received`.
static void check_received(size_t count) {
    CHECK(received.count == count && !memcmp(received.start, expected.start, count * sizeof(uint32_t)) &&
          !memcmp(received.end, expected.end, count * sizeof(uint32_t)));
    received.count = received.stop_at = 0;
}

static void check_paths(palintree_records *records, const uint8_t *record, size_t length,
                        const palintree_options *options, int maximal) {
    uint64_t count;
    uint32_t starts[READ_SIZE], ends[READ_SIZE];
    size_t used, middle = expected.count / 2;
    OK(palintree_records_count_paths(records, record, length, options, maximal, &count, NULL));
    CHECK(count == expected.count);
    OK(palintree_records_for_each_path(records, record, length, options, maximal, append_path, &received, NULL));
    check_received(expected.count);
    do {
        OK(palintree_records_read_paths(records, record, length, options, maximal, received.count, starts, ends,
                                        READ_SIZE, &used, NULL));
        for (size_t index = 0; index < used; index++) append_path(&received, starts[index], ends[index]);
    } while (used == READ_SIZE);
    check_received(expected.count);
    if (middle == 0) return;
    OK(palintree_records_read_paths(records, record, length, options, maximal, middle, starts, ends, 1, &used, NULL));
    CHECK(used == 1 && starts[0] == expected.start[middle] && ends[0] == expected.end[middle]);
    received.stop_at = middle;
    CHECK(palintree_records_for_each_path(records, record, length, options, maximal, append_path, &received, NULL) ==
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

// Checks the distinct palindromes (words) that `records` collects. It adds an empty record, which gets the number 0,
// and then adds `record` twice, so the first occurrence of every word must be in record 1.
static void check_words(palintree_records *records, letter_rules rules, const uint8_t *record, size_t length,
                        const palintree_options *options) {
    static uint8_t words[MAX_PATHS];
    uint8_t letters[MAX_LETTERS], *word = words;
    uint64_t record_numbers[MAX_LETTERS], by_length[MAX_LETTERS + 1] = {0};
    uint32_t starts[MAX_LETTERS], ends[MAX_LETTERS];
    size_t count, used, first_occurrences = 0;
    for (size_t at = 0; at < length; at++) letters[at] = fold_case(rules, record[at]);
    OK(palintree_records_clear(records, NULL));
    OK(palintree_records_add(records, NULL, 0, options, NULL));
    for (int again = 0; again < 2; again++) OK(palintree_records_add(records, record, length, options, NULL));
    OK(palintree_records_sort(records, options, NULL));
    CHECK((count = palintree_records_word_count(records)) <= length);
    OK(palintree_records_read_words(records, 0, count, record_numbers, starts, ends, NULL));
    OK(palintree_records_read_letters(records, 0, count, words, sizeof words, NULL));
    OK(palintree_records_count_by_length(records, options, by_length, COUNT_OF(by_length), &used, NULL));
    for (size_t index = 0, previous_size = 0; index < count; index++, word += previous_size) {
        size_t size = ends[index] - starts[index];
        CHECK(record_numbers[index] == 1 && !memcmp(word, letters + starts[index], size) && by_length[size]-- > 0);
        CHECK(previous_size < size || (previous_size == size && memcmp(word - previous_size, word, size) < 0));
        previous_size = size;
    }
    for (size_t path = 0; path < expected.count; path++) {
        uint32_t start = expected.start[path], size = expected.end[path] - start;
        size_t index = 0;
        while (index < count &&
               (ends[index] - starts[index] != size || memcmp(letters + starts[index], letters + start, size)))
            index++;
        CHECK(index < count && starts[index] <= start && by_length[size] == 0);
        first_occurrences += starts[index] == start;
    }
    CHECK(first_occurrences == count);
}

static void check_record(palintree_records *records, letter_rules rules, const uint8_t *record, size_t length,
                         length_filter filter) {
    palintree_options *options;
    OK(palintree_options_new(NULL, &options, NULL));
    OK(palintree_options_set_min_length(options, filter.min, NULL));
    OK(palintree_options_set_max_length(options, filter.max, NULL));
    OK(palintree_options_set_parity(options, filter.parity, NULL));
    for (int maximal = 1; maximal >= 0; maximal--) {
        solve_by_brute_force(rules, record, length, filter, maximal);
        check_paths(records, record, length, options, maximal);
    }
    check_longest(records, record, length, options);
    check_words(records, rules, record, length, options);
    palintree_options_free(options);
}

static size_t random_below(size_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1;
    return (size_t)(state >> 33) % bound;
}

static void check_rules(letter_rules rules, long random_records) {
    static const length_filter filters[] = {{0, SIZE_MAX, PALINTREE_PARITY_ANY},
                                     {2, 3, PALINTREE_PARITY_ANY},
                                     {3, SIZE_MAX, PALINTREE_PARITY_EVEN},
                                     {0, 4, PALINTREE_PARITY_ODD}};
    uint8_t record[MAX_LETTERS];
    palintree_records *records;
    OK(palintree_records_new(NULL, &records, NULL));
    if (rules == DNA) OK(palintree_records_set_dna(records, NULL));
    if (rules == MIRROR_AND_BREAK) OK(palintree_records_set_mirror(records, 'A', 'T', NULL));
    if (rules == MIRROR_AND_BREAK) OK(palintree_records_set_break(records, 'N', NULL));
    // Try every string of up to five letters from ATaN. Each two bits of `number` choose one letter.
    for (size_t length = 0; length <= 5; length++)
        for (size_t number = 0; number < (size_t)1 << 2 * length; number++) {
            for (size_t at = 0; at < length; at++) record[at] = (uint8_t)"ATaN"[number >> 2 * at & 3];
            for (size_t index = 0; index < COUNT_OF(filters); index++)
                check_record(records, rules, record, length, filters[index]);
        }
    while (random_records-- > 0) {
        size_t period = 1 + random_below(4), min = random_below(2) * random_below(80);
        length_filter filter = {min, random_below(2) ? SIZE_MAX : min + random_below(80), (uint32_t)random_below(3)};
        for (size_t at = 0; at < MAX_LETTERS; at++)
            record[at] = at < period || random_below(100) == 0 ? (uint8_t)"ATATATaCGN"[random_below(10)]
                                                               : record[at - period];
        check_record(records, rules, record, MAX_LETTERS, filter);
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
    long random_records = argc > 1 ? atol(argv[1]) : 900;
    for (int rules = 0; rules < RULE_SET_COUNT; rules++)
        check_rules((letter_rules)rules, random_records / RULE_SET_COUNT);
    check_arguments();
    return 0;
}

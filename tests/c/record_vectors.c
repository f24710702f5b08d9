// Checks the test vectors of tests/vectors/stems.txt, and that bad settings for stems are refused. Run this program
// from tests/c.

#include "vector_lines.h"

// The settings and the record of the current case of stems.txt.
static palintree_records *records;
static uint8_t record[MAX_LINE];
static size_t record_length;

static void set_pairing(const char *name) {
    static const struct {
        const char *name;
        uint32_t pairing;
    } pairings[] = {{"complement", PALINTREE_PAIRING_COMPLEMENT},
                    {"wobble", PALINTREE_PAIRING_WOBBLE},
                    {"iupac", PALINTREE_PAIRING_IUPAC},
                    {"same", PALINTREE_PAIRING_SAME}};
    if (!strcmp(name, "plain")) return;
    size_t at = 0;
    while (strcmp(name, pairings[at].name)) CHECK(++at < COUNT_OF(pairings));
    OK(palintree_records_set_pairing(records, pairings[at].pairing, NULL));
}

// Reads the next value of the line as a number. The value "-" means no limit, and gives UINT32_MAX.
static uint32_t next_number(void) {
    const char *value = next_value();
    CHECK(value);
    return strcmp(value, "-") ? (uint32_t)strtoul(value, NULL, 10) : UINT32_MAX;
}

static int32_t expect_stem(void *user, const palintree_stem *stem) {
    (void)user;
    expect_value("%" PRIu32 ",%" PRIu32 ",%" PRIu32 ",%" PRIu32 ",%" PRIu32, stem->start, stem->end, stem->arm,
                 stem->spacer, stem->mismatches);
    return 0;
}

// Checks a `stems` line in two searches: first for the stems that start before the offset `split_at`, and then for the
// remaining stems. Together the searches must give the stems of the line, in order.
static void check_stems(uint32_t split_at) {
    palintree_stem_options options;
    palintree_stem_options_init(&options);
    options.min_arm = next_number();
    options.max_arm = next_number();
    options.min_spacer = next_number();
    options.max_spacer = next_number();
    options.mismatches = next_number();
    options.outermost = !strcmp(next_value(), "outermost");
    if (split_at > 0) {
        options.max_start = split_at - 1;
        OK(palintree_records_for_each_stem(records, record, record_length, &options, NULL, expect_stem, NULL, NULL));
    }
    options.min_start = split_at, options.max_start = UINT32_MAX;
    OK(palintree_records_for_each_stem(records, record, record_length, &options, NULL, expect_stem, NULL, NULL));
}

static void check_counts(void) {
    static uint8_t word[MAX_LINE];
    OK(palintree_records_set_counting(records, 1, NULL));
    OK(palintree_records_add(records, record, record_length, NULL, NULL));
    OK(palintree_records_sort(records, NULL, NULL));
    for (size_t index = 0; index < palintree_records_word_count(records); index++) {
        uint32_t start, end;
        uint64_t count;
        OK(palintree_records_read_words(records, index, 1, NULL, &start, &end, NULL));
        OK(palintree_records_read_letters(records, index, 1, word, sizeof word, NULL));
        OK(palintree_records_read_counts(records, index, 1, &count, NULL));
        expect_value("%.*s,%" PRIu64, (int)(end - start), (const char *)word, count);
    }
}

static int32_t expect_range(void *user, uint32_t start, uint32_t end) {
    (void)user;
    expect_value("%" PRIu32 ",%" PRIu32, start, end);
    return 0;
}

// Checks or applies one line of stems.txt, whose first word, `key`, has already been read. If `split_search` is set, a
// search for stems is split in two at a quarter of the record.
static void check_line(const char *key, int split_search) {
    static uint64_t counts[MAX_LINE];
    size_t used;
    if (!strcmp(key, "case")) {
        palintree_records_free(records);
        OK(palintree_records_new(NULL, &records, NULL));
        CHECK(next_value());
    } else if (!strcmp(key, "pairs")) {
        set_pairing(next_value());
    } else if (!strcmp(key, "skip-masked")) {
        OK(palintree_records_set_skip_masked(records, NULL));
    } else if (!strcmp(key, "record")) {
        const char *letters = next_value();
        record_length = letters ? strlen(letters) : 0;
        if (letters) memcpy(record, letters, record_length);
    } else if (!strcmp(key, "stems")) {
        check_stems(split_search ? (uint32_t)record_length / 4 : 0);
    } else if (!strcmp(key, "counts")) {
        check_counts();
    } else if (!strcmp(key, "lengths")) {
        OK(palintree_records_count_paths_by_length(records, record, record_length, NULL, counts, record_length + 1,
                                                   &used, NULL));
        expect_lengths(counts, used);
    } else {
        CHECK(!strcmp(key, "outermost"));
        OK(palintree_records_for_each_outermost_path(records, record, record_length, NULL, expect_range, NULL, NULL));
    }
    CHECK(!next_value());
}

// Checks that a search with these options is refused, with a message that contains `phrase`.
static void check_refused(palintree_stem_options options, const char *phrase) {
    palintree_error error;
    CHECK(palintree_records_for_each_stem(records, record, record_length, &options, NULL, expect_stem, NULL, &error) ==
          PALINTREE_INVALID_ARGUMENT);
    CHECK(strstr(error.message, phrase));
}

static void check_bad_settings(void) {
    palintree_stem_options good, bad;
    uint64_t count;
    palintree_stem_options_init(&good);
    palintree_stem_options_init(NULL);
    bad = good, bad.min_arm = 0, check_refused(bad, "min_arm");
    bad = good, bad.max_arm = 9, check_refused(bad, "max_arm");
    bad = good, bad.min_spacer = 101, check_refused(bad, "min_spacer");
    bad = good, bad.max_spacer = PALINTREE_MAX_SPACER + 1, check_refused(bad, "max_spacer");
    bad = good, bad.mismatches = PALINTREE_MAX_MISMATCHES + 1, check_refused(bad, "mismatches");
    bad = good, bad.min_start = 2, bad.max_start = 1, check_refused(bad, "min_start");
    bad = good, bad.reserved[7] = 1, check_refused(bad, "reserved");
    CHECK(palintree_records_for_each_stem(records, record, 1, NULL, NULL, NULL, NULL, NULL) == PALINTREE_NULL_POINTER);

    OK(palintree_records_clear(records, NULL));
    CHECK(palintree_records_set_pairing(records, 0, NULL) == PALINTREE_INVALID_ARGUMENT);
    OK(palintree_records_set_pairing(records, PALINTREE_PAIRING_WOBBLE, NULL));
    CHECK(palintree_records_count_paths(records, record, record_length, NULL, 0, &count, NULL) ==
          PALINTREE_INVALID_ARGUMENT);
    OK(palintree_records_set_dna(records, NULL));
    OK(palintree_records_set_counting(records, 0, NULL));
    OK(palintree_records_add(records, (const uint8_t *)"AT", 2, NULL, NULL));
    CHECK(palintree_records_read_counts(records, 0, 1, &count, NULL) == PALINTREE_INVALID_ARGUMENT);
    // Users' programs allocate these structs, so their sizes can never change.
    CHECK(sizeof good == 64 && sizeof(palintree_stem) == 20);
}

int main(void) {
    static char line[MAX_LINE];
    int searches = 0;
    for (int split_search = 0; split_search < 2; split_search++) {
        FILE *file = fopen("../vectors/stems.txt", "r");
        CHECK(file);
        while (fgets(line, sizeof line, file)) {
            CHECK(strchr(line, '\n'));
            const char *key = strtok(line, " \n");
            if (!key || key[0] == '#') continue;
            check_line(key, split_search);
            searches += !strcmp(key, "stems");
        }
        fclose(file);
    }
    CHECK(searches > 0);
    printf("%d searches for stems hold\n", searches);
    check_bad_settings();
    palintree_records_free(records);
    return 0;
}

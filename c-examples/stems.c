// Finds the inverted repeats (stems) of a piece of DNA: two arms that pair, with a loop (the spacer) between them.

#include <inttypes.h>
#include <palintree.h>
#include <stdio.h>
#include <string.h>

static const char DNA[] = "CCGGATCAttacTGGTCCAA";

static int32_t print_stem(void *user, const palintree_stem *stem) {
    const char *left = DNA + stem->start, *spacer = left + stem->arm, *right = spacer + stem->spacer;
    printf("%.*s %.*s %.*s at offset %" PRIu32 ", mismatches: %" PRIu32 "\n", (int)stem->arm, left, (int)stem->spacer,
           spacer, (int)stem->arm, right, stem->start, stem->mismatches);
    ++*(int *)user;
    return 0;
}

int main(void) {
    palintree_records *records = NULL;
    palintree_error error;
    int stems = 0;

    palintree_stem_options wanted;
    palintree_stem_options_init(&wanted);
    wanted.min_arm = 6;
    wanted.mismatches = 1;

    if (palintree_records_new(NULL, &records, &error) ||
        palintree_records_set_pairing(records, PALINTREE_PAIRING_COMPLEMENT, &error) ||
        palintree_records_for_each_stem(records, (const uint8_t *)DNA, strlen(DNA), &wanted, NULL, print_stem, &stems,
                                        &error))
        fprintf(stderr, "%s\n", error.message);

    palintree_records_free(records);
    return stems == 1 ? 0 : 1;
}

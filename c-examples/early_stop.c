// Looks in DNA for a reverse-complement palindrome of six bases, and stops the search at the first one.

#include <inttypes.h>
#include <palintree.h>
#include <stdio.h>
#include <string.h>

static int32_t keep_and_stop(void *user, const palintree_palindrome *found) {
    // The pointer `found` is valid only during this call, but a copy of the struct is valid until the tree is freed.
    *(palintree_palindrome *)user = *found;
    return 1;
}

int main(void) {
    const char *dna = "CCAAGAATTCGGACGTAAGGATCCAA";
    palintree_builder *builder = NULL;
    palintree_options *options = NULL;
    palintree_tree *tree = NULL;
    palintree_palindrome site;
    palintree_error error;
    int exit_status = 1;

    if (palintree_builder_new(NULL, &builder, &error) ||
        palintree_builder_set_mirror(builder, 'A', 'T', &error) ||
        palintree_builder_set_mirror(builder, 'C', 'G', &error) ||
        palintree_builder_add_path_string(builder, dna, strlen(dna), NULL, &error) ||
        palintree_builder_build(builder, NULL, &tree, &error) ||
        palintree_options_new(NULL, &options, &error) ||
        palintree_options_set_min_length(options, 6, &error) ||
        palintree_options_set_max_length(options, 6, &error)) {
        fprintf(stderr, "%s\n", error.message);
    } else if (palintree_for_each(tree, options, keep_and_stop, &site, NULL) == PALINTREE_STOPPED) {
        // The tree is one path, whose node i lies at offset i of `dna`. A palindrome may be reported from either end.
        uint32_t offset = site.start < site.end ? site.start : site.end;
        printf("%.6s at offset %" PRIu32 "\n", dna + offset, offset);
        exit_status = offset == 4 || offset == 18 ? 0 : 1;
    }

    palintree_options_free(options);
    palintree_tree_free(tree);
    palintree_builder_free(builder);
    return exit_status;
}

// Builds a tree, lists its palindromes, counts them, finds the longest and looks for one of a given length.
//
//     0 --a-- 1 --b-- 2 --a-- 3
//                     |
//                     b-- 4 --a-- 5

#include <inttypes.h>
#include <palintree.h>
#include <stdio.h>

static int32_t print(void *user, const palintree_palindrome *found) {
    uint32_t word[5];
    (void)user;
    if (palintree_palindrome_letters(found, word, 5, NULL) != PALINTREE_OK) return 1;
    for (uint32_t i = 0; i < found->length; i++) putchar((int)word[i]);
    printf(" from node %" PRIu32 " to node %" PRIu32 "\n", found->start, found->end);
    return 0;
}

int main(void) {
    const uint32_t from[] = {0, 1, 2, 2, 4};
    const uint32_t to[] = {1, 2, 3, 4, 5};
    const uint32_t letters[] = {'a', 'b', 'a', 'b', 'a'};
    palintree_tree *tree = NULL;
    palintree_palindrome longest;
    palintree_error error;
    uint64_t count;

    // PALINTREE_OK is 0, so calls can be chained with ||. The NULLs select the default allocator and the default
    // options, and `print` needs no user data.
    if (palintree_tree_from_edges(NULL, from, to, letters, 5, &tree, &error) ||
        palintree_for_each(tree, NULL, print, NULL, &error) ||
        palintree_count(tree, NULL, &count, &error) ||
        palintree_longest(tree, NULL, &longest, &error)) {
        fprintf(stderr, "%s\n", error.message);
        palintree_tree_free(tree);
        return 1;
    }
    printf("%" PRIu64 " distinct palindromes; the longest is ", count);
    print(NULL, &longest);

    palintree_status three = palintree_find_length(tree, NULL, 3, NULL, NULL);
    palintree_status five = palintree_find_length(tree, NULL, 5, NULL, NULL);
    printf("length 3: %s\nlength 5: %s\n", palintree_status_message(three), palintree_status_message(five));

    palintree_tree_free(tree);
    return count == 5 && longest.length == 4 && three == PALINTREE_OK && five == PALINTREE_NOT_FOUND ? 0 : 1;
}

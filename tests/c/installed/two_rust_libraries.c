// Checks that palintree and another Rust static library (neighbour.rs) work in one program.

#include "../check.h"

int32_t neighbour_catches_a_panic(void);

int main(void) {
    palintree_tree *tree;
    uint64_t count;
    OK(palintree_tree_from_string(NULL, "abba", 4, &tree, NULL));
    CHECK(neighbour_catches_a_panic() == 1);
    OK(palintree_count(tree, NULL, &count, NULL));
    CHECK(count == 4);
    palintree_tree_free(tree);
    return 0;
}

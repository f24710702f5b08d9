// Compares the answers of `palintree_index` with paths that are followed node by node.

#include <string.h>

#include "samples.h"

static size_t shortest_period(const word *spelled) {
    size_t period = spelled->length > 0;
    while (period < spelled->length &&
           memcmp(spelled->letters, spelled->letters + period, (spelled->length - period) * sizeof(uint32_t)))
        period++;
    return period;
}

static void check_node(const forest *source, const palintree_index *index, uint32_t node) {
    uint32_t root = node, found;
    size_t period;
    path from_root;
    while (source->parent[root] != NO_PARENT) root = source->parent[root];
    OK(palintree_index_root(index, node, &found, NULL));
    CHECK(found == root && path_between(source, root, node, &from_root));
    OK(palintree_index_period(index, node, &period, NULL));
    CHECK(period == shortest_period(&from_root.spelled));
    for (uint32_t letter = 0; letter < 3; letter++) {
        uint32_t child = node;
        while (child < source->size && !(source->parent[child] == node && source->letter[child] == letter)) child++;
        palintree_status status = palintree_index_child(index, node, letter, &found, NULL);
        CHECK(child < source->size ? status == PALINTREE_OK && found == child : status == PALINTREE_NOT_FOUND);
    }
}

// Checks the queries about the path from `from` to `to`. Returns 0 if the nodes are in different trees of the forest.
static int check_pair(const forest *source, const palintree_index *index, uint32_t from, uint32_t to) {
    uint32_t found, other_from = random_below(source->size), other_to = random_below(source->size);
    palintree_error error;
    size_t distance;
    path actual, other;
    int32_t answer;
    if (!path_between(source, from, to, &actual)) {
        CHECK(palintree_index_distance(index, from, to, &distance, &error) == PALINTREE_DISCONNECTED);
        CHECK(error.from == from && error.to == to);
        return 0;
    }
    OK(palintree_index_distance(index, from, to, &distance, NULL));
    CHECK(distance == actual.node_count - 1);
    size_t steps = random_below(actual.node_count);
    OK(palintree_index_node_on_path(index, from, to, steps, &found, NULL));
    CHECK(found == actual.nodes[steps]);
    CHECK(palintree_index_node_on_path(index, from, to, distance + 1, &found, NULL) == PALINTREE_NOT_FOUND);
    OK(palintree_index_centre(index, from, to, &found, NULL));
    CHECK(found == actual.nodes[distance / 2]);
    OK(palintree_index_is_ancestor(index, from, to, &answer, NULL));
    CHECK(answer == actual.downward);
    OK(palintree_index_is_palindrome(index, from, to, &answer, NULL));
    CHECK(answer == is_palindrome(source, &actual.spelled));
    if (path_between(source, other_from, other_to, &other)) {
        OK(palintree_index_same_word(index, from, to, other_from, other_to, &answer, NULL));
        CHECK(answer == (compare_words(&actual.spelled, &other.spelled) == 0));
    }
    return 1;
}

int main(void) {
    int disconnected_pairs = 0;
    for (int round = 0; round < 150; round++) {
        forest source = random_forest(round % 3 == 1, round % 3 == 2);
        palintree_tree *tree = build_forest(&source);
        palintree_index *index;
        palintree_error error;
        uint32_t root;
        OK(palintree_index_new(tree, NULL, &index, NULL));
        palintree_tree_free(tree);
        for (uint32_t from = 0; from < source.size; from++) {
            check_node(&source, index, from);
            for (uint32_t to = 0; to < source.size; to++) disconnected_pairs += !check_pair(&source, index, from, to);
        }
        CHECK(palintree_index_root(index, 99, &root, &error) == PALINTREE_UNKNOWN_NODE && error.from == 99);
        CHECK(palintree_index_root(index, 0, NULL, NULL) == PALINTREE_NULL_POINTER);
        palintree_index_free(index);
    }
    CHECK(disconnected_pairs > 0);
    return 0;
}

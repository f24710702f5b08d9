// Trees for the tests: generated trees of any size, and small random forests with the helpers of a brute force.

#ifndef SAMPLES_H
#define SAMPLES_H

#include "check.h"

static inline palintree_tree *generated(const palintree_memory *memory, uint32_t family, size_t edges) {
    uint32_t *from = (uint32_t *)malloc(3 * edges * sizeof *from), *to = from + edges, *letters = to + edges;
    palintree_tree *tree;
    OK(palintree_generate(family, 1, from, to, letters, edges, &edges, NULL));
    OK(palintree_tree_from_edges(memory, from, to, letters, edges, &tree, NULL));
    free(from);
    return tree;
}

enum { MOST_NODES = 40, NO_PARENT = MOST_NODES };

// A parent has a lower number than its children. `letter[v]` is on the node v if `on_nodes`, and otherwise on the edge
// from v's parent to v.
typedef struct {
    uint32_t size, parent[MOST_NODES], letter[MOST_NODES];
    int on_nodes, mirrored;
} forest;

typedef struct {
    uint32_t length, letters[MOST_NODES];
} word;

typedef struct {
    uint32_t node_count, nodes[MOST_NODES];
    word spelled;
    int downward;
} path;

static inline uint32_t random_below(uint32_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(state >> 33) % bound;
}

// In a `mirrored` forest, the letters 0 and 1 are each other's mirror. Any other letter is its own mirror.
static inline uint32_t mirror(const forest *of, uint32_t letter) {
    return of->mirrored && letter < 2 ? 1 - letter : letter;
}

// The forest has long paths and few letters, so that palindromes are long and repeat.
static inline forest random_forest(int on_nodes, int mirrored) {
    forest made = {2 + random_below(MOST_NODES - 1), {NO_PARENT}, {random_below(2)}, on_nodes, mirrored};
    uint32_t alphabet = 1 + random_below(3), period = 1 + random_below(3), branching = 2 + random_below(6);
    for (uint32_t node = 1; node < made.size; node++) {
        made.parent[node] = random_below(branching) ? node - 1 : random_below(node);
        made.letter[node] = node >= period && random_below(4) ? made.letter[node - period] : random_below(alphabet);
        // This sometimes makes the node's parent a root, which splits the tree. The conditions ensure that every node
        // keeps at least one edge.
        if (node > 2 && made.parent[node] == node - 1 && made.parent[node - 2] == node - 3 && !random_below(30))
            made.parent[node - 1] = NO_PARENT;
    }
    return made;
}

static inline palintree_tree *build_forest(const forest *from) {
    palintree_builder *builder;
    palintree_tree *tree;
    OK(palintree_builder_new(NULL, &builder, NULL));
    if (from->mirrored) OK(palintree_builder_set_mirror(builder, 0, 1, NULL));
    if (from->on_nodes) OK(palintree_builder_add_nodes(builder, from->letter, from->size, NULL));
    for (uint32_t node = from->size; node-- > 0;) {
        if (from->parent[node] == NO_PARENT) continue;
        if (from->on_nodes) OK(palintree_builder_add_link(builder, from->parent[node], node, NULL));
        else OK(palintree_builder_add_edge(builder, from->parent[node], node, from->letter[node], NULL));
    }
    OK(palintree_builder_build(builder, NULL, &tree, NULL));
    palintree_builder_free(builder);
    return tree;
}

// Writes the path from `start` to `end` to `out`. Returns 0 if no path joins the nodes.
static inline int walk(const forest *in, uint32_t start, uint32_t end, path *out) {
    uint32_t descent[MOST_NODES], descended = 0, rises = 0;
    while (start != end) {
        if (start == NO_PARENT || end == NO_PARENT) return 0;
        if (start > end) out->nodes[rises++] = start, start = in->parent[start];
        else descent[descended++] = end, end = in->parent[end];
    }
    out->downward = rises == 0;
    out->node_count = rises;
    out->nodes[out->node_count++] = start;
    while (descended > 0) out->nodes[out->node_count++] = descent[--descended];

    out->spelled.length = out->node_count - (in->on_nodes ? 0 : 1);
    for (uint32_t i = 0; i < out->spelled.length; i++) {
        if (in->on_nodes) out->spelled.letters[i] = in->letter[out->nodes[i]];
        else if (i < rises) out->spelled.letters[i] = mirror(in, in->letter[out->nodes[i]]);
        else out->spelled.letters[i] = in->letter[out->nodes[i + 1]];
    }
    return 1;
}

static inline int is_palindrome(const forest *in, const word *candidate) {
    for (uint32_t i = 0; i < candidate->length; i++)
        if (candidate->letters[i] != mirror(in, candidate->letters[candidate->length - 1 - i])) return 0;
    return 1;
}

// Shortest first, then by letters.
static inline int compare_words(const void *left, const void *right) {
    const word *one = (const word *)left, *other = (const word *)right;
    if (one->length != other->length) return one->length < other->length ? -1 : 1;
    for (uint32_t i = 0; i < one->length; i++)
        if (one->letters[i] != other->letters[i]) return one->letters[i] < other->letters[i] ? -1 : 1;
    return 0;
}

#endif

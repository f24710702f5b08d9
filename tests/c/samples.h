// Trees for the tests: generated trees of any size, and small random forests. The functions after `build_forest` follow
// the paths of such a forest node by node, so that tests can compute answers by brute force.

#ifndef SAMPLES_H
#define SAMPLES_H

#include "check.h"

// Makes a tree of the given `PALINTREE_FAMILY_*` shape, with at most `edges` edges.
static inline palintree_tree *generate_tree(const palintree_memory *memory, uint32_t family, size_t edges) {
    uint32_t *from = (uint32_t *)malloc(3 * edges * sizeof *from), *to = from + edges, *letters = to + edges;
    palintree_tree *tree;
    OK(palintree_generate(family, 1, from, to, letters, edges, &edges, NULL));
    OK(palintree_tree_from_edges(memory, from, to, letters, edges, &tree, NULL));
    free(from);
    return tree;
}

enum { MAX_NODES = 40, NO_PARENT = MAX_NODES };

// A forest with the nodes 0 to `size - 1`. A parent has a lower number than its children, and the parent of a root is
// NO_PARENT. `letter[v]` is on the node v if `on_nodes` is set, and otherwise on the edge from v's parent to v.
typedef struct {
    uint32_t size, parent[MAX_NODES], letter[MAX_NODES];
    int on_nodes, mirrored;
} forest;

typedef struct {
    uint32_t length, letters[MAX_NODES];
} word;

// A path in a `forest`: its nodes from start to end, the word that it spells, and whether every step goes from a parent
// to a child.
typedef struct {
    uint32_t node_count, nodes[MAX_NODES];
    word spelled;
    int downward;
} path;

static inline uint32_t random_below(uint32_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(state >> 33) % bound;
}

// In a `mirrored` forest, the letters 0 and 1 are each other's mirror. Any other letter is its own mirror.
static inline uint32_t mirror(const forest *source, uint32_t letter) {
    return source->mirrored && letter < 2 ? 1 - letter : letter;
}

// Makes a forest with long paths and a small alphabet, so that its palindromes are long and occur many times.
static inline forest random_forest(int on_nodes, int mirrored) {
    forest result = {2 + random_below(MAX_NODES - 1), {NO_PARENT}, {random_below(2)}, on_nodes, mirrored};
    uint32_t alphabet = 1 + random_below(3), period = 1 + random_below(3), branching = 2 + random_below(6);
    for (uint32_t node = 1; node < result.size; node++) {
        result.parent[node] = random_below(branching) ? node - 1 : random_below(node);
        result.letter[node] = node >= period && random_below(4) ? result.letter[node - period] : random_below(alphabet);
        // Now and then, split the tree by making this node's parent a root. The conditions ensure that every node keeps
        // at least one edge.
        if (node > 2 && result.parent[node] == node - 1 && result.parent[node - 2] == node - 3 && !random_below(30))
            result.parent[node - 1] = NO_PARENT;
    }
    return result;
}

static inline palintree_tree *build_forest(const forest *source) {
    palintree_builder *builder;
    palintree_tree *tree;
    OK(palintree_builder_new(NULL, &builder, NULL));
    if (source->mirrored) OK(palintree_builder_set_mirror(builder, 0, 1, NULL));
    if (source->on_nodes) OK(palintree_builder_add_nodes(builder, source->letter, source->size, NULL));
    for (uint32_t node = source->size; node-- > 0;) {
        if (source->parent[node] == NO_PARENT) continue;
        if (source->on_nodes) OK(palintree_builder_add_link(builder, source->parent[node], node, NULL));
        else OK(palintree_builder_add_edge(builder, source->parent[node], node, source->letter[node], NULL));
    }
    OK(palintree_builder_build(builder, NULL, &tree, NULL));
    palintree_builder_free(builder);
    return tree;
}

// Writes the path from `start` to `end` to `out`. Returns 0 if no path joins the nodes.
static inline int path_between(const forest *source, uint32_t start, uint32_t end, path *out) {
    uint32_t descent[MAX_NODES], descended = 0, ascended = 0;
    while (start != end) {
        if (start == NO_PARENT || end == NO_PARENT) return 0;
        if (start > end) out->nodes[ascended++] = start, start = source->parent[start];
        else descent[descended++] = end, end = source->parent[end];
    }
    out->downward = ascended == 0;
    out->node_count = ascended;
    out->nodes[out->node_count++] = start;
    while (descended > 0) out->nodes[out->node_count++] = descent[--descended];

    out->spelled.length = out->node_count - (source->on_nodes ? 0 : 1);
    for (uint32_t i = 0; i < out->spelled.length; i++) {
        if (source->on_nodes) out->spelled.letters[i] = source->letter[out->nodes[i]];
        else if (i < ascended) out->spelled.letters[i] = mirror(source, source->letter[out->nodes[i]]);
        else out->spelled.letters[i] = source->letter[out->nodes[i + 1]];
    }
    return 1;
}

static inline int is_palindrome(const forest *source, const word *candidate) {
    for (uint32_t i = 0; i < candidate->length; i++)
        if (candidate->letters[i] != mirror(source, candidate->letters[candidate->length - 1 - i])) return 0;
    return 1;
}

// Orders words for qsort and bsearch: shorter words first, and words of equal length by their letters.
static inline int compare_words(const void *left, const void *right) {
    const word *one = (const word *)left, *other = (const word *)right;
    if (one->length != other->length) return one->length < other->length ? -1 : 1;
    for (uint32_t i = 0; i < one->length; i++)
        if (one->letters[i] != other->letters[i]) return one->letters[i] < other->letters[i] ? -1 : 1;
    return 0;
}

// The options that limit which palindromes a query finds.
typedef struct {
    int downward;
    uint32_t parity, min_length, max_length;
} query_filters;

// If `limits_lengths` is 0, the filters allow every length.
static inline query_filters random_filters(int downward, int limits_lengths) {
    query_filters filters = {downward, PALINTREE_PARITY_ANY, 0, UINT32_MAX};
    if (limits_lengths) {
        filters.parity = random_below(3);
        filters.min_length = random_below(5);
        filters.max_length = random_below(14);
    }
    return filters;
}

static inline int allows_length(const query_filters *filters, uint32_t length) {
    uint32_t parity = length % 2 ? PALINTREE_PARITY_ODD : PALINTREE_PARITY_EVEN;
    return length > 0 && filters->min_length <= length && length <= filters->max_length &&
           (filters->parity == PALINTREE_PARITY_ANY || filters->parity == parity);
}

static inline void set_filters(palintree_options *options, const query_filters *filters) {
    OK(palintree_options_set_downward(options, filters->downward, NULL));
    OK(palintree_options_set_parity(options, filters->parity, NULL));
    OK(palintree_options_set_min_length(options, filters->min_length, NULL));
    OK(palintree_options_set_max_length(options, filters->max_length, NULL));
}

#endif

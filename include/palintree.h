// palintree: the palindromes on the paths of a labelled tree. SPDX-License-Identifier: MIT OR Apache-2.0
//
// Generated from src/ffi by `make header`. The manual is docs/c-api.md.
//
// Errors. A call that can fail returns a status, and writes its outputs only if that is PALINTREE_OK.
// Otherwise it fills `error`, its last parameter, which may be NULL. Its objects stay usable.
//
// Pointers. NULL is allowed where a comment says so, and for any array of length 0. Elsewhere it gives
// PALINTREE_NULL_POINTER; a call that returns a size gives 0, and a call that frees does nothing. Any other
// pointer must be valid for its use, and an output must overlap nothing else that is in use during the call.
// The library keeps no pointer to your arrays.
//
// Ownership. You own each handle that you receive: free it once, with its own _free call. Free in any order,
// since an object keeps alive the memory and the tree that it needs.
//
// Threads. There is no global state. Calls that take an object as const may share it across threads.
// A call that changes or frees an object needs that object to itself.
//
// Callbacks and allocator hooks must return: no longjmp and no exception. A callback may call the library,
// but must not change or free an object that the running call was given. Allocator hooks may not call the library.

#ifndef PALINTREE_H
#define PALINTREE_H

#include <stddef.h>
#include <stdint.h>

#define PALINTREE_VERSION_MAJOR 0
#define PALINTREE_VERSION_MINOR 1
#define PALINTREE_VERSION_PATCH 0
// Comparable with palintree_version().
#define PALINTREE_VERSION_NUMBER \
    (PALINTREE_VERSION_MAJOR * 1000000L + PALINTREE_VERSION_MINOR * 1000L + PALINTREE_VERSION_PATCH)

// Define this function only if you use the freestanding library, which calls it on finding a bug of its own.
// It should halt or reset: if it returns, the call loops for ever, or traps in WebAssembly. `file` has no NUL at its end.
// To save flash, `file_length` and `line` are 0 except in WebAssembly and in builds with debug assertions.
#ifdef __cplusplus
extern "C"
#endif
void palintree_panic_hook(const char *file, size_t file_length, uint32_t line);

// The edge joins a node to itself.
#define PALINTREE_FAULT_LOOP 1

// The edge closes a cycle: earlier edges already connect its two nodes.
#define PALINTREE_FAULT_CYCLE 2

// An earlier edge joins the same two nodes.
#define PALINTREE_FAULT_REPEATED 3

// A node number of the edge is too large. It must be less than `PALINTREE_MAX_NODES`, and less than any limit that was
// set with `palintree_builder_set_node_limit`.
#define PALINTREE_FAULT_NODE_OUT_OF_RANGE 4

// The builder already has `PALINTREE_MAX_EDGES` edges.
#define PALINTREE_FAULT_TOO_MANY_EDGES 5

// The options ask for downward paths, which need each node to have at most one parent, but the `to` of this edge is
// also the `to` of another edge.
#define PALINTREE_FAULT_SECOND_PARENT 6

// There was no room to collect or sort a `palintree_set`, but a call that gives its results to a callback, and so does
// not hold them, may still work. This is the only fault that is not about an edge. The `message` of the error
// recommends `palintree_for_each`. A binding whose users cannot call that function can build its own message from
// `palintree_status_message`.
#define PALINTREE_FAULT_SET_TOO_LARGE 7

// Lengths of either parity.
#define PALINTREE_PARITY_ANY 0

// Only 2, 4, 6, ... letters.
#define PALINTREE_PARITY_EVEN 1

// Only 1, 3, 5, ... letters.
#define PALINTREE_PARITY_ODD 2

// Every node number must be less than this. The numbers need not be consecutive, and unused numbers cost no memory.
#define PALINTREE_MAX_NODES 2147483648

// The maximum number of edges that a tree may have.
#define PALINTREE_MAX_EDGES 1000000000

// A comb: a long path with side branches, called teeth. With n edges it has on the order of n^1.5 distinct
// palindromes. It ignores the seed.
#define PALINTREE_FAMILY_COMB 1

// A path of random letters.
#define PALINTREE_FAMILY_PATH 2

// One node is joined to all the others, by edges with random letters.
#define PALINTREE_FAMILY_STAR 3

// Each node is the child of a random earlier node, and each edge has a random letter.
#define PALINTREE_FAMILY_RANDOM 4

// A comb whose teeth are spaced like the marks of a Wichmann ruler, which is a ruler that measures every whole
// distance with few marks. So more different distances occur between its teeth than in the plain comb. It has more
// distinct palindromes than `PALINTREE_FAMILY_COMB`. It ignores the seed.
#define PALINTREE_FAMILY_RULER 5

// The base A pairs with T, and C with G.
#define PALINTREE_PAIRING_COMPLEMENT 1

// Like `PALINTREE_PAIRING_COMPLEMENT`, and G also pairs with T, as in RNA. Only for stems.
#define PALINTREE_PAIRING_WOBBLE 2

// Two IUPAC codes pair if some bases that they stand for are complements. Only for stems.
#define PALINTREE_PAIRING_IUPAC 3

// Each base pairs with itself. This finds what biologists call mirror repeats, such as GATTAG.
#define PALINTREE_PAIRING_SAME 4

// The greatest `max_spacer` that a search for stems accepts.
#define PALINTREE_MAX_SPACER 1000000

// The greatest `mismatches` that a search for stems accepts.
#define PALINTREE_MAX_MISMATCHES 64

// Collects the edges of a tree, in any order. Letters go on edges or on nodes, not on both. A call that fails adds
// nothing, unless its comment says otherwise. One thread at a time may change a builder.
typedef struct palintree_builder palintree_builder;

// A search algorithm, from `palintree_engine_auto` or `palintree_engine_paper`. Engines are chosen by calling those
// functions, and not by an enum, so that the linker can drop an engine whose function a program never calls.
typedef struct palintree_engine palintree_engine;

// Answers questions about the paths of one tree, each in constant time and without allocating. Any number of threads
// may use the same index at once.
//
// A question fails with `PALINTREE_UNKNOWN_NODE` for a number that is not a node of the tree, and with
// `PALINTREE_DISCONNECTED` if the `palintree_tree` is a forest and the two ends of a path are in different trees of
// that forest. An answer of yes is 1, and no is 0.
typedef struct palintree_index palintree_index;

// An allocator that counts the bytes in use and can limit them. It is shared by all the objects made with it. Any
// number of threads may use the same `palintree_memory` at once.
typedef struct palintree_memory palintree_memory;

// Filters, an engine, a `palintree_memory` and a progress callback. In every query that takes options, NULL stands for
// the defaults. Any number of threads may use one set of options at once, while no thread changes it.
typedef struct palintree_options palintree_options;

// Finds the palindromes in strings of bytes, a record at a time and with no tree: see docs/strings.md. It keeps the
// distinct palindromes of the records that are added, which the calls below refer to as words, but not the records
// themselves. A record has at most `PALINTREE_MAX_EDGES` bytes. Of a `palintree_options`, a call uses the length
// filters and the progress callback, and refuses options that choose `palintree_engine_paper`. A call that fails
// leaves the kept words as they were.
typedef struct palintree_records palintree_records;

// The results of a query: either distinct palindromes or palindromic paths. They are in the order in which they were
// found, until `palintree_set_sort` is called. Any number of threads may read a set at once while no thread sorts it.
typedef struct palintree_set palintree_set;

// An immutable tree or forest. Any number of threads may query the same tree at once.
typedef struct palintree_tree palintree_tree;

// How a call ended: 0 if it did all its work, above 0 if the callback that receives results stopped it or if it found
// nothing, and below 0 if it failed or was cancelled. Later versions may add negative values.
typedef int32_t palintree_status;

// Your allocator. Its functions run on the threads that call the library, so they must be thread-safe if several
// threads use one `palintree_memory`.
typedef struct {
    // Returns a block of `size` bytes whose address is a multiple of `alignment`, or NULL to refuse. `size` is never
    // 0, and `alignment` is a power of two up to 16. If you return a misaligned block, the library passes it to
    // `deallocate`, and the library call fails with `PALINTREE_INVALID_ARGUMENT`.
    void *(*allocate)(void *context, size_t size, size_t alignment);
    // Frees a block. `size` and `alignment` are the values that `allocate` was given for that block.
    void (*deallocate)(void *context, void *block, size_t size, size_t alignment);
    // The library passes this unchanged to both functions.
    void *context;
} palintree_allocator;

// Why a call did not return `PALINTREE_OK`. You need not initialise or free this struct. Fields that do not apply are
// 0.
typedef struct {
    // What the call returned.
    palintree_status status;
    // For a bad edge, or a set that is too large, one of `PALINTREE_FAULT_*`.
    uint32_t fault;
    // For a bad edge, its index: the number of edges that were added before it.
    uint32_t edge;
    // For a repeated edge, the index of the earlier edge that it repeats.
    uint32_t earlier_edge;
    // The first node of a bad edge, or with `PALINTREE_DISCONNECTED` the first of the two nodes. With
    // `PALINTREE_UNKNOWN_NODE`, the number that is not a node.
    uint32_t from;
    // The second node of a bad edge, or with `PALINTREE_DISCONNECTED` the second of the two nodes.
    uint32_t to;
    // With `PALINTREE_MIRROR_CONFLICT`, the letter that was given two mirrors.
    uint32_t letter;
    // Reserved for later versions.
    uint32_t reserved[9];
    // A description in English, ended by a NUL. The wording may change.
    char message[192];
} palintree_error;

// Receives the progress of a call. It runs on the calling thread, as work starts and then many times a second.
// `done / total` estimates the fraction of the work that is finished. `done` never decreases and never exceeds
// `total`, which is at least 1. A call may succeed without ever reporting that `done` has reached `total`. Return 0 to
// go on, or anything else to end the call with `PALINTREE_CANCELLED`.
typedef int32_t (*palintree_progress_callback)(void *user, uint64_t done, uint64_t total);

// A palindrome, with one place where it occurs. Copy it freely and free nothing: you can pass an unchanged copy to
// `palintree_palindrome_letters` and similar calls for as long as you own its tree.
typedef struct {
    // The number of letters: at least 1.
    uint32_t length;
    // The node where this occurrence starts. In a search for downward paths, which run from an ancestor to a
    // descendant, this is the ancestor.
    uint32_t start;
    // The node where this occurrence ends.
    uint32_t end;
    // Private to the library. Do not change it.
    uint32_t internal[3];
    // The tree that the palindrome is in.
    const palintree_tree *tree;
} palintree_palindrome;

// Receives a palindrome, on the calling thread. The pointer is valid until the callback returns. Return 0 to go on,
// or anything else to end the call with `PALINTREE_STOPPED`.
typedef int32_t (*palintree_palindrome_callback)(void *user, const palintree_palindrome *palindrome);

// Your arrays, which a call whose name ends in `_batched` fills with its results: each array is a column, and each
// result a row. Zero the struct, and then set `capacity` and the columns that you want. The comment of each call lists
// the columns that the call can fill, and setting any other column to a pointer that is not NULL gives
// `PALINTREE_INVALID_ARGUMENT`.
//
// The results and their order are those of the call without `_batched`. Every batch but the last is full, and none is
// empty. A call that fails or is cancelled first delivers the results that it has found. If the callback asks to stop
// on receiving that last batch, the call returns `PALINTREE_STOPPED` and not the failure or the cancellation, as the
// call without `_batched` would have done.
typedef struct {
    // The number of items that each column has room for: at least 1. A few thousand is a good choice.
    size_t capacity;
    // The number of rows that are filled, which the library sets. It is also up to date whenever the progress
    // callback runs, so when results are found slowly, that callback can read the rows without waiting for the batch
    // to fill.
    size_t count;
    // The number of letters of each result.
    uint32_t *lengths;
    // The node where each result starts, or in a record the offset of its first byte.
    uint32_t *starts;
    // The node where each result ends, or in a record the offset after its last byte.
    uint32_t *ends;
    // The number of paths that spell each word.
    uint64_t *counts;
    // The length of one arm of each stem.
    uint32_t *arms;
    // The length of the spacer of each stem.
    uint32_t *spacers;
    // The number of mismatches of each stem.
    uint32_t *mismatches;
    // Each result as a `palintree_palindrome`, from which you can get its word and its nodes. Pass this array to
    // `palintree_read_letters` to get all the words in one call.
    palintree_palindrome *palindromes;
    // Reserved for the columns of later versions. Leave them NULL.
    void *reserved[4];
} palintree_batch;

// Receives your batch with `count` rows filled, on the calling thread. The next batch overwrites the rows, unless the
// callback points the columns to other arrays. The callback may also change `capacity`. Return 0 to go on, or anything
// else to end the call with `PALINTREE_STOPPED`.
//
// A NULL callback asks for only the first batch. The call then returns `PALINTREE_STOPPED` as soon as the batch is
// full, or `PALINTREE_OK` if the results end before that. Either way `count` says how many rows are filled.
typedef int32_t (*palintree_batch_callback)(void *user, palintree_batch *batch);

// Like `palintree_palindrome_callback`, with the number of paths that spell the palindrome.
typedef int32_t (*palintree_count_callback)(void *user, const palintree_palindrome *palindrome, uint64_t count);

// Receives a triple, on the calling thread. The path from `start` to `half_end` spells the first half of a word of
// `length` letters, including the middle letter if `length` is odd. The other letters follow by symmetry: with a
// `length` of 5, the half `abc` stands for `abcba`. The whole word occurs somewhere in the tree, but not necessarily
// as a continuation of this path beyond `half_end`. Return 0 to go on, or anything else to end the call with
// `PALINTREE_STOPPED`.
typedef int32_t (*palintree_triple_callback)(void *user, uint32_t length, uint32_t start, uint32_t half_end);

// Receives the place of a palindrome in a record, on the calling thread. Offsets count from 0, and `end` is the offset
// after the last byte. The callback may not use the `palintree_records` that is being searched. Return 0 to go on, or
// anything else to end the call with `PALINTREE_STOPPED`.
typedef int32_t (*palintree_range_callback)(void *user, uint32_t start, uint32_t end);

// Which stems to find. Fill it with `palintree_stem_options_init`, and then change the fields that you need.
// All the limits are inclusive. An impossible setting gives `PALINTREE_INVALID_ARGUMENT`, with a message that names
// the field.
typedef struct {
    // The minimum length of an arm, which may not be 0. The default is 10.
    uint32_t min_arm;
    // The maximum length of an arm. The default, `UINT32_MAX`, is no limit.
    uint32_t max_arm;
    // The minimum length of the spacer. The default is 0.
    uint32_t min_spacer;
    // The maximum length of the spacer. The default is 100.
    uint32_t max_spacer;
    // The maximum number of places at which the two arms may fail to pair. The default is 0.
    uint32_t mismatches;
    // If this is not 0, a stem is left out if it lies within another stem that meets the limits above. The default is
    // 0.
    uint32_t outermost;
    // The minimum offset at which a reported stem may start. The default is 0.
    //
    // If you divide a record into ranges from `min_start` to `max_start` and search each range, you get exactly the
    // stems of one search of the whole record. So threads that each have a `palintree_records` can share the work on a
    // long record. Each search also makes one quick pass over the whole record, so use few ranges.
    uint32_t min_start;
    // The maximum offset at which a reported stem may start. The default, `UINT32_MAX`, is no limit.
    uint32_t max_start;
    // Reserved for later versions. They must be 0.
    uint32_t reserved[8];
} palintree_stem_options;

// An inverted repeat: a left arm, a spacer, and a right arm that pairs with the left arm read backwards.
// docs/stems.md has the exact definition.
typedef struct {
    // The offset of the first byte of the left arm, from 0.
    uint32_t start;
    // The offset after the last byte of the right arm.
    uint32_t end;
    // The length of each arm.
    uint32_t arm;
    // The number of bytes between the arms.
    uint32_t spacer;
    // The number of places at which the arms fail to pair.
    uint32_t mismatches;
} palintree_stem;

// Receives a stem, on the calling thread. The pointer is valid until the callback returns. The callback may not use
// the `palintree_records` that is being searched. Return 0 to go on, or anything else to end the call with
// `PALINTREE_STOPPED`.
typedef int32_t (*palintree_stem_callback)(void *user, const palintree_stem *stem);

// The call succeeded and wrote its outputs.
#define PALINTREE_OK 0

// The callback that receives results asked to stop.
#define PALINTREE_STOPPED 1

// The palindrome or node that the call searched for does not exist.
#define PALINTREE_NOT_FOUND 2

// The progress callback asked to stop.
#define PALINTREE_CANCELLED -1

// The allocator refused a request, or the buffer that was given to `palintree_memory_new_in_buffer` is full.
#define PALINTREE_OUT_OF_MEMORY -2

// An allocation would have exceeded the `limit` that was given to `palintree_memory_new`.
#define PALINTREE_MEMORY_LIMIT -3

// A required pointer is NULL.
#define PALINTREE_NULL_POINTER -4

// The arguments make no sense, alone or together.
#define PALINTREE_INVALID_ARGUMENT -5

// An output array has too little room.
#define PALINTREE_ARRAY_TOO_SMALL -6

// An edge cannot be part of the tree.
#define PALINTREE_BAD_EDGE -7

// A letter was given two different mirrors.
#define PALINTREE_MIRROR_CONFLICT -8

// The tree has no node of that number.
#define PALINTREE_UNKNOWN_NODE -9

// The `palintree_tree` is a forest, and the two given nodes lie in different trees of it, so no path joins them.
#define PALINTREE_DISCONNECTED -10

// The call needs to number more nodes or palindromes than 32 bits allow, or `palintree_tree_retain` found that the
// tree has too many owners.
#define PALINTREE_TOO_LARGE -11

// The library caught a bug of its own. Any object that the call should have changed may be half changed, so free it.
#define PALINTREE_PANIC -12

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The `PALINTREE_VERSION_NUMBER` of the library that is running.
uint32_t palintree_version(void);

// Describes any status in English, in a static string that you do not free. The message of a `palintree_error` has
// more detail.
const char *palintree_status_message(palintree_status status);

// Makes a `palintree_memory` that allocates with `allocator`, or with the default allocator if `allocator` is NULL.
// The struct `*allocator` is copied. The objects that are made with the result may hold at most `limit` bytes in all
// at any time. Pass `SIZE_MAX` for no limit.
palintree_status palintree_memory_new(const palintree_allocator *allocator,
                                      size_t limit,
                                      palintree_memory **memory,
                                      palintree_error *error);

// Makes a `palintree_memory` that allocates only from the `size` bytes at `buffer`, is itself stored there, and reuses
// freed blocks. The buffer may have any alignment. Do not touch the buffer until the `palintree_memory` and all the
// objects made with it are freed. Alternatively, you may take the buffer back without freeing anything, provided that
// you never again use the `palintree_memory` or any object made with it.
palintree_status palintree_memory_new_in_buffer(void *buffer,
                                                size_t size,
                                                palintree_memory **memory,
                                                palintree_error *error);

// Releases your handle. The `palintree_memory` is freed once all the objects made with it are freed too.
void palintree_memory_free(palintree_memory *memory);

// The number of bytes that are allocated from `memory` now.
size_t palintree_memory_in_use(const palintree_memory *memory);

// The greatest number of bytes that have been allocated from `memory` at one time. If `memory` comes from
// `palintree_memory_new_in_buffer`, the number includes gaps between blocks and the `palintree_memory` itself. So the
// result tells you how large the buffer must be: if you repeat your library calls on one thread, a buffer of that size
// that is aligned to 16 bytes is enough.
size_t palintree_memory_peak(const palintree_memory *memory);

// Allocates a block for your own use from `memory`, or from the default allocator if `memory` is NULL. The block is
// aligned to 16 bytes and counts against the limit of `memory`. `size` may not be 0.
palintree_status palintree_memory_allocate(const palintree_memory *memory,
                                           size_t size,
                                           void **block,
                                           palintree_error *error);

// Frees a block from `palintree_memory_allocate`. Pass the `memory` and `size` that it was allocated with, and call
// this before `palintree_memory_free`.
void palintree_memory_deallocate(const palintree_memory *memory, void *block, size_t size);

// The fastest engine, and the default.
const palintree_engine *palintree_engine_auto(void);

// The algorithms of the paper that the README cites, kept as a reference implementation. They are far slower than the
// default engine and need far more memory. They cannot count paths, or restrict a search to downward paths.
const palintree_engine *palintree_engine_paper(void);

// Makes options with the defaults: the default engine, paths in any direction, and no filter. The options object, and
// the queries that are given it, allocate from `memory`. If `memory` is NULL, the options object uses the default
// allocator, and each query uses the `palintree_memory` of its tree.
palintree_status palintree_options_new(const palintree_memory *memory,
                                       palintree_options **options,
                                       palintree_error *error);

// Frees options.
void palintree_options_free(palintree_options *options);

// Chooses the algorithm. All engines give the same palindromes; their order, and the path that is reported for each,
// may differ.
palintree_status palintree_options_set_engine(palintree_options *options,
                                              const palintree_engine *engine,
                                              palintree_error *error);

// Keeps only the lengths that one of `PALINTREE_PARITY_*` allows.
palintree_status palintree_options_set_parity(palintree_options *options, uint32_t parity, palintree_error *error);

// Keeps only palindromes of at least `length` letters. The empty word never counts.
palintree_status palintree_options_set_min_length(palintree_options *options, size_t length, palintree_error *error);

// Keeps only palindromes of at most `length` letters: `SIZE_MAX` for no limit.
palintree_status palintree_options_set_max_length(palintree_options *options, size_t length, palintree_error *error);

// Unless `only` is 0, looks only at paths from an ancestor to a descendant. These are called downward paths. Each edge
// is then read as leading from a parent, its `from`, to a child, its `to`. If a node is the `to` of two edges, queries
// fail with `PALINTREE_BAD_EDGE` and the fault `PALINTREE_FAULT_SECOND_PARENT`.
palintree_status palintree_options_set_downward(palintree_options *options, int32_t only, palintree_error *error);

// Makes queries allocate their working space and their results from `memory`. If `memory` is NULL, each query uses the
// `palintree_memory` of its tree.
palintree_status palintree_options_set_memory(palintree_options *options,
                                              const palintree_memory *memory,
                                              palintree_error *error);

// Sets the progress callback, or removes it if `callback` is NULL.
palintree_status palintree_options_set_progress(palintree_options *options,
                                                palintree_progress_callback callback,
                                                void *user,
                                                palintree_error *error);

// A ready-made progress callback. Its `user` points to a flag, which is an aligned `uint32_t`. The callback cancels
// the running library call as soon as the flag is not 0. Another thread or a signal handler may set the flag at any
// time, with an atomic store.
int32_t palintree_cancel_on_flag(void *user, uint64_t done, uint64_t total);

// Makes an empty builder. The builder and its trees allocate from `memory`, or from the default allocator if `memory`
// is NULL. So do queries on those trees, unless their options have another `palintree_memory`.
palintree_status palintree_builder_new(const palintree_memory *memory,
                                       palintree_builder **builder,
                                       palintree_error *error);

// Frees a builder. The trees that were built from it stay valid.
void palintree_builder_free(palintree_builder *builder);

// The number of edges added so far. Edges are indexed from 0, so this is also the index by which a `palintree_error`
// would name the next edge.
size_t palintree_builder_edge_count(const palintree_builder *builder);

// Makes room for `edges` more edges, which saves time and memory when their number is known.
palintree_status palintree_builder_reserve(palintree_builder *builder, size_t edges, palintree_error *error);

// Makes it an error for an edge to have a node numbered `limit` or more.
palintree_status palintree_builder_set_node_limit(palintree_builder *builder, uint32_t limit, palintree_error *error);

// Unless `merge` is 0, an edge that is given again counts once, provided that it spells the same letter
// in each direction as before. By default a repeated edge is an error.
palintree_status palintree_builder_set_merge_repeats(palintree_builder *builder, int32_t merge, palintree_error *error);

// Makes two letters each other's mirror: an edge walked backwards reads as the mirror of its letter.
// A letter that is never paired is its own mirror.
palintree_status palintree_builder_set_mirror(palintree_builder *builder,
                                              uint32_t one,
                                              uint32_t other,
                                              palintree_error *error);

// Makes queries treat the tree as having a mirror, even if `palintree_builder_set_mirror` pairs no two letters. If a
// tree has both letters on nodes and a mirror, queries are refused unless they ask for downward paths. This call is
// for a binding that skips its user's mirror pairs when their letters do not occur in the tree. If such a binding
// skipped every pair and did not make this call, a query that should be refused would be accepted.
palintree_status palintree_builder_declare_mirror(palintree_builder *builder, palintree_error *error);

// Adds an edge that reads as `letter` from `from` to `to`.
palintree_status palintree_builder_add_edge(palintree_builder *builder,
                                            uint32_t from,
                                            uint32_t to,
                                            uint32_t letter,
                                            palintree_error *error);

// Adds `count` edges from three arrays of that length.
palintree_status palintree_builder_add_edges(palintree_builder *builder,
                                             const uint32_t *from,
                                             const uint32_t *to,
                                             const uint32_t *letters,
                                             size_t count,
                                             palintree_error *error);

// Adds a node that carries `letter`. Such nodes are numbered from 0 as they are added. `node`, which may be NULL,
// receives the number of the new node.
palintree_status palintree_builder_add_node(palintree_builder *builder,
                                            uint32_t letter,
                                            uint32_t *node,
                                            palintree_error *error);

// Adds `count` nodes that carry `letters`. Their numbers follow those of the earlier nodes.
palintree_status palintree_builder_add_nodes(palintree_builder *builder,
                                             const uint32_t *letters,
                                             size_t count,
                                             palintree_error *error);

// Adds an edge between two nodes that carry letters. The nodes may be added after the edge.
palintree_status palintree_builder_add_link(palintree_builder *builder,
                                            uint32_t from,
                                            uint32_t to,
                                            palintree_error *error);

// Adds `count` edges between nodes that carry letters, from two arrays of that length.
palintree_status palintree_builder_add_links(palintree_builder *builder,
                                             const uint32_t *from,
                                             const uint32_t *to,
                                             size_t count,
                                             palintree_error *error);

// Adds a path that spells `letters` and is joined to nothing else. Its nodes get consecutive numbers that are greater
// than all the node numbers so far. `first`, which may be NULL, receives the first of these nodes.
palintree_status palintree_builder_add_path(palintree_builder *builder,
                                            const uint32_t *letters,
                                            size_t length,
                                            uint32_t *first,
                                            palintree_error *error);

// Like `palintree_builder_add_path`, with each byte of `text` a letter from 0 to 255.
palintree_status palintree_builder_add_path_string(palintree_builder *builder,
                                                   const char *text,
                                                   size_t length,
                                                   uint32_t *first,
                                                   palintree_error *error);

// Adds a word to the builder's trie: follows the word from node 0 along the edges of earlier words as far as they
// match, and adds edges for the remaining letters. New nodes get numbers that are greater than all the node numbers so
// far. If `palintree_builder_add_path` has already used node 0, the call gives `PALINTREE_INVALID_ARGUMENT`, so add
// the first word before any path. `end`, which may be NULL, receives the node where the word ends.
palintree_status palintree_builder_add_word(palintree_builder *builder,
                                            const uint32_t *letters,
                                            size_t length,
                                            uint32_t *end,
                                            palintree_error *error);

// Like `palintree_builder_add_word`, with each byte of `text` a letter from 0 to 255.
palintree_status palintree_builder_add_word_string(palintree_builder *builder,
                                                   const char *text,
                                                   size_t length,
                                                   uint32_t *end,
                                                   palintree_error *error);

// Adds `count` words to the trie. The words follow one another in the `letter_count` items of `letters`, and
// `lengths[i]` is the length of word `i`. `ends`, which may be NULL, receives the node where each word ends.
//
// If a word cannot be added, the words before it stay in the trie. You can repeat the whole call, because adding a
// word that is already there changes nothing.
palintree_status palintree_builder_add_words(palintree_builder *builder,
                                             const uint32_t *letters,
                                             size_t letter_count,
                                             const uint32_t *lengths,
                                             size_t count,
                                             uint32_t *ends,
                                             palintree_error *error);

// Gives the distinct values in the array `keys`, which has `count` items, the numbers 0, 1, 2, ... in the order in
// which they first appear: the keys 70, 5, 70 get the numbers 0, 1, 0. It is for bindings whose nodes or letters are
// 64-bit integers. `numbers[i]` receives the number of `keys[i]`, `distinct_keys[n]` the key with the number `n`, and
// `distinct_count` how many distinct keys there are.
//
// `numbers` and `distinct_keys` must each have room for `count` items, and a call that fails may have written to them.
// More than `PALINTREE_MAX_NODES` distinct keys give `PALINTREE_TOO_LARGE`. Of `options`, only the `palintree_memory`
// and the progress callback apply.
palintree_status palintree_number_keys(const uint64_t *keys,
                                       size_t count,
                                       const palintree_options *options,
                                       uint32_t *numbers,
                                       uint64_t *distinct_keys,
                                       size_t *distinct_count,
                                       palintree_error *error);

// Makes the tree in linear time, and allocates it from the builder's `palintree_memory`. If the edges are not a
// forest, the error names the first edge at fault. The builder stays as it is. Of `options`, only the progress
// callback applies.
palintree_status palintree_builder_build(const palintree_builder *builder,
                                         const palintree_options *options,
                                         palintree_tree **tree,
                                         palintree_error *error);

// Makes a tree of `count` edges in one step. `memory` is as for `palintree_builder_new`.
palintree_status palintree_tree_from_edges(const palintree_memory *memory,
                                           const uint32_t *from,
                                           const uint32_t *to,
                                           const uint32_t *letters,
                                           size_t count,
                                           palintree_tree **tree,
                                           palintree_error *error);

// Makes the path that spells the bytes of `text`. Byte `i` is on the edge from node `i` to node `i + 1`.
// `memory` is as for `palintree_builder_new`.
palintree_status palintree_tree_from_string(const palintree_memory *memory,
                                            const char *text,
                                            size_t length,
                                            palintree_tree **tree,
                                            palintree_error *error);

// Adds an owner to a tree, so that it takes one more `palintree_tree_free` to free it. A binding with a garbage
// collector can thus keep the tree alive for each result that refers to it. Any thread may call this as long as the
// tree has an owner throughout the call. It allocates nothing, and fails with `PALINTREE_TOO_LARGE` at `SIZE_MAX / 2`
// owners.
palintree_status palintree_tree_retain(const palintree_tree *tree, palintree_error *error);

// Removes one owner of a tree. The tree is freed once it has no owners and you have also freed every `palintree_set`
// and `palintree_index` made from it. Other threads that are owners of the tree may go on using it.
void palintree_tree_free(palintree_tree *tree);

// The number of edges.
size_t palintree_tree_edge_count(const palintree_tree *tree);

// The number of nodes that have a letter or an edge.
size_t palintree_tree_node_count(const palintree_tree *tree);

// The number of trees in the forest.
size_t palintree_tree_component_count(const palintree_tree *tree);

// Writes the edges of a sample tree whose shape is `family`, one of `PALINTREE_FAMILY_*`. The tree is rooted at node 0
// and has the letters `a` and `b`. `capacity` is both the number of edges to aim for and the room in each array.
// `count` receives the number written, which for the comb and the ruler may be less than `capacity`. The same
// arguments always give the same tree.
palintree_status palintree_generate(uint32_t family,
                                    uint64_t seed,
                                    uint32_t *from,
                                    uint32_t *to,
                                    uint32_t *letters,
                                    size_t capacity,
                                    size_t *count,
                                    palintree_error *error);

// Writes the word of a palindrome to `letters`. `capacity` must be at least `palindrome->length`.
palintree_status palintree_palindrome_letters(const palintree_palindrome *palindrome,
                                              uint32_t *letters,
                                              size_t capacity,
                                              palintree_error *error);

// Writes the words of `count` palindromes one after another, with no separator. `capacity` must be at least the sum of
// their lengths.
palintree_status palintree_read_letters(const palintree_palindrome *palindromes,
                                        size_t count,
                                        uint32_t *letters,
                                        size_t capacity,
                                        palintree_error *error);

// Writes the nodes of the palindrome's path to `nodes`, in order from `start` to `end`. There are `length + 1` nodes
// if the tree has its letters on edges, and `length` nodes if it has them on nodes.
palintree_status palintree_palindrome_nodes(const palintree_palindrome *palindrome,
                                            uint32_t *nodes,
                                            size_t capacity,
                                            palintree_error *error);

// Finds the node at which the first half of the word ends. For an odd `length`, the first half includes the middle
// letter. `length`, `start` and this node are the palindrome's triple, as in `palintree_triple_callback`.
palintree_status palintree_palindrome_half_end(const palintree_palindrome *palindrome,
                                               uint32_t *node,
                                               palintree_error *error);

// Gives `callback` each distinct palindrome as it is found. The order is the same on every run.
palintree_status palintree_for_each(const palintree_tree *tree,
                                    const palintree_options *options,
                                    palintree_palindrome_callback callback,
                                    void *user,
                                    palintree_error *error);

// Like `palintree_for_each`, in batches. The columns are `lengths`, `starts`, `ends` and `palindromes`.
palintree_status palintree_for_each_batched(const palintree_tree *tree,
                                            const palintree_options *options,
                                            palintree_batch *batch,
                                            palintree_batch_callback callback,
                                            void *user,
                                            palintree_error *error);

// Counts the distinct palindromes.
palintree_status palintree_count(const palintree_tree *tree,
                                 const palintree_options *options,
                                 uint64_t *count,
                                 palintree_error *error);

// Sets `counts[k]` to the number of distinct palindromes of `k` letters, for each `k` from 0 to the length of the
// longest palindrome. `used` receives the number of items written: 0 if there are no palindromes. A `capacity` of one
// more than the number of nodes always suffices.
palintree_status palintree_count_by_length(const palintree_tree *tree,
                                           const palintree_options *options,
                                           uint64_t *counts,
                                           size_t capacity,
                                           size_t *used,
                                           palintree_error *error);

// Counts the palindromic paths, where a path and its reverse count once, without listing them.
// It needs the default engine.
palintree_status palintree_count_paths(const palintree_tree *tree,
                                       const palintree_options *options,
                                       uint64_t *count,
                                       palintree_error *error);

// Finds a longest palindrome among those that pass the length filters of `options`, without listing them. Returns
// `PALINTREE_NOT_FOUND` if there is none. `palindrome` may be NULL.
palintree_status palintree_longest(const palintree_tree *tree,
                                   const palintree_options *options,
                                   palintree_palindrome *palindrome,
                                   palintree_error *error);

// Finds a palindrome of exactly `length` letters that passes the length filters of `options`, or returns
// `PALINTREE_NOT_FOUND`. `length` may not be 0. `palindrome` may be NULL.
palintree_status palintree_find_length(const palintree_tree *tree,
                                       const palintree_options *options,
                                       size_t length,
                                       palintree_palindrome *palindrome,
                                       palintree_error *error);

// Collects the distinct palindromes.
palintree_status palintree_collect(const palintree_tree *tree,
                                   const palintree_options *options,
                                   palintree_set **set,
                                   palintree_error *error);

// Frees a set.
void palintree_set_free(palintree_set *set);

// The number of palindromes.
size_t palintree_set_size(const palintree_set *set);

// Puts the shortest palindromes first, and palindromes of equal length in lexicographic order. A set of paths is
// instead ordered by start node and then by end node. If the call fails, the order stays as it was. Of `options`, only
// the progress callback applies.
palintree_status palintree_set_sort(palintree_set *set, const palintree_options *options, palintree_error *error);

// Gets the palindrome at `index`, which must be less than `palintree_set_size`.
palintree_status palintree_set_get(const palintree_set *set,
                                   size_t index,
                                   palintree_palindrome *palindrome,
                                   palintree_error *error);

// Reads `count` palindromes, starting at index `first`. `half_ends` receives the nodes that
// `palintree_palindrome_half_end` would give. Each array has room for `count` items, or is NULL if you do not want it.
palintree_status palintree_set_read(const palintree_set *set,
                                    size_t first,
                                    size_t count,
                                    uint32_t *lengths,
                                    uint32_t *starts,
                                    uint32_t *ends,
                                    uint32_t *half_ends,
                                    palintree_error *error);

// Writes the words of `count` palindromes one after another with no separator, starting at index `first`. `capacity`
// must be at least the sum of their lengths.
palintree_status palintree_set_read_letters(const palintree_set *set,
                                            size_t first,
                                            size_t count,
                                            uint32_t *letters,
                                            size_t capacity,
                                            palintree_error *error);

// For `count` palindromes, starting at index `first`, writes the number of paths that spell each. `counts` has room
// for `count` items. The set must come from `palintree_collect_with_counts`.
palintree_status palintree_set_read_counts(const palintree_set *set,
                                           size_t first,
                                           size_t count,
                                           uint64_t *counts,
                                           palintree_error *error);

// Returns `PALINTREE_OK` if the set has the word that the `length` items of `letters` spell, and `PALINTREE_NOT_FOUND`
// if not. It uses binary search in a sorted set of distinct palindromes, and scans any other set.
palintree_status palintree_set_find(const palintree_set *set,
                                    const uint32_t *letters,
                                    size_t length,
                                    palintree_error *error);

// Like `palintree_count_by_length`, for the palindromes of a set.
palintree_status palintree_set_count_by_length(const palintree_set *set,
                                               uint64_t *counts,
                                               size_t capacity,
                                               size_t *used,
                                               palintree_error *error);

// Gives `callback` each palindromic path as it is found, in an order that is the same on every run. A path and its
// reverse count once: the reported path starts at the end with the lower node number. If the options ask for downward
// paths, which run from an ancestor to a descendant, it starts at the ancestor. All the calls that list or count the
// paths of a tree need the default engine.
palintree_status palintree_for_each_path(const palintree_tree *tree,
                                         const palintree_options *options,
                                         palintree_palindrome_callback callback,
                                         void *user,
                                         palintree_error *error);

// Like `palintree_for_each_path`, in batches. The columns are `lengths`, `starts`, `ends` and `palindromes`.
palintree_status palintree_for_each_path_batched(const palintree_tree *tree,
                                                 const palintree_options *options,
                                                 palintree_batch *batch,
                                                 palintree_batch_callback callback,
                                                 void *user,
                                                 palintree_error *error);

// Like `palintree_for_each_path`, for the maximal paths: those that are not the middle of a palindromic path with one
// more letter at each end. The length filters of `options` do not affect which paths are maximal, so a maximal path
// that exceeds the maximum length is left out, not trimmed to fit. With a small alphabet the call takes a few times as
// long as `palintree_count_paths`, plus constant time for each result. It can take longer where very many nodes each
// have a different, large set of letters on their edges.
palintree_status palintree_for_each_maximal_path(const palintree_tree *tree,
                                                 const palintree_options *options,
                                                 palintree_palindrome_callback callback,
                                                 void *user,
                                                 palintree_error *error);

// Like `palintree_for_each_maximal_path`, in batches.
// The columns are `lengths`, `starts`, `ends` and `palindromes`.
palintree_status palintree_for_each_maximal_path_batched(const palintree_tree *tree,
                                                         const palintree_options *options,
                                                         palintree_batch *batch,
                                                         palintree_batch_callback callback,
                                                         void *user,
                                                         palintree_error *error);

// Counts the paths that `palintree_for_each_maximal_path` gives, without listing them.
palintree_status palintree_count_maximal_paths(const palintree_tree *tree,
                                               const palintree_options *options,
                                               uint64_t *count,
                                               palintree_error *error);

// Collects the paths that `palintree_for_each_path` gives. Sorting this set orders it by start and then by end.
palintree_status palintree_collect_paths(const palintree_tree *tree,
                                         const palintree_options *options,
                                         palintree_set **set,
                                         palintree_error *error);

// Like `palintree_collect_paths`, for the maximal paths.
palintree_status palintree_collect_maximal_paths(const palintree_tree *tree,
                                                 const palintree_options *options,
                                                 palintree_set **set,
                                                 palintree_error *error);

// Gives `callback` each distinct palindrome and the number of paths that spell it. A path and its reverse count once,
// so the counts add up to the result of `palintree_count_paths`. The first result comes only after the whole tree has
// been searched, and the order is the same on every run. All the calls that count paths need the default engine.
palintree_status palintree_for_each_with_count(const palintree_tree *tree,
                                               const palintree_options *options,
                                               palintree_count_callback callback,
                                               void *user,
                                               palintree_error *error);

// Like `palintree_for_each_with_count`, in batches. The columns are `lengths`, `starts`, `ends`, `counts` and
// `palindromes`.
palintree_status palintree_for_each_with_count_batched(const palintree_tree *tree,
                                                       const palintree_options *options,
                                                       palintree_batch *batch,
                                                       palintree_batch_callback callback,
                                                       void *user,
                                                       palintree_error *error);

// Like `palintree_collect`, but the set also holds the number of paths that spell each palindrome. Read those numbers
// with `palintree_set_read_counts`.
palintree_status palintree_collect_with_counts(const palintree_tree *tree,
                                               const palintree_options *options,
                                               palintree_set **set,
                                               palintree_error *error);

// Like `palintree_count_by_length`, but `counts[k]` is the number of palindromic paths of `k` letters.
palintree_status palintree_count_paths_by_length(const palintree_tree *tree,
                                                 const palintree_options *options,
                                                 uint64_t *counts,
                                                 size_t capacity,
                                                 size_t *used,
                                                 palintree_error *error);

// Gives `callback` a triple for each distinct palindrome as it is found. It takes as long as `palintree_count`, plus
// constant time for each result. The order is the same on every run.
palintree_status palintree_for_each_triple(const palintree_tree *tree,
                                           const palintree_options *options,
                                           palintree_triple_callback callback,
                                           void *user,
                                           palintree_error *error);

// Like `palintree_for_each_triple`, in batches. The columns are `lengths`, `starts` and `ends`. The column `ends`
// holds `half_end`.
palintree_status palintree_for_each_triple_batched(const palintree_tree *tree,
                                                   const palintree_options *options,
                                                   palintree_batch *batch,
                                                   palintree_batch_callback callback,
                                                   void *user,
                                                   palintree_error *error);

// Indexes a tree in O(n log n) time and memory. Of `options`, only the `palintree_memory` and the progress callback
// apply.
palintree_status palintree_index_new(const palintree_tree *tree,
                                     const palintree_options *options,
                                     palintree_index **index,
                                     palintree_error *error);

// Frees an index.
void palintree_index_free(palintree_index *index);

// The number of edges between two nodes.
palintree_status palintree_index_distance(const palintree_index *index,
                                          uint32_t from,
                                          uint32_t to,
                                          size_t *result,
                                          palintree_error *error);

// The node `steps` edges along the path from `from` to `to`; `PALINTREE_NOT_FOUND` if the path is shorter.
palintree_status palintree_index_node_on_path(const palintree_index *index,
                                              uint32_t from,
                                              uint32_t to,
                                              size_t steps,
                                              uint32_t *result,
                                              palintree_error *error);

// The node in the middle of a path. If the middle is an edge, the result is the end of that edge that is nearer to
// `from`.
palintree_status palintree_index_centre(const palintree_index *index,
                                        uint32_t from,
                                        uint32_t to,
                                        uint32_t *result,
                                        palintree_error *error);

// The root of the tree that `node` is in. If every edge was added as parent to child, so that no node is the `to` of
// two edges, the roots are the nodes that have no parent. Otherwise the library chooses the roots.
palintree_status palintree_index_root(const palintree_index *index,
                                      uint32_t node,
                                      uint32_t *result,
                                      palintree_error *error);

// Whether `ancestor` is on the path from `node` to its root, both included.
palintree_status palintree_index_is_ancestor(const palintree_index *index,
                                             uint32_t ancestor,
                                             uint32_t node,
                                             int32_t *result,
                                             palintree_error *error);

// The lowest-numbered child of `node` that `letter` leads to, or `PALINTREE_NOT_FOUND`.
palintree_status palintree_index_child(const palintree_index *index,
                                       uint32_t node,
                                       uint32_t letter,
                                       uint32_t *result,
                                       palintree_error *error);

// The shortest period of the word that the path from the root to `node` spells, or 0 if that word is empty.
palintree_status palintree_index_period(const palintree_index *index,
                                        uint32_t node,
                                        size_t *result,
                                        palintree_error *error);

// Whether two paths spell the same word.
palintree_status palintree_index_same_word(const palintree_index *index,
                                           uint32_t from,
                                           uint32_t to,
                                           uint32_t other_from,
                                           uint32_t other_to,
                                           int32_t *result,
                                           palintree_error *error);

// Whether a path reads the same from both ends. For the path from a node to itself, the answer is yes.
palintree_status palintree_index_is_palindrome(const palintree_index *index,
                                               uint32_t from,
                                               uint32_t to,
                                               int32_t *result,
                                               palintree_error *error);

// Makes a `palintree_records` in which each byte is a letter and its own mirror. It allocates from `memory`,
// or from the default allocator if `memory` is NULL.
palintree_status palintree_records_new(const palintree_memory *memory,
                                       palintree_records **records,
                                       palintree_error *error);

// Frees a `palintree_records` and its words.
void palintree_records_free(palintree_records *records);

// Reads records as DNA: A mirrors T and C mirrors G, case is ignored, U is T, and every other byte is a break. This
// replaces all earlier mirrors and breaks. Words are reported in capitals. Like every `palintree_records_set_*` call,
// this call fails if any words are kept, so call it before adding records or after `palintree_records_clear`.
palintree_status palintree_records_set_dna(palintree_records *records, palintree_error *error);

// Like `palintree_records_set_dna`, with the bases paired as one of `PALINTREE_PAIRING_*` says. With
// `PALINTREE_PAIRING_WOBBLE` or `PALINTREE_PAIRING_IUPAC`, any search except one for stems gives
// `PALINTREE_INVALID_ARGUMENT`.
palintree_status palintree_records_set_pairing(palintree_records *records, uint32_t pairing, palintree_error *error);

// Makes each lower-case letter a break, which skips the regions that a soft-masked genome writes in lower case. Call
// it after `palintree_records_set_dna` or `palintree_records_set_pairing`, because those calls replace all earlier
// breaks.
palintree_status palintree_records_set_skip_masked(palintree_records *records, palintree_error *error);

// Makes two letters each other's mirror.
palintree_status palintree_records_set_mirror(palintree_records *records,
                                              uint8_t one,
                                              uint8_t other,
                                              palintree_error *error);

// Makes `byte` a break. No palindrome contains a break, but offsets still count it.
palintree_status palintree_records_set_break(palintree_records *records, uint8_t byte, palintree_error *error);

// Unless `counting` is 0, `palintree_records_add` also counts how often each word occurs, for
// `palintree_records_read_counts`. `palintree_records_set_dna` and `palintree_records_set_pairing` leave this setting
// as it is.
palintree_status palintree_records_set_counting(palintree_records *records, int32_t counting, palintree_error *error);

// Keeps each palindrome of `record` that passes the filters and is not kept yet. The kept words form a list, indexed
// from 0. The new words are appended to it, ordered by where their first occurrences in `record` end.
palintree_status palintree_records_add(palintree_records *records,
                                       const uint8_t *record,
                                       size_t length,
                                       const palintree_options *options,
                                       palintree_error *error);

// Forgets the words, in time proportional to their number, and gives the next record that is added the number 0. The
// settings from the `palintree_records_set_*` calls stay.
palintree_status palintree_records_clear(palintree_records *records, palintree_error *error);

// The number of words kept.
size_t palintree_records_word_count(const palintree_records *records);

// Like `palintree_count_by_length`, for the words kept. A `capacity` of one more than the length of the
// longest record always suffices. Of `options`, only the progress callback applies.
palintree_status palintree_records_count_by_length(const palintree_records *records,
                                                   const palintree_options *options,
                                                   uint64_t *counts,
                                                   size_t capacity,
                                                   size_t *used,
                                                   palintree_error *error);

// Puts the shortest words first, and words of equal length in lexicographic order. Of `options`, only the progress
// callback applies.
palintree_status palintree_records_sort(palintree_records *records,
                                        const palintree_options *options,
                                        palintree_error *error);

// Reads the first occurrence of each of `count` kept words, starting with the word at index `first`. An occurrence is
// the number of its record, the offset of its first byte and the offset after its last byte, all counted from 0. Each
// array has room for `count` items, or is NULL if you do not want it.
palintree_status palintree_records_read_words(const palintree_records *records,
                                              size_t first,
                                              size_t count,
                                              uint64_t *record_numbers,
                                              uint32_t *starts,
                                              uint32_t *ends,
                                              palintree_error *error);

// Writes `count` kept words one after another with no separator, starting with the word at index `first`. `capacity`
// must be at least the sum of their lengths.
palintree_status palintree_records_read_letters(const palintree_records *records,
                                                size_t first,
                                                size_t count,
                                                uint8_t *letters,
                                                size_t capacity,
                                                palintree_error *error);

// For `count` kept words, starting with the word at index `first`, writes how often each occurs in all the records
// added so far. `counts` has room for `count` items. Counting must have been turned on with
// `palintree_records_set_counting`.
palintree_status palintree_records_read_counts(const palintree_records *records,
                                               size_t first,
                                               size_t count,
                                               uint64_t *counts,
                                               palintree_error *error);

// Counts the places in `record` that hold a palindrome whose length passes the filters of `options`, in linear time.
// Such a place is a range of bytes, and the names of these functions call it a path. Unless `maximal` is 0, only
// palindromes that cannot grow by a letter at each end count, and one that exceeds the maximum length is left out, not
// trimmed to fit. Like the other searches of a single record, this call neither reads nor changes the words that
// `palintree_records_add` has kept.
palintree_status palintree_records_count_paths(palintree_records *records,
                                               const uint8_t *record,
                                               size_t length,
                                               const palintree_options *options,
                                               int32_t maximal,
                                               uint64_t *count,
                                               palintree_error *error);

// Like `palintree_count_by_length`, but `counts[k]` is the number of places in `record` where a palindrome of `k`
// letters occurs. A `capacity` of `length + 1` always suffices.
palintree_status palintree_records_count_paths_by_length(palintree_records *records,
                                                         const uint8_t *record,
                                                         size_t length,
                                                         const palintree_options *options,
                                                         uint64_t *counts,
                                                         size_t capacity,
                                                         size_t *used,
                                                         palintree_error *error);

// Gives `callback` each place that `palintree_records_count_paths` counts, sorted by start and then by end.
palintree_status palintree_records_for_each_path(palintree_records *records,
                                                 const uint8_t *record,
                                                 size_t length,
                                                 const palintree_options *options,
                                                 int32_t maximal,
                                                 palintree_range_callback callback,
                                                 void *user,
                                                 palintree_error *error);

// Like `palintree_records_for_each_path`, in batches. The columns are `lengths`, `starts` and `ends`.
// The callback may not use `records`.
palintree_status palintree_records_for_each_path_batched(palintree_records *records,
                                                         const uint8_t *record,
                                                         size_t length,
                                                         const palintree_options *options,
                                                         int32_t maximal,
                                                         palintree_batch *batch,
                                                         palintree_batch_callback callback,
                                                         void *user,
                                                         palintree_error *error);

// Like `palintree_records_for_each_path`, but with no callback. In the sorted list of places, it skips those with an
// index below `first`, and writes the next ones into `starts` and `ends`. Both arrays have room for `capacity` items,
// and `capacity` is at least 1. `used` receives the number of places written, which is less than `capacity` only if
// the record has no more.
//
// Begin each record with a `first` of 0. If `first` is the previous call's `first` plus its `used`, the search resumes
// where it stopped, and `record` must hold the same bytes as in that call. A call with any other `first`, and any call
// after a failure, searches from the start of the record again. A call that fails may have written to the arrays.
palintree_status palintree_records_read_paths(palintree_records *records,
                                              const uint8_t *record,
                                              size_t length,
                                              const palintree_options *options,
                                              int32_t maximal,
                                              uint64_t first,
                                              uint32_t *starts,
                                              uint32_t *ends,
                                              size_t capacity,
                                              size_t *used,
                                              palintree_error *error);

// Like `palintree_records_for_each_path` for maximal palindromes, but it leaves out each palindrome that lies within a
// longer maximal palindrome that also passes the filters.
palintree_status palintree_records_for_each_outermost_path(palintree_records *records,
                                                           const uint8_t *record,
                                                           size_t length,
                                                           const palintree_options *options,
                                                           palintree_range_callback callback,
                                                           void *user,
                                                           palintree_error *error);

// Like `palintree_records_for_each_outermost_path`, in batches. The columns are `lengths`, `starts` and `ends`.
// The callback may not use `records`.
palintree_status palintree_records_for_each_outermost_path_batched(palintree_records *records,
                                                                   const uint8_t *record,
                                                                   size_t length,
                                                                   const palintree_options *options,
                                                                   palintree_batch *batch,
                                                                   palintree_batch_callback callback,
                                                                   void *user,
                                                                   palintree_error *error);

// Finds the longest palindrome in `record` that passes the filters, and the leftmost if there is a tie. It takes
// linear time. If no palindrome passes, it returns `PALINTREE_NOT_FOUND`. To find a palindrome of an exact length, set
// both the minimum and the maximum length in `options` to that length. `start` and `end` may be NULL.
palintree_status palintree_records_longest(palintree_records *records,
                                           const uint8_t *record,
                                           size_t length,
                                           const palintree_options *options,
                                           uint32_t *start,
                                           uint32_t *end,
                                           palintree_error *error);

// Fills `stem_options` with the defaults. It does nothing if `stem_options` is NULL.
void palintree_stem_options_init(palintree_stem_options *stem_options);

// Gives `callback` each stem of `record`, sorted by start, then by end, then by arm length. The settings of `records`
// decide which bytes pair. `stem_options` may be NULL for the defaults. Of `options`, only the progress callback
// applies. The working space of the call does not grow with the number of stems.
palintree_status palintree_records_for_each_stem(palintree_records *records,
                                                 const uint8_t *record,
                                                 size_t length,
                                                 const palintree_stem_options *stem_options,
                                                 const palintree_options *options,
                                                 palintree_stem_callback callback,
                                                 void *user,
                                                 palintree_error *error);

// Like `palintree_records_for_each_stem`, in batches. The columns are `starts`, `ends`, `arms`, `spacers`,
// `mismatches` and `lengths`. The column `lengths` holds `end - start`. The callback may not use `records`.
palintree_status palintree_records_for_each_stem_batched(palintree_records *records,
                                                         const uint8_t *record,
                                                         size_t length,
                                                         const palintree_stem_options *stem_options,
                                                         const palintree_options *options,
                                                         palintree_batch *batch,
                                                         palintree_batch_callback callback,
                                                         void *user,
                                                         palintree_error *error);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PALINTREE_H */

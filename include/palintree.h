// palintree: the palindromes on the paths of a labelled tree. SPDX-License-Identifier: MIT OR Apache-2.0
//
// Generated from src/ffi by `make header`. The manual is docs/c-api.md.
//
// Errors. A call that can fail returns a status. Unless its comment says otherwise, it writes its outputs only if
// the status is PALINTREE_OK. After a failure it fills `error`, its last parameter, which may be NULL. The objects
// that were passed to the call can still be passed to later calls, after any failure except PALINTREE_PANIC.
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

// The edge joins a node to itself. This and the other `PALINTREE_FAULT_*` constants are the values of the field
// `fault` of `palintree_error`, and "the edge" is the edge that caused `PALINTREE_BAD_EDGE`.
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

// The options ask for downward paths, but the edges do not form a rooted tree. Either this edge has the same `to` node
// as an earlier edge, so that node has two parents, or this edge repeats an earlier edge with `from` and `to` swapped.
#define PALINTREE_FAULT_SECOND_PARENT 6

// Collecting or sorting a `palintree_set` needed more memory than was available, or the set had too many palindromes.
// This is the only fault that is not about an edge. The `message` of the error recommends `palintree_for_each`, which
// builds no set and so may still work. A binding whose users cannot call that function can check for this fault and
// write its own message: the text that `palintree_status_message` gives for the status, followed by other advice.
#define PALINTREE_FAULT_SET_TOO_LARGE 7

// Allows palindromes of both even and odd length.
#define PALINTREE_PARITY_ANY 0

// Allows only palindromes of 2, 4, 6, ... letters.
#define PALINTREE_PARITY_EVEN 1

// Allows only palindromes of 1, 3, 5, ... letters.
#define PALINTREE_PARITY_ODD 2

// Every node number must be less than this. The numbers need not be consecutive, and unused numbers cost no memory.
#define PALINTREE_MAX_NODES 2147483648

// The maximum number of edges that a tree may have.
#define PALINTREE_MAX_EDGES 1000000000

// A comb: a long path with side branches, called teeth. With n edges it has on the order of n^1.5 distinct
// palindromes. `palintree_generate` ignores its `seed` for this shape.
#define PALINTREE_FAMILY_COMB 1

// A path of random letters.
#define PALINTREE_FAMILY_PATH 2

// One node is joined to all the others, by edges with random letters.
#define PALINTREE_FAMILY_STAR 3

// Each node is the child of a random earlier node, and each edge has a random letter.
#define PALINTREE_FAMILY_RANDOM 4

// A comb whose teeth are spaced like the marks of a Wichmann ruler, which is a ruler that measures every whole
// distance with few marks. So more different distances occur between its teeth than in `PALINTREE_FAMILY_COMB`, and it
// has more distinct palindromes than that comb. `palintree_generate` ignores its `seed` for this shape.
#define PALINTREE_FAMILY_RULER 5

// The base A pairs with T, and C with G.
#define PALINTREE_PAIRING_COMPLEMENT 1

// Like `PALINTREE_PAIRING_COMPLEMENT`, but G also pairs with T or U, as it does in RNA. Only a search for stems
// (inverted repeats) accepts this pairing.
#define PALINTREE_PAIRING_WOBBLE 2

// Two IUPAC codes, such as R for "A or G", pair if one can stand for a base and the other for its complement. Only a
// search for stems accepts this pairing.
#define PALINTREE_PAIRING_IUPAC 3

// Each base pairs with itself. This finds what biologists call mirror repeats, such as GATTAG.
#define PALINTREE_PAIRING_SAME 4

// The greatest `max_spacer` that a search for stems accepts.
#define PALINTREE_MAX_SPACER 1000000

// The greatest `mismatches` that a search for stems accepts.
#define PALINTREE_MAX_MISMATCHES 64

// Collects the edges of a tree, in any order. In one builder, the letters are either all on edges or all on nodes. A
// call that fails adds nothing to the builder, unless that function's comment says otherwise. Only one thread at a
// time may change a builder.
typedef struct palintree_builder palintree_builder;

// A search algorithm, from `palintree_engine_auto` or `palintree_engine_paper`. Engines are chosen by calling those
// functions, and not by an enum, so that the linker can drop an engine whose function a program never calls.
typedef struct palintree_engine palintree_engine;

// Answers questions about the paths of one tree, each in constant time and without allocating. Any number of threads
// may use the same index at once.
//
// A question fails with `PALINTREE_UNKNOWN_NODE` for a number that is not a node of the tree, and with
// `PALINTREE_DISCONNECTED` if the `palintree_tree` is a forest and the two ends of a path are in different trees of
// that forest. A yes-or-no question writes 1 to `result` for yes, and 0 for no.
typedef struct palintree_index palintree_index;

// An allocator that counts the bytes in use and can limit them. Objects such as builders and options can be made with
// a `palintree_memory`, and then allocate from it. Many objects can share one. Any number of threads may use the same
// `palintree_memory` at once.
typedef struct palintree_memory palintree_memory;

// The settings of a query: its filters (limits on length, parity and direction), its engine, the `palintree_memory`
// that it allocates from, and its progress callback. In every query that takes options, NULL stands for the defaults.
// Any number of threads may use one set of options at once, provided that no thread changes it meanwhile.
typedef struct palintree_options palintree_options;

// An object that finds the palindromes in strings of bytes, called records, without building a tree: see
// docs/strings.md. Records are added one at a time. The object keeps their distinct palindromes, which the calls below
// refer to as words, but it does not keep the records themselves. A record has at most `PALINTREE_MAX_EDGES` bytes. A
// call that searches a record uses the length filters (minimum length, maximum length and parity) and the progress
// callback of its `palintree_options`. Such a call fails if the options choose the engine `palintree_engine_paper`. A
// call that fails leaves the kept words as they were.
typedef struct palintree_records palintree_records;

// The results of a query: either distinct palindromes or palindromic paths. They are in the order in which they were
// found, until `palintree_set_sort` is called. Any number of threads may read a set at once while no thread sorts it.
typedef struct palintree_set palintree_set;

// An immutable tree or forest. Any number of threads may query the same tree at once.
typedef struct palintree_tree palintree_tree;

// How a call ended. The status is 0 if the call did all its work. It is above 0 if the callback that receives results
// stopped the call, or if the one palindrome or node that the call searched for does not exist. It is below 0 if the
// call failed or was cancelled. Later versions may add negative values.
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
    // With `PALINTREE_BAD_EDGE`, the `PALINTREE_FAULT_*` constant that says what is wrong with the edge. If a
    // `palintree_set` was too large to collect or sort, this is `PALINTREE_FAULT_SET_TOO_LARGE`.
    uint32_t fault;
    // For a bad edge, its index: the number of edges that were added before it.
    uint32_t edge;
    // For a repeated edge, the index of the earlier edge that it repeats.
    uint32_t earlier_edge;
    // For a bad edge, its `from` node. With `PALINTREE_DISCONNECTED`, the first of the two nodes that no path joins.
    // With `PALINTREE_UNKNOWN_NODE`, the node number that the tree does not have.
    uint32_t from;
    // For a bad edge, its `to` node. With `PALINTREE_DISCONNECTED`, the second of the two nodes that no path joins.
    uint32_t to;
    // With `PALINTREE_MIRROR_CONFLICT`, the letter that was given two mirrors.
    uint32_t letter;
    // Reserved for later versions.
    uint32_t reserved[9];
    // A description in English, ended by a NUL. The wording may change.
    char message[192];
} palintree_error;

// Receives the progress of a library call. The callback runs on the thread that made the library call, once when the
// work starts and then many times a second.
// `done / total` estimates the fraction of the work that is finished. `done` never decreases and never exceeds
// `total`, which is at least 1. A library call may succeed without ever reporting that `done` has reached `total`.
// Return 0 to go on, or anything else to end the library call with `PALINTREE_CANCELLED`.
typedef int32_t (*palintree_progress_callback)(void *user, uint64_t done, uint64_t total);

// A palindrome, with one place where it occurs. You may copy this struct, and it never needs to be freed. You can pass
// an unchanged copy to `palintree_palindrome_letters` and similar calls until you free the tree that the palindrome is
// in.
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
// result a row. The rows that are delivered to your callback together are called a batch. Zero the struct, set
// `capacity`, and, for each column that you want, store a pointer to an array of your own. The documentation of each
// `_batched` call lists the columns that the call can fill, and setting any other column to a pointer that is not NULL
// gives `PALINTREE_INVALID_ARGUMENT`.
//
// The results and their order are the same as for the function of the same name without `_batched`. Every batch but
// the last is full, and none is empty. If a call fails or is cancelled, it delivers the results found so far before it
// returns. If the callback asks to stop on receiving that last batch, the call returns `PALINTREE_STOPPED` and not the
// failure or the cancellation. The function without `_batched` would also have returned `PALINTREE_STOPPED`, because
// its callback would have stopped it first.
typedef struct {
    // The number of items that each column has room for: at least 1. A few thousand is a good choice.
    size_t capacity;
    // The number of rows that are filled. The library sets it after every row. So when results are found slowly, the
    // progress callback (see `palintree_options_set_progress`) can read the rows without waiting for the batch to
    // fill.
    size_t count;
    // The number of letters of each result. For a stem, that includes both arms and the spacer.
    uint32_t *lengths;
    // In a search of a tree, the node where each result starts. In a search of a record (a string), the offset of the
    // result's first byte.
    uint32_t *starts;
    // In a search of a tree, the node where each result ends, or for a triple the node where the palindrome's first
    // half ends. In a search of a record, the offset after the result's last byte.
    uint32_t *ends;
    // The number of paths that spell each palindrome. A path and its reverse count once.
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

// Like `palintree_palindrome_callback`, but it also receives `count`, the number of paths that spell the palindrome.
typedef int32_t (*palintree_count_callback)(void *user, const palintree_palindrome *palindrome, uint64_t count);

// Receives a triple, on the calling thread. The path from `start` to `half_end` spells the first half of a word of
// `length` letters, including the middle letter if `length` is odd. The other letters follow by symmetry: with a
// `length` of 5, the half `abc` stands for `abcba`. The whole word occurs somewhere in the tree, but not necessarily
// as a continuation of this path beyond `half_end`. Return 0 to go on, or anything else to end the call with
// `PALINTREE_STOPPED`.
typedef int32_t (*palintree_triple_callback)(void *user, uint32_t length, uint32_t start, uint32_t half_end);

// Receives the place of a palindrome in a record. The callback runs on the thread that called the search. `start` and
// `end` are byte offsets in the record, counted from 0, and `end` is just past the palindrome's last byte. The
// callback must not use the `palintree_records` that runs the search. Return 0 to go on, or anything else to end the
// search with `PALINTREE_STOPPED`.
typedef int32_t (*palintree_range_callback)(void *user, uint32_t start, uint32_t end);

// Which stems to find. Fill it with `palintree_stem_options_init`, and then change the fields that you need.
// All the limits are inclusive. An invalid setting, such as a minimum above its maximum, gives
// `PALINTREE_INVALID_ARGUMENT`, with a message that names the field.
typedef struct {
    // The minimum length of an arm, which may not be 0. The default is 10.
    uint32_t min_arm;
    // The maximum length of an arm. A stem with longer arms is left out, not shortened. The default, `UINT32_MAX`, is
    // no limit.
    uint32_t max_arm;
    // The minimum length of the spacer. The default is 0.
    uint32_t min_spacer;
    // The maximum length of the spacer. The default is 100.
    uint32_t max_spacer;
    // The maximum number of places at which the two arms may fail to pair. The default is 0.
    uint32_t mismatches;
    // If this is not 0, a stem is left out if it lies entirely between the start and the end of another stem that
    // meets the limits above. The default is 0.
    uint32_t outermost;
    // The minimum offset at which a reported stem may start. The default is 0.
    //
    // You can divide the offsets of a record into ranges, and search once for each range, with `min_start` and
    // `max_start` set to its first and last offset. Together these searches give exactly the stems that one search of
    // the whole record gives. So several threads can share the work on a long record, if each has its own
    // `palintree_records`. Whatever its range, each search also makes one quick pass over the whole record, so use few
    // ranges.
    uint32_t min_start;
    // The maximum offset at which a reported stem may start. The default, `UINT32_MAX`, is no limit.
    uint32_t max_start;
    // Reserved for later versions. Every element must be 0.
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

// An allocation would have taken the total memory in use above the `limit` that was given to `palintree_memory_new`.
#define PALINTREE_MEMORY_LIMIT -3

// A required pointer is NULL.
#define PALINTREE_NULL_POINTER -4

// An argument has an invalid value, or several arguments contradict each other.
#define PALINTREE_INVALID_ARGUMENT -5

// An output array has too little room.
#define PALINTREE_ARRAY_TOO_SMALL -6

// An edge cannot be part of the tree.
#define PALINTREE_BAD_EDGE -7

// A letter was given two different mirrors.
#define PALINTREE_MIRROR_CONFLICT -8

// The call was given a node number that the tree does not have.
#define PALINTREE_UNKNOWN_NODE -9

// The `palintree_tree` is a forest, and the two given nodes lie in different trees of it, so no path joins them.
#define PALINTREE_DISCONNECTED -10

// The call needs to number more nodes or palindromes than 32 bits allow, or the tree is too large for the paper's
// engine, or `palintree_tree_retain` found that the tree's count of owners (its reference count) is at its limit.
#define PALINTREE_TOO_LARGE -11

// The library caught a bug of its own. Any object that the call was meant to change may be only partly changed, so
// free that object.
#define PALINTREE_PANIC -12

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The version of the library that is running, as major × 1,000,000 + minor × 1,000 + patch. The C header's
// `PALINTREE_VERSION_NUMBER` gives the header's version in the same form.
uint32_t palintree_version(void);

// Describes any status code in English, in a static string that you must not free. For more detail about a call that
// failed, read the message in the `palintree_error` that the call filled in.
const char *palintree_status_message(palintree_status status);

// Makes a `palintree_memory` that allocates with `allocator`, or with the default allocator if `allocator` is NULL.
// The struct `*allocator` is copied. The objects that are made with the result may hold at most `limit` bytes in all
// at any time. Pass `SIZE_MAX` for no limit.
palintree_status palintree_memory_new(const palintree_allocator *allocator,
                                      size_t limit,
                                      palintree_memory **memory,
                                      palintree_error *error);

// Makes a `palintree_memory` that allocates only from the `size` bytes at `buffer`, and reuses freed blocks. The
// `palintree_memory` itself is stored in the buffer too. The buffer may have any alignment. Do not touch the buffer
// until the `palintree_memory` and all the objects made with it are freed. Alternatively, you may reuse the buffer for
// something else without freeing anything, provided that you never again use the `palintree_memory` or any object made
// with it.
palintree_status palintree_memory_new_in_buffer(void *buffer,
                                                size_t size,
                                                palintree_memory **memory,
                                                palintree_error *error);

// Gives up your reference to `memory`, which you must not use afterwards. The `palintree_memory` is freed once all the
// objects made with it are freed too.
void palintree_memory_free(palintree_memory *memory);

// The number of bytes that have been allocated from `memory` and not yet freed.
size_t palintree_memory_in_use(const palintree_memory *memory);

// The highest value that `palintree_memory_in_use` has reached for `memory`. If `memory` comes from
// `palintree_memory_new_in_buffer`, the number also includes the `palintree_memory` itself and the gaps between
// allocated blocks. In that case the result tells you how large the buffer must be: the same sequence of library
// calls, made on one thread, will fit in a buffer of that size that is aligned to 16 bytes.
size_t palintree_memory_peak(const palintree_memory *memory);

// Allocates a block for your own use from `memory`, or from the default allocator if `memory` is NULL. The block is
// aligned to 16 bytes and counts against the limit of `memory`. `size` must be at least 1.
palintree_status palintree_memory_allocate(const palintree_memory *memory,
                                           size_t size,
                                           void **block,
                                           palintree_error *error);

// Frees a block from `palintree_memory_allocate`. Pass the `memory` and `size` that the block was allocated with. Free
// the block before you pass `memory` to `palintree_memory_free`.
void palintree_memory_deallocate(const palintree_memory *memory, void *block, size_t size);

// The fastest engine, and the default.
const palintree_engine *palintree_engine_auto(void);

// The engine that follows the paper that the README cites. It is kept as a reference implementation, and is far slower
// than the default engine and needs far more memory. It can neither count paths nor restrict a search to downward
// paths.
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

// Keeps only the palindromes whose length `parity` allows. `parity` must be one of the `PALINTREE_PARITY_*` constants.
palintree_status palintree_options_set_parity(palintree_options *options, uint32_t parity, palintree_error *error);

// Keeps only palindromes of at least `length` letters. The empty word is never reported, even if `length` is 0.
palintree_status palintree_options_set_min_length(palintree_options *options, size_t length, palintree_error *error);

// Keeps only palindromes of at most `length` letters. Pass `SIZE_MAX` for no limit.
palintree_status palintree_options_set_max_length(palintree_options *options, size_t length, palintree_error *error);

// If `only` is not 0, queries look only at downward paths, which lead from a node to one of its descendants. The node
// that was given as the `from` of an edge is then the parent, and the node given as its `to` is the child. If a node
// is the `to` of two edges, queries fail with `PALINTREE_BAD_EDGE` and the fault `PALINTREE_FAULT_SECOND_PARENT`.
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

// A ready-made progress callback. Its `user` must point to a flag, which is an aligned `uint32_t`. The callback
// cancels the running library call as soon as it finds that the flag is not 0. Another thread or a signal handler may
// set the flag at any time, with an atomic store.
int32_t palintree_cancel_on_flag(void *user, uint64_t done, uint64_t total);

// Makes an empty builder. The builder and its trees allocate from `memory`, or from the default allocator if `memory`
// is NULL. Queries on those trees allocate from the same place, unless the query's options were made with another
// `palintree_memory`.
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

// Makes it an error for an edge to have a node numbered `limit` or more. A later edge with such a node is refused when
// it is added, and an earlier one makes building the tree fail.
palintree_status palintree_builder_set_node_limit(palintree_builder *builder, uint32_t limit, palintree_error *error);

// If `merge` is not 0, an edge that is added more than once counts as one edge. Each later copy must have the same
// letter as the first, or the mirror of that letter if `from` and `to` are swapped. By default a repeated edge is an
// error.
palintree_status palintree_builder_set_merge_repeats(palintree_builder *builder, int32_t merge, palintree_error *error);

// Makes two letters each other's mirror: an edge walked backwards reads as the mirror of its letter.
// A letter that is never paired is its own mirror.
palintree_status palintree_builder_set_mirror(palintree_builder *builder,
                                              uint32_t one,
                                              uint32_t other,
                                              palintree_error *error);

// Makes queries treat the tree as having a mirror, even if `palintree_builder_set_mirror` pairs no two letters. This
// matters only if the letters are on nodes: such a tree with a mirror accepts only queries for downward paths. The
// call is meant for bindings to other languages. A binding may skip a mirror pair whose letters do not occur in the
// tree. It should then make this call, so that the restriction applies even if it has skipped every pair.
palintree_status palintree_builder_declare_mirror(palintree_builder *builder, palintree_error *error);

// Adds an edge between the nodes `from` and `to`. Walked in that direction, the edge reads as `letter`.
palintree_status palintree_builder_add_edge(palintree_builder *builder,
                                            uint32_t from,
                                            uint32_t to,
                                            uint32_t letter,
                                            palintree_error *error);

// Adds `count` edges, where edge i goes from `from[i]` to `to[i]` and has the letter `letters[i]`.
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

// Adds `count` nodes, one for each item of `letters`. They are numbered in that order, after the nodes added earlier.
palintree_status palintree_builder_add_nodes(palintree_builder *builder,
                                             const uint32_t *letters,
                                             size_t count,
                                             palintree_error *error);

// Adds an edge between two nodes that carry letters. The nodes may be added after the edge.
palintree_status palintree_builder_add_link(palintree_builder *builder,
                                            uint32_t from,
                                            uint32_t to,
                                            palintree_error *error);

// Adds `count` edges between nodes that carry letters, where edge i goes from `from[i]` to `to[i]`.
palintree_status palintree_builder_add_links(palintree_builder *builder,
                                             const uint32_t *from,
                                             const uint32_t *to,
                                             size_t count,
                                             palintree_error *error);

// Adds a path that spells `letters` and shares no node with the earlier edges. Its nodes get consecutive numbers that
// are greater than all the node numbers so far. `first`, which may be NULL, receives the number of the path's first
// node.
palintree_status palintree_builder_add_path(palintree_builder *builder,
                                            const uint32_t *letters,
                                            size_t length,
                                            uint32_t *first,
                                            palintree_error *error);

// Like `palintree_builder_add_path`, but the letters are the `length` bytes at `text`, each read as a number from 0 to
// 255.
palintree_status palintree_builder_add_path_string(palintree_builder *builder,
                                                   const char *text,
                                                   size_t length,
                                                   uint32_t *first,
                                                   palintree_error *error);

// Adds a word to the builder's trie, which is a prefix tree with node 0 as its root. The call follows the edges of
// earlier words from node 0 for as long as they match this word, and adds edges for the remaining letters. New nodes
// get numbers that are greater than all the node numbers so far. Add the first word before any path: a path that is
// added to an empty builder takes node 0, and this call then gives `PALINTREE_INVALID_ARGUMENT`. `end`, which may be
// NULL, receives the node where the word ends.
palintree_status palintree_builder_add_word(palintree_builder *builder,
                                            const uint32_t *letters,
                                            size_t length,
                                            uint32_t *end,
                                            palintree_error *error);

// Like `palintree_builder_add_word`, but the letters are the `length` bytes at `text`, each read as a number from 0 to
// 255.
palintree_status palintree_builder_add_word_string(palintree_builder *builder,
                                                   const char *text,
                                                   size_t length,
                                                   uint32_t *end,
                                                   palintree_error *error);

// Adds `count` words, each as `palintree_builder_add_word` would. The array `letters` has `letter_count` items and
// holds the words end to end, and `lengths[i]` is the length of word `i`. `ends` is NULL or has room for `count`
// items, and `ends[i]` receives the node where word `i` ends.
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

// Numbers the distinct values of `keys`, an array of `count` items, from 0 in the order in which they first appear:
// the keys 70, 5, 70 get the numbers 0, 1, 0. The function is for language bindings that receive nodes or letters as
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

// Makes a tree from the edges in `builder`, in linear time. The tree is allocated from the builder's
// `palintree_memory`. If the edges are not a forest, the error names the first edge at fault. The builder stays as it
// is. Of `options`, only the progress callback applies.
palintree_status palintree_builder_build(const palintree_builder *builder,
                                         const palintree_options *options,
                                         palintree_tree **tree,
                                         palintree_error *error);

// Makes a tree of `count` edges, with no need for a builder. Edge `i` leads from node `from[i]` to node `to[i]` and
// has the letter `letters[i]`. The tree is allocated from `memory`, or from the default allocator if `memory` is NULL.
palintree_status palintree_tree_from_edges(const palintree_memory *memory,
                                           const uint32_t *from,
                                           const uint32_t *to,
                                           const uint32_t *letters,
                                           size_t count,
                                           palintree_tree **tree,
                                           palintree_error *error);

// Makes a tree that is one path, with the bytes of `text` as its letters. Byte `i` is on the edge from node `i` to
// node `i + 1`. The tree is allocated from `memory`, or from the default allocator if `memory` is NULL.
palintree_status palintree_tree_from_string(const palintree_memory *memory,
                                            const char *text,
                                            size_t length,
                                            palintree_tree **tree,
                                            palintree_error *error);

// Adds an owner to a tree, so that one more call of `palintree_tree_free` is needed to free the tree. A new tree has
// one owner. A `palintree_palindrome` points to its tree but does not keep the tree alive, so a binding with a garbage
// collector can add an owner for each palindrome that it hands out. Any thread may call this as long as the tree has
// an owner throughout the call. The call allocates nothing, and fails with `PALINTREE_TOO_LARGE` if the tree already
// has more than `SIZE_MAX / 2` owners.
palintree_status palintree_tree_retain(const palintree_tree *tree, palintree_error *error);

// Removes one owner of a tree. The tree is freed once it has no owners and you have also freed every `palintree_set`
// and `palintree_index` made from it. Its remaining owners may go on using it, even on other threads during this call.
void palintree_tree_free(palintree_tree *tree);

// The number of edges.
size_t palintree_tree_edge_count(const palintree_tree *tree);

// The number of nodes that have a letter or are an end of an edge. Gaps in the node numbers are not counted.
size_t palintree_tree_node_count(const palintree_tree *tree);

// The number of connected components of `tree`, which may be a forest.
size_t palintree_tree_component_count(const palintree_tree *tree);

// Writes the edges of a sample tree whose shape is `family`, one of `PALINTREE_FAMILY_*`. The tree is rooted at node 0
// and has the letters `a` and `b`. Edge `i` is written to `from[i]`, `to[i]` and `letters[i]`. `capacity` is both the
// number of edges to aim for and the number of items that each array has room for. `count` receives the number of
// edges written, which may be less than `capacity` for `PALINTREE_FAMILY_COMB` and `PALINTREE_FAMILY_RULER`. The same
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

// Writes the words of `count` palindromes to `letters`, one after another, with no separator. `capacity` must be at
// least the sum of their lengths.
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
// letter. The palindrome's `length` and `start`, together with this node, are the three numbers that
// `palintree_triple_callback` calls a triple.
palintree_status palintree_palindrome_half_end(const palintree_palindrome *palindrome,
                                               uint32_t *node,
                                               palintree_error *error);

// Gives `callback` each distinct palindrome as it is found. The order is the same on every run.
palintree_status palintree_for_each(const palintree_tree *tree,
                                    const palintree_options *options,
                                    palintree_palindrome_callback callback,
                                    void *user,
                                    palintree_error *error);

// Like `palintree_for_each`, but writes the palindromes into the arrays of `batch`, and calls `callback` once for each
// batch. The columns of `batch` that it can fill are `lengths`, `starts`, `ends` and `palindromes`.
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

// Counts the palindromic paths without listing them. A path and its reverse count as one path. The call fails if
// `options` selects a search algorithm other than the default, `palintree_engine_auto`.
palintree_status palintree_count_paths(const palintree_tree *tree,
                                       const palintree_options *options,
                                       uint64_t *count,
                                       palintree_error *error);

// Finds a longest palindrome among those that have a length that `options` allows, without listing them. `options` can
// set a minimum, a maximum and a parity for the length. Returns `PALINTREE_NOT_FOUND` if there is no such palindrome.
// `palindrome` may be NULL if you need only the status.
palintree_status palintree_longest(const palintree_tree *tree,
                                   const palintree_options *options,
                                   palintree_palindrome *palindrome,
                                   palintree_error *error);

// Finds a palindrome of exactly `length` letters. Returns `PALINTREE_NOT_FOUND` if there is none, or if the minimum
// length, maximum length or parity in `options` rules out `length`. `length` must not be 0. `palindrome` may be NULL
// if you need only the status.
palintree_status palintree_find_length(const palintree_tree *tree,
                                       const palintree_options *options,
                                       size_t length,
                                       palintree_palindrome *palindrome,
                                       palintree_error *error);

// Collects the distinct palindromes of `tree` in a new set, which you free with `palintree_set_free`.
palintree_status palintree_collect(const palintree_tree *tree,
                                   const palintree_options *options,
                                   palintree_set **set,
                                   palintree_error *error);

// Frees a set.
void palintree_set_free(palintree_set *set);

// The number of palindromes or paths in the set, or 0 if `set` is NULL.
size_t palintree_set_size(const palintree_set *set);

// Sorts a set of distinct palindromes by length, shortest first, and those of equal length in lexicographic order. A
// set of paths is instead sorted by start node and then by end node, lowest node number first. If the call fails, the
// order stays as it was. Of `options`, only the progress callback applies.
palintree_status palintree_set_sort(palintree_set *set, const palintree_options *options, palintree_error *error);

// Gets the palindrome at `index`, which must be less than `palintree_set_size`.
palintree_status palintree_set_get(const palintree_set *set,
                                   size_t index,
                                   palintree_palindrome *palindrome,
                                   palintree_error *error);

// Reads `count` palindromes, starting at index `first`. For each palindrome, the arrays receive its length, the start
// and end nodes of its path, and the node at which its first half ends (see `palintree_palindrome_half_end`). Each
// array has room for `count` items, or is NULL if you do not want it.
palintree_status palintree_set_read(const palintree_set *set,
                                    size_t first,
                                    size_t count,
                                    uint32_t *lengths,
                                    uint32_t *starts,
                                    uint32_t *ends,
                                    uint32_t *half_ends,
                                    palintree_error *error);

// Takes `count` palindromes, starting at index `first` of the set, and writes their words into `letters`, one after
// another with no separator. `capacity` is the number of items that `letters` has room for, and must be at least the
// sum of the words' lengths.
palintree_status palintree_set_read_letters(const palintree_set *set,
                                            size_t first,
                                            size_t count,
                                            uint32_t *letters,
                                            size_t capacity,
                                            palintree_error *error);

// For `count` palindromes, starting at index `first`, writes the number of paths in the tree that spell each. `counts`
// has room for `count` items. The set must come from `palintree_collect_with_counts`.
palintree_status palintree_set_read_counts(const palintree_set *set,
                                           size_t first,
                                           size_t count,
                                           uint64_t *counts,
                                           palintree_error *error);

// Returns `PALINTREE_OK` if the set has the word that the `length` items of `letters` spell, and `PALINTREE_NOT_FOUND`
// if not. It uses binary search if the set holds distinct palindromes and has been sorted. An unsorted set, or a set
// of paths, is scanned item by item.
palintree_status palintree_set_find(const palintree_set *set,
                                    const uint32_t *letters,
                                    size_t length,
                                    palintree_error *error);

// Counts the set's items of each length. The items are distinct palindromes, or paths if it is a set of paths. The
// other arguments are as in `palintree_count_by_length`.
palintree_status palintree_set_count_by_length(const palintree_set *set,
                                               uint64_t *counts,
                                               size_t capacity,
                                               size_t *used,
                                               palintree_error *error);

// Gives `callback` each palindromic path as it is found. The paths are not sorted, but the same tree and options
// always give them in the same order. A path and its reverse count as one path: the reported path starts at the end
// with the lower node number. If the options ask for downward paths, which run from an ancestor to a descendant, the
// reported path starts at the ancestor instead. All the calls that list or count the paths of a tree fail if the
// options choose an engine other than the default one.
palintree_status palintree_for_each_path(const palintree_tree *tree,
                                         const palintree_options *options,
                                         palintree_palindrome_callback callback,
                                         void *user,
                                         palintree_error *error);

// Like `palintree_for_each_path`, but writes the paths into the arrays of `batch`, and gives `callback` many paths at
// a time. The arrays that this function can fill are `lengths`, `starts`, `ends` and `palindromes`.
palintree_status palintree_for_each_path_batched(const palintree_tree *tree,
                                                 const palintree_options *options,
                                                 palintree_batch *batch,
                                                 palintree_batch_callback callback,
                                                 void *user,
                                                 palintree_error *error);

// Like `palintree_for_each_path`, for the maximal paths: the palindromic paths that cannot be extended by a letter at
// each end and stay a palindrome. The limits on length in `options` do not affect which paths are maximal, so a
// maximal path that exceeds the maximum length is left out, not trimmed to fit. With a small alphabet the call takes a
// few times as long as `palintree_count_paths`, plus constant time for each result. With a large alphabet, the time
// can approach one step for every palindromic path, maximal or not. That happens only if the nodes have many different
// sets of letters on their edges.
palintree_status palintree_for_each_maximal_path(const palintree_tree *tree,
                                                 const palintree_options *options,
                                                 palintree_palindrome_callback callback,
                                                 void *user,
                                                 palintree_error *error);

// Like `palintree_for_each_maximal_path`, but writes the paths into the arrays of `batch`, and gives `callback` many
// paths at a time. The arrays that this function can fill are `lengths`, `starts`, `ends` and `palindromes`.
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

// Collects into a new `set` the paths that `palintree_for_each_path` gives. `palintree_set_sort` orders such a set by
// the number of the start node and then by that of the end node, lowest first.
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
// been searched, and the order of the results is the same on every run. No call that counts paths works with
// `palintree_engine_paper`.
palintree_status palintree_for_each_with_count(const palintree_tree *tree,
                                               const palintree_options *options,
                                               palintree_count_callback callback,
                                               void *user,
                                               palintree_error *error);

// Like `palintree_for_each_with_count`, but writes the results to the arrays of `batch`, and calls `callback` once for
// many results. This function can fill the arrays `lengths`, `starts`, `ends`, `counts` and `palindromes`.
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

// Gives `callback` a triple for each distinct palindrome as it is found. The call takes as long as `palintree_count`,
// plus constant time for each result. The triples come in the same order on every run.
palintree_status palintree_for_each_triple(const palintree_tree *tree,
                                           const palintree_options *options,
                                           palintree_triple_callback callback,
                                           void *user,
                                           palintree_error *error);

// Like `palintree_for_each_triple`, but writes many triples into the arrays of `batch` before each call of `callback`.
// This function can fill the arrays `lengths`, `starts` and `ends`. The array `ends` holds each triple's `half_end`.
palintree_status palintree_for_each_triple_batched(const palintree_tree *tree,
                                                   const palintree_options *options,
                                                   palintree_batch *batch,
                                                   palintree_batch_callback callback,
                                                   void *user,
                                                   palintree_error *error);

// Builds the index of a tree, in O(n log n) time and memory for n nodes. Only two of the settings in `options` are
// used: the `palintree_memory` to allocate from, and the progress callback.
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

// The node that is `steps` edges away from `from` on the path from `from` to `to`. Returns `PALINTREE_NOT_FOUND` if
// the path has fewer than `steps` edges.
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

// The root of the tree that `node` is in. If no node was given as the `to` of more than one edge, then every edge
// leads from a parent to its child, and the roots are the nodes that have no parent. Otherwise the library chooses the
// roots.
palintree_status palintree_index_root(const palintree_index *index,
                                      uint32_t node,
                                      uint32_t *result,
                                      palintree_error *error);

// Whether `ancestor` is on the path from `node` to the root of its tree. The path includes `node` and the root.
palintree_status palintree_index_is_ancestor(const palintree_index *index,
                                             uint32_t ancestor,
                                             uint32_t node,
                                             int32_t *result,
                                             palintree_error *error);

// The child of `node` whose edge from `node` reads as `letter`, or, if the letters are on the nodes, the child that
// has `letter`. If there are several such children, the result is the one with the lowest number. Returns
// `PALINTREE_NOT_FOUND` if there is none.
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

// Makes a `palintree_records` in which each byte is a letter that is its own mirror, so that it matches only itself.
// It allocates from `memory`, or from the default allocator if `memory` is NULL.
palintree_status palintree_records_new(const palintree_memory *memory,
                                       palintree_records **records,
                                       palintree_error *error);

// Frees a `palintree_records` and its words.
void palintree_records_free(palintree_records *records);

// Makes later calls read their records as DNA. A mirrors T, C mirrors G, case is ignored, and U is read as T. Any byte
// other than these five letters is a break, which matches nothing. This call replaces all earlier mirrors and breaks.
// Words are reported in capitals. Like every `palintree_records_set_*` call, this call fails if any words are kept, so
// make it before adding records or after `palintree_records_clear`.
palintree_status palintree_records_set_dna(palintree_records *records, palintree_error *error);

// Like `palintree_records_set_dna`, but `pairing`, which is one of the `PALINTREE_PAIRING_*` constants, says which
// bases pair. With `PALINTREE_PAIRING_WOBBLE` or `PALINTREE_PAIRING_IUPAC`, only stems can be searched for, and any
// other search fails with `PALINTREE_INVALID_ARGUMENT`.
palintree_status palintree_records_set_pairing(palintree_records *records, uint32_t pairing, palintree_error *error);

// Makes each lower-case letter a break, so that searches skip the repetitive regions that a soft-masked genome writes
// in lower case. Call this function after `palintree_records_set_dna` or `palintree_records_set_pairing`, because
// those calls replace all earlier breaks.
palintree_status palintree_records_set_skip_masked(palintree_records *records, palintree_error *error);

// Makes two letters each other's mirror.
palintree_status palintree_records_set_mirror(palintree_records *records,
                                              uint8_t one,
                                              uint8_t other,
                                              palintree_error *error);

// Makes `byte` a break. No palindrome contains a break, but breaks are still counted in the start and end offsets that
// are reported.
palintree_status palintree_records_set_break(palintree_records *records, uint8_t byte, palintree_error *error);

// Unless `counting` is 0, `palintree_records_add` also counts how often each word occurs, and
// `palintree_records_read_counts` reads those counts. `palintree_records_set_dna` and `palintree_records_set_pairing`
// leave this setting as it is.
palintree_status palintree_records_set_counting(palintree_records *records, int32_t counting, palintree_error *error);

// Keeps each palindrome of `record` that passes the length filters of `options` and is not kept yet. The kept words
// form a list, indexed from 0. The new words are appended to it, ordered by where their first occurrences in `record`
// end.
palintree_status palintree_records_add(palintree_records *records,
                                       const uint8_t *record,
                                       size_t length,
                                       const palintree_options *options,
                                       palintree_error *error);

// Forgets the words, in time proportional to their number, and restarts the numbering of records: the next record that
// is added has the number 0. The settings from the `palintree_records_set_*` calls stay.
palintree_status palintree_records_clear(palintree_records *records, palintree_error *error);

// The number of words kept.
size_t palintree_records_word_count(const palintree_records *records);

// Sets `counts[k]` to the number of kept words of `k` letters, for each `k` from 0 to the length of the longest word.
// `used` receives the number of items written: 0 if there are no words. A `capacity` of one more than the length of
// the longest record always suffices. Of `options`, only the progress callback applies.
palintree_status palintree_records_count_by_length(const palintree_records *records,
                                                   const palintree_options *options,
                                                   uint64_t *counts,
                                                   size_t capacity,
                                                   size_t *used,
                                                   palintree_error *error);

// Sorts the list of kept words: the shortest words come first, and words of equal length in lexicographic order. Of
// `options`, only the progress callback applies.
palintree_status palintree_records_sort(palintree_records *records,
                                        const palintree_options *options,
                                        palintree_error *error);

// Reads the first occurrence of each of `count` kept words, starting with the word at index `first`. `record_numbers`
// receives the number of the occurrence's record, where records are numbered from 0 in the order that they were added.
// `starts` receives the offset of the occurrence's first byte in that record, from 0, and `ends` the offset after its
// last byte. Each array has room for `count` items, or is NULL if you do not want it.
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

// Counts the places in `record` that hold a palindrome whose length passes the filters of `options` (the minimum
// length, maximum length and parity). Such a place is a range of bytes. In the names of these functions it is called a
// path, as in a tree. The call takes linear time. If `maximal` is not 0, only maximal palindromes count: those that
// cannot be extended by a letter at each end and stay a palindrome. A maximal palindrome that exceeds the maximum
// length is left out, not trimmed to fit. Like the other calls that count or list places, this call neither reads nor
// changes the distinct palindromes that `palintree_records_add` has kept in `records`.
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

// Like `palintree_records_for_each_path`, but gives the callback many results at a time, in the arrays of `batch`. The
// arrays that this function can fill are `lengths`, `starts` and `ends`. The callback must not use `records`.
palintree_status palintree_records_for_each_path_batched(palintree_records *records,
                                                         const uint8_t *record,
                                                         size_t length,
                                                         const palintree_options *options,
                                                         int32_t maximal,
                                                         palintree_batch *batch,
                                                         palintree_batch_callback callback,
                                                         void *user,
                                                         palintree_error *error);

// Like `palintree_records_for_each_path`, but with no callback. It numbers the places from 0 in sorted order, and
// writes up to `capacity` of them, beginning with number `first`, into `starts` and `ends`. Both arrays must have room
// for `capacity` items, and `capacity` must be at least 1. `used` receives the number of places written, which is less
// than `capacity` only if the record has no further places.
//
// Pass 0 as `first` in the first call for each record. If `first` is the previous call's `first` plus its `used`, the
// search resumes where that call stopped, and `record` must hold the same bytes as in that call. The search starts
// again from the beginning of the record if `first` has any other value, if `maximal` or the length filters have
// changed, or if the previous call failed. A call that fails may have written to the arrays.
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

// Like `palintree_records_for_each_path` with `maximal` set to 1, but it leaves out a palindrome if its range of bytes
// lies within the range of a longer maximal palindrome that passes the length filters.
palintree_status palintree_records_for_each_outermost_path(palintree_records *records,
                                                           const uint8_t *record,
                                                           size_t length,
                                                           const palintree_options *options,
                                                           palintree_range_callback callback,
                                                           void *user,
                                                           palintree_error *error);

// Like `palintree_records_for_each_outermost_path`, but gives the callback many results at a time, in the arrays of
// `batch`. The arrays that this function can fill are `lengths`, `starts` and `ends`. The callback must not use
// `records`.
palintree_status palintree_records_for_each_outermost_path_batched(palintree_records *records,
                                                                   const uint8_t *record,
                                                                   size_t length,
                                                                   const palintree_options *options,
                                                                   palintree_batch *batch,
                                                                   palintree_batch_callback callback,
                                                                   void *user,
                                                                   palintree_error *error);

// Finds the longest palindrome in `record` that passes the length filters of `options`. Of several equally long ones,
// it finds the leftmost. It takes linear time. If no palindrome passes, it returns `PALINTREE_NOT_FOUND`. To find a
// palindrome of an exact length, set both the minimum and the maximum length in `options` to that length. `start`
// receives the offset of the palindrome's first byte, and `end` the offset just past its last byte. Either may be
// NULL.
palintree_status palintree_records_longest(palintree_records *records,
                                           const uint8_t *record,
                                           size_t length,
                                           const palintree_options *options,
                                           uint32_t *start,
                                           uint32_t *end,
                                           palintree_error *error);

// Fills `stem_options` with the defaults. It does nothing if `stem_options` is NULL.
void palintree_stem_options_init(palintree_stem_options *stem_options);

// Gives `callback` each stem of `record`, sorted by start, then by end, then by arm length. The settings of `records`,
// such as those made by `palintree_records_set_dna`, decide which bytes pair. `stem_options` may be NULL for the
// defaults. Of `options`, only the progress callback applies. The memory that the call uses does not grow with the
// number of stems.
palintree_status palintree_records_for_each_stem(palintree_records *records,
                                                 const uint8_t *record,
                                                 size_t length,
                                                 const palintree_stem_options *stem_options,
                                                 const palintree_options *options,
                                                 palintree_stem_callback callback,
                                                 void *user,
                                                 palintree_error *error);

// Like `palintree_records_for_each_stem`, but each call of `callback` receives many stems, which are written to the
// arrays of `batch`. The call can fill the arrays `starts`, `ends`, `arms`, `spacers`, `mismatches` and `lengths`. The
// array `lengths` holds each stem's `end - start`. The callback may not use `records`.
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

// palintree for C++17. SPDX-License-Identifier: MIT OR Apache-2.0
//
// This header wraps the C interface of palintree.h. The classes Memory, Builder, Tree, Set, Index and Records each own
// one handle (a pointer to a C object), which their method get() returns. What palintree.h says about a C function,
// including its rules for threads, also applies to the method that wraps it. A failure throws palintree::Error. If one
// of your callbacks throws, the C function stops and returns, and the method then throws the same exception again.
//
// A letter is a number. A char stands for its byte value, from 0 to 255. You can give a word as a Letters vector, as
// letters in braces such as {0, 1}, or as a string.

#ifndef PALINTREE_HPP
#define PALINTREE_HPP

#include <cstddef>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "palintree.h"

namespace palintree {

using Letters = std::vector<uint32_t>;
using Nodes = std::vector<uint32_t>;
// Several results at once, as a method whose name ends in _batched passes them to your function `visit`. A batch has
// one array, or column, for each field of the results, such as `lengths`. palintree.h lists the columns that each
// batched C function can fill, and the method that wraps the function fills them all. The batch's field `count` is the
// number of items in each of those columns. The items are valid until `visit` returns.
using Batch = palintree_batch;

// The exception that is thrown when a call of the library fails.
class Error : public std::runtime_error {
public:
    explicit Error(const palintree_error &details) : std::runtime_error(details.message), details_(details) {}
    palintree_status status() const noexcept { return details_.status; }
    const palintree_error &details() const noexcept { return details_; }

private:
    palintree_error details_;
};

namespace detail {

// Calls a C function, and throws if it fails. Returns false for PALINTREE_STOPPED and PALINTREE_NOT_FOUND.
template <class Function, class... Arguments> bool call(Function function, Arguments... arguments) {
    palintree_error error;
    palintree_status status = function(arguments..., &error);
    if (status < 0) throw Error(error);
    return status == PALINTREE_OK;
}

// Calls a C function whose last two parameters are its output and the error. Returns the output, or nullopt if the
// status is PALINTREE_STOPPED or PALINTREE_NOT_FOUND.
template <class T, class... Items> std::optional<T> maybe(Items... function_and_arguments) {
    T result{};
    return call(function_and_arguments..., &result) ? std::optional<T>(result) : std::nullopt;
}

// Like maybe, for a function that always has an output when it succeeds.
template <class T, class... Items> T value(Items... function_and_arguments) {
    return *maybe<T>(function_and_arguments...);
}

// Owns one C handle, and frees it with `release`.
template <class T, auto release> class Owner {
public:
    // Takes over a handle.
    explicit Owner(T *handle) noexcept : handle_(handle) {}
    T *get() noexcept { return handle_.get(); }
    const T *get() const noexcept { return handle_.get(); }

private:
    struct Release {
        void operator()(T *handle) const noexcept { release(handle); }
    };
    std::unique_ptr<T, Release> handle_;
};

class Call;

template <bool condition> using If = std::enable_if_t<condition, int>;

// The type of a parameter that takes one letter. A char is converted through unsigned char, so that it gives the same
// letter as that byte in a string does, even on platforms where char is signed.
struct Letter {
    template <class T, If<std::is_convertible_v<T, uint32_t>> = 0>
    Letter(T letter) : number(static_cast<uint32_t>(letter)) {}
    Letter(char byte) : number(static_cast<unsigned char>(byte)) {}
    uint32_t number;
};

using LetterList = std::initializer_list<Letter>;

inline Letters letters_of(LetterList word) {
    Letters letters;
    for (Letter letter : word) letters.push_back(letter.number);
    return letters;
}

// An edge as an argument of Tree::from_edges.
struct Edge {
    uint32_t from, to;
    Letter letter;
};

// Matches the arguments that would implicitly convert to a word and then read invalid memory. The overloads that take a
// NotAWord are deleted, so that such calls do not compile.
struct NotAWord {
    // nullptr or a literal 0, which std::string_view would dereference.
    NotAWord(std::nullptr_t);
    // {"ab", "cd"}, which std::vector would treat as a pair of iterators.
    template <size_t one, size_t other> NotAWord(const char (&)[one], const char (&)[other]);
};

// Whether T is a pointer, a type with a nontrivial destructor (such as a container), or palintree_memory. Passing the
// address of such an object to Memory as a buffer would overwrite the object, so the constructor refuses it.
template <class T>
struct CannotBeBuffer : std::bool_constant<std::is_pointer_v<T> || !std::is_trivially_destructible_v<T>> {};
template <> struct CannotBeBuffer<void> : std::false_type {};
template <> struct CannotBeBuffer<palintree_memory> : std::true_type {};

} // namespace detail

// Where the library gets its memory: either from an allocator, with an optional limit in bytes, or from a fixed buffer
// that you provide.
class Memory : public detail::Owner<palintree_memory, palintree_memory_free> {
public:
    explicit Memory(size_t limit = SIZE_MAX)
        : Owner(detail::value<palintree_memory *>(palintree_memory_new, nullptr, limit)) {}
    explicit Memory(const palintree_allocator &allocator, size_t limit = SIZE_MAX)
        : Owner(detail::value<palintree_memory *>(palintree_memory_new, &allocator, limit)) {}
    // Takes the allocator by pointer. This is a template so that it does not accept nullptr, from which `Hooks` cannot
    // be deduced. Memory(nullptr, size) therefore calls the constructor for a buffer, which throws an Error for null.
    template <class Hooks, detail::If<std::is_convertible_v<Hooks *, const palintree_allocator *>> = 0>
    explicit Memory(Hooks *allocator, size_t limit = SIZE_MAX)
        : Owner(detail::value<palintree_memory *>(palintree_memory_new, allocator, limit)) {}
    Memory(void *buffer, size_t size)
        : Owner(detail::value<palintree_memory *>(palintree_memory_new_in_buffer, buffer, size)) {}
    // Memory(&vector, size) would overwrite the vector object itself, so it does not compile. Pass vector.data().
    template <class T, detail::If<detail::CannotBeBuffer<T>::value> = 0> Memory(T *const &, size_t) = delete;

    size_t in_use() const noexcept { return palintree_memory_in_use(get()); }
    size_t peak() const noexcept { return palintree_memory_peak(get()); }
};

enum class Parity : uint32_t { any = PALINTREE_PARITY_ANY, even = PALINTREE_PARITY_EVEN, odd = PALINTREE_PARITY_ODD };

// The filters and other settings of a query. It is a plain value: copy it freely.
class Options {
public:
    // A callback that is told how far a query has got. It returns true to go on, or false to cancel the query, which
    // then throws an Error with the status PALINTREE_CANCELLED.
    using Progress = std::function<bool(uint64_t done, uint64_t total)>;

    Options &engine(const palintree_engine *engine) { return set(engine_, engine); }
    Options &parity(Parity parity) { return set(parity_, parity); }
    Options &min_length(size_t length) { return set(min_length_, length); }
    Options &max_length(size_t length) { return set(max_length_, length); }
    Options &downward(bool only = true) { return set(downward_, only); }
    Options &progress(Progress progress) { return set(progress_, std::move(progress)); }
    // A callback that returns nothing never cancels.
    template <class Watch, detail::If<std::is_void_v<std::invoke_result_t<Watch &, uint64_t, uint64_t>>> = 0>
    Options &progress(Watch watch) {
        return progress([watch](uint64_t done, uint64_t total) mutable { return watch(done, total), true; });
    }
    // `memory` must outlive the calls that are given these options.
    Options &memory(const Memory &memory) { return set(memory_, memory.get()); }
    Options &memory(const Memory &&) = delete;

private:
    friend class detail::Call;
    template <class T> Options &set(T &field, T value) {
        field = std::move(value);
        changed_ = true;
        return *this;
    }

    const palintree_engine *engine_ = palintree_engine_auto();
    const palintree_memory *memory_ = nullptr;
    Parity parity_ = Parity::any;
    size_t min_length_ = 1, max_length_ = SIZE_MAX;
    bool downward_ = false, changed_ = false;
    Progress progress_;
};

namespace detail {

// The state of one call that takes options: the C options, and any exception that a callback has thrown.
class Call {
public:
    explicit Call(const Options &from) : progress_(from.progress_) {
        if (!from.changed_) return;
        options_ = Handle(detail::value<palintree_options *>(palintree_options_new, from.memory_));
        detail::call(palintree_options_set_engine, options_.get(), from.engine_);
        detail::call(palintree_options_set_parity, options_.get(), static_cast<uint32_t>(from.parity_));
        detail::call(palintree_options_set_min_length, options_.get(), from.min_length_);
        detail::call(palintree_options_set_max_length, options_.get(), from.max_length_);
        detail::call(palintree_options_set_downward, options_.get(), from.downward_);
        if (progress_) detail::call(palintree_options_set_progress, options_.get(), on_progress, this);
    }
    Call(const Call &) = delete;
    Call &operator=(const Call &) = delete;

    // Returns a lambda that calls `function` with the C options inserted as the second argument, and then rethrows any
    // exception that a callback threw.
    template <class Function> auto bind(Function function) {
        return [this, function](auto object, auto... arguments) {
            palintree_status status = function(object, options_.get(), arguments...);
            if (thrown_) std::rethrow_exception(thrown_);
            return status;
        };
    }

    // Like bind, for a function that takes the bytes and the length of a record before the options.
    template <class Function> auto bind_record(std::string_view record, Function function) {
        return bind([record, function](auto object, auto... arguments) {
            return function(object, reinterpret_cast<const uint8_t *>(record.data()), record.size(), arguments...);
        });
    }

    // Runs a callback that returns true to go on, and returns what C expects: 0 to go on, or 1 to stop. If the callback
    // throws, the exception is saved for bind to rethrow, and the result is 1.
    template <class Callback> int32_t catching(Callback callback) noexcept {
        try {
            return callback() ? 0 : 1;
        } catch (...) {
            thrown_ = std::current_exception();
            return 1;
        }
    }

    // Like catching, for a visitor of results. A visitor that returns nothing always goes on.
    template <class Visit, class... Found> int32_t visit_catching(Visit &visit, const Found &...found) noexcept {
        return catching([&] {
            if constexpr (std::is_void_v<decltype(visit(found...))>) return visit(found...), true;
            else return static_cast<bool>(visit(found...));
        });
    }

private:
    using Handle = Owner<palintree_options, palintree_options_free>;
    static int32_t on_progress(void *user, uint64_t done, uint64_t total) noexcept {
        Call &context = *static_cast<Call *>(user);
        return context.catching([&] { return context.progress_(done, total); });
    }

    const Options::Progress &progress_;
    Handle options_{nullptr};
    std::exception_ptr thrown_;
};

// Calls a C function that writes a count for each length of palindrome, and gives it an array of `room` items to write
// to. Returns the items that the function wrote.
template <class Function, class Object>
std::vector<uint64_t> by_length(Function function, Object object, size_t room) {
    std::unique_ptr<uint64_t[]> counts(new uint64_t[room]);
    return {counts.get(), counts.get() + value<size_t>(function, object, counts.get(), room)};
}

// A batch that owns its columns.
class OwnedBatch {
public:
    // The columns that a kind of result has besides lengths, starts and ends. `stem` stands for arms, spacers and
    // mismatches.
    enum Extra { none, palindromes, palindromes_and_counts, stem };

    OwnedBatch(size_t capacity, Extra extra)
        : palindromes_(extra == palindromes || extra == palindromes_and_counts ? capacity : 0),
          counts_(extra == palindromes_and_counts ? capacity : 0),
          numbers_(extra == stem ? 6 : 3, std::vector<uint32_t>(capacity)) {
        uint32_t **columns[] = {&batch_.lengths, &batch_.starts,  &batch_.ends,
                                &batch_.arms,    &batch_.spacers, &batch_.mismatches};
        for (size_t at = 0; at < numbers_.size(); at++) *columns[at] = numbers_[at].data();
        if (!palindromes_.empty()) batch_.palindromes = palindromes_.data();
        if (!counts_.empty()) batch_.counts = counts_.data();
        batch_.capacity = capacity;
    }
    OwnedBatch(const OwnedBatch &) = delete;
    OwnedBatch &operator=(const OwnedBatch &) = delete;

    // Calls a batched C function, and passes each batch to `visit`. `leading` is the C function, followed by the
    // arguments that come before that function's `batch` parameter.
    template <class Visit, class... Leading> bool fill(Call &context, Visit &visit, Leading... leading) {
        auto receive = [&](const Batch &batch) { return context.visit_catching(visit, batch); };
        palintree_batch_callback callback = [](void *user, palintree_batch *batch) {
            return (*static_cast<decltype(receive) *>(user))(*batch);
        };
        return call(leading..., &batch_, callback, &receive);
    }

private:
    std::vector<palintree_palindrome> palindromes_;
    std::vector<uint64_t> counts_;
    std::vector<std::vector<uint32_t>> numbers_;
    Batch batch_{};
};

} // namespace detail

// A palindrome and one path that spells it. The field `length` is the number of letters, and `start` and `end` are the
// nodes at the ends of the path. Call the methods only while the Tree that was searched is alive.
struct Palindrome : palintree_palindrome {
    Letters letters() const {
        Letters word(length);
        detail::call(palintree_palindrome_letters, this, word.data(), word.size());
        return word;
    }
    Nodes nodes() const {
        // The path has `length` + 1 nodes if the letters are on edges, but `length` nodes if they are on nodes. In the
        // second case the last item keeps its initial value PALINTREE_MAX_NODES, which is never a node, and is removed.
        Nodes path(size_t{length} + 1, PALINTREE_MAX_NODES);
        detail::call(palintree_palindrome_nodes, this, path.data(), path.size());
        if (path.back() == PALINTREE_MAX_NODES) path.pop_back();
        return path;
    }
    uint32_t half_end() const { return detail::value<uint32_t>(palintree_palindrome_half_end, this); }
};

// A distinct palindrome, given by its length and its first half. The path from `start` to `half_end` spells that half,
// including the middle letter if the length is odd.
struct Triple {
    uint32_t length, start, half_end;
};

// Palindromes that a query has collected. A set keeps its tree alive.
class Set : public detail::Owner<palintree_set, palintree_set_free> {
public:
    using Owner::Owner;

    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Palindrome;
        using difference_type = std::ptrdiff_t;
        using reference = Palindrome;
        // The set stores no Palindrome objects to point at, so operator-> returns an optional that holds one by value.
        using pointer = std::optional<Palindrome>;

        iterator() = default;
        iterator(const palintree_set *set, size_t index) : set_(set), index_(index) {}
        reference operator*() const { return detail::value<Palindrome>(palintree_set_get, set_, index_); }
        pointer operator->() const { return **this; }
        iterator &operator++() { return ++index_, *this; }
        iterator operator++(int) { return {set_, index_++}; }
        bool operator==(const iterator &other) const { return index_ == other.index_; }
        bool operator!=(const iterator &other) const { return index_ != other.index_; }

    private:
        const palintree_set *set_ = nullptr;
        size_t index_ = 0;
    };

    iterator begin() const noexcept { return {get(), 0}; }
    iterator end() const noexcept { return {get(), size()}; }
    size_t size() const noexcept { return palintree_set_size(get()); }
    bool empty() const noexcept { return size() == 0; }
    Palindrome operator[](size_t index) const { return at(index); }
    Palindrome at(size_t index) const { return detail::value<Palindrome>(palintree_set_get, get(), index); }
    // The number of paths that spell the palindrome at `index`. The set must come from Tree::collect_with_counts.
    uint64_t path_count(size_t index) const {
        return detail::value<uint64_t>(palintree_set_read_counts, get(), index, size_t{1});
    }
    void sort(const Options &options = {}) { detail::call(detail::Call(options).bind(palintree_set_sort), get()); }
    bool contains(const Letters &word) const {
        return detail::call(palintree_set_find, get(), word.data(), word.size());
    }
    bool contains(detail::LetterList word) const { return contains(detail::letters_of(word)); }
    bool contains(std::string_view text) const {
        const auto *bytes = reinterpret_cast<const unsigned char *>(text.data());
        return contains(Letters(bytes, bytes + text.size()));
    }
    void contains(detail::NotAWord) const = delete;
    std::vector<uint64_t> count_by_length() const {
        uint32_t longest = 0;
        for (const Palindrome &found : *this)
            if (found.length > longest) longest = found.length;
        return detail::by_length(palintree_set_count_by_length, get(), size_t{longest} + 1);
    }
};

// Answers questions about given nodes and paths of a tree, such as whether the path between two nodes is a palindrome.
class Index : public detail::Owner<palintree_index, palintree_index_free> {
public:
    using Owner::Owner;

    size_t distance(uint32_t from, uint32_t to) const {
        return detail::value<size_t>(palintree_index_distance, get(), from, to);
    }
    std::optional<uint32_t> node_on_path(uint32_t from, uint32_t to, size_t steps) const {
        return detail::maybe<uint32_t>(palintree_index_node_on_path, get(), from, to, steps);
    }
    uint32_t centre(uint32_t from, uint32_t to) const {
        return detail::value<uint32_t>(palintree_index_centre, get(), from, to);
    }
    uint32_t root(uint32_t node) const { return detail::value<uint32_t>(palintree_index_root, get(), node); }
    bool is_ancestor(uint32_t ancestor, uint32_t node) const {
        return detail::value<int32_t>(palintree_index_is_ancestor, get(), ancestor, node) != 0;
    }
    std::optional<uint32_t> child(uint32_t node, detail::Letter letter) const {
        return detail::maybe<uint32_t>(palintree_index_child, get(), node, letter.number);
    }
    size_t period(uint32_t node) const { return detail::value<size_t>(palintree_index_period, get(), node); }
    bool same_word(uint32_t from, uint32_t to, uint32_t other_from, uint32_t other_to) const {
        return detail::value<int32_t>(palintree_index_same_word, get(), from, to, other_from, other_to) != 0;
    }
    bool is_palindrome(uint32_t from, uint32_t to) const {
        return detail::value<int32_t>(palintree_index_is_palindrome, get(), from, to) != 0;
    }
};

// An immutable tree or forest.
class Tree : public detail::Owner<palintree_tree, palintree_tree_free> {
public:
    using Owner::Owner;

    static Tree from_string(std::string_view text) {
        return Tree(detail::value<palintree_tree *>(palintree_tree_from_string, nullptr, text.data(), text.size()));
    }
    // Letters in braces do not compile here, because from_string({0, 2}) would make a string_view from a null pointer
    // and the length 2. To make a path from letters in braces, use Builder::add_path.
    template <class T, detail::If<std::is_integral_v<T>> = 0>
    static void from_string(std::initializer_list<T>) = delete;
    template <class T, detail::If<std::is_integral_v<T> || std::is_null_pointer_v<T>> = 0>
    static void from_string(T) = delete;
    // Each edge is written {from, to, letter}, as in from_edges({{0, 1, 'a'}, {1, 2, 'b'}}).
    static Tree from_edges(std::initializer_list<detail::Edge> edges);

    // Returns a second Tree that shares ownership of the same C tree. The tree's data is not copied.
    Tree share() const {
        detail::call(palintree_tree_retain, get());
        return Tree(const_cast<palintree_tree *>(get()));
    }

    size_t edge_count() const noexcept { return palintree_tree_edge_count(get()); }
    size_t node_count() const noexcept { return palintree_tree_node_count(get()); }
    size_t component_count() const noexcept { return palintree_tree_component_count(get()); }

    // `visit` takes a Palindrome. It may return false to stop the search, and then the call returns false too.
    template <class Visit> bool for_each(Visit visit, const Options &options = {}) const {
        return each(palintree_for_each, visit, options);
    }
    template <class Visit> bool for_each_path(Visit visit, const Options &options = {}) const {
        return each(palintree_for_each_path, visit, options);
    }
    template <class Visit> bool for_each_maximal_path(Visit visit, const Options &options = {}) const {
        return each(palintree_for_each_maximal_path, visit, options);
    }
    // `visit` takes a Triple.
    template <class Visit> bool for_each_triple(Visit visit, const Options &options = {}) const {
        detail::Call context(options);
        auto receive = [&](Triple triple) { return context.visit_catching(visit, triple); };
        palintree_triple_callback callback = [](void *user, uint32_t length, uint32_t start, uint32_t half_end) {
            return (*static_cast<decltype(receive) *>(user))(Triple{length, start, half_end});
        };
        return detail::call(context.bind(palintree_for_each_triple), get(), callback, &receive);
    }
    // `visit` takes a Palindrome and the number of paths that spell it.
    template <class Visit> bool for_each_with_count(Visit visit, const Options &options = {}) const {
        detail::Call context(options);
        auto receive = [&](Palindrome found, uint64_t paths) { return context.visit_catching(visit, found, paths); };
        palintree_count_callback callback = [](void *user, const palintree_palindrome *found, uint64_t paths) {
            return (*static_cast<decltype(receive) *>(user))(Palindrome{*found}, paths);
        };
        return detail::call(context.bind(palintree_for_each_with_count), get(), callback, &receive);
    }

    // In the methods that end in _batched, `visit` takes a Batch of up to `capacity` results.
    template <class Visit> bool for_each_batched(size_t capacity, Visit visit, const Options &options = {}) const {
        return batches(palintree_for_each_batched, {capacity, OwnedBatch::palindromes}, visit, options);
    }
    template <class Visit> bool for_each_path_batched(size_t capacity, Visit visit, const Options &options = {}) const {
        return batches(palintree_for_each_path_batched, {capacity, OwnedBatch::palindromes}, visit, options);
    }
    template <class Visit>
    bool for_each_maximal_path_batched(size_t capacity, Visit visit, const Options &options = {}) const {
        return batches(palintree_for_each_maximal_path_batched, {capacity, OwnedBatch::palindromes}, visit, options);
    }
    template <class Visit>
    bool for_each_triple_batched(size_t capacity, Visit visit, const Options &options = {}) const {
        return batches(palintree_for_each_triple_batched, {capacity, OwnedBatch::none}, visit, options);
    }
    template <class Visit>
    bool for_each_with_count_batched(size_t capacity, Visit visit, const Options &options = {}) const {
        return batches(palintree_for_each_with_count_batched, {capacity, OwnedBatch::palindromes_and_counts}, visit,
                       options);
    }

    uint64_t count(const Options &options = {}) const {
        return detail::value<uint64_t>(detail::Call(options).bind(palintree_count), get());
    }
    std::vector<uint64_t> count_by_length(const Options &options = {}) const {
        return detail::by_length(detail::Call(options).bind(palintree_count_by_length), get(), node_count() + 1);
    }
    uint64_t count_paths(const Options &options = {}) const {
        return detail::value<uint64_t>(detail::Call(options).bind(palintree_count_paths), get());
    }
    std::vector<uint64_t> count_paths_by_length(const Options &options = {}) const {
        return detail::by_length(detail::Call(options).bind(palintree_count_paths_by_length), get(), node_count() + 1);
    }
    uint64_t count_maximal_paths(const Options &options = {}) const {
        return detail::value<uint64_t>(detail::Call(options).bind(palintree_count_maximal_paths), get());
    }
    std::optional<Palindrome> longest(const Options &options = {}) const & {
        return detail::maybe<Palindrome>(detail::Call(options).bind(palintree_longest), get());
    }
    std::optional<Palindrome> find_length(size_t length, const Options &options = {}) const & {
        return detail::maybe<Palindrome>(detail::Call(options).bind(palintree_find_length), get(), length);
    }
    // A Palindrome must not outlive its Tree, so these calls do not compile on a temporary Tree.
    void longest(const Options & = {}) const && = delete;
    void find_length(size_t, const Options & = {}) const && = delete;
    Set collect(const Options &options = {}) const {
        return Set(detail::value<palintree_set *>(detail::Call(options).bind(palintree_collect), get()));
    }
    Set collect_with_counts(const Options &options = {}) const {
        return Set(detail::value<palintree_set *>(detail::Call(options).bind(palintree_collect_with_counts), get()));
    }
    Set collect_paths(const Options &options = {}) const {
        return Set(detail::value<palintree_set *>(detail::Call(options).bind(palintree_collect_paths), get()));
    }
    Set collect_maximal_paths(const Options &options = {}) const {
        return Set(detail::value<palintree_set *>(detail::Call(options).bind(palintree_collect_maximal_paths), get()));
    }
    Index index(const Options &options = {}) const {
        return Index(detail::value<palintree_index *>(detail::Call(options).bind(palintree_index_new), get()));
    }

private:
    using OwnedBatch = detail::OwnedBatch;
    template <class Function, class Visit>
    bool batches(Function function, OwnedBatch &&batch, Visit &visit, const Options &options) const {
        detail::Call context(options);
        return batch.fill(context, visit, context.bind(function), get());
    }
    template <class Function, class Visit> bool each(Function function, Visit &visit, const Options &options) const {
        detail::Call context(options);
        auto receive = [&](const Palindrome &found) { return context.visit_catching(visit, found); };
        palintree_palindrome_callback callback = [](void *user, const palintree_palindrome *found) {
            return (*static_cast<decltype(receive) *>(user))(Palindrome{*found});
        };
        return detail::call(context.bind(function), get(), callback, &receive);
    }
};

// Collects edges and letters, and builds a Tree of them.
class Builder : public detail::Owner<palintree_builder, palintree_builder_free> {
public:
    Builder() : Owner(detail::value<palintree_builder *>(palintree_builder_new, nullptr)) {}
    explicit Builder(const Memory &memory)
        : Owner(detail::value<palintree_builder *>(palintree_builder_new, memory.get())) {}

    size_t edge_count() const noexcept { return palintree_builder_edge_count(get()); }
    Builder &reserve(size_t edges) { return change(palintree_builder_reserve, edges); }
    Builder &set_node_limit(uint32_t limit) { return change(palintree_builder_set_node_limit, limit); }
    Builder &set_merge_repeats(bool merge) { return change(palintree_builder_set_merge_repeats, merge); }
    Builder &set_mirror(detail::Letter one, detail::Letter other) {
        return change(palintree_builder_set_mirror, one.number, other.number);
    }
    Builder &add_edge(uint32_t from, uint32_t to, detail::Letter letter) {
        return change(palintree_builder_add_edge, from, to, letter.number);
    }
    Builder &add_edges(const uint32_t *from, const uint32_t *to, const uint32_t *letters, size_t count) {
        return change(palintree_builder_add_edges, from, to, letters, count);
    }
    Builder &add_link(uint32_t from, uint32_t to) { return change(palintree_builder_add_link, from, to); }

    // add_node adds a node that carries a letter, and returns that node. add_path adds a path that is joined to nothing
    // else, and returns its first node. add_word adds a word to a trie (a prefix tree) whose root is node 0, and
    // returns the node where the word ends.
    uint32_t add_node(detail::Letter letter) {
        return detail::value<uint32_t>(palintree_builder_add_node, get(), letter.number);
    }
    uint32_t add_path(const Letters &letters) { return add(palintree_builder_add_path, letters); }
    uint32_t add_path(detail::LetterList letters) { return add_path(detail::letters_of(letters)); }
    uint32_t add_path(std::string_view text) { return add(palintree_builder_add_path_string, text); }
    void add_path(detail::NotAWord) = delete;
    uint32_t add_word(const Letters &letters) { return add(palintree_builder_add_word, letters); }
    uint32_t add_word(detail::LetterList letters) { return add_word(detail::letters_of(letters)); }
    uint32_t add_word(std::string_view text) { return add(palintree_builder_add_word_string, text); }
    void add_word(detail::NotAWord) = delete;

    Tree build(const Options &options = {}) const {
        return Tree(detail::value<palintree_tree *>(detail::Call(options).bind(palintree_builder_build), get()));
    }

private:
    template <class Function, class... Arguments> Builder &change(Function function, Arguments... arguments) {
        detail::call(function, get(), arguments...);
        return *this;
    }
    template <class Function, class Items> uint32_t add(Function function, const Items &items) {
        return detail::value<uint32_t>(function, get(), items.data(), items.size());
    }
};

inline Tree Tree::from_edges(std::initializer_list<detail::Edge> edges) {
    Builder builder;
    for (const detail::Edge &edge : edges) builder.add_edge(edge.from, edge.to, edge.letter);
    return builder.build();
}

// Which DNA or RNA bases may stand opposite each other in a palindrome. The values `wobble` and `iupac` can be used
// only in a search for stems (inverted repeats).
enum class Pairing : uint32_t {
    complement = PALINTREE_PAIRING_COMPLEMENT,
    wobble = PALINTREE_PAIRING_WOBBLE,
    iupac = PALINTREE_PAIRING_IUPAC,
    same = PALINTREE_PAIRING_SAME
};

// An inverted repeat: two arms of `arm` letters each, with `spacer` letters between them. The arms pair with each other
// except at `mismatches` places. `start` is the offset of the first letter, and `end` is the offset after the last.
using Stem = palintree_stem;

// Which stems to find. The constructor sets every field to its default. You can then change fields such as `min_arm`
// and `max_spacer`.
struct StemOptions : palintree_stem_options {
    StemOptions() noexcept { palintree_stem_options_init(this); }
};

// Finds palindromes and stems in strings of bytes, called records. It searches one record at a time and builds no tree.
class Records : public detail::Owner<palintree_records, palintree_records_free> {
public:
    // Where a palindrome lies in a record. Offsets count from 0, and `end` is the offset after its last byte.
    struct Place {
        uint32_t start, end;
    };
    // One of the distinct palindromes that add() has found and stored, with its first occurrence. `record` is the index
    // of the record that holds the occurrence. Records are counted from 0 in the order that they were passed to add().
    struct Word {
        std::string text;
        uint64_t record;
        Place place;
    };

    Records() : Owner(detail::value<palintree_records *>(palintree_records_new, nullptr)) {}
    explicit Records(const Memory &memory)
        : Owner(detail::value<palintree_records *>(palintree_records_new, memory.get())) {}

    Records &set_dna() { return change(palintree_records_set_dna); }
    Records &set_pairing(Pairing pairing) {
        return change(palintree_records_set_pairing, static_cast<uint32_t>(pairing));
    }
    Records &set_skip_masked() { return change(palintree_records_set_skip_masked); }
    Records &set_counting(bool counting = true) { return change(palintree_records_set_counting, counting); }
    Records &set_mirror(uint8_t one, uint8_t other) { return change(palintree_records_set_mirror, one, other); }
    Records &set_break(uint8_t byte) { return change(palintree_records_set_break, byte); }
    Records &add(std::string_view record, const Options &options = {}) {
        return change(detail::Call(options).bind_record(record, palintree_records_add));
    }
    Records &sort(const Options &options = {}) { return change(detail::Call(options).bind(palintree_records_sort)); }
    Records &clear() { return change(palintree_records_clear); }

    size_t word_count() const noexcept { return palintree_records_word_count(get()); }
    Word word(size_t index) const {
        Word found = without_text(index);
        found.text.resize(found.place.end - found.place.start);
        auto *letters = reinterpret_cast<uint8_t *>(found.text.data());
        detail::call(palintree_records_read_letters, get(), index, size_t{1}, letters, found.text.size());
        return found;
    }
    // How often the word at `index` occurs. This works only if set_counting was called before the records were added.
    uint64_t path_count(size_t index) const {
        return detail::value<uint64_t>(palintree_records_read_counts, get(), index, size_t{1});
    }
    std::vector<uint64_t> count_by_length(const Options &options = {}) const {
        size_t longest = 0;
        for (size_t index = 0; index < word_count(); index++)
            if (Place at = without_text(index).place; at.end - at.start > longest) longest = at.end - at.start;
        return detail::by_length(detail::Call(options).bind(palintree_records_count_by_length), get(), longest + 1);
    }

    uint64_t count_paths(std::string_view record, const Options &options = {}) { return count(record, options, false); }
    uint64_t count_maximal_paths(std::string_view record, const Options &options = {}) {
        return count(record, options, true);
    }
    std::vector<uint64_t> count_paths_by_length(std::string_view record, const Options &options = {}) {
        detail::Call context(options);
        auto count = context.bind_record(record, palintree_records_count_paths_by_length);
        return detail::by_length(count, get(), record.size() + 1);
    }
    // `visit` takes a Place. It may return false to stop the search, and then the call returns false too.
    template <class Visit> bool for_each_path(std::string_view record, Visit visit, const Options &options = {}) {
        return each(palintree_records_for_each_path, record, visit, options, false);
    }
    template <class Visit>
    bool for_each_maximal_path(std::string_view record, Visit visit, const Options &options = {}) {
        return each(palintree_records_for_each_path, record, visit, options, true);
    }
    template <class Visit>
    bool for_each_outermost_path(std::string_view record, Visit visit, const Options &options = {}) {
        return each(palintree_records_for_each_outermost_path, record, visit, options);
    }
    // `visit` takes a Stem.
    template <class Visit>
    bool for_each_stem(std::string_view record, const StemOptions &wanted, Visit visit, const Options &options = {}) {
        detail::Call context(options);
        auto receive = [&](const Stem &stem) { return context.visit_catching(visit, stem); };
        palintree_stem_callback callback = [](void *user, const Stem *stem) {
            return (*static_cast<decltype(receive) *>(user))(*stem);
        };
        auto search = context.bind_record(record, with_stem_options(palintree_records_for_each_stem, wanted));
        return detail::call(search, get(), callback, &receive);
    }

    // In the methods that end in _batched, `visit` takes a Batch of up to `capacity` results.
    template <class Visit>
    bool for_each_path_batched(std::string_view record, size_t capacity, Visit visit, const Options &options = {}) {
        return batches(palintree_records_for_each_path_batched, record, {capacity, OwnedBatch::none}, visit,
                       options, false);
    }
    template <class Visit>
    bool for_each_maximal_path_batched(std::string_view record, size_t capacity, Visit visit,
                                       const Options &options = {}) {
        return batches(palintree_records_for_each_path_batched, record, {capacity, OwnedBatch::none}, visit,
                       options, true);
    }
    template <class Visit>
    bool for_each_outermost_path_batched(std::string_view record, size_t capacity, Visit visit,
                                         const Options &options = {}) {
        return batches(palintree_records_for_each_outermost_path_batched, record, {capacity, OwnedBatch::none}, visit,
                       options);
    }
    template <class Visit>
    bool for_each_stem_batched(std::string_view record, const StemOptions &wanted, size_t capacity, Visit visit,
                               const Options &options = {}) {
        auto search = with_stem_options(palintree_records_for_each_stem_batched, wanted);
        return batches(search, record, {capacity, OwnedBatch::stem}, visit, options);
    }

    std::optional<Place> longest(std::string_view record, const Options &options = {}) {
        Place at{};
        detail::Call context(options);
        bool found = detail::call(context.bind_record(record, palintree_records_longest), get(), &at.start, &at.end);
        return found ? std::optional<Place>(at) : std::nullopt;
    }

private:
    using OwnedBatch = detail::OwnedBatch;
    template <class Function, class... Arguments> Records &change(Function function, Arguments... arguments) {
        detail::call(function, get(), arguments...);
        return *this;
    }
    uint64_t count(std::string_view record, const Options &options, bool maximal) {
        detail::Call context(options);
        return detail::value<uint64_t>(context.bind_record(record, palintree_records_count_paths), get(), maximal);
    }
    // Takes a C function that searches for stems, and returns it with its parameter `stem_options` filled in.
    template <class Function> static auto with_stem_options(Function function, const StemOptions &wanted) {
        return [function, &wanted](palintree_records *records, const uint8_t *record, size_t length, auto... rest) {
            return function(records, record, length, &wanted, rest...);
        };
    }
    // In this function and the next, the pack `maximal` holds one bool if the C function has a parameter of that name,
    // and is otherwise empty.
    template <class Function, class Visit, class... Flag>
    bool batches(Function function, std::string_view record, OwnedBatch &&batch, Visit &visit, const Options &options,
                 Flag... maximal) {
        detail::Call context(options);
        return batch.fill(context, visit, context.bind_record(record, function), get(), maximal...);
    }
    template <class Function, class Visit, class... Flag>
    bool each(Function function, std::string_view record, Visit &visit, const Options &options, Flag... maximal) {
        detail::Call context(options);
        auto receive = [&](Place place) { return context.visit_catching(visit, place); };
        palintree_range_callback callback = [](void *user, uint32_t start, uint32_t end) {
            return (*static_cast<decltype(receive) *>(user))(Place{start, end});
        };
        return detail::call(context.bind_record(record, function), get(), maximal..., callback, &receive);
    }
    Word without_text(size_t index) const {
        Word found{};
        detail::call(palintree_records_read_words, get(), index, size_t{1}, &found.record, &found.place.start,
                     &found.place.end);
        return found;
    }
};

} // namespace palintree

#endif

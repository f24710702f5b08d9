// palintree for C++17. SPDX-License-Identifier: MIT OR Apache-2.0
//
// Each class owns one handle of palintree.h, whose comments and thread rules apply; get() gives the
// handle. A failure throws palintree::Error. An exception from a callback ends the call, and is
// thrown again once the library has returned.
//
// A letter is a number, and a char is its byte, from 0 to 255. A word is Letters, letters in braces, or text.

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

class Error : public std::runtime_error {
public:
    explicit Error(const palintree_error &details) : std::runtime_error(details.message), details_(details) {}
    palintree_status status() const noexcept { return details_.status; }
    const palintree_error &details() const noexcept { return details_; }

private:
    palintree_error details_;
};

namespace detail {

// Returns false for PALINTREE_STOPPED and PALINTREE_NOT_FOUND.
template <class Function, class... Arguments> bool call(Function function, Arguments... arguments) {
    palintree_error error;
    palintree_status status = function(arguments..., &error);
    if (status < 0) throw Error(error);
    return status == PALINTREE_OK;
}

// For functions whose last parameter before the error is their output.
template <class T, class... Call> std::optional<T> maybe(Call... function_and_arguments) {
    T result{};
    return call(function_and_arguments..., &result) ? std::optional<T>(result) : std::nullopt;
}

template <class T, class... Call> T value(Call... function_and_arguments) {
    return *maybe<T>(function_and_arguments...);
}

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

class Run;

template <bool condition> using If = std::enable_if_t<condition, int>;

// A char is signed on some platforms, where it would otherwise differ from the same byte in a text.
struct Letter {
    template <class T, If<std::is_convertible_v<T, uint32_t>> = 0>
    Letter(T letter) : number(static_cast<uint32_t>(letter)) {}
    Letter(char byte) : number(static_cast<unsigned char>(byte)) {}
    uint32_t number;
};

using Braces = std::initializer_list<Letter>;

inline Letters letters_of(Braces word) {
    Letters letters;
    for (Letter letter : word) letters.push_back(letter.number);
    return letters;
}

struct Edge {
    uint32_t from, to;
    Letter letter;
};

// Arguments that would convert to a word and read stray memory. Overloads that take one are deleted.
struct NotAWord {
    // nullptr or a literal 0, which std::string_view would read through.
    NotAWord(std::nullptr_t);
    // {"ab", "cd"}, which std::vector takes for the two ends of a range.
    template <size_t one, size_t other> NotAWord(const char (&)[one], const char (&)[other]);
};

// Whether the address of a T is surely no buffer: that of a pointer, a container or a handle.
template <class T> struct Occupied : std::bool_constant<std::is_pointer_v<T> || !std::is_trivially_destructible_v<T>> {};
template <> struct Occupied<void> : std::false_type {};
template <> struct Occupied<palintree_memory> : std::true_type {};

} // namespace detail

class Memory : public detail::Owner<palintree_memory, palintree_memory_free> {
public:
    explicit Memory(size_t limit = SIZE_MAX)
        : Owner(detail::value<palintree_memory *>(palintree_memory_new, nullptr, limit)) {}
    explicit Memory(const palintree_allocator &allocator, size_t limit = SIZE_MAX)
        : Owner(detail::value<palintree_memory *>(palintree_memory_new, &allocator, limit)) {}
    // A template, so that a literal nullptr stays a missing buffer.
    template <class Hooks, detail::If<std::is_convertible_v<Hooks *, const palintree_allocator *>> = 0>
    explicit Memory(Hooks *allocator, size_t limit = SIZE_MAX)
        : Owner(detail::value<palintree_memory *>(palintree_memory_new, allocator, limit)) {}
    Memory(void *buffer, size_t size)
        : Owner(detail::value<palintree_memory *>(palintree_memory_new_in_buffer, buffer, size)) {}
    // Pass the bytes, as in vector.data(), and not the address of what holds them.
    template <class T, detail::If<detail::Occupied<T>::value> = 0> Memory(T *const &, size_t) = delete;

    size_t in_use() const noexcept { return palintree_memory_in_use(get()); }
    size_t peak() const noexcept { return palintree_memory_peak(get()); }
};

enum class Parity : uint32_t { any = PALINTREE_PARITY_ANY, even = PALINTREE_PARITY_EVEN, odd = PALINTREE_PARITY_ODD };

// A plain value: copy it freely.
class Options {
public:
    // Return true to go on, or false to end the call with PALINTREE_CANCELLED.
    using Progress = std::function<bool(uint64_t done, uint64_t total)>;

    Options &engine(const palintree_engine *engine) { return set(engine_, engine); }
    Options &parity(Parity parity) { return set(parity_, parity); }
    Options &min_length(size_t length) { return set(min_length_, length); }
    Options &max_length(size_t length) { return set(max_length_, length); }
    Options &downward(bool only = true) { return set(downward_, only); }
    Options &progress(Progress progress) { return set(progress_, std::move(progress)); }
    // A callback that returns nothing only watches.
    template <class Watch, detail::If<std::is_void_v<std::invoke_result_t<Watch &, uint64_t, uint64_t>>> = 0>
    Options &progress(Watch watch) {
        return progress([watch](uint64_t done, uint64_t total) mutable { return watch(done, total), true; });
    }
    // `memory` must outlive the calls that are given these options.
    Options &memory(const Memory &memory) { return set(memory_, memory.get()); }
    Options &memory(const Memory &&) = delete;

private:
    friend class detail::Run;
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

// One call that takes options: their C form, and the exception that a callback may leave.
class Run {
public:
    explicit Run(const Options &from) : progress_(from.progress_) {
        if (!from.changed_) return;
        options_ = Handle(detail::value<palintree_options *>(palintree_options_new, from.memory_));
        detail::call(palintree_options_set_engine, options_.get(), from.engine_);
        detail::call(palintree_options_set_parity, options_.get(), static_cast<uint32_t>(from.parity_));
        detail::call(palintree_options_set_min_length, options_.get(), from.min_length_);
        detail::call(palintree_options_set_max_length, options_.get(), from.max_length_);
        detail::call(palintree_options_set_downward, options_.get(), from.downward_);
        if (progress_) detail::call(palintree_options_set_progress, options_.get(), on_progress, this);
    }
    Run(const Run &) = delete;
    Run &operator=(const Run &) = delete;

    // Makes `function`, whose second parameter is the options, into one without it.
    template <class Function> auto of(Function function) {
        return [this, function](auto object, auto... arguments) {
            palintree_status status = function(object, options_.get(), arguments...);
            if (thrown_) std::rethrow_exception(thrown_);
            return status;
        };
    }

    // The same for a function whose next two parameters are a record's bytes.
    template <class Function> auto on(std::string_view record, Function function) {
        return of([record, function](auto object, auto... arguments) {
            return function(object, reinterpret_cast<const uint8_t *>(record.data()), record.size(), arguments...);
        });
    }

    // What to tell the library after a callback that returns whether to go on.
    template <class Callback> int32_t shield(Callback callback) noexcept {
        try {
            return callback() ? 0 : 1;
        } catch (...) {
            thrown_ = std::current_exception();
            return 1;
        }
    }

    // The same after a visitor, which goes on if it returns nothing.
    template <class Visit, class Found> int32_t offer(Visit &visit, const Found &found) noexcept {
        return shield([&] {
            if constexpr (std::is_void_v<decltype(visit(found))>) return visit(found), true;
            else return static_cast<bool>(visit(found));
        });
    }

private:
    using Handle = Owner<palintree_options, palintree_options_free>;
    static int32_t on_progress(void *user, uint64_t done, uint64_t total) noexcept {
        Run &run = *static_cast<Run *>(user);
        return run.shield([&] { return run.progress_(done, total); });
    }

    const Options::Progress &progress_;
    Handle options_{nullptr};
    std::exception_ptr thrown_;
};

template <class Function, class Object>
std::vector<uint64_t> by_length(Function function, Object object, size_t room) {
    std::unique_ptr<uint64_t[]> counts(new uint64_t[room]);
    return {counts.get(), counts.get() + value<size_t>(function, object, counts.get(), room)};
}

} // namespace detail

// It has `length`, `start` and `end`. Its functions need its Tree to be alive.
struct Palindrome : palintree_palindrome {
    Letters letters() const {
        Letters word(length);
        detail::call(palintree_palindrome_letters, this, word.data(), word.size());
        return word;
    }
    Nodes nodes() const {
        // With letters on nodes, the last place keeps a number that no node has.
        Nodes path(size_t{length} + 1, PALINTREE_MAX_NODES);
        detail::call(palintree_palindrome_nodes, this, path.data(), path.size());
        if (path.back() == PALINTREE_MAX_NODES) path.pop_back();
        return path;
    }
    uint32_t half_end() const { return detail::value<uint32_t>(palintree_palindrome_half_end, this); }
};

class Set : public detail::Owner<palintree_set, palintree_set_free> {
public:
    using Owner::Owner;

    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Palindrome;
        using difference_type = std::ptrdiff_t;
        using reference = Palindrome;
        // The set holds no Palindrome to point at, so this carries one.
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
    void sort(const Options &options = {}) { detail::call(detail::Run(options).of(palintree_set_sort), get()); }
    bool contains(const Letters &word) const {
        return detail::call(palintree_set_find, get(), word.data(), word.size());
    }
    bool contains(detail::Braces word) const { return contains(detail::letters_of(word)); }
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

class Tree : public detail::Owner<palintree_tree, palintree_tree_free> {
public:
    using Owner::Owner;

    static Tree from_string(std::string_view text) {
        return Tree(detail::value<palintree_tree *>(palintree_tree_from_string, nullptr, text.data(), text.size()));
    }
    // Letters in braces are no text: {0, 2} would be a null pointer and a length. See Builder::add_path.
    template <class T, detail::If<std::is_integral_v<T>> = 0> static void from_string(std::initializer_list<T>) = delete;
    template <class T, detail::If<std::is_integral_v<T> || std::is_null_pointer_v<T>> = 0>
    static void from_string(T) = delete;
    // As in from_edges({{0, 1, 'a'}, {1, 2, 'b'}}).
    static Tree from_edges(std::initializer_list<detail::Edge> edges);

    size_t edge_count() const noexcept { return palintree_tree_edge_count(get()); }
    size_t node_count() const noexcept { return palintree_tree_node_count(get()); }
    size_t component_count() const noexcept { return palintree_tree_component_count(get()); }

    // `visit` takes a Palindrome. If it returns anything, false stops the search and is returned.
    template <class Visit> bool for_each(Visit visit, const Options &options = {}) const {
        return each(palintree_for_each, visit, options);
    }
    template <class Visit> bool for_each_path(Visit visit, const Options &options = {}) const {
        return each(palintree_for_each_path, visit, options);
    }
    template <class Visit> bool for_each_maximal_path(Visit visit, const Options &options = {}) const {
        return each(palintree_for_each_maximal_path, visit, options);
    }
    uint64_t count(const Options &options = {}) const {
        return detail::value<uint64_t>(detail::Run(options).of(palintree_count), get());
    }
    std::vector<uint64_t> count_by_length(const Options &options = {}) const {
        return detail::by_length(detail::Run(options).of(palintree_count_by_length), get(), node_count() + 1);
    }
    uint64_t count_paths(const Options &options = {}) const {
        return detail::value<uint64_t>(detail::Run(options).of(palintree_count_paths), get());
    }
    uint64_t count_maximal_paths(const Options &options = {}) const {
        return detail::value<uint64_t>(detail::Run(options).of(palintree_count_maximal_paths), get());
    }
    std::optional<Palindrome> longest(const Options &options = {}) const & {
        return detail::maybe<Palindrome>(detail::Run(options).of(palintree_longest), get());
    }
    std::optional<Palindrome> find_length(size_t length, const Options &options = {}) const & {
        return detail::maybe<Palindrome>(detail::Run(options).of(palintree_find_length), get(), length);
    }
    // A Palindrome must not outlive its Tree, so give the tree a name first.
    void longest(const Options & = {}) const && = delete;
    void find_length(size_t, const Options & = {}) const && = delete;
    Set collect(const Options &options = {}) const {
        return Set(detail::value<palintree_set *>(detail::Run(options).of(palintree_collect), get()));
    }
    Set collect_paths(const Options &options = {}) const {
        return Set(detail::value<palintree_set *>(detail::Run(options).of(palintree_collect_paths), get()));
    }
    Set collect_maximal_paths(const Options &options = {}) const {
        return Set(detail::value<palintree_set *>(detail::Run(options).of(palintree_collect_maximal_paths), get()));
    }
    Index index(const Options &options = {}) const {
        return Index(detail::value<palintree_index *>(detail::Run(options).of(palintree_index_new), get()));
    }

private:
    template <class Function, class Visit> bool each(Function function, Visit &visit, const Options &options) const {
        detail::Run run(options);
        auto receive = [&](const Palindrome &found) { return run.offer(visit, found); };
        palintree_palindrome_callback callback = [](void *user, const palintree_palindrome *found) {
            return (*static_cast<decltype(receive) *>(user))(Palindrome{*found});
        };
        return detail::call(run.of(function), get(), callback, &receive);
    }
};

class Builder : public detail::Owner<palintree_builder, palintree_builder_free> {
public:
    Builder() : Owner(detail::value<palintree_builder *>(palintree_builder_new, nullptr)) {}
    explicit Builder(const Memory &memory)
        : Owner(detail::value<palintree_builder *>(palintree_builder_new, memory.get())) {}

    size_t edge_count() const noexcept { return palintree_builder_edge_count(get()); }
    Builder &reserve(size_t edges) { return change(palintree_builder_reserve, edges); }
    Builder &set_node_limit(uint32_t count) { return change(palintree_builder_set_node_limit, count); }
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

    // These return a node: the new one, the first of the path, and the last of the word.
    uint32_t add_node(detail::Letter letter) {
        return detail::value<uint32_t>(palintree_builder_add_node, get(), letter.number);
    }
    uint32_t add_path(const Letters &letters) { return add(palintree_builder_add_path, letters); }
    uint32_t add_path(detail::Braces letters) { return add_path(detail::letters_of(letters)); }
    uint32_t add_path(std::string_view text) { return add(palintree_builder_add_path_string, text); }
    void add_path(detail::NotAWord) = delete;
    uint32_t add_word(const Letters &letters) { return add(palintree_builder_add_word, letters); }
    uint32_t add_word(detail::Braces letters) { return add_word(detail::letters_of(letters)); }
    uint32_t add_word(std::string_view text) { return add(palintree_builder_add_word_string, text); }
    void add_word(detail::NotAWord) = delete;

    Tree build(const Options &options = {}) const {
        return Tree(detail::value<palintree_tree *>(detail::Run(options).of(palintree_builder_build), get()));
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

// Strings of bytes, a record at a time and with no tree.
class Records : public detail::Owner<palintree_records, palintree_records_free> {
public:
    // Offsets in a record, from 0 and half open.
    struct Place {
        uint32_t start, end;
    };
    // A kept word, and where it first occurs. `record` counts those added before.
    struct Word {
        std::string text;
        uint64_t record;
        Place place;
    };

    Records() : Owner(detail::value<palintree_records *>(palintree_records_new, nullptr)) {}
    explicit Records(const Memory &memory)
        : Owner(detail::value<palintree_records *>(palintree_records_new, memory.get())) {}

    Records &set_dna() { return change(palintree_records_set_dna); }
    Records &set_mirror(uint8_t one, uint8_t other) { return change(palintree_records_set_mirror, one, other); }
    Records &set_break(uint8_t byte) { return change(palintree_records_set_break, byte); }
    Records &add(std::string_view record, const Options &options = {}) {
        return change(detail::Run(options).on(record, palintree_records_add));
    }
    Records &sort(const Options &options = {}) { return change(detail::Run(options).of(palintree_records_sort)); }
    Records &clear() { return change(palintree_records_clear); }

    size_t word_count() const noexcept { return palintree_records_word_count(get()); }
    Word word(size_t index) const {
        Word found = without_text(index);
        found.text.resize(found.place.end - found.place.start);
        auto *letters = reinterpret_cast<uint8_t *>(found.text.data());
        detail::call(palintree_records_read_letters, get(), index, size_t{1}, letters, found.text.size());
        return found;
    }
    std::vector<uint64_t> count_by_length(const Options &options = {}) const {
        size_t longest = 0;
        for (size_t index = 0; index < word_count(); index++)
            if (Place at = without_text(index).place; at.end - at.start > longest) longest = at.end - at.start;
        return detail::by_length(detail::Run(options).of(palintree_records_count_by_length), get(), longest + 1);
    }

    uint64_t count_paths(std::string_view record, const Options &options = {}) { return count(record, options, false); }
    uint64_t count_maximal_paths(std::string_view record, const Options &options = {}) {
        return count(record, options, true);
    }
    // `visit` takes a Place. If it returns anything, false stops the search and is returned.
    template <class Visit> bool for_each_path(std::string_view record, Visit visit, const Options &options = {}) {
        return each(record, visit, options, false);
    }
    template <class Visit>
    bool for_each_maximal_path(std::string_view record, Visit visit, const Options &options = {}) {
        return each(record, visit, options, true);
    }
    std::optional<Place> longest(std::string_view record, const Options &options = {}) {
        Place at{};
        bool found = detail::call(detail::Run(options).on(record, palintree_records_longest), get(), &at.start, &at.end);
        return found ? std::optional<Place>(at) : std::nullopt;
    }

private:
    template <class Function, class... Arguments> Records &change(Function function, Arguments... arguments) {
        detail::call(function, get(), arguments...);
        return *this;
    }
    uint64_t count(std::string_view record, const Options &options, bool maximal) {
        return detail::value<uint64_t>(detail::Run(options).on(record, palintree_records_count_paths), get(), maximal);
    }
    template <class Visit> bool each(std::string_view record, Visit &visit, const Options &options, bool maximal) {
        detail::Run run(options);
        auto receive = [&](Place place) { return run.offer(visit, place); };
        palintree_range_callback callback = [](void *user, uint32_t start, uint32_t end) {
            return (*static_cast<decltype(receive) *>(user))(Place{start, end});
        };
        return detail::call(run.on(record, palintree_records_for_each_path), get(), maximal, callback, &receive);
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

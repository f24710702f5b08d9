// Tests the overloads of the C++ wrapper. A call that a user would naturally write must pick the intended overload, and
// a call that would read or write the wrong memory must not compile.

#include <algorithm>
#include <array>
#include <palintree.hpp>
#include <string>

#include "check.h"

using namespace palintree;

// Whether the expression compiles, where the variable `it` has the type `Type`.
#define COMPILES(Type, ...) compiles<Type>([](auto &it) -> decltype(void(__VA_ARGS__)) { (void)it; }, 0)
template <class T, class Call> static auto compiles(Call call, int) -> decltype(call(std::declval<T &>()), true) {
    return true;
}
template <class T, class Call> static bool compiles(Call, long) { return false; }

// Whether `Memory(pointer, size)` compiles for a pointer of the type T. It must compile only for plain, writable
// storage.
template <class T> constexpr bool is_buffer = std::is_constructible_v<Memory, T, size_t>;
static_assert(is_buffer<void *> && is_buffer<char *> && is_buffer<std::byte *> && is_buffer<uint64_t *>);
static_assert(is_buffer<char (*)[64]> && is_buffer<std::array<char, 64> *> && is_buffer<void *(&)[64]>);
static_assert(!is_buffer<std::vector<char> *> && !is_buffer<std::string *> && !is_buffer<std::unique_ptr<char[]> *>);
static_assert(!is_buffer<char **> && !is_buffer<void **> && !is_buffer<palintree_allocator **>);
static_assert(!is_buffer<Memory *> && !is_buffer<palintree_memory *> && !is_buffer<const char *>);

static void *allocate(void *calls, size_t size, size_t) { return ++*static_cast<int *>(calls), malloc(size); }
static void deallocate(void *, void *block, size_t, size_t) { free(block); }

static void an_allocator_is_never_taken_for_a_buffer() {
    struct Derived : palintree_allocator {};
    int calls = 0;
    palintree_allocator hooks{allocate, deallocate, &calls};
    const palintree_allocator constant = hooks;
    Derived derived{hooks};
    const size_t limit = 1 << 20;
    for (const Memory &memory : {Memory(&hooks, limit), Memory(&hooks), Memory(&constant, limit), Memory(hooks, limit),
                                 Memory(&derived, limit), Memory({allocate, deallocate, &calls}, limit)}) {
        calls = 0;
        CHECK(Builder(memory).add_edge(0, 1, 'a').build().count() == 1 && calls > 0);
    }
    CHECK(hooks.allocate == allocate && derived.allocate == allocate);
}

// Whether the builder's tree is a path from node 0 that spells `word`.
static bool spells(const Builder &builder, const Letters &word) {
    const Tree tree = builder.build();
    const Index index = tree.index();
    if (tree.edge_count() != word.size()) return false;
    for (uint32_t node = 0; node < word.size(); node++)
        if (index.child(node, word[node]) != node + 1) return false;
    return true;
}

// Checks that `add_path` and `add_word` both read the arguments after `expected` as the letters `expected`.
#define CHECK_WORD(expected, ...)                                                                                      \
    do {                                                                                                               \
        Builder path, word;                                                                                            \
        path.add_path(__VA_ARGS__);                                                                                    \
        word.add_word(__VA_ARGS__);                                                                                    \
        CHECK(spells(path, expected) && spells(word, expected));                                                       \
    } while (false)

static void every_way_to_write_a_word() {
    const int one = 1;
    const char high_byte = '\xe9';
    const std::string text = "abc";
    const Letters abc{'a', 'b', 'c'};
    CHECK_WORD(Letters(), {});
    CHECK_WORD(Letters{0}, {0});
    CHECK_WORD(Letters{7}, {7});
    CHECK_WORD((Letters{0, 0}), {0, 0});
    CHECK_WORD((Letters{0, 1}), {0, 1});
    CHECK_WORD((Letters{3, 'a', 1}), {text.size(), 'a', one});
    CHECK_WORD((Letters{0xe9, 'a'}), {high_byte, 'a'});
    CHECK_WORD((Letters{0xe9, 'a'}), "\xe9" "a");
    CHECK_WORD(abc, text);
    CHECK_WORD(abc, text.c_str());
    CHECK_WORD(abc, {"abc"});
    CHECK_WORD(abc, {text.data(), text.size()});
    CHECK_WORD(abc, {abc.begin(), abc.end()});
    CHECK_WORD(abc, abc);

    const Set set = Tree::from_edges({{0, 1, 0}, {1, 2, 0}, {2, 3, high_byte}, {3, 4, 'a'}, {4, 5, 0xe9}}).collect();
    CHECK(set.contains({0}) && set.contains({0, 0}) && !set.contains({0, 1}) && !set.contains({}));
    CHECK(set.contains("a") && set.contains("\xe9" "a\xe9") && set.contains({high_byte}) && !set.contains(text));
}

static void a_char_is_its_byte() {
    Builder edges, nodes;
    edges.set_mirror('\xe9', '\xea').add_path("\xe9\xea");
    CHECK(edges.build().count() == 1 && edges.build().index().child(0, '\xe9') == 1u);
    nodes.add_node('\xe9');
    CHECK(nodes.build().collect().contains(Letters{0xe9}));
    CHECK(spells(Builder().add_edge(0, 1, UINT32_MAX), {UINT32_MAX}));
}

static void what_would_read_stray_memory_does_not_compile() {
    CHECK(COMPILES(Builder, it.add_word("ab")) && COMPILES(Set, it.contains("ab")));
    CHECK(!COMPILES(Builder, it.add_word({"ab", "cd"})) && !COMPILES(Builder, it.add_path({"ab", "cde"})));
    CHECK(!COMPILES(Builder, it.add_word(0)) && !COMPILES(Builder, it.add_path(nullptr)));
    CHECK(!COMPILES(Set, it.contains({"ab", "cd"})) && !COMPILES(Set, it.contains(0)));
    CHECK(!COMPILES(Builder, it.add_edge(0, 1, "a")));
    CHECK(COMPILES(Tree, it.from_string({"ab", 2})) && COMPILES(Tree, it.from_string({})));
    CHECK(!COMPILES(Tree, it.from_string({0, 2})) && !COMPILES(Tree, it.from_string({0})));
    CHECK(!COMPILES(Tree, it.from_string(0)) && !COMPILES(Tree, it.from_string(nullptr)));
}

static void a_set_is_a_range() {
    const Tree tree = Tree::from_string("abba");
    size_t letters = 0;
    for (const auto &found : tree.collect()) letters += found.length;
    CHECK(letters == 8);

    Set set = tree.collect();
    set.sort();
    const std::vector<Palindrome> copies(set.begin(), set.end());
    CHECK(copies.size() == 4 && copies[3].length == 4 && set[2].length == 2 && set.begin()->letters() == Letters{'a'});
    CHECK(std::count_if(set.begin(), set.end(), [](const Palindrome &found) { return found.length == 1; }) == 2);
    CHECK(!set.empty() && tree.collect(Options().min_length(5)).empty());
}

static void a_progress_callback_may_return_nothing() {
    int reports = 0;
    const Tree tree = Tree::from_edges({{0, 1, 'a'}, {0, 2, 'a'}});
    CHECK(tree.count(Options().downward().progress([&](auto, auto) { reports++; })) == 1 && reports > 0);
    CHECK(tree.count(Options().progress(nullptr)) == 2);
}

int main() {
    an_allocator_is_never_taken_for_a_buffer();
    every_way_to_write_a_word();
    a_char_is_its_byte();
    what_would_read_stray_memory_does_not_compile();
    a_set_is_a_range();
    a_progress_callback_may_return_nothing();
}

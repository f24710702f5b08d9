// The C++ wrapper: each of its functions, and exceptions thrown in callbacks.

#include <palintree.hpp>

#include "samples.h"

using namespace palintree;

template <class Call> static palintree_status status_thrown_by(Call call) {
    try {
        call();
    } catch (const Error &error) {
        return error.status();
    }
    return PALINTREE_OK;
}

template <class Call> static bool throws_seven(Call call) {
    try {
        call();
    } catch (int thrown) {
        return thrown == 7;
    }
    return false;
}

static void queries() {
    const Tree tree = Tree::from_string("abbab");
    CHECK(tree.edge_count() == 5 && tree.node_count() == 6 && tree.component_count() == 1);
    CHECK(tree.count() == 5 && tree.count_paths() == 8);
    CHECK(tree.count_by_length() == (std::vector<uint64_t>{0, 2, 1, 1, 1}));
    const Options odd = Options().parity(Parity::odd).engine(palintree_engine_paper());
    CHECK(tree.count(odd) == 3 && tree.longest(odd)->letters() == (Letters{'b', 'a', 'b'}));
    CHECK(tree.count(Options().min_length(2).max_length(3)) == 2);
    CHECK(status_thrown_by([&] { tree.count_paths(odd); }) == PALINTREE_INVALID_ARGUMENT);

    const Palindrome abba = *tree.find_length(4, Options().downward(true));
    CHECK(abba.nodes() == (Nodes{0, 1, 2, 3, 4}) && abba.half_end() == 2 && !tree.find_length(5));

    int seen = 0;
    CHECK(tree.for_each([&](const Palindrome &) { seen++; }) && seen == 5);
    CHECK(!tree.for_each([&](const Palindrome &) { return ++seen < 7; }) && seen == 7);
}

static void sets_and_indexes_outlive_their_tree() {
    Set set = Tree::from_string("abbab").collect();
    set.sort();
    CHECK(set.size() == 5 && set.at(4).letters() == (Letters{'a', 'b', 'b', 'a'}));
    CHECK(set.contains({'b', 'b'}) && !set.contains({'a', 'a'}) && set.count_by_length().size() == 5);
    CHECK(status_thrown_by([&] { set.at(5); }) == PALINTREE_INVALID_ARGUMENT);

    const Index index = Tree::from_string("abbab").index();
    CHECK(index.distance(5, 1) == 4 && index.centre(5, 1) == 3 && index.root(4) == 0 && index.period(5) == 3);
    CHECK(index.node_on_path(5, 1, 1) == 4u && !index.node_on_path(5, 1, 5));
    CHECK(index.child(0, 'a') == 1u && !index.child(0, 'b') && index.is_ancestor(1, 2) && !index.is_ancestor(2, 1));
    CHECK(index.is_palindrome(0, 4) && !index.is_palindrome(0, 5) && index.same_word(0, 2, 3, 5));
}

static void building() {
    Builder on_nodes;
    CHECK(on_nodes.add_node('x') == 0 && on_nodes.add_node('x') == 1);
    const Tree linked = on_nodes.add_link(0, 1).build();
    CHECK(linked.longest()->nodes().size() == 2);

    const uint32_t from[] = {0, 1}, to[] = {1, 0}, letters[] = {'A', 'T'};
    Builder dna;
    dna.reserve(9).set_mirror('A', 'T').set_merge_repeats(true).add_edges(from, to, letters, 2);
    CHECK(dna.add_path("AT") == 2 && dna.add_path(Letters{'T', 'A'}) == 5 && dna.add_word(Letters{'A'}) == 8);
    CHECK(dna.edge_count() == 7 && dna.build().count() == 2);
    CHECK(status_thrown_by([&] { dna.set_node_limit(9).add_edge(0, 9, 'A'); }) == PALINTREE_BAD_EDGE);
}

static void memories() {
    static char buffer[1 << 14];
    const Memory fixed(buffer, sizeof buffer), tiny(200);
    const Tree tree = Builder(fixed).add_edge(0, 1, 'a').add_edge(1, 2, 'a').build();
    CHECK(tree.count() == 2 && fixed.in_use() > 0 && fixed.peak() > fixed.in_use());
    CHECK(status_thrown_by([&] { tree.collect(Options().memory(tiny)); }) == PALINTREE_MEMORY_LIMIT);
}

static void exceptions_end_the_call_and_leak_nothing() {
    const Memory memory;
    const Tree tree(generated(memory.get(), PALINTREE_FAMILY_COMB, 2000));
    const size_t held = memory.in_use();
    int calls = 0;
    auto throw_late = [&](const Palindrome &) {
        if (++calls == 1000) throw 7;
    };
    CHECK(throws_seven([&] { tree.for_each(throw_late); }) && calls == 1000);

    const Options throwing = Options().progress([](uint64_t, uint64_t) -> bool { throw 7; });
    CHECK(throws_seven([&] { tree.count(throwing); }));
    CHECK(throws_seven([&] { tree.collect().sort(throwing); }));
    CHECK(throws_seven([&] { tree.for_each([&](const Palindrome &) { tree.longest(throwing); }); }));
    const Options cancelling = Options().progress([](uint64_t, uint64_t) { return false; });
    CHECK(status_thrown_by([&] { tree.index(cancelling); }) == PALINTREE_CANCELLED);
    CHECK(memory.in_use() == held && tree.count() > 2000);
}

static void paths() {
    // The paths are the five letters, bb, bab and abba. The second a and bb are the middle of another path.
    const Tree tree = Tree::from_string("abbab");
    int all = 0, maximal = 0;
    CHECK(tree.for_each_path([&](const Palindrome &) { all++; }) && all == 8 && tree.collect_paths().size() == 8);
    CHECK(tree.for_each_maximal_path([&](const Palindrome &) { maximal++; }) && maximal == 6);
    CHECK(tree.count_maximal_paths() == 6 && tree.collect_maximal_paths().size() == 6);
}

static void records() {
    Records text;
    text.set_break(' ').add("a a").add("abba").sort();
    CHECK(text.word_count() == 4 && text.count_by_length() == (std::vector<uint64_t>{0, 2, 1, 0, 1}));
    const Records::Word bb = text.word(2);
    CHECK(bb.text == "bb" && bb.record == 1 && bb.place.start == 1 && bb.place.end == 3);
    CHECK(status_thrown_by([&] { text.word(4); }) == PALINTREE_INVALID_ARGUMENT);
    CHECK(text.clear().set_mirror('(', ')').add("()").word(0).text == "()");

    const Memory memory;
    Records dna(memory);
    const char *sites = "TGAATTCAGGCC";
    const Options four = Options().min_length(4);
    CHECK(dna.set_dna().count_paths(sites, four) == 4 && dna.count_maximal_paths(sites, four) == 2);
    CHECK(dna.longest(sites)->end == 8 && !dna.longest("AAA") && memory.in_use() > 0);
    Nodes ends;
    CHECK(dna.for_each_path(sites, [&](Records::Place at) { ends.push_back(at.end); }, four));
    CHECK(ends == (Nodes{8, 7, 6, 12}) && !dna.for_each_path(sites, [](auto) { return false; }));
    CHECK(dna.for_each_maximal_path(sites, [&](auto at) { ends.push_back(at.end); }, four) && ends.size() == 6);
    CHECK(throws_seven([&] { dna.for_each_path(sites, [](auto) { throw 7; }); }));
}

int main() {
    paths();
    records();
    queries();
    sets_and_indexes_outlive_their_tree();
    building();
    memories();
    exceptions_end_the_call_and_leak_nothing();
}

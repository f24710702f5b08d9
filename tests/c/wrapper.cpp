// Tests each function of the C++ wrapper, and exceptions that are thrown in callbacks.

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

// The callbacks in these tests throw the number 7. This returns whether that exception comes out of `call`.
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

static void memory_limits_and_buffers() {
    static char buffer[1 << 14];
    const Memory fixed(buffer, sizeof buffer), tiny(200);
    const Tree tree = Builder(fixed).add_edge(0, 1, 'a').add_edge(1, 2, 'a').build();
    CHECK(tree.count() == 2 && fixed.in_use() > 0 && fixed.peak() > fixed.in_use());
    CHECK(status_thrown_by([&] { tree.collect(Options().memory(tiny)); }) == PALINTREE_MEMORY_LIMIT);
}

static void exceptions_end_the_call_and_leak_nothing() {
    const Memory memory;
    const Tree tree(generate_tree(memory.get(), PALINTREE_FAMILY_COMB, 2000));
    const size_t tree_bytes = memory.in_use();
    int calls = 0;
    auto throw_at_call_1000 = [&](const Palindrome &) {
        if (++calls == 1000) throw 7;
    };
    CHECK(throws_seven([&] { tree.for_each(throw_at_call_1000); }) && calls == 1000);

    const Options throwing = Options().progress([](uint64_t, uint64_t) -> bool { throw 7; });
    CHECK(throws_seven([&] { tree.count(throwing); }));
    CHECK(throws_seven([&] { tree.collect().sort(throwing); }));
    CHECK(throws_seven([&] { tree.for_each([&](const Palindrome &) { tree.longest(throwing); }); }));
    const Options cancelling = Options().progress([](uint64_t, uint64_t) { return false; });
    CHECK(status_thrown_by([&] { tree.index(cancelling); }) == PALINTREE_CANCELLED);
    CHECK(memory.in_use() == tree_bytes && tree.count() > 2000);
}

static void paths() {
    // The eight palindromic paths are the five single letters, bb, bab and abba. Two are not maximal: the second a
    // extends to bab, and bb extends to abba.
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
    const Options at_least_four = Options().min_length(4);
    CHECK(dna.set_dna().count_paths(sites, at_least_four) == 4 && dna.count_maximal_paths(sites, at_least_four) == 2);
    CHECK(dna.longest(sites)->end == 8 && !dna.longest("AAA") && memory.in_use() > 0);
    Nodes ends;
    CHECK(dna.for_each_path(sites, [&](Records::Place at) { ends.push_back(at.end); }, at_least_four));
    CHECK(ends == (Nodes{8, 7, 6, 12}) && !dna.for_each_path(sites, [](auto) { return false; }));
    CHECK(dna.for_each_maximal_path(sites, [&](auto at) { ends.push_back(at.end); }, at_least_four) &&
          ends.size() == 6);
    CHECK(throws_seven([&] { dna.for_each_path(sites, [](auto) { throw 7; }); }));
}

static void triples_and_counts() {
    const Tree tree = Tree::from_string("aabaa").share();
    Nodes half_lengths(6);
    auto record_half_length = [&](Triple found) {
        half_lengths[found.length] = std::abs(int(found.start) - int(found.half_end));
    };
    CHECK(tree.for_each_triple(record_half_length) && half_lengths == (Nodes{0, 1, 1, 2, 0, 3}));
    std::vector<uint64_t> by_length(6);
    CHECK(tree.for_each_with_count([&](const Palindrome &found, uint64_t paths) { by_length[found.length] += paths; }));
    CHECK(by_length == (std::vector<uint64_t>{0, 5, 2, 1, 0, 1}) && tree.count_paths_by_length() == by_length);
    Set set = tree.collect_with_counts();
    set.sort();
    CHECK(set.path_count(0) == 4 && set.path_count(2) == 2);
    CHECK(status_thrown_by([&] { tree.collect().path_count(0); }) == PALINTREE_INVALID_ARGUMENT);

    Records text;
    CHECK(text.set_counting().add("aabaa").add("a").sort().path_count(0) == 5);
    CHECK(text.count_paths_by_length("aabaa") == by_length);
}

static void stems() {
    const char *hairpin = "GGATCAttacTGGTCC";
    Records dna;
    StemOptions wanted;
    wanted.min_arm = 6;
    std::vector<Stem> found;
    auto keep = [&](const Stem &stem) { found.push_back(stem); };
    CHECK(dna.set_dna().for_each_stem(hairpin, wanted, keep) && found.empty());
    CHECK(dna.set_pairing(Pairing::wobble).for_each_stem("GGGTCAttacTGGTCC", wanted, keep) && found.size() == 1);
    found.clear(), wanted.mismatches = 1;
    CHECK(dna.set_dna().set_skip_masked().for_each_stem("GGATCATTACTGGTCC", wanted, keep) && found.size() == 1);
    CHECK(found[0].end == 16 && found[0].arm == 6 && found[0].spacer == 4 && found[0].mismatches == 1);
    // This callback returns false, which stops the call, only if the batch holds the expected stem.
    auto is_unexpected = [](const Batch &batch) {
        return batch.count != 1 || batch.arms[0] != 6 || batch.spacers[0] != 4;
    };
    CHECK(!dna.set_dna().for_each_stem_batched(hairpin, wanted, 8, is_unexpected));
    wanted.min_arm = 0;
    CHECK(status_thrown_by([&] { dna.for_each_stem(hairpin, wanted, keep); }) == PALINTREE_INVALID_ARGUMENT);
}

static void batches() {
    const Tree tree = Tree::from_string("abbab");
    size_t rows = 0;
    auto add_rows = [&](const Batch &batch) { rows += batch.count; };
    auto has_rows = [&](bool finished, size_t expected) { return finished && std::exchange(rows, 0) == expected; };
    CHECK(has_rows(tree.for_each_batched(2, add_rows), 5) && has_rows(tree.for_each_triple_batched(2, add_rows), 5));
    CHECK(has_rows(tree.for_each_path_batched(3, add_rows), 8));
    CHECK(has_rows(tree.for_each_maximal_path_batched(9, add_rows), 6));
    CHECK(has_rows(tree.for_each_with_count_batched(1, [&](const Batch &batch) { rows += batch.counts[0]; }), 8));
    // This callback returns false, which stops the call, only if the batch starts with a palindrome of four letters.
    auto is_unexpected = [](const Batch &batch) { return Palindrome{batch.palindromes[0]}.letters().size() != 4; };
    CHECK(!tree.for_each_batched(9, is_unexpected, Options().min_length(4)));
    CHECK(throws_seven([&] { tree.for_each_batched(9, [](const Batch &) { throw 7; }); }));
    CHECK(status_thrown_by([&] { tree.for_each_batched(0, add_rows); }) == PALINTREE_INVALID_ARGUMENT);

    Records text;
    CHECK(has_rows(text.for_each_path_batched("abbab", 3, add_rows), 8));
    CHECK(has_rows(text.for_each_maximal_path_batched("abbab", 3, add_rows), 6));
    CHECK(has_rows(text.for_each_outermost_path_batched("abbab", 3, add_rows), 2));
    CHECK(has_rows(text.for_each_outermost_path("abbab", [&](Records::Place) { rows++; }), 2));
}

int main() {
    triples_and_counts();
    stems();
    batches();
    paths();
    records();
    queries();
    sets_and_indexes_outlive_their_tree();
    building();
    memory_limits_and_buffers();
    exceptions_end_the_call_and_leak_nothing();
}

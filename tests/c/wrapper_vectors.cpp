// Checks the test vectors of tests/vectors through the C++ wrapper. Run this program from tests/c.

#include <fstream>
#include <map>
#include <palintree.hpp>
#include <sstream>

#include "check.h"

using namespace palintree;
using Values = std::vector<std::string>;

// One line of a file of vectors.
struct Line {
    std::string key;
    Values values;
};

static Values split(const std::string &text, char separator) {
    std::istringstream stream(text);
    Values parts;
    for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
    return parts;
}

static std::vector<Line> read_lines(const std::string &name) {
    std::ifstream file("../vectors/" + name);
    std::vector<Line> lines;
    for (std::string text; std::getline(file, text);)
        if (Values parts = split(text, ' '); !parts.empty() && text[0] != '#')
            lines.push_back({parts[0], {parts.begin() + 1, parts.end()}});
    CHECK(!lines.empty());
    return lines;
}

// The arguments with commas between them, as the vectors write them.
template <class First, class... Rest> static std::string joined(const First &first, const Rest &...rest) {
    std::ostringstream text;
    text << first;
    (void)((text << ',' << rest), ...);
    return text.str();
}

static Values lengths_of(const std::vector<uint64_t> &counts) {
    Values found;
    for (size_t length = 0; length < counts.size(); length++)
        if (counts[length]) found.push_back(joined(length, counts[length]));
    return found;
}

static uint32_t number(const std::string &text) { return text == "-" ? UINT32_MAX : uint32_t(std::stoul(text)); }

// `answers` has the lines of one tree from vectors.txt and from counts.txt.
static void check_tree(std::map<std::string, Values> &answers) {
    Builder builder;
    for (const std::string &pair : answers["mirror"]) builder.set_mirror(pair[0], pair[1]);
    for (const std::string &letter : answers["nodes"]) builder.add_node(letter[0]);
    for (const std::string &text : answers["edges"]) {
        const Values edge = split(text, ',');
        if (edge.size() == 2) builder.add_link(number(edge[0]), number(edge[1]));
        else builder.add_edge(number(edge[0]), number(edge[1]), edge[2][0]);
    }
    const Tree tree = builder.build();
    const Options options = Options().downward(answers.count("downward") > 0);
    Set set = tree.collect_with_counts(options);
    set.sort();
    Values words, counts, &halves = answers["halves"];
    for (size_t index = 0; index < set.size(); index++) {
        const Letters letters = set[index].letters();
        words.emplace_back(letters.begin(), letters.end());
        counts.push_back(joined(set.path_count(index)));
    }
    CHECK(words == answers["words"] && counts == answers["counts"]);
    CHECK(Values{joined(tree.count_paths(options))} == answers["paths"]);
    CHECK(lengths_of(tree.count_paths_by_length(options)) == answers["lengths"]);

    auto cross_off = [&](Triple triple) {
        const std::string half = "/" + joined(triple.start, triple.half_end) + "/";
        for (size_t index = 0; index < words.size(); index++)
            if (words[index].size() == triple.length && ("/" + halves[index] + "/").find(half) != std::string::npos)
                return halves[index].clear(), true;
        return false;
    };
    CHECK(tree.for_each_triple(cross_off, options) && halves == Values(words.size()));
}

static void check_trees() {
    std::map<std::string, std::map<std::string, Values>> trees;
    std::string name;
    for (const char *file : {"vectors.txt", "counts.txt"})
        for (const Line &line : read_lines(file)) {
            if (line.key == "tree") name = line.values.at(0);
            else trees[name][line.key] = line.values;
        }
    for (auto &tree : trees) check_tree(tree.second);
}

static void check_stems(Records &records, const std::string &record, const Values &values) {
    StemOptions wanted;
    wanted.min_arm = number(values[0]), wanted.max_arm = number(values[1]);
    wanted.min_spacer = number(values[2]), wanted.max_spacer = number(values[3]);
    wanted.mismatches = number(values[4]), wanted.outermost = values[5] == "outermost";
    Values single, batched;
    records.for_each_stem(record, wanted, [&](const Stem &stem) {
        single.push_back(joined(stem.start, stem.end, stem.arm, stem.spacer, stem.mismatches));
    });
    records.for_each_stem_batched(record, wanted, 3, [&](const Batch &b) {
        for (size_t row = 0; row < b.count; row++)
            batched.push_back(joined(b.starts[row], b.ends[row], b.arms[row], b.spacers[row], b.mismatches[row]));
    });
    CHECK(single == Values(values.begin() + 6, values.end()) && batched == single);
}

// The values that a line with this key must have.
static Values answer(Records &records, const std::string &record, const std::string &key) {
    Values found;
    if (key == "lengths") return lengths_of(records.count_paths_by_length(record));
    if (key == "outermost") {
        records.for_each_outermost_path(record, [&](Records::Place at) { found.push_back(joined(at.start, at.end)); });
        return found;
    }
    CHECK(key == "counts");
    records.set_counting().add(record).sort();
    for (size_t index = 0; index < records.word_count(); index++)
        found.push_back(joined(records.word(index).text, records.path_count(index)));
    return found;
}

static void check_records() {
    const std::map<std::string, Pairing> pairings = {{"complement", Pairing::complement},
                                                     {"wobble", Pairing::wobble},
                                                     {"iupac", Pairing::iupac},
                                                     {"same", Pairing::same}};
    Records records;
    std::string record;
    for (const auto &[key, values] : read_lines("stems.txt")) {
        if (key == "case") records = Records();
        else if (key == "pairs" && values[0] == "plain") continue;
        else if (key == "pairs") records.set_pairing(pairings.at(values[0]));
        else if (key == "skip-masked") records.set_skip_masked();
        else if (key == "record") record = values.empty() ? "" : values[0];
        else if (key == "stems") check_stems(records, record, values);
        else CHECK(answer(records, record, key) == values);
    }
}

int main() {
    check_trees();
    check_records();
}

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

// Joins the arguments with commas, as in a value of the vector files.
template <class First, class... Rest> static std::string join_commas(const First &first, const Rest &...rest) {
    std::ostringstream text;
    text << first;
    (void)((text << ',' << rest), ...);
    return text.str();
}

static Values format_lengths(const std::vector<uint64_t> &counts) {
    Values found;
    for (size_t length = 0; length < counts.size(); length++)
        if (counts[length]) found.push_back(join_commas(length, counts[length]));
    return found;
}

static uint32_t parse_number(const std::string &text) { return text == "-" ? UINT32_MAX : uint32_t(std::stoul(text)); }

// Checks one tree. `lines` maps the key of each of its lines in vectors.txt and counts.txt to the values of that
// line.
static void check_tree(std::map<std::string, Values> &lines) {
    Builder builder;
    for (const std::string &pair : lines["mirror"]) builder.set_mirror(pair[0], pair[1]);
    for (const std::string &letter : lines["nodes"]) builder.add_node(letter[0]);
    for (const std::string &text : lines["edges"]) {
        const Values edge = split(text, ',');
        if (edge.size() == 2) builder.add_link(parse_number(edge[0]), parse_number(edge[1]));
        else builder.add_edge(parse_number(edge[0]), parse_number(edge[1]), edge[2][0]);
    }
    const Tree tree = builder.build();
    const Options options = Options().downward(lines.count("downward") > 0);
    Set set = tree.collect_with_counts(options);
    set.sort();
    Values words, counts, &halves = lines["halves"];
    for (size_t index = 0; index < set.size(); index++) {
        const Letters letters = set[index].letters();
        words.emplace_back(letters.begin(), letters.end());
        counts.push_back(join_commas(set.path_count(index)));
    }
    CHECK(words == lines["words"] && counts == lines["counts"]);
    CHECK(Values{join_commas(tree.count_paths(options))} == lines["paths"]);
    CHECK(format_lengths(tree.count_paths_by_length(options)) == lines["lengths"]);

    // Clears the list of halves of the word that the triple stands for. Stops the call if there is no such word.
    auto cross_off = [&](Triple triple) {
        const std::string half = "/" + join_commas(triple.start, triple.half_end) + "/";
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
    wanted.min_arm = parse_number(values[0]), wanted.max_arm = parse_number(values[1]);
    wanted.min_spacer = parse_number(values[2]), wanted.max_spacer = parse_number(values[3]);
    wanted.mismatches = parse_number(values[4]), wanted.outermost = values[5] == "outermost";
    Values one_by_one, batched;
    records.for_each_stem(record, wanted, [&](const Stem &stem) {
        one_by_one.push_back(join_commas(stem.start, stem.end, stem.arm, stem.spacer, stem.mismatches));
    });
    records.for_each_stem_batched(record, wanted, 3, [&](const Batch &batch) {
        for (size_t row = 0; row < batch.count; row++)
            batched.push_back(join_commas(batch.starts[row], batch.ends[row], batch.arms[row], batch.spacers[row],
                                          batch.mismatches[row]));
    });
    CHECK(one_by_one == Values(values.begin() + 6, values.end()) && batched == one_by_one);
}

// Returns the library's answer for a `lengths`, `outermost` or `counts` line of stems.txt, in the form of that line.
static Values compute_values(Records &records, const std::string &record, const std::string &key) {
    Values found;
    if (key == "lengths") return format_lengths(records.count_paths_by_length(record));
    if (key == "outermost") {
        auto keep = [&](Records::Place place) { found.push_back(join_commas(place.start, place.end)); };
        records.for_each_outermost_path(record, keep);
        return found;
    }
    CHECK(key == "counts");
    records.set_counting().add(record).sort();
    for (size_t index = 0; index < records.word_count(); index++)
        found.push_back(join_commas(records.word(index).text, records.path_count(index)));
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
        else CHECK(compute_values(records, record, key) == values);
    }
}

int main() {
    check_trees();
    check_records();
}

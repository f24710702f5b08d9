// The C++ wrapper: objects free themselves, callbacks are lambdas, and failures are exceptions.

#include <iostream>
#include <palintree.hpp>
#include <string>

int main() {
    palintree::Builder builder;
    for (const char *word : {"level", "lever", "noon", "none"}) builder.add_word(word);
    const palintree::Tree trie = builder.build();

    palintree::Set set = trie.collect(palintree::Options().downward(true).min_length(3));
    set.sort();
    std::string words;
    for (size_t index = 0; index < set.size(); index++) {
        for (uint32_t letter : set.at(index).letters()) words += static_cast<char>(letter);
        words += ' ';
    }
    std::cout << "within the words: " << words << '\n';

    // An exception in a callback ends the search. The wrapper catches it, so that it does not unwind through the
    // library, and throws it again once the library has returned.
    uint32_t thrown = 0;
    try {
        trie.for_each([](const palintree::Palindrome &found) {
            if (found.length == 4) throw found.length;
        });
    } catch (uint32_t length) {
        thrown = length;
    }

    uint32_t fault = 0;
    try {
        palintree::Builder().add_edge(0, 1, 'a').add_edge(1, 2, 'b').add_edge(2, 0, 'c').build();
    } catch (const palintree::Error &error) {
        std::cout << error.what() << '\n';
        fault = error.details().fault;
    }

    return words == "eve non noon level " && thrown == 4 && fault == PALINTREE_FAULT_CYCLE ? 0 : 1;
}

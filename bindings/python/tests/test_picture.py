"""The SVG picture that a notebook shows for a tree."""

from xml.etree import ElementTree

import pytest

from palintree import Tree


def drawn(tree):
    """The coordinates of the drawn nodes, and the texts of the picture, of which the last is the caption."""
    svg = ElementTree.fromstring(tree._repr_svg_().encode())
    assert {element.tag.split("}")[1] for element in svg} <= {"rect", "path", "circle", "text"}
    places = {(int(circle.get("cx")), int(circle.get("cy"))) for circle in svg.findall("{*}circle")}
    assert all(0 < x < int(svg.get("width")) and 0 < y < int(svg.get("height")) for x, y in places)
    return places, [text.text for text in svg.findall("{*}text")]


@pytest.mark.parametrize(
    ("tree", "labels"),
    [
        (Tree.from_edges([]), ""),
        (Tree.from_edges([("y", "x", "a"), ("z", "x", "b"), ("p", "q", "c")], mirror={"a": "b"}), "abcpqxyz"),
        (Tree.from_edges([("x", "y", "a"), ("y", "x", "a")], merge_repeats=True), "axy"),
        (Tree.from_edges([(0, 1)], node_letters={0: "a", 1: "b", 2: "c"}), "012abc"),
        (Tree.from_string("ab"), "012ab"),
        (Tree.from_words(["ab", "", "ac"]), "0123abc"),
    ],
)
def test_a_small_tree_is_drawn_whole(tree, labels):
    places, texts = drawn(tree)
    assert len(places) == tree.node_count
    assert sorted(texts[:-1]) == list(labels)


def test_a_large_tree_is_drawn_in_part_and_says_so():
    places, texts = drawn(Tree.from_edges((node // 3, node + 1, "a") for node in range(30_000)))
    assert (len(places), texts[-1]) == (100, "100 of 30,001 nodes")


def test_labels_stay_text():
    _, texts = drawn(Tree.from_edges([("<script>", "a&b", "\0"), ("a&b", "x" * 50, "\ud800")]))
    assert sorted(texts[:-1]) == ["'\\ud800'", "'\\x00'", "<script>", "a&b", "xxxxxxx…"]

"""Compares the results of `Tree.from_networkx` with the paths that NetworkX itself finds."""

import random

import networkx as nx
import pytest
from reference import PalindromicPaths, check

from palintree import Tree

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def graph_of(edges, kind=nx.Graph):
    return kind([(source, target, {"label": letter}) for source, target, letter in edges])


def palindromic_paths(graph, spell, mirrors=None):
    """Finds the palindromic paths with NetworkX. `spell` gives the letters along a list of nodes."""
    paths = PalindromicPaths()
    for _, by_end in nx.all_pairs_shortest_path(graph):
        for nodes in by_end.values():
            paths.add_if_palindromic(nodes, tuple(spell(nodes)), mirrors or {})
    return paths


@pytest.mark.parametrize("seed", range(20))
def test_random_graphs(seed):
    rng = random.Random(seed)
    graph = nx.from_prufer_sequence([rng.randrange(25) for _ in range(23)])
    graph = nx.relabel_nodes(graph, lambda node: (node, "x"))
    nx.set_edge_attributes(graph, {edge: rng.choice("ab") for edge in graph.edges}, "sign")
    nx.set_node_attributes(graph, {node: rng.choice(["C", "Cl"]) for node in graph}, "atom")
    root = (seed, "x")
    rooted = nx.bfs_tree(graph, root)

    def signs(path):
        return [graph.edges[edge]["sign"] for edge in nx.utils.pairwise(path)]

    def atoms(path):
        return [graph.nodes[node]["atom"] for node in path]

    for kind in (nx.Graph, nx.MultiGraph):
        check(Tree.from_networkx(kind(graph), "sign"), palindromic_paths(graph, signs))
    check(Tree.from_networkx(graph.to_directed(), "sign", merge_repeats=True), palindromic_paths(graph, signs))
    check(Tree.from_networkx(graph, node_label="atom"), palindromic_paths(graph, atoms))
    check(Tree.from_networkx(graph, node_label="atom", root=root), palindromic_paths(rooted, atoms), downward=True)
    tree = Tree.from_networkx(graph, "sign", root=root, mirror={"a": "b"})
    check(tree, palindromic_paths(rooted, signs, {"a": "b", "b": "a"}), downward=True)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_direction_matters_only_downward_and_with_a_mirror(kind):
    graph = graph_of([("r", "x", "a"), ("r", "y", "a")], kind)
    assert Tree.from_networkx(graph).longest().word == "aa"
    assert Tree.from_networkx(graph).longest(downward=True).word == "a"
    assert Tree.from_networkx(graph, mirror={"a": "b"}).longest().word == "ba"


@pytest.mark.parametrize("kind", KINDS)
def test_faults_name_the_edge(kind):
    with pytest.raises(ValueError, match=r"edge \('x', 'x', 'a'\) is a loop"):
        Tree.from_networkx(graph_of([("x", "x", "a")], kind))
    with pytest.raises(ValueError, match=r"edge \(.*'z'.*\) closes a cycle"):
        Tree.from_networkx(graph_of([("x", "y", "a"), ("y", "z", "a"), ("z", "x", "a")], kind))
    with pytest.raises(ValueError, match=r"edge \('x', 'y'\) has no attribute 'colour', only 'label'"):
        Tree.from_networkx(graph_of([("x", "y", "a")], kind), "colour")
    with pytest.raises(ValueError, match="node 'x' has no attribute 'atom'"):
        Tree.from_networkx(graph_of([("x", "y", "a")], kind), node_label="atom")


def test_parallel_edges():
    agreeing = graph_of([(0, 1, "a"), (0, 1, "a")], nx.MultiGraph)
    with pytest.raises(ValueError, match="merge_repeats=True"):
        Tree.from_networkx(agreeing)
    assert Tree.from_networkx(agreeing, merge_repeats=True).count_paths() == 1
    with pytest.raises(ValueError, match=r"\(0, 1, 'b'\) joins the same nodes as edge \(0, 1, 'a'\), but their"):
        Tree.from_networkx(graph_of([(0, 1, "a"), (0, 1, "b")], nx.MultiGraph), merge_repeats=True)


def test_no_direction_is_guessed():
    forest = graph_of([(0, 1, "a"), (2, 3, "a")])
    with pytest.raises(ValueError, match="give from_networkx a root"):
        Tree.from_networkx(forest).count(downward=True)
    with pytest.raises(ValueError, match="a mirror needs edges with a direction"):
        Tree.from_networkx(forest, mirror={"a": "b"})
    with pytest.raises(ValueError, match=r"edge \(2, 3\) is not connected to the root 0"):
        Tree.from_networkx(forest, root=0)
    with pytest.raises(ValueError, match="root 9 is not a node"):
        Tree.from_networkx(forest, root=9)
    with pytest.raises(ValueError, match="root is for undirected graphs"):
        Tree.from_networkx(forest.to_directed(), root=0)
    with pytest.raises(ValueError, match="closes a cycle"):
        Tree.from_networkx(graph_of([(0, 1, "a"), (1, 2, "a"), (2, 0, "a")]), root=0)


def test_odd_graphs_and_arguments():
    assert Tree.from_networkx(nx.Graph()).longest() is None
    assert Tree.from_networkx(graph_of([(0, 1, None)])).longest().word == (None,)
    lone = nx.Graph()
    lone.add_node("x", atom="C")
    assert Tree.from_networkx(lone, node_label="atom").longest().start == "x"
    with pytest.raises(ValueError, match="not on both"):
        Tree.from_networkx(lone, "bond", node_label="atom")
    with pytest.raises(TypeError, match="must be a NetworkX graph, not list"):
        Tree.from_networkx([(0, 1, "a")])

"""Draws a `Tree` as the SVG image that a Jupyter notebook shows. Roots are on the left, and leaves on separate rows."""

from array import array
from collections import defaultdict
from dataclasses import dataclass, field
from html import escape
from itertools import chain, islice

from . import _native
from ._encoded import EncodedEdge, EncodedEdges
from ._native_tree import NativeTree

_MAX_NODES = 100
# Only this many edges, from the start of the input, are considered, so that even a huge tree is drawn quickly.
_MAX_EDGES_READ = 20_000
_MAX_LABEL_LENGTH = 8
_COLUMN_WIDTH, _ROW_HEIGHT, _MARGIN = 84, 48, 36


@dataclass
class _VisiblePart:
    """The part of the tree that is drawn. `depths` maps nodes to depths, and lists each node after its parent."""

    depths: dict[int, int] = field(default_factory=dict)
    children: defaultdict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    edges: list[EncodedEdge] = field(default_factory=list)


def draw(tree: NativeTree) -> str:
    letters_on_nodes = isinstance(tree.input, EncodedEdges) and tree.input.letters_on_nodes
    node_letters = tree.input.letters if letters_on_nodes else array("I")
    part = _choose_part(list(islice(tree.input.edges(), _MAX_EDGES_READ)), min(len(node_letters), _MAX_NODES))
    points = _lay_out(part)

    def letter(number: int) -> str:
        return _label(tree.alphabet.decode(array("I", [number]))[0])

    shapes = []
    for source, target, number in part.edges:
        (x1, y1), (x2, y2) = points[source], points[target]
        (left, left_y), (right, y) = sorted([(x1, y1), (x2, y2)])
        # An edge is drawn as a curve and then a straight line. Its letter goes above the line, away from other edges.
        curve = f"M{left} {left_y}C{left + 24} {left_y} {left + 12} {y} {left + 40} {y}H{right}"
        shapes.append(f'<path d="{curve}" fill="none" stroke="#94a3b8"/>')
        if tree.alphabet.has_mirror:
            # An edge that is walked backwards reads as its letter's mirror, so an arrow shows which way is forwards.
            arrow = f"M{right - 6} {y}l-8 -4v8z" if x1 < x2 else f"M{right - 16} {y}l8 -4v8z"
            shapes.append(f'<path d="{arrow}" fill="#64748b"/>')
        if number is not None:
            shapes.append(_text(right - 34, y - 6, letter(number), is_letter=True))
    for node, (x, y) in points.items():
        shapes.append(f'<circle cx="{x}" cy="{y}" r="5" fill="#334155"/>')
        shapes.append(_text(x, y + 17, _label(tree.nodes[node]), is_letter=False))
        if node_letters:
            shapes.append(_text(x, y - 9, letter(node_letters[node]), is_letter=True))

    total = _native.tree_node_count(tree.handle)
    caption = f"{len(points)} of {total:,} nodes" if len(points) < total else f"{total} node{'s' * (total != 1)}"
    width = max([160, *[x + _MARGIN for x, _ in points.values()]])
    height = max([0, *[y for _, y in points.values()]]) + _MARGIN + 12
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'font-family="sans-serif" role="img"><rect width="100%" height="100%" rx="6" fill="white"/>{"".join(shapes)}'
        f'<text x="8" y="{height - 8}" font-size="11" fill="#64748b">{caption}</text></svg>'
    )


def _choose_part(edges: list[EncodedEdge], nodes_with_letters: int) -> _VisiblePart:
    """Chooses up to `_MAX_NODES` nodes to draw, by a breadth-first search from one root of the forest after another.

    A node that is the target of no edge is preferred as a root. If the letters are on nodes, a node may have no edge,
    so the nodes from 0 to `nodes_with_letters - 1` are tried as roots last.
    """
    neighbours: defaultdict[int, list[tuple[int, EncodedEdge]]] = defaultdict(list)
    for edge in edges:
        neighbours[edge.source].append((edge.target, edge))
        neighbours[edge.target].append((edge.source, edge))
    targets = {edge.target for edge in edges}
    part = _VisiblePart()
    for root in chain(sorted(neighbours, key=targets.__contains__), range(nodes_with_letters)):
        if root in part.depths or len(part.depths) == _MAX_NODES:
            continue
        part.depths[root], queue = 0, [root]
        for node in queue:
            for child, edge in neighbours[node]:
                if child not in part.depths and len(part.depths) < _MAX_NODES:
                    part.depths[child] = part.depths[node] + 1
                    part.children[node].append(child)
                    part.edges.append(edge)
                    queue.append(child)
    return part


def _lay_out(part: _VisiblePart) -> dict[int, tuple[int, int]]:
    """The x and y of each node. Each leaf has its own row, and a node is centred on the rows of its subtree."""
    leaf_counts: dict[int, int] = {}
    for node in reversed(part.depths):
        leaf_counts[node] = sum([leaf_counts[child] for child in part.children[node]]) or 1
    first_rows: dict[int, int] = {}
    points, rows = {}, 0
    for node, depth in part.depths.items():
        if depth == 0:
            first_rows[node], rows = rows, rows + leaf_counts[node]
        row = first_rows[node]
        points[node] = (
            _MARGIN + _COLUMN_WIDTH * depth,
            _MARGIN + _ROW_HEIGHT * row + _ROW_HEIGHT * (leaf_counts[node] - 1) // 2,
        )
        for child in part.children[node]:
            first_rows[child], row = row, row + leaf_counts[child]
    return points


def _label(value: object) -> str:
    text = str(value)
    # Blank text would be invisible, and XML cannot hold most control characters, so such text is shown as its `repr`.
    text = text if text.isprintable() and text.strip() else repr(text)
    return escape(text if len(text) <= _MAX_LABEL_LENGTH else text[: _MAX_LABEL_LENGTH - 1] + "…")


def _text(x: int, y: int, label: str, is_letter: bool) -> str:
    style = 'font-size="14" font-weight="bold" fill="#0f766e"' if is_letter else 'font-size="10" fill="#64748b"'
    white_outline = 'stroke="white" stroke-width="3" paint-order="stroke"'
    return f'<text x="{x}" y="{y}" text-anchor="middle" {style} {white_outline}>{label}</text>'

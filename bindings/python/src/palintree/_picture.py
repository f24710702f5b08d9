"""A tree as SVG. It grows from left to right, with a row for each leaf."""

from array import array
from collections import defaultdict
from dataclasses import dataclass, field
from html import escape
from itertools import chain, islice

from . import _native
from ._build import Built
from ._shapes import Edge, Edges

_MOST_NODES = 100
# The part that is drawn is chosen among so many edges, which keeps a picture of any tree quick.
_EDGES_READ = 20_000
_LONGEST_LABEL = 8
_COLUMN, _ROW, _MARGIN = 84, 48, 36


@dataclass
class _Part:
    """The nodes to draw, each after its parent."""

    depths: dict[int, int] = field(default_factory=dict)
    children: defaultdict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    edges: list[Edge] = field(default_factory=list)


def draw(tree: Built) -> str:
    node_letters = tree.shape.letters if isinstance(tree.shape, Edges) and tree.shape.on_nodes else array("I")
    part = _choose_part(list(islice(tree.shape.edges(), _EDGES_READ)), min(len(node_letters), _MOST_NODES))
    places = _lay_out(part)

    def letter(number: int) -> str:
        return _label(tree.alphabet.decode(array("I", [number]))[0])

    shapes = []
    for source, target, number in part.edges:
        (x1, y1), (x2, y2) = places[source], places[target]
        (left, left_y), (right, y) = sorted([(x1, y1), (x2, y2)])
        # The curve ends halfway, and the straight rest, which no sibling shares, carries the letter.
        curve = f"M{left} {left_y}C{left + 24} {left_y} {left + 12} {y} {left + 40} {y}H{right}"
        shapes.append(f'<path d="{curve}" fill="none" stroke="#94a3b8"/>')
        if tree.alphabet.mirror_pairs:
            # With a mirror, a letter holds in one direction only.
            arrow = f"M{right - 6} {y}l-8 -4v8z" if x1 < x2 else f"M{right - 16} {y}l8 -4v8z"
            shapes.append(f'<path d="{arrow}" fill="#64748b"/>')
        if number is not None:
            shapes.append(_text(right - 34, y - 6, letter(number), is_letter=True))
    for node, (x, y) in places.items():
        shapes.append(f'<circle cx="{x}" cy="{y}" r="5" fill="#334155"/>')
        shapes.append(_text(x, y + 17, _label(tree.nodes[node]), is_letter=False))
        if node_letters:
            shapes.append(_text(x, y - 9, letter(node_letters[node]), is_letter=True))

    total = _native.tree_node_count(tree.handle)
    caption = f"{len(places)} of {total:,} nodes" if len(places) < total else f"{total} node{'s' * (total != 1)}"
    width = max([160, *[x + _MARGIN for x, _ in places.values()]])
    height = max([0, *[y for _, y in places.values()]]) + _MARGIN + 12
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'font-family="sans-serif" role="img"><rect width="100%" height="100%" rx="6" fill="white"/>{"".join(shapes)}'
        f'<text x="8" y="{height - 8}" font-size="11" fill="#64748b">{caption}</text></svg>'
    )


def _choose_part(edges: list[Edge], lettered_nodes: int) -> _Part:
    """Goes breadth first from each root, until the picture is full."""
    neighbours: defaultdict[int, list[tuple[int, Edge]]] = defaultdict(list)
    for edge in edges:
        neighbours[edge[0]].append((edge[1], edge))
        neighbours[edge[1]].append((edge[0], edge))
    targets = {edge[1] for edge in edges}
    part = _Part()
    for root in chain(sorted(neighbours, key=targets.__contains__), range(lettered_nodes)):
        if root in part.depths or len(part.depths) == _MOST_NODES:
            continue
        part.depths[root], queue = 0, [root]
        for node in queue:
            for child, edge in neighbours[node]:
                if child not in part.depths and len(part.depths) < _MOST_NODES:
                    part.depths[child] = part.depths[node] + 1
                    part.children[node].append(child)
                    part.edges.append(edge)
                    queue.append(child)
    return part


def _lay_out(part: _Part) -> dict[int, tuple[int, int]]:
    leaves: dict[int, int] = {}
    for node in reversed(part.depths):
        leaves[node] = sum([leaves[child] for child in part.children[node]]) or 1
    first_rows: dict[int, int] = {}
    places, rows = {}, 0
    for node, depth in part.depths.items():
        if depth == 0:
            first_rows[node], rows = rows, rows + leaves[node]
        row = first_rows[node]
        places[node] = (_MARGIN + _COLUMN * depth, _MARGIN + _ROW * row + _ROW * (leaves[node] - 1) // 2)
        for child in part.children[node]:
            first_rows[child], row = row, row + leaves[child]
    return places


def _label(value: object) -> str:
    text = str(value)
    # XML has no way to write most control characters.
    text = text if text.isprintable() and text.strip() else repr(text)
    return escape(text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…")


def _text(x: int, y: int, label: str, is_letter: bool) -> str:
    style = 'font-size="14" font-weight="bold" fill="#0f766e"' if is_letter else 'font-size="10" fill="#64748b"'
    halo = 'stroke="white" stroke-width="3" paint-order="stroke"'
    return f'<text x="{x}" y="{y}" text-anchor="middle" {style} {halo}>{label}</text>'

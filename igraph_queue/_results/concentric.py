"""The result of `concentric_representation`."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from typing import Any, ClassVar, NamedTuple

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, distinct, inverse
from igraph_queue._drawing.circles import colors_of_kinds, concentric_scene
from igraph_queue._drawing.colors import to_hex
from igraph_queue._drawing.routing import PlaneTree
from igraph_queue._drawing.scene import Scene, Size
from igraph_queue._drawing.style import Style
from igraph_queue._drawing.theme import matplotlib_theme
from igraph_queue._errors import TooLargeError
from igraph_queue._graph.edges import edge_array, edge_ids, pair_keys
from igraph_queue._graph.readers.names import list_vertices
from igraph_queue._graph.simple import SimpleGraph, simplify
from igraph_queue._model.bounds import queue_density_bound
from igraph_queue._queues.constructions.concentric import concentric, concentric_guarantee
from igraph_queue._queues.constructions.values import paper_values
from igraph_queue._results.embedding import embedded_by, rotations_of
from igraph_queue._results.pictures import Drawable, counted
from igraph_queue._results.queue_layout import QueueLayout, layout_of_order
from igraph_queue._results.storage import PLAIN, Field, Stored, check_attribute_name, grouped

_MOST_BITS = 10**9  # of all nesting values together


class Rooted(NamedTuple):
    """A graph with its edges, its embedding, and a root of that for each component."""

    graph: ig.Graph
    ends: Ints
    plane: SimpleGraph
    roots: Ints


@dataclass(frozen=True, repr=False, eq=False)
class ConcentricRepresentation(Drawable, Stored):
    """An ordered concentric representation: a breadth-first tree on circles round its root.

    Layers are numbered as in the paper: 0 is the outermost circle, and the last is the centre. Components
    share the circles, and each has its own root in the centre.

    Attributes
    ----------
    graph : igraph.Graph
        The graph itself, not a copy.
    root : int or None
        The root that was asked for, else the first component's. None if there are no vertices.
    circles : list of list of int
        The vertices of each layer, left to right.
    groups : list of list of list of int
        The layer groups of each layer in ascending order, each left to right.
    layer : list of int
        The layer of each vertex.
    parent : list of int or None
        Each vertex's parent in the tree; None at a root.
    edge_kind : list of str
        For each edge ``"tree"``, ``"level"``, ``"binding"`` (between two circles, outside the tree)
        or ``"loop"``. Of parallel edges only the first can be in the tree.
    rotations : list of list of int
        Each vertex's neighbours in cyclic order. The outer face is the corner before a root's first one.
    """

    _stored: ClassVar[dict[str, Field]] = dict.fromkeys(
        ("graph", "root", "circles", "groups", "layer", "parent", "edge_kind", "rotations"), PLAIN
    )

    graph: ig.Graph
    root: int | None
    circles: list[list[int]]
    groups: list[list[list[int]]]
    layer: list[int]
    parent: list[int | None]
    edge_kind: list[str]
    rotations: list[list[int]]

    @property
    def tree_edges(self) -> list[int]:
        """The ids of the edges of the breadth-first tree."""
        return self._edges("tree")

    @property
    def level_edges(self) -> list[int]:
        """The ids of the edges within one circle."""
        return self._edges("level")

    @property
    def binding_edges(self) -> list[int]:
        """The ids of the edges between two circles that are not in the tree."""
        return self._edges("binding")

    def _edges(self, kind: str) -> list[int]:
        return [edge for edge, edge_kind in enumerate(self.edge_kind) if edge_kind == kind]

    def _pairs(self) -> list[tuple[int, int]]:
        return [(one, other) for one, ring in enumerate(self.rotations) for other in ring if one < other]

    def verify(self) -> None:
        """Check that the graph still has the vertices and edges that this representation describes.

        Raises
        ------
        ValueError
            If it has not.
        """
        ends = edge_array(self.graph)
        present = distinct(pair_keys(ends[ends[:, 0] != ends[:, 1]]))
        described = np.sort(pair_keys(np.array(self._pairs(), INT).reshape(-1, 2)))
        parent = np.array([-1 if above is None else above for above in self.parent], INT)
        if (
            self.graph.vcount() != len(self.layer)
            or not np.array_equal(present, described)
            or edge_kinds(ends, np.array(self.layer, INT), parent) != self.edge_kind
        ):
            raise ValueError("the graph has changed since this representation was made")

    @property
    def nesting_values(self) -> list[int | None]:
        """For each edge outside the tree, the paper's nesting value of its level edge in G1.

        Edges of the tree, their parallel copies and loops have None. The limit of `matching_values` applies.
        """
        return self._values[0]

    @property
    def matching_values(self) -> list[int]:
        """For each vertex, the paper's matching value in G1, as an exact integer.

        Raises
        ------
        TooLargeError
            If the edges outside the tree, times the layers, times log₂(Δ - 1), exceed 10⁹.
        """
        return self._values[1]

    @cached_property
    def _values(self) -> tuple[list[int | None], list[int]]:
        self._check_value_size()
        self._check_fit()
        # An edge that is cut twice or more has its level edge one circle further out.
        layer = {
            (one, other): min(self.layer[one], self.layer[other]) - self._cuts(one, other) // 2
            for one, other in self._pairs()
            if not self._is_in_tree(one, other)
        }
        outermost = min([0, *layer.values()])
        layer = {pair: own - outermost for pair, own in layer.items()}
        nesting, matching = paper_values(self.rotations, self.parent, layer)
        return [nesting.get((min(pair), max(pair))) for pair in self.graph.get_edgelist()], matching

    def _check_value_size(self) -> None:
        degrees = [*map(len, self.rotations)]
        count = sum(degrees) // 2 - len(degrees) + self.parent.count(None)
        if (bits := count * len(self.circles) * math.log2(max([3, *degrees]) - 1)) > _MOST_BITS:
            raise TooLargeError(
                f"the values of {count:,} edges in {len(self.circles):,} layers can take {bits:,.0f} bits, "
                f"and the limit is {_MOST_BITS:,}. `groups` and queue_layout() do without them",
                int(bits),
                _MOST_BITS,
            )

    def queue_layout(
        self, *, order_attr: str | None = "queue_order", color_attr: str | None = "queue_color"
    ) -> QueueLayout:
        """Return the paper's layout from this representation, and write the attributes that are not None."""
        check_attribute_name("order_attr", order_attr)
        check_attribute_name("color_attr", color_attr)
        self._check_fit()
        layout = _laid_out(self._planted(self.graph, self.rotations), concentric_guarantee)
        layout._write_attributes(order_attr, color_attr)
        return layout

    def subdivision(self) -> QueueLayout:
        """Return the paper's subdivision G1, as a new graph, laid out in at most 2Δ - 2 queues.

        Δ ≤ 2 gives one queue. The graph's own vertices keep their ids; loops and repeated edges are left
        out. ``vs["original_vertex"]`` is a vertex's id in the graph, or None for a new one.
        ``es["original_edge"]`` is the id of the edge that an edge is part of, and ``vs["original_edge"]``
        that of the edge on which a new vertex lies, or None.
        """
        layout = _laid_out(self._subdivided(), lambda degree: 1 if degree <= 2 else 2 * degree - 2)
        layout._write_attributes("queue_order", "queue_color")
        return layout

    def subdivided_representation(self) -> "ConcentricRepresentation":
        """Return the representation of a graph like ``subdivision().graph``, with this embedding and root."""
        return representation_of(self._subdivided(), self.root)

    def _subdivided(self) -> Rooted:
        self._check_fit()
        pairs = self._pairs()
        ids = edge_ids(edge_array(self.graph), np.array(pairs, INT).reshape(-1, 2)).tolist()
        count = len(self.layer)
        inner_rotations: list[list[int]] = []
        towards: dict[tuple[int, int], int] = {}
        edges: list[tuple[int, int]] = []
        part_of: list[int] = []
        lies_on: list[int | None] = [None] * count
        for edge, (one, other) in sorted(zip(ids, pairs, strict=True)):
            cuts = self._cuts(one, other)
            path = [one, *range(len(lies_on), len(lies_on) + cuts), other]
            towards[one, other], towards[other, one] = path[1], path[-2]
            inner_rotations += ([path[index], path[index + 2]] for index in range(cuts))
            edges += pairwise(path)
            part_of += [edge] * (cuts + 1)
            lies_on += [edge] * cuts
        graph = ig.Graph(len(lies_on), edges)
        graph.vs["original_vertex"] = [*range(count), *[None] * len(inner_rotations)]
        graph.vs["original_edge"], graph.es["original_edge"] = lies_on, part_of
        rotations = [[towards[one, other] for other in ring] for one, ring in enumerate(self.rotations)]
        return self._planted(graph, rotations + inner_rotations)

    def _planted(self, graph: ig.Graph, rotations: list[list[int]]) -> Rooted:
        ends = edge_array(graph)
        plane = embedded_by(simplify(graph.vcount(), ends), rotations)
        return Rooted(graph, ends, plane, np.sort(inverse(plane.vertex_id)[self._roots()]))

    def _roots(self) -> list[int]:
        return self.circles[-1] if self.circles else []

    def _is_in_tree(self, one: int, other: int) -> bool:
        return self.parent[one] == other or self.parent[other] == one

    def _cuts(self, one: int, other: int) -> int:
        """Return how often Step 1 of the paper subdivides an edge."""
        if self._is_in_tree(one, other):
            return 0
        rise = self.layer[other] - self.layer[one]
        is_crowded = (rise >= 0 and len(self.rotations[one]) > 2) or (
            rise <= 0 and len(self.rotations[other]) > 2
        )
        return abs(rise) + 2 * is_crowded

    def colors(self) -> list[str]:
        """Return the colour of each edge's kind, for ``igraph.plot(graph, edge_color=...)``."""
        self._check_fit()
        codes = {kind: to_hex(color) for kind, color in colors_of_kinds(matplotlib_theme()).items()}
        return [codes[kind] for kind in self.edge_kind]

    def _plane_tree(self) -> PlaneTree:
        ends = edge_array(self.graph)
        depth = [len(self.circles) - 1 - layer for layer in self.layer]
        return PlaneTree(ends, self._roots(), self.parent, depth, self.rotations)

    def _scene(self, size: Size | None, /, groups: bool = False, **style: Any) -> Scene:
        return concentric_scene(
            self._plane_tree(),
            self.edge_kind,
            self.groups if groups else None,
            Style(self.graph, style),
            size,
        )

    def summary(self) -> str:
        """Return one line on the representation."""
        root = None if self.root is None else list_vertices(self.graph, [self.root])
        return (
            f"Concentric representation of {counted(len(self.layer), 'vertex', 'vertices')} "
            f"in {counted(len(self.circles), 'layer')} round root {root}"
        )


def edge_kinds(ends: Ints, layer: Ints, parent: Ints) -> list[str]:
    """Return the kind of each edge. A root has the parent -1."""
    kinds = np.array(["binding", "level"], object)[(layer[ends[:, 0]] == layer[ends[:, 1]]).astype(int)]
    kinds[ends[:, 0] == ends[:, 1]] = "loop"
    children = np.flatnonzero(parent >= 0)
    kinds[edge_ids(ends, np.column_stack((children, parent[children])))] = "tree"
    return kinds.tolist()


def representation_of(rooted: Rooted, root: int | None) -> ConcentricRepresentation:
    graph, ends, plane, roots = rooted
    order, tree, walk, group = concentric(plane, roots)
    vertex_id, number = plane.vertex_id, inverse(plane.vertex_id)
    layer = tree.depth.max(initial=0) - tree.depth
    circles = [*grouped(layer[number], vertex_id[walk], 0)]
    groups: list[list[list[int]]] = [[] for _ in circles]
    rows = np.column_stack((layer, plane.component_of(), group, vertex_id))[order].tolist()
    for (circle, _, _), members in groupby(rows, key=lambda row: row[:3]):
        groups[circle].append([row[3] for row in members])
    parent = np.where(tree.parent < 0, -1, vertex_id[tree.parent])[number]
    return ConcentricRepresentation(
        graph,
        circles[-1][0] if root is None and circles else root,
        circles,
        groups,
        layer[number].tolist(),
        [None if above < 0 else above for above in parent.tolist()],
        edge_kinds(ends, layer[number], parent),
        rotations_of(plane),
    )


def _laid_out(rooted: Rooted, guarantee_for: Callable[[int], int]) -> QueueLayout:
    graph, ends, plane, roots = rooted
    order, guarantee = concentric(plane, roots).order, guarantee_for(plane.max_degree())
    return layout_of_order(graph, ends, plane, order, "concentric", guarantee, queue_density_bound(plane))

"""Reads and checks the user's tree decomposition. See docs/using/classes.md."""

from collections.abc import Mapping
from itertools import chain
from typing import Any, NamedTuple

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, distinct, identity, inverse
from igraph_queue._graph.chordal import NoTree, stacking_of_bags
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.names import Names, describe_edge, describe_vertex, list_vertices
from igraph_queue._graph.readers.rows import listed_rows, row_ids
from igraph_queue._graph.readers.tables import Table, reading
from igraph_queue._graph.readers.vertices import Vertices
from igraph_queue._graph.simple import SimpleGraph, offsets, sorted_by
from igraph_queue._graph.stacking import Decomposition


class Bags(NamedTuple):
    """The stacking of the bags, in which components may mingle. If they form a path, the order along it."""

    found: Decomposition
    width: int
    path_order: Ints | None


def read_bags(graph: ig.Graph, simple: SimpleGraph, bags: Any) -> Bags:
    """Check that some tree makes the bags a decomposition of the graph. Errors name the fault."""
    if isinstance(bags, tuple) and len(bags) == 2 and _is_networkx(bags[1]):
        bags = bags[1]  # networkx returns the width with the tree
    with reading(bags.values() if isinstance(bags, Mapping) else bags, Vertices(graph, "bags")) as data:
        listed = listed_rows(
            graph, _along_path(data) if _is_networkx(data) else data, "bag", is_ordered=False
        )
        members = _nodes(graph, listed) if _is_networkx(bags) else None
        if members is None:
            members = row_ids(graph, listed, "bag", are_cells=isinstance(data, Table))
        pairs = distinct(_keys(np.repeat(identity(len(listed)), [*map(len, listed)]), members))
        return _checked(graph, simple, len(listed), (pairs >> 32).astype(INT), pairs.astype(INT))


def _checked(graph: ig.Graph, simple: SimpleGraph, bag_count: int, bag_of: Ints, members: Ints) -> Bags:
    """Take the pairs of a bag and a vertex in it, sorted and each once."""
    count = graph.vcount()
    if not (is_held := np.bincount(members, minlength=count) > 0).all():
        raise ValueError(f"bags: {describe_vertex(graph, int(is_held.argmin()))} is in no bag")
    bag_start = offsets(np.bincount(bag_of, minlength=bag_count).astype(INT))
    try:
        vertices, stacking = stacking_of_bags(count, bag_start, members)
    except NoTree as fault:
        raise ValueError(
            "bags: no tree joins them so that the bags of each vertex are connected. They close a cycle at "
            f"bag {fault.bag}, through its vertices {list_vertices(graph, fault.vertices.tolist())}"
        ) from None
    # Two vertices that share any bag share the one in which the newer was stacked.
    ends = np.sort(inverse(vertices)[edge_array(graph)], axis=1)
    is_covered = _are_members(bag_of, members, bag_of[stacking.begin[ends[:, 1]]], vertices[ends[:, 0]])
    if not (is_covered := is_covered | (ends[:, 0] == ends[:, 1])).all():
        raise ValueError(f"bags: no bag holds both ends of {describe_edge(graph, int(is_covered.argmin()))}")
    number, whole = inverse(simple.vertex_id), simple.as_one_component() if count else simple
    found = Decomposition.of(whole, number[vertices], stacking, np.ones(whole.component_count, bool))
    return Bags(
        found, int(stacking.parent_counts().max(initial=0)), _path_order(bag_of, number[members], count)
    )


def _is_networkx(value: Any) -> bool:
    return hasattr(value, "adj") and hasattr(value, "nodes")


def _along_path(tree: Any) -> list[Any]:
    """List the nodes of a networkx graph: from end to end if it is a path, and else as they are."""
    nodes = list(tree.nodes)
    if any(len(tree.adj[node]) > 2 for node in nodes):
        return nodes
    walked: dict[Any, None] = {}
    for node in sorted(nodes, key=lambda node: len(tree.adj[node])):
        while node is not None and node not in walked:
            walked[node] = None
            node = next((other for other in tree.adj[node] if other not in walked), None)
    return list(walked)


def _nodes(graph: ig.Graph, bags: list[Any]) -> Ints | None:
    """The bags of a networkx tree hold networkx nodes, which are names even if they are ints."""
    nodes = Names([graph.vs["_nx_name"]] if "_nx_name" in graph.vertex_attributes() else [])
    ids = np.fromiter(map(nodes.exactly, chain.from_iterable(bags)), INT)
    return ids if (ids >= 0).all() else None


def _keys(bags: Ints, vertices: Ints) -> np.ndarray:
    return bags.astype(np.int64) << 32 | vertices


def _are_members(bag_of: Ints, members: Ints, bags: Ints, vertices: Ints) -> np.ndarray:
    keys, wanted = _keys(bag_of, members), _keys(bags, vertices)
    return np.append(keys, -1)[np.searchsorted(keys, wanted)] == wanted


def _path_order(bag_of: Ints, members: Ints, vertex_count: int) -> Ints | None:
    """Order the vertices by their first bags, if the bags of each one follow each other."""
    by_vertex = sorted_by(members, identity(len(members)))
    bags, is_first = bag_of[by_vertex], np.diff(members[by_vertex], prepend=-1) > 0
    if (is_first | (np.diff(bags, prepend=-1) == 1)).all():
        return sorted_by(bags[is_first], identity(vertex_count))
    return None

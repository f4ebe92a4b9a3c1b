# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Planar embeddings, from the planarity package."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

import cython
import numpy as np
import planarity
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.igraph_queue._views import IntView

from igraph_queue._arrays import Flags, Ints, distinct, empty, zeros
from igraph_queue._budget import Budget
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._graph.subgraphs import patch_beside_hubs

# planarity doubles the buffer of its listing, whose size is a C int. It hangs if that overflows.
MAX_LISTING = 2**30

# Embedding many smaller components one by one is slow for their size, so the clock may cut it short.
_SMALL = 1000


class KuratowskiFound(Exception):
    """The graph is not planar: ``edges`` has one row of its vertices per edge of a Kuratowski subdivision."""

    def __init__(self, edges: Ints) -> None:
        self.edges = edges


def embed(graph: SimpleGraph) -> SimpleGraph:
    """Return the graph with each vertex's neighbours in rotation order, or raise KuratowskiFound."""
    if graph.edge_count == graph.vertex_count - graph.component_count:
        return graph  # every rotation system of a forest is planar
    with _out_of_memory(graph):
        is_embedded, result = _solved(graph)
    if not is_embedded:
        raise KuratowskiFound(result.edges())
    return result


def is_planar(graph: SimpleGraph) -> bool:
    """Test without reading an embedding back."""
    if graph.edge_count == graph.vertex_count - graph.component_count:
        return True
    with _out_of_memory(graph):
        return _loaded_solver(graph).gp_Embed(planarity.EMBEDFLAGS_PLANAR) == planarity.OK


@contextmanager
def _out_of_memory(graph: SimpleGraph) -> Iterator[None]:
    try:
        yield
    except RuntimeError as error:  # planarity's word for a failed allocation
        raise MemoryError(
            f"out of memory in the planarity test of {graph.vertex_count:,} vertices"
        ) from error


def _solved(graph: SimpleGraph) -> tuple[bool, SimpleGraph]:
    solver = _loaded_solver(graph)
    is_embedded = solver.gp_Embed(planarity.EMBEDFLAGS_PLANAR) == planarity.OK
    solver.gp_SortVertices()
    if listing_size(graph.vertex_count, graph.edge_count) > MAX_LISTING:
        return is_embedded, _walked(solver, graph)
    listing = solver.gp_WriteToString(planarity.WRITE_ADJLIST)
    del solver  # the largest object of the whole call
    return is_embedded, _parsed(listing.encode("ascii"), graph)


def listing_size(vertex_count: int, edge_count: int) -> int:
    """Return a bound on the length of the text that `_parsed` reads."""
    return (len(str(vertex_count)) + 1) * (vertex_count + 2 * edge_count + 2) + 3 * vertex_count


def _walked(solver: planarity.Graph, graph: SimpleGraph) -> SimpleGraph:
    """Read the rotations dart by dart, backwards as the listing has them. This needs no buffer."""
    starts, neighbors = zeros(len(graph.start)), empty(len(graph.neighbor))
    start: IntView = starts
    neighbor: IntView = neighbors
    first_dart, next_dart, head = solver.gp_GetLastEdge, solver.gp_GetPrevEdge, solver.gp_GetNeighbor
    darts = 0
    for vertex in range(len(start) - 1):
        PyErr_CheckSignals()
        dart = first_dart(vertex + 1)
        while dart:
            neighbor[darts] = head(dart) - 1
            darts += 1
            dart = next_dart(dart)
        start[vertex + 1] = darts
    return SimpleGraph(starts, neighbors[:darts], graph.first, graph.vertex_id)


def planar_components(graph: SimpleGraph, wanted: Flags, budget: Budget) -> tuple[Flags, SimpleGraph, Ints]:
    """Embed the graph, or else those of the wanted components that are planar.

    Return which are embedded, their embedding, and the vertices of a Kuratowski graph if one was met.
    """
    sizes, kuratowski = graph.component_sizes(), empty(0)
    chosen = (sizes < 3) | (graph.component_edge_counts() <= 3 * sizes - 6)
    if (patch := patch_beside_hubs(graph)) is not None:
        try:
            embed(patch)
        except KuratowskiFound as found:
            kuratowski = np.sort(patch.vertex_id[distinct(found.edges)])
            chosen[graph.component_at(kuratowski[:1])] = False
    if not chosen.all():
        chosen &= wanted
    part = graph.restricted(chosen)
    try:
        return chosen, embed(part), kuratowski
    except KuratowskiFound as found:
        kuratowski = part.vertex_id[distinct(found.edges)]
    chosen &= wanted
    chosen[np.searchsorted(graph.first, kuratowski[0], side="right") - 1] = False
    rotations = graph.neighbor.copy()
    for number in np.flatnonzero(chosen).tolist():
        PyErr_CheckSignals()
        chosen[number], part = False, graph.component(number)
        if sizes[number] >= _SMALL or not budget.expired:
            with suppress(KuratowskiFound):
                darts = slice(*graph.start[graph.first[number : number + 2]])
                rotations[darts], chosen[number] = part.vertex_id[embed(part).neighbor], True
    return chosen, graph._replace(neighbor=rotations).restricted(chosen), kuratowski


def _loaded_solver(graph: SimpleGraph) -> planarity.Graph:
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    vertex_count: cython.int = graph.vertex_count
    # Any 3n - 5 edges hold a Kuratowski subdivision, and planarity drops edges past its capacity.
    room: cython.int = min(graph.edge_count, 3 * vertex_count - 5)
    solver = planarity.Graph()
    solver.gp_EnsureEdgeCapacity(max(room, vertex_count))
    solver.gp_EnsureVertexCapacity(vertex_count)
    add_edge = solver.gp_AddEdge
    for vertex in range(vertex_count):
        PyErr_CheckSignals()
        for dart in range(start[vertex], start[vertex + 1]):
            if vertex < neighbor[dart] and room > 0:
                add_edge(vertex + 1, 0, neighbor[dart] + 1, 0)
                room -= 1
    solver.gp_ExtendWith_Planarity()
    return solver


def _parsed(listing: bytes, graph: SimpleGraph) -> SimpleGraph:
    """Read "N=3", then a line like "1: 2 3 0" per vertex: numbers count from 1, and 0 ends a list."""
    text: cython.p_const_char = listing
    begin: cython.Py_ssize_t = listing.index(b"\n") + 1
    end: cython.Py_ssize_t = len(listing)
    starts, neighbors = zeros(len(graph.start)), empty(len(graph.neighbor))
    start: IntView = starts
    neighbor: IntView = neighbors
    vertex = darts = number = 0
    with cython.nogil:
        for index in range(begin, end):
            character = text[index]
            if ord("0") <= character <= ord("9"):
                number = 10 * number + character - ord("0")
                continue
            if character == ord("\n"):
                vertex += 1
                start[vertex] = darts
            elif character == ord(" ") and number > 0:
                neighbor[darts] = number - 1
                darts += 1
            number = 0
    return SimpleGraph(starts, neighbors[:darts], graph.first, graph.vertex_id)

# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""Stacks for a stacking: w + 1 at any width w, and fewer on the plane. See docs/theory/treewidth.md."""

import cython
import numpy as np
from cython.cimports.igraph_queue._views import ByteView, IntView, TableView

from igraph_queue._arrays import Ints, empty, identity, inverse, unset, zeros
from igraph_queue._engine.best import Book
from igraph_queue._graph.forests import Forest
from igraph_queue._graph.outerplanar import outerplanar_orders
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._graph.stacking import Decomposition, Stacking
from igraph_queue._graph.three_trees import planar_three_tree


def outerplanar_pages(found: Decomposition) -> Book:
    """Return 1 stack for an outerplanar graph."""
    return Book(
        found.vertices[outerplanar_orders(found.stacking.table(2)).path], zeros(found.graph.edge_count)
    )


def series_parallel_pages(found: Decomposition) -> Book:
    """Return 2 stacks for blocks of treewidth 2. A vertex has one parent on each, and a side for each."""
    book: _GrowingBook = _GrowingBook(found.stacking.table(2))
    with cython.nogil:
        for vertex in range(len(book.parents)):
            older, newer = book.parents[vertex, 0], book.parents[vertex, 1]
            if newer >= 0:
                column = book.column(newer, older)
                book.is_left[vertex] = column == 0
                book.page[vertex, 0] = book.page[newer, column]
                book.page[vertex, 1] = 1 - book.page[newer, column]
    return book.of(found.graph, found.vertices)


def three_tree_pages(found: Decomposition) -> Book:
    """Return 3 stacks for planar graphs of treewidth 3, which is Heath's bound."""
    vertices, table = planar_three_tree(found)
    book: _GrowingBook = _GrowingBook(table)
    # Each vertex makes three faces, which go by the column of the parent that they lack.
    faces: TableView = empty((3 * len(table), 6))
    with cython.nogil:
        for vertex in range(len(book.parents)):
            oldest, middle, newest = book.parents[vertex, 0], book.parents[vertex, 1], book.parents[vertex, 2]
            if newest >= 0:
                face = 3 * newest + 3 - book.column(newest, oldest) - book.column(newest, middle)
                home, is_left, a, p = faces[face, 0], faces[face, 1], faces[face, 2], faces[face, 3]
                c, q = faces[face, 4], faces[face, 5]
                r = 3 - p - q
                to_home, to_a, to_c = (
                    book.column(vertex, home),
                    book.column(vertex, a),
                    book.column(vertex, c),
                )
                book.anchor[vertex], book.is_left[vertex] = home, is_left
                book.page[vertex, to_a], book.page[vertex, to_c], book.page[vertex, to_home] = p, q, r
                _open_face(faces, 3 * vertex + to_c, home, is_left, a, p, vertex, r)
                _open_face(faces, 3 * vertex + to_home, vertex, not is_left, a, p, c, q)
                _open_face(faces, 3 * vertex + to_a, vertex, is_left, home, r, c, q)
            elif middle >= 0:
                book.page[vertex, 1] = 1
                _open_face(faces, 3 * vertex + 2, middle, False, oldest, 0, vertex, 1)
    return book.of(found.graph, vertices)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _open_face(
    faces: TableView,
    face: cython.int,
    home: cython.int,
    is_left: cython.bint,
    a: cython.int,
    p: cython.int,
    c: cython.int,
    q: cython.int,
) -> cython.void:
    """The face's vertex will go on this side of its home, with its edge to a on stack p, and to c on q."""
    faces[face, 0], faces[face, 1], faces[face, 2] = home, is_left, a
    faces[face, 3], faces[face, 4], faces[face, 5] = p, c, q


@cython.final
@cython.cclass
class _GrowingBook:
    """Each vertex goes directly beside its anchor, and has a stack for the edge to each parent."""

    parents: TableView
    page: TableView
    anchor: IntView
    is_left: ByteView

    def __init__(self, table: Ints) -> None:
        self.parents, self.page = table, np.zeros_like(table)
        self.anchor, self.is_left = np.maximum(table[:, 0], table[:, 1]), np.zeros(len(table), np.uint8)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def column(self, vertex: cython.int, parent: cython.int) -> cython.int:
        return 0 if self.parents[vertex, 0] == parent else 1 if self.parents[vertex, 1] == parent else 2

    def of(self, graph: SimpleGraph, vertices: Ints) -> Book:
        """Return the layout of a graph whose vertex ``vertices[i]`` is i here."""
        ends: TableView = inverse(vertices)[graph.edges()]
        result = empty(len(ends))
        page: IntView = result
        with cython.nogil:
            for edge in range(len(ends)):
                older, newer = min(ends[edge, 0], ends[edge, 1]), max(ends[edge, 0], ends[edge, 1])
                page[edge] = self.page[newer, self.column(newer, older)]
        forest = Forest(identity(len(vertices)), self.anchor.base, self.is_left.base.view(bool))
        return Book(vertices[forest.beside_parents()], result)


def treewidth_pages(found: Decomposition) -> Book:
    """Return w + 1 stacks, as Ganley and Heath do: each edge takes the colour of its older end."""
    ends = inverse(found.vertices)[found.graph.edges()]
    older = np.minimum(ends[:, 0], ends[:, 1])
    return Book(found.vertices[_preorder(found.stacking)], _colours(found.stacking)[older])


def _preorder(stacking: Stacking) -> Ints:
    """List the tree in which each vertex hangs from its newest parent."""
    newest, is_child = unset(len(stacking.end)), stacking.begin < stacking.end
    newest[is_child] = stacking.parents[stacking.end[is_child] - 1]
    return Forest(identity(len(newest)), newest, np.zeros(len(newest), bool)).beside_parents()


def _colours(stacking: Stacking) -> Ints:
    """Give each vertex the first colour that no parent has. The vertices of one bag share the work."""
    begin: IntView = stacking.begin
    end: IntView = stacking.end
    parents: IntView = stacking.parents
    result = zeros(len(begin))
    colour: IntView = result
    taken_in: IntView = unset(len(begin) + 1)  # the last list of parents that had each colour
    bag: cython.int = -1
    read: cython.int = 0
    free: cython.int = 0
    with cython.nogil:
        for vertex in range(len(begin)):
            if begin[vertex] == end[vertex]:
                continue
            if begin[vertex] != bag:
                bag, read, free = begin[vertex], begin[vertex], 0
            while read < end[vertex]:
                taken_in[colour[parents[read]]] = bag
                read += 1
            while taken_in[free] == bag:
                free += 1
            colour[vertex] = free
    return result

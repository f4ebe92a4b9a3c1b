"""What `linear_layout` is asked, with every name turned into an id."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from functools import partial
from itertools import chain
from numbers import Integral
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, distinct, identity, unset, zeros
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.edge_finder import Edges, mentioned_ends
from igraph_queue._graph.readers.names import describe_edge, describe_vertex
from igraph_queue._graph.readers.vertices import Vertices
from igraph_queue._model.constraints import Constraint, Given, Ids
from igraph_queue._model.logic import consequences_of, first_broken, leaves_of
from igraph_queue._model.members import Adopter, members_in, replacing_members
from igraph_queue._model.order_constraints import Before, First, Last, OrderConstraint, Precedence
from igraph_queue._model.page_constraints import Matchings
from igraph_queue._model.pages import PageCounts, Placement, plain_placement


class Question:
    """Checks the constraints against the graph. `order`, if there is one, is the only order allowed.

    `leaves` are the constraints that are not made of others, and `named_edges` the edges that they name.
    `consequences` are the leaves that have one truth value in every answer, each with that value.
    `graph` stays the user's in the questions that are derived from this one, which have arrays only.
    """

    def __init__(
        self,
        graph: ig.Graph,
        pages: PageCounts,
        constraints: Sequence[Constraint] = (),
        order: Ints | None = None,
    ) -> None:
        self.graph, self.pages, self.order, self.ends = graph, pages, order, edge_array(graph)
        self.vertex_count = graph.vcount()
        self._require(constraints)
        self._set_sizes: dict[int, list[int]] = {}
        self._ids = self._resolved(self.leaves) if self.leaves else {}
        self.named_edges = distinct(np.concatenate([zeros(0), *(ids.edges for ids in self._ids.values())]))

    def ids(self, constraint: Constraint) -> Ids:
        return self._ids[id(constraint)]

    def sets(self, constraint: Constraint) -> list[Ints]:
        return np.split(self.ids(constraint).vertices, np.cumsum(self._set_sizes[id(constraint)], dtype=int))[
            :-1
        ]

    @property
    def is_free(self) -> bool:
        """Tell whether any layout on the pages is an answer."""
        return not self.constraints and self.order is None

    def named_pages(self) -> list[Ints]:
        """Return the pages of each leaf that lists its pages."""
        return [self.ids(leaf).pages for leaf in self.leaves if leaf._given().pages is not None]

    def placed_edges(self) -> Flags:
        """Tell which edges need a choice of page. The others are unnamed loops, and go on page 0."""
        is_placed = self.ends[:, 0] != self.ends[:, 1]
        is_placed[self.named_edges] = True
        return is_placed

    def at_end(self, end: type[First | Last]) -> list[int]:
        """Return the vertices that must be first, or those that must be last."""
        leaves = (leaf for leaf, truth in self.consequences if truth and isinstance(leaf, end))
        return list(dict.fromkeys(int(self.ids(leaf).vertices[0]) for leaf in leaves))

    def wants_matchings(self) -> bool:
        """Tell whether every page must be a matching."""
        leaves = (leaf for leaf, truth in self.consequences if truth and isinstance(leaf, Matchings))
        return any(len(self.ids(leaf).pages) == self.pages.total for leaf in leaves)

    def precedence(self) -> Ints:
        """Return rows (left, right) that every answer respects."""
        rows, seen = [zeros((0, 2))], set()
        # First and Last have a row for each vertex. Two of either contradict each other, so two will do.
        wanted_ends = {*self.at_end(First)[:2], *self.at_end(Last)[:2]}
        for leaf, truth in self.consequences:
            vertices = self.ids(leaf).vertices
            key = type(leaf), truth, vertices.tobytes(), *self._set_sizes[id(leaf)]
            if not isinstance(leaf, Precedence) or key in seen:
                continue
            seen.add(key)
            if truth and (not isinstance(leaf, First | Last) or vertices[0] in wanted_ends):
                rows.append(leaf._pairs(self))
            elif isinstance(leaf, Before):
                rows.append(leaf._pairs(self)[:, ::-1])
        return np.concatenate(rows)

    def allows(self, position: Ints) -> bool:
        """Tell whether these places meet what the constraints demand of the order alone."""
        placement = plain_placement(position, zeros(0))
        return all(
            leaf._holds(self, placement) == truth
            for leaf, truth in self.consequences
            if isinstance(leaf, OrderConstraint)
        )

    def broken(self, placement: Placement) -> Constraint | None:
        """Return a constraint that does not hold, if there is one."""
        return first_broken(self.constraints, self, placement)

    def with_order(self, order: Ints) -> "Question":
        question = copy(self)
        question.order = order
        return question

    def under(self, constraints: Sequence[Constraint]) -> "Question":
        """Return the question with only some of its constraints. Edges that the others name stay named."""
        question = copy(self)
        question._require(constraints)
        return question

    def adding(self, constraints: Sequence[Constraint]) -> "Question":
        """Return the question with more constraints, which go by ids and name no further edges."""
        question = self.under([*self.constraints, *constraints])
        question._ids = dict(self._ids)
        for leaf in leaves_of(constraints):
            given = leaf._given()
            pages = range(self.pages.total) if given.pages is None else given.pages
            named = given.vertices, given.edges, pages
            question._ids[id(leaf)] = Ids(*(np.array(ids, INT) for ids in named))
        return question

    def about(self, vertex_count: int, ends: Ints, order: Ints | None = None) -> "Question":
        """Return the question whether another graph fits these pages, without constraints."""
        question = self.under([])
        question.vertex_count, question.ends, question.order = vertex_count, ends, order
        question.named_edges = zeros(0)
        return question

    def on_pages(self, kept: Ints) -> "Question":
        """Return the question in which all pages but these, which ascend, stay empty and have no number."""
        return self.with_pages(self.pages.among(kept), _numbering(kept, self.pages.total))

    def with_pages(self, pages: PageCounts, number: Callable[[Ints], Ints] = np.copy) -> "Question":
        """Return the question about other pages. `number` gives the new numbers of those that are named."""
        question, every_page = copy(self), identity(pages.total)
        question.pages = pages
        question._ids = {
            id(leaf): self.ids(leaf)._replace(
                pages=every_page if leaf._given().pages is None else number(self.ids(leaf).pages)
            )
            for leaf in self.leaves
        }
        return question

    def on_subgraph(self, vertices: Ints, edges: Ints) -> "Question":
        """Return the question about a subgraph with all named vertices. Constraints keep the edges it has."""
        vertex_number, edge_number = (
            _numbering(vertices, self.vertex_count),
            _numbering(edges, len(self.ends)),
        )
        question = copy(self)
        question.ends = vertex_number(self.ends[edges]).reshape(-1, 2)
        question.order = None if self.order is None else vertex_number(self.order)
        question.vertex_count = len(vertices)
        question.named_edges = edge_number(self.named_edges)
        question._ids = {
            id(leaf): Ids(vertex_number(ids.vertices), edge_number(ids.edges), ids.pages)
            for leaf, ids in zip(self.leaves, map(self.ids, self.leaves), strict=True)
        }
        return question

    def _require(self, constraints: Sequence[Constraint]) -> None:
        self.constraints, self.leaves = constraints, leaves_of(constraints)
        self.consequences = consequences_of(constraints)

    def _resolved(self, leaves: list[Constraint]) -> dict[int, Ids]:
        graph, every_page = self.graph, identity(self.pages.total)
        adopt = partial(replacing_members, replace=Adopter(graph, self.ends))
        given = [self._members(leaf, adopt) for leaf in leaves]
        mentioned = [vertex for one in given for vertex in (*one.vertices, *mentioned_ends(one.edges))]
        find_vertex = Vertices(graph, "constraints").finder(mentioned)
        find_edge = partial(Edges(graph, "constraints").find, find_vertex)
        resolved = {}
        for leaf, (vertices, edges, pages, _) in zip(leaves, given, strict=True):
            leaf._check(self)
            resolved[id(leaf)] = Ids(
                _distinct(leaf, partial(describe_vertex, graph), map(find_vertex, vertices)),
                _distinct(leaf, partial(describe_edge, graph), map(find_edge, edges)),
                every_page if pages is None else self._page_numbers(leaf, pages),
            )
        return resolved

    def _members(self, leaf: Constraint, adopt: Callable[[Any], Any]) -> Given:
        """Return what a leaf names, with its tables read and its sets joined."""

        def listed(kind: type[Vertices | Edges], field: Any) -> Any:
            own = adopt(field)
            return members_in(kind(self.graph, type(leaf).__name__), own) if type(own) is dict else own

        given = leaf._given()
        sets = [listed(Vertices, one) for one in (*given.sets, given.vertices)]
        self._set_sizes[id(leaf)] = [*map(len, sets[:-1])]
        return Given([*chain.from_iterable(sets)], listed(Edges, given.edges), given.pages)

    def _page_numbers(self, constraint: Constraint, pages: Iterable[Any]) -> Ints:
        name, count = type(constraint).__name__, self.pages.total
        for page in pages:
            if isinstance(page, bool) or not isinstance(page, Integral):
                raise TypeError(f"{name}: {page!r} is not a page number")
            if not 0 <= int(page) < count:
                raise ValueError(f"{name}: there is no page {page}; the layout has {count}")
        return _distinct(constraint, "page {}".format, pages)


def _numbering(kept: Ints, count: int) -> Callable[[Ints], Ints]:
    """Return a function that turns ids into indices into `kept`, and drops the ids that it lacks."""
    number = unset(count)
    number[kept] = identity(len(kept))
    return lambda ids: number[ids][number[ids] >= 0]


def _distinct(constraint: Constraint, describe: Callable[[int], str], ids: Iterable[int]) -> Ints:
    listed = list(ids)
    if len(set(listed)) < len(listed):
        values, counts = np.unique(listed, return_counts=True)
        raise ValueError(f"{type(constraint).__name__}: {describe(values[counts.argmax()])} is repeated")
    return np.array(listed, INT)

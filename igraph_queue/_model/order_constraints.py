"""The constraints on the order of the vertices."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from igraph_queue._arrays import Ints, identity, inverse
from igraph_queue._graph.edges import edge_ids
from igraph_queue._graph.readers.vertices import VertexLike
from igraph_queue._model.constraints import Constraint, Given, Scope
from igraph_queue._model.pages import Placement


class OrderConstraint(Constraint):
    """A constraint whose truth depends on the order alone."""

    _false_without_edges = True


class Precedence(OrderConstraint):
    """Says that some vertices are left of others, and nothing else. The searches can respect that."""

    def _pairs(self, scope: Scope) -> Ints:
        """Return rows (left, right). By default, each vertex that is named precedes the next."""
        vertices = scope.ids(self).vertices
        return np.column_stack((vertices[:-1], vertices[1:]))

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        left, right = placement.position[self._pairs(scope)].T
        return bool((left < right).all())


@dataclass(frozen=True, eq=False)
class Before(Precedence):
    """The vertex `left` lies anywhere to the left of the vertex `right`."""

    __module__ = "igraph_queue"

    left: VertexLike
    right: VertexLike

    def _given(self) -> Given:
        return Given((self.left, self.right))

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        left, right = scope.ids(self).vertices.tolist()
        return bool(placement.position[left] < placement.position[right])


@dataclass(frozen=True, eq=False)
class InOrder(Precedence):
    """The vertices come in this order, with any others between them."""

    __module__ = "igraph_queue"

    vertices: Iterable[VertexLike]

    def __post_init__(self) -> None:
        self._freeze("vertices", ordered=True)

    def _given(self) -> Given:
        return Given(self.vertices)


@dataclass(frozen=True, eq=False)
class First(Precedence):
    """The vertex is the leftmost."""

    __module__ = "igraph_queue"

    vertex: VertexLike

    def _given(self) -> Given:
        return Given((self.vertex,))

    def _pairs(self, scope: Scope) -> Ints:
        return _with_all_others(scope, self)

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        return bool(placement.position[scope.ids(self).vertices[0]] == 0)


@dataclass(frozen=True, eq=False)
class Last(Precedence):
    """The vertex is the rightmost."""

    __module__ = "igraph_queue"

    vertex: VertexLike

    def _given(self) -> Given:
        return Given((self.vertex,))

    def _pairs(self, scope: Scope) -> Ints:
        return _with_all_others(scope, self)[:, ::-1]

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        return bool(placement.position[scope.ids(self).vertices[0]] == len(placement.position) - 1)


def _with_all_others(scope: Scope, constraint: Constraint) -> Ints:
    (vertex,) = scope.ids(constraint).vertices
    others = np.delete(identity(scope.graph.vcount()), vertex)
    return np.column_stack((np.full_like(others, vertex), others))


@dataclass(frozen=True, eq=False)
class Forward(Precedence):
    """Every edge of a directed graph, loops aside, points from left to right."""

    __module__ = "igraph_queue"
    _false_without_edges = False

    def _given(self) -> Given:
        return Given()

    def _check(self, scope: Scope) -> None:
        if not scope.graph.is_directed():
            raise ValueError("Forward needs a directed graph")

    def _pairs(self, scope: Scope) -> Ints:
        return scope.ends[scope.ends[:, 0] != scope.ends[:, 1]]


@dataclass(frozen=True, eq=False)
class Consecutive(OrderConstraint):
    """No other vertex lies between these. Their own order is free: `InOrder` fixes it."""

    __module__ = "igraph_queue"

    vertices: Iterable[VertexLike]

    def __post_init__(self) -> None:
        self._freeze("vertices")

    def _given(self) -> Given:
        return Given(self.vertices)

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        places = placement.position[scope.ids(self).vertices]
        return len(places) == 0 or int(places.max() - places.min()) == len(places) - 1


@dataclass(frozen=True, eq=False)
class Hamiltonian(OrderConstraint):
    """Neighbours on the spine are adjacent in the graph. With ``cycle=True``, so are its two ends."""

    __module__ = "igraph_queue"
    _is_symmetric = True
    _true_without_edges = False

    cycle: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.cycle, bool | np.bool_):
            raise TypeError(f"Hamiltonian: cycle must be True or False, not {self.cycle!r}")

    def _given(self) -> Given:
        return Given()

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        order = inverse(placement.position)
        steps = np.column_stack((order, np.roll(order, -1)))[: len(order) - (not self.cycle)]
        return len(order) < 2 or bool((edge_ids(scope.ends, steps) >= 0).all())

"""The constraints on the order of the vertices."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from igraph_queue._arrays import Ints, identity, inverse, zeros
from igraph_queue._errors import TooLargeError
from igraph_queue._graph.edges import edge_ids
from igraph_queue._graph.readers.vertices import VertexLike
from igraph_queue._model.constraints import Constraint, Given, Scope
from igraph_queue._model.members import frozen
from igraph_queue._model.pages import Placement

MAX_SEPARATED_PAIRS = 4_000_000  # the searches hold each pair of vertices from neighbouring sets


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

    vertices: Iterable[VertexLike]

    def __post_init__(self) -> None:
        self._freeze("vertices", ordered=True)

    def _given(self) -> Given:
        return Given(self.vertices)


@dataclass(frozen=True, eq=False)
class Separated(Precedence):
    """Every vertex of each set stands left of every vertex of the later sets. Other vertices are free."""

    sets: tuple[Iterable[VertexLike], ...]

    def __init__(self, *sets: Iterable[VertexLike]) -> None:
        if len(sets) < 2:
            raise TypeError("Separated: give two or more sets of vertices, each as an argument of its own")
        object.__setattr__(self, "sets", tuple(frozen(one, "Separated: each set") for one in sets))

    def __repr__(self) -> str:
        return f"Separated{self.sets!r}"

    def _given(self) -> Given:
        return Given(sets=self.sets)

    def _pairs(self, scope: Scope) -> Ints:
        steps = list(pairwise(filter(len, scope.sets(self))))
        if (count := sum(len(left) * len(right) for left, right in steps)) > MAX_SEPARATED_PAIRS:
            message = f"Separated orders {count:,} pairs, and the limit is {MAX_SEPARATED_PAIRS:,}"
            raise TooLargeError(f"{message}; try a subgraph", count, MAX_SEPARATED_PAIRS)
        return np.vstack([zeros((0, 2)), *(np.dstack(np.meshgrid(*step)).reshape(-1, 2) for step in steps)])

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        places = [placement.position[vertices] for vertices in scope.sets(self) if len(vertices)]
        return all(left.max() < right.min() for left, right in pairwise(places))


@dataclass(frozen=True, eq=False)
class First(Precedence):
    """The vertex is the leftmost."""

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

    vertex: VertexLike

    def _given(self) -> Given:
        return Given((self.vertex,))

    def _pairs(self, scope: Scope) -> Ints:
        return _with_all_others(scope, self)[:, ::-1]

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        return bool(placement.position[scope.ids(self).vertices[0]] == len(placement.position) - 1)


def _with_all_others(scope: Scope, constraint: Constraint) -> Ints:
    (vertex,) = scope.ids(constraint).vertices
    others = np.delete(identity(scope.vertex_count), vertex)
    return np.column_stack((np.full_like(others, vertex), others))


@dataclass(frozen=True, eq=False)
class Forward(Precedence):
    """Every edge of a directed graph, loops aside, points from left to right."""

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

    _is_symmetric = True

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

    _is_symmetric = True
    _true_without_edges = False

    cycle: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.cycle, bool | np.bool_):
            raise TypeError(f"Hamiltonian: cycle must be True or False, not {self.cycle!r}")

    @property
    def _is_cyclic(self) -> bool:  # type: ignore[override]
        return self.cycle

    def _given(self) -> Given:
        return Given()

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        order = inverse(placement.position)
        steps = np.column_stack((order, np.roll(order, -1)))[: len(order) - (not self.cycle)]
        return len(order) < 2 or bool((edge_ids(scope.ends, steps) >= 0).all())

"""What all constraints share, and the three that compose others."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Protocol

import igraph as ig

from igraph_queue._arrays import Ints
from igraph_queue._errors import TooLargeError
from igraph_queue._graph.readers.edge_finder import EdgeLike
from igraph_queue._graph.readers.vertices import VertexLike
from igraph_queue._model.members import frozen, picklable, replacing_members, without_graph
from igraph_queue._model.pages import PageCounts, Placement

# Python prints, compares and pickles a constraint by recursion, with several frames per level.
MAX_DEPTH = 50
# Printing and comparing visit a part each time that it is used, which can double the work at each level.
MAX_PARTS = 10_000_000


class Given(NamedTuple):
    """What a constraint names, as the user gave it. No list of pages means all. `sets` hold more vertices."""

    vertices: Iterable[VertexLike] = ()
    edges: Iterable[EdgeLike] = ()
    pages: Iterable[Any] | None = None
    sets: Iterable[Iterable[VertexLike]] = ()


class Ids(NamedTuple):
    """The same, as ids. `vertices` has the sets end to end."""

    vertices: Ints
    edges: Ints
    pages: Ints


class Scope(Protocol):
    """What a constraint may ask of the question that it is part of."""

    graph: ig.Graph
    vertex_count: int
    ends: Ints
    pages: PageCounts

    def ids(self, constraint: "Constraint") -> Ids: ...

    def sets(self, constraint: "Constraint") -> list[Ints]: ...


class Constraint:
    """The base class of the constraints that `linear_layout` takes.

    A vertex is an id, a name or an ``igraph.Vertex``. An edge is an id, a name, an ``igraph.Edge`` or a
    pair of vertices. Pages count from 0, stacks first. ``~c``, ``c | d`` and ``c & d`` stand for `Not`,
    `AnyOf` and `AllOf`.
    """

    _is_symmetric: ClassVar[bool] = False  # mirroring the spine never changes its truth
    _is_cyclic: ClassVar[bool] = False  # rotating the spine never does
    # Whether deleting an edge keeps it true, and whether that keeps it false.
    _true_without_edges: ClassVar[bool] = True
    _false_without_edges: ClassVar[bool] = False
    _depth = 0
    _part_count = 1

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Constraint) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __getstate__(self) -> dict[str, Any]:
        return {name: replacing_members(value, picklable) for name, value in vars(self).items()}

    def __copy__(self) -> "Constraint":
        return self

    def __invert__(self) -> "Constraint":
        return self.constraint if isinstance(self, Not) else Not(self)

    def __or__(self, other: "Constraint") -> "Constraint":
        return AnyOf._joining(self, other)

    def __and__(self, other: "Constraint") -> "Constraint":
        return AllOf._joining(self, other)

    def _key(self) -> tuple[Any, ...]:
        values = tuple(value for name, value in sorted(vars(self).items()) if not name.startswith("_"))
        return type(self), replacing_members(values, without_graph, tuple)

    def _given(self) -> Given:
        raise TypeError("use one of the subclasses of Constraint")

    def _check(self, scope: Scope) -> None:
        """Raise if the constraint makes no sense for this graph or these pages."""

    def _holds(self, scope: Scope, placement: Placement) -> bool:
        """Evaluate a constraint that is not made of others. `_model/logic.py` evaluates the rest."""
        raise NotImplementedError

    def _freeze(self, field: str, ordered: bool = False) -> None:
        items, subject = getattr(self, field), f"{type(self).__name__}: {field}"
        if field not in ("vertices", "edges") and hasattr(items, "to_list"):  # a Series of pages is no table
            items = items.to_list()
        object.__setattr__(self, field, frozen(items, subject, ordered))

    def _adopt(self, parts: Iterable[Any]) -> None:
        """Check the constraints that this one is made of."""
        name, depth, count = type(self).__name__, 1, 1
        for part in parts:
            check_constraint(name, part)
            depth, count = max(depth, part._depth + 1), count + part._part_count
        if depth > MAX_DEPTH:
            advice = "give AnyOf or AllOf one flat list"
            message = f"{name}: constraints are nested {depth} deep, and the limit is {MAX_DEPTH}; {advice}"
            raise TooLargeError(message, depth, MAX_DEPTH)
        if count > MAX_PARTS:
            message = (
                f"{name}: the constraint has {count:,} parts, and the limit is {MAX_PARTS:,}; repeat fewer"
            )
            raise TooLargeError(message, count, MAX_PARTS)
        vars(self).update(_depth=depth, _part_count=count)


def check_constraint(argument: str, value: Any) -> None:
    if not isinstance(value, Constraint):
        raise TypeError(f"{argument}: {value!r} is not a constraint, such as Before(0, 1)")


@dataclass(frozen=True, eq=False)
class Not(Constraint):
    """The constraint does not hold. Also written ``~constraint``."""

    constraint: Constraint

    def __post_init__(self) -> None:
        self._adopt([self.constraint])


@dataclass(frozen=True, eq=False)
class Junction(Constraint):
    """`AllOf` or `AnyOf`. The negation of each is the other, of the negated parts."""

    _needs_all: ClassVar[bool]

    constraints: Iterable[Constraint]

    def __post_init__(self) -> None:
        self._freeze("constraints")
        self._adopt(self.constraints)

    @classmethod
    def _joining(cls, *operands: Any) -> Any:
        """Keep a chain of one operator flat."""
        if not all(isinstance(operand, Constraint) for operand in operands):
            return NotImplemented
        return cls([part for one in operands for part in (one.constraints if type(one) is cls else [one])])


@dataclass(frozen=True, eq=False)
class AnyOf(Junction):
    """At least one of the constraints holds. Also written ``c | d``."""

    _needs_all = False


@dataclass(frozen=True, eq=False)
class AllOf(Junction):
    """All of the constraints hold. Also written ``c & d``."""

    _needs_all = True

"""Walks over constraints that are made of others. A part that is used many times is visited once."""

from collections.abc import Iterable

from igraph_queue._model.constraints import Constraint, Junction, Not, Scope
from igraph_queue._model.pages import Placement


def leaves_of(constraints: Iterable[Constraint]) -> list[Constraint]:
    """Return the parts that are not made of others."""
    return [*{id(leaf): leaf for leaf, _ in _wanted_values(constraints, within_choices=True)}.values()]


def consequences_of(constraints: Iterable[Constraint]) -> list[tuple[Constraint, bool]]:
    """Return the leaves whose truth value follows if all the constraints hold, each with that value."""
    return _wanted_values(constraints, within_choices=False)


def needing_edges(constraints: Iterable[Constraint]) -> Constraint | None:
    """Return a part of the constraints that deleting an edge could break, if there is one."""
    for leaf, truth in _wanted_values(constraints, within_choices=True):
        if not (leaf._true_without_edges if truth else leaf._false_without_edges):
            return leaf if truth else ~leaf
    return None


def _wanted_values(constraints: Iterable[Constraint], within_choices: bool) -> list[tuple[Constraint, bool]]:
    seen: dict[tuple[int, bool], tuple[Constraint, bool]] = {}

    def visit(parts: Iterable[Constraint], truth: bool) -> None:
        for part in parts:
            if (id(part), truth) not in seen:
                seen[id(part), truth] = part, truth
                if isinstance(part, Not):
                    visit([part.constraint], not truth)
                elif isinstance(part, Junction) and (within_choices or part._needs_all == truth):
                    visit(part.constraints, truth)

    visit(constraints, True)
    return [(part, truth) for part, truth in seen.values() if not isinstance(part, Not | Junction)]


def first_broken(constraints: Iterable[Constraint], scope: Scope, placement: Placement) -> Constraint | None:
    """Return the first of the constraints that does not hold, if there is one."""
    known: dict[int, bool] = {}

    def holds(part: Constraint) -> bool:
        if id(part) not in known:
            if isinstance(part, Not):
                known[id(part)] = not holds(part.constraint)
            elif isinstance(part, Junction):
                known[id(part)] = (all if part._needs_all else any)(map(holds, part.constraints))
            else:
                known[id(part)] = part._holds(scope, placement)
        return known[id(part)]

    return next((constraint for constraint in constraints if not holds(constraint)), None)

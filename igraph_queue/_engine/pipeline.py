"""From a first layout to the best one, for queues and stacks alike: construct, bound, search, prove."""

from collections.abc import Callable

from igraph_queue._arrays import Ints
from igraph_queue._budget import Budget
from igraph_queue._engine.aside.choose import last_resort, promising_rest
from igraph_queue._engine.aside.proposals import ALL_STAGES, Stages
from igraph_queue._engine.aside.rest import Rest
from igraph_queue._engine.best import Best, Book
from igraph_queue._engine.counting import prove_by_counting
from igraph_queue._engine.effort import is_large, is_settled
from igraph_queue._engine.kind import LayoutKind, Opening
from igraph_queue._engine.schedule import close_gap
from igraph_queue._graph.bfs import time_pass
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._sat.attempt import Undecided

# Offers what the user's further arguments give, and tells whether a new search could gain from it.
Hints = Callable[[Best], bool]


def improve(
    best: Best, kind: LayoutKind, seed: int, budget: Budget, exact: bool = False, hints: Hints | None = None
) -> None:
    """Bring the two bounds of `best` together. It is whole whenever Ctrl-C ends this."""
    is_open_ended = exact or budget.time_limit is not None
    _open(best, kind, seed, budget, searches=hints is not None or not is_open_ended)
    if not is_open_ended:
        kind.after_search(best, seed, budget)
    # Hints come after the default's own work, so that the result is never worse than without them.
    if hints is not None and hints(best):
        search(best, kind, seed, budget)
    if is_open_ended:
        kind.before_turns(best, seed, budget)
        close_gap(best, kind, seed, budget, exact)


def _open(best: Best, kind: LayoutKind, seed: int, budget: Budget, searches: bool = True) -> None:
    construct_and_bound(best, kind, seed, budget)
    reduce_and_search(best, kind, seed, budget, searches=searches)


def construct_and_bound(best: Best, kind: LayoutKind, seed: int, budget: Budget) -> None:
    time_pass(best.graph, budget)
    kind.race(best, seed, budget)
    prove_by_counting(best, kind, budget)
    kind.refute_small_counts(best, budget)


def reduce_and_search(
    best: Best,
    kind: LayoutKind,
    seed: int,
    budget: Budget,
    stages: Stages = ALL_STAGES,
    searches: bool = True,
) -> None:
    """Search the graph, a smaller one, or both. A large graph gets one search only."""
    if best.is_upward:
        stages = ()  # nothing is put back with regard to directions
    if choice := promising_rest(best, kind, stages, seed, budget):
        _search_rest(choice.rest, choice.later_stages, kind, seed, budget)
        is_final = choice.is_final or is_large(best.graph)
        del choice  # the walk needs its memory
        _walk(best, kind, seed, budget)
        if searches and not is_final:
            search(best, kind, seed, budget)
        return
    if searches:
        search(best, kind, seed, budget)
    if not is_large(best.graph) and (rest := last_resort(best, kind, stages, seed, budget)):
        count = rest.best.to_beat = best.count
        _search_rest(rest, (), kind, seed, budget)
        if best.count < count:
            _walk(best, kind, seed, budget)


def _search_rest(rest: Rest, stages: Stages, kind: LayoutKind, seed: int, budget: Budget) -> None:
    try:
        reduce_and_search(rest.best, kind, seed, budget.share(kind.aside.rest_time_share), stages)
    finally:
        rest.put_back()


def _walk(best: Best, kind: LayoutKind, seed: int, budget: Budget) -> None:
    if not best.is_done:
        kind.search(best, seed).walk_from_best(budget)


def search(best: Best, kind: LayoutKind, seed: int, budget: Budget) -> None:
    if not (best.is_done or is_settled(best)):
        kind.search(best, seed).run_first_round(budget)


def search_for(
    graph: SimpleGraph, kind: LayoutKind, goal: int, seed: int, budget: Budget, precedence: Ints | None = None
) -> tuple[Book, int]:
    """Return the default call's layout, which stops at `goal` pages, and a lower bound.

    The order respects `precedence`, an acyclic array of rows (left, right). The bound holds without it.
    """
    best, layout = _aimed_at(graph, kind, goal, seed, budget)
    if precedence is None:
        return layout(), best.lower_bound.value
    mingled = graph.as_one_component()
    first = min(kind.held_back(mingled, layout(), precedence), key=lambda candidate: candidate.counts.max())
    held = Best(mingled, first, best.lower_bound)
    held.goal, held.precedence, held.relaxed = goal, precedence, best
    search(held, kind, seed, budget)
    return held.book, best.lower_bound.value


def decide_exactly(graph: SimpleGraph, kind: LayoutKind, goal: int, seed: int, budget: Budget) -> Book | None:
    """Return a layout on at most `goal` pages, or None if there is none. Raise Undecided if time runs out."""
    best, layout = _aimed_at(graph, kind, goal, seed, budget, searches=False)
    close_gap(best, kind, seed, budget, exact=True, goal=goal)
    if best.count <= goal:
        return layout()
    if best.lower_bound.value > goal:
        return None
    raise Undecided


def _aimed_at(
    graph: SimpleGraph, kind: LayoutKind, goal: int, seed: int, budget: Budget, searches: bool = True
) -> Opening:
    """Do the default call's work, but stop at `goal` pages."""
    opening = kind.begin(graph)
    opening.best.goal = goal
    if not opening.best.is_done:
        _open(opening.best, kind, seed, budget, searches)
    return opening

"""Decides what to set aside, by the pages that the constructions alone reach on each rest."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from igraph_queue._budget import Budget
from igraph_queue._engine.aside.proposals import Proposals, Stage, Stages
from igraph_queue._engine.aside.reductions import Price, Reduction
from igraph_queue._engine.aside.rest import Rest
from igraph_queue._engine.best import Best
from igraph_queue._engine.effort import PASSES_TO_RACE, is_large
from igraph_queue._engine.kind import LayoutKind
from igraph_queue._graph.subgraphs import HEAVY_DEGREE


class Choice(NamedTuple):
    rest: Rest
    later_stages: Stages
    is_final: bool  # what was set aside spoils every fresh start, and leaves little for a search to mend


class _Trial(NamedTuple):
    """A rest after its race, and the pages that the whole graph takes with it."""

    pages: int
    rest: Rest
    reduction: Reduction


def promising_rest(best: Best, kind: LayoutKind, stages: Stages, seed: int, budget: Budget) -> Choice | None:
    """Return a rest to search before the whole graph: the best one of the first stage that has one.

    It must be clearly ahead. Any lead will do if it has a better guarantee, or lacks a hub that no walk could
    move. Every trial passes its guarantee on, so a graph without one makes trials even if it needs few pages.
    """

    def has_room(reduction: Reduction, price: Price) -> bool:
        keeps_edges = best.graph.degrees()[reduction.vertices].sum() < best.graph.edge_count
        # Single edges often come back far below their price.
        return best.guarantee is None or len(reduction.edges) > 0 or price.of(int(keeps_edges)) < best.count

    proposals = _proposals(best, kind, kind.aside.first_share, budget)
    for number, stage in enumerate(stages, 1):
        if best.guarantee is not None and (best.is_done or best.count <= 2):
            break
        if stage is Stage.CROSSING_EDGES and best.embedding is not None:
            continue
        count, guarantee, choices = best.count, best.guarantee or math.inf, []
        for pages, rest, reduction in _trials(best, kind, proposals.of(stage), has_room, seed, budget):
            lacks_heavy_hub = best.graph.degrees()[reduction.vertices].max(initial=0) > HEAVY_DEGREE
            is_clear = pages < (1 if lacks_heavy_hub else kind.aside.clear_gain) * count
            is_better_bound = pages < count and (rest.best.guarantee or math.inf) < guarantee
            choice = Choice(rest, stages[number:], is_clear and len(reduction.vertices) > 0)
            # A large graph gets one search, and that of a much smaller rest goes further.
            if is_large(best.graph) and (is_clear or is_better_bound or stage in (Stage.TWINS, Stage.TREES)):
                return choice
            if is_clear or is_better_bound:
                choices.append((pages, choice))
        if choices:
            return min(choices, key=lambda rated: rated[0])[1]
    return None


def last_resort(best: Best, kind: LayoutKind, stages: Stages, seed: int, budget: Budget) -> Rest | None:
    """Return a rest to search after the whole graph. Its price only has to leave room for a gain."""

    def has_room(_: Reduction, price: Price) -> bool:
        return price.of(best.enough) < best.count

    share = kind.aside.last_share if best.embedding is None else kind.aside.first_share
    proposals = _proposals(best, kind, share, budget)
    for stage in stages:
        # Putting back adds a page, so it cannot beat a layout that is one above what the rest needs.
        if best.count > best.enough + 1 and stage is not Stage.CROSSING_EDGES:
            trials = _trials(best, kind, proposals.of(stage), has_room, seed, budget)
            if trial := min(trials, key=lambda trial: trial.pages, default=None):
                return trial.rest
    return None


def _proposals(best: Best, kind: LayoutKind, share: float, budget: Budget) -> Proposals:
    is_wide_and_planar = best.embedding is not None and not best.is_narrow  # with or without a few edges
    return Proposals(best.graph, not is_wide_and_planar, share, kind.aside, budget)


def _trials(
    best: Best,
    kind: LayoutKind,
    reductions: Iterator[Reduction],
    has_room: Callable[[Reduction, Price], bool],
    seed: int,
    budget: Budget,
) -> Iterator[_Trial]:
    """Race each rest that could gain, and offer its layout to the whole graph."""
    while budget.has_time_for(PASSES_TO_RACE) and (reduction := next(reductions, None)):
        if kind.plural in reduction.prices and has_room(reduction, reduction.prices[kind.plural]):
            budget.report("setting vertices or edges aside", 0.3)
            rest = Rest(best, kind, reduction)
            kind.race(rest.best, seed, budget.share(1))
            yield _Trial(rest.put_back(), rest, reduction)

"""Decides what to set aside, by the pages that the constructions alone reach on each rest."""

import math
from typing import NamedTuple

from igraph_queue._budget import Budget
from igraph_queue._engine.aside.proposals import Proposals, Stage, Stages
from igraph_queue._engine.aside.reductions import Reduction
from igraph_queue._engine.aside.rest import Rest
from igraph_queue._engine.best import Best
from igraph_queue._engine.effort import PASSES_TO_RACE, is_large
from igraph_queue._engine.kind import LayoutKind


class Choice(NamedTuple):
    rest: Rest
    later_stages: Stages
    is_clear: bool  # the rest is so far ahead that fresh starts on the whole graph have no chance


def promising_rest(
    best: Best, kind: LayoutKind, stages: Stages, is_last_resort: bool, seed: int, budget: Budget
) -> Choice | None:
    """Return the best rest of the first stage that has one.

    Before the search, a rest must be clearly ahead, or ahead with a better guarantee. As a last resort, its
    price only has to leave room for a gain. Every attempt passes its guarantee on, so a graph without one
    makes attempts even if it needs few pages.
    """
    if best.is_upward:
        return None  # nothing is put back with regard to directions
    settings = kind.aside

    def has_room(reduction: Reduction) -> bool:
        if (price := reduction.prices.get(kind.plural)) is None:
            return False
        if is_last_resort:
            return price.of(best.enough) < best.count
        return best.guarantee is None or price.of(1) < best.count

    is_wide_and_planar = best.embedding is not None and not best.is_narrow  # with or without a few edges
    share = settings.last_share if is_last_resort else settings.first_share
    proposals = Proposals(best.graph, not is_wide_and_planar, share, settings, budget)
    for number, stage in enumerate(stages, 1):
        if _has_nothing_to_gain(best, is_last_resort) or not budget.has_time_for(PASSES_TO_RACE):
            break
        if stage is Stage.CROSSING_EDGES and (is_last_resort or best.embedding is not None):
            continue
        # A large graph gets one search, and that of a much smaller rest goes further.
        is_due = is_last_resort or (stage in (Stage.TWINS, Stage.TREES) and is_large(best.graph))
        choice, fewest, count, guarantee = None, math.inf, best.count, best.guarantee or math.inf
        for reduction in filter(has_room, proposals.of(stage)):
            budget.report("setting vertices or edges aside", 0.3)
            rest = Rest(best, kind, reduction)
            kind.race(rest.best, seed, budget.share(1))
            pages, is_better_bound = rest.put_back(), (rest.best.guarantee or math.inf) < guarantee
            is_clear = pages < settings.clear_gain * count
            if pages < fewest and (is_due or is_clear or (is_better_bound and pages < count)):
                choice, fewest = Choice(rest, stages[number:], is_clear), pages
            if (choice and is_large(best.graph)) or not budget.has_time_for(PASSES_TO_RACE):
                break
        if choice is not None:
            return choice
    return None


def _has_nothing_to_gain(best: Best, is_last_resort: bool) -> bool:
    """Putting back adds a page, so it cannot beat a layout that is one above what the rest needs."""
    if is_last_resort:
        return best.count <= best.enough + 1
    return best.guarantee is not None and (best.is_done or best.count <= 2)

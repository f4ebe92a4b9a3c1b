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
from igraph_queue._graph.subgraphs import HEAVY_DEGREE


class Choice(NamedTuple):
    rest: Rest
    later_stages: Stages
    is_final: bool  # what was set aside spoils every fresh start, and leaves little for a search to mend


def promising_rest(
    best: Best, kind: LayoutKind, stages: Stages, is_last_resort: bool, seed: int, budget: Budget
) -> Choice | None:
    """Return the best rest of the first stage that has one.

    Before the search, a rest must be clearly ahead. Any lead will do if it has a better guarantee, or lacks a
    hub that no walk could move. As a last resort, its price only has to leave room for a gain. Every attempt
    passes its guarantee on, so a graph without one makes attempts even if it needs few pages.
    """
    if best.is_upward:
        return None  # nothing is put back with regard to directions
    settings = kind.aside

    def has_room(reduction: Reduction) -> bool:
        if (price := reduction.prices.get(kind.plural)) is None:
            return False
        if is_last_resort:
            return price.of(best.enough) < best.count
        # Single edges often come back far below their price.
        return best.guarantee is None or len(reduction.edges) > 0 or price.of(1) < best.count

    is_wide_and_planar = best.embedding is not None and not best.is_narrow  # with or without a few edges
    share = settings.last_share if is_last_resort and best.embedding is None else settings.first_share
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
            lacks_heavy_hub = best.graph.degrees()[reduction.vertices].max(initial=0) > HEAVY_DEGREE
            is_clear = pages < (1 if lacks_heavy_hub else settings.clear_gain) * count
            if pages < fewest and (is_due or is_clear or (is_better_bound and pages < count)):
                choice, fewest = (
                    Choice(rest, stages[number:], is_clear and len(reduction.vertices) > 0),
                    pages,
                )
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

"""Runs the walker from each start in turn, in steps."""

from collections.abc import Iterator
from itertools import count, repeat

import numpy as np

from igraph_queue._linear.drafts import Draft
from igraph_queue._linear.reduced import Reduced
from igraph_queue._linear.settings import SETTINGS
from igraph_queue._linear.walker import Walker


def step_work(edge_count: int) -> int:
    usual = min(SETTINGS.step_work, SETTINGS.step_work_per_edge_pair * edge_count**2)
    return max(usual, SETTINGS.step_work_per_edge * edge_count, 1)


def walks(reduced: Reduced, starts: list[Draft], seed: int) -> Iterator[Draft]:
    """Yield the state after each step, for ever. The starts take turns, and the leader has every other step.

    No start is dropped for having many loose edges: a breadth-first order does, and often loses them fastest.
    """
    random = np.random.default_rng(seed)
    runs = [_restarting(reduced, start, random) for start in starts]
    loose_counts = [len(reduced.edges)] * len(runs)
    for turn in count():
        own = int(np.argmin(loose_counts)) if turn % 2 else turn // 2 % len(runs)
        draft = next(runs[own])
        loose_counts[own] = draft.loose_count
        yield draft


def _restarting(reduced: Reduced, start: Draft, random: np.random.Generator) -> Iterator[Draft]:
    """Walk from the start again and again. After a record at step s, a walk has s + `patience` steps more."""
    work, is_order_fixed = step_work(len(reduced.edges)), reduced.order is not None
    for patience in count(SETTINGS.first_patience):
        walker = Walker(
            reduced.edges,
            *start,
            int(random.integers(2**63)),
            reduced.precedence,
            is_order_fixed,
            reduced.drafts_are_matchings,
        )
        fewest, step, last_step = walker.loose_count, 0, patience
        while step < last_step:
            before = walker.work
            walker.walk(work)
            step += 1
            if walker.loose_count < fewest:
                fewest, last_step = walker.loose_count, 2 * step + patience
            # The move of a hub can take the work of many steps, and then counts as so many.
            draft = Draft(*walker.layout(), start.stacks, start.queues)
            yield from repeat(draft, max((walker.work - before) // work, 1))

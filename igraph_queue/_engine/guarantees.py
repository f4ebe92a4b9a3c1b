"""What a race has proved for each component."""

from collections.abc import Callable

import numpy as np

from igraph_queue._arrays import Flags, Ints
from igraph_queue._engine.best import Best, Candidate

# Lays out the chosen components anew, and leaves the others as they are.
Construction = Callable[[Flags], Candidate]


def offer_proved(best: Best, candidate: Candidate, guarantee: int) -> None:
    """Offer a construction's layout with its bound. It must meet that itself: a search can hide a bug."""
    if (pages := candidate.counts.max(initial=0)) > guarantee:
        raise AssertionError(f"{candidate.method}: {pages} pages, but {guarantee} are proved: this is a bug")
    best.offer(candidate)
    best.promise(guarantee)


class Guarantees:
    """The least bound that each component is known to meet."""

    def __init__(self, best: Best) -> None:
        self.best = best
        self.bounds = np.full(best.graph.component_count, np.inf)

    def note(self, bound: int | Ints, among: Flags) -> None:
        """Record a bound that these components meet already."""
        np.minimum(self.bounds, bound, out=self.bounds, where=among)

    def attempt(self, pages: int | Ints, among: Flags, construct: Construction) -> None:
        """Run a construction on those of these components that use more than so many pages."""
        if np.count_nonzero(chosen := among & self.best.above(pages)):
            self.best.offer(construct(chosen))

    def meet(self, bound: int | Ints, among: Flags, construct: Construction) -> None:
        """Record a construction's bound, and run it where that is not met yet."""
        if np.count_nonzero(among):
            self.attempt(bound, among, construct)
            self.note(bound, among)

    def promise(self) -> None:
        """Give the graph the weakest of the bounds, if every component has one."""
        if (weakest := self.bounds.max(initial=0)) < np.inf:
            self.best.promise(int(weakest))

"""The loop of the queue search: draw starts, race walks from them, and follow the best walk while it gains.

See docs/theory/search.md.
"""

import math
from collections.abc import Callable, Generator, Iterator
from typing import Any

import numpy as np

from igraph_queue import _threads
from igraph_queue._engine.best import Best
from igraph_queue._engine.effort import Effort
from igraph_queue._queues.rate import rate
from igraph_queue._queues.search.chain import PASSES_TO_FIND, Chain
from igraph_queue._queues.search.settings import QueueSettings
from igraph_queue._queues.search.starts import Draw, Starts, shortlist

_PASSES_TO_DRAW = 8


class Rounds:
    """Its generators pause before each step that cannot be cut short, and yield the passes that it takes.

    See `Budget.has_time_for`. A slice of a walk is short anyway, and has 0.
    """

    def __init__(self, best: Best, seed: int, settings: QueueSettings, starts: Starts) -> None:
        self._best, self._settings, self.starts = best, settings, starts
        self._edge_count = best.graph.edge_count
        self._rng = np.random.default_rng(seed)
        most = settings.most_work + settings.most_work_per_edge * self._edge_count
        self.effort = Effort(settings.patience(best.count, self._edge_count), most=most)
        self._next_gain = min((best.count, math.inf), (best.to_beat, 0))  # the standing to get below
        self._favourite: Draw | None = None
        self._chains: list[Chain] = []
        self._leader_count = 1

    def ranked(self) -> list[Chain]:
        return sorted(self._chains, key=Chain.standing)

    def count(self) -> int:
        return min([self._best.count, *(chain.count for chain in self._chains)])

    def hand_in(self) -> None:
        if self.count() < self._best.count:
            leader = self.ranked()[0]
            self._best.offer(rate(self._best.graph, leader.order.copy(), leader.method))

    def lone_walk(self) -> Iterator[float]:
        self.effort.most *= self._settings.lone_walk_share
        self._chains = [self._new_chain(self.starts.rated(self._best.order, self._best.candidate.method))]
        while True:
            yield from self._walk(self._chains, self._settings.slice)

    def steps(self) -> Iterator[float]:
        """Play round after round. The first are short, so that a good layout comes early."""
        rules = self._settings
        if self._best.start is not None:
            self._chains = [self._new_chain(self.starts.rated(self._best.start.book.order, "start"))]
        first_run = rules.first_run_per_edge * (self._edge_count + rules.walk_overhead)
        work = min(2 * first_run, rules.full_round + rules.full_round_per_edge * self._edge_count)
        while True:
            entrants = _entrants(work // first_run, rules.most_entrants)
            field = yield from self._draw(int(rules.draw_share * work), entrants)
            yield from self._race(field, work)
            # After a short round, the next may well find a better start.
            is_short = 2 * work < rules.full_round
            yield from self._follow(Effort(work, most=rules.full_round if is_short else math.inf))
            yield 2
            self.hand_in()
            work = min(rules.growth * work, max(rules.full_round, self.effort.work // 2))

    def _draw(self, work: int, entrants: int) -> Generator[float, None, list[Draw]]:
        """Draw starts, and return the most promising ones."""
        starts, best, rules = self.starts, self._best, self._settings
        field = [starts.rated(best.order, best.candidate.method)]
        price = self._edge_count + rules.draw_overhead
        draws = min(max(work // price, entrants), rules.most_draws)
        batch = rules.draws_at_once if self._edge_count >= rules.threads_from_edges else 1
        for done in range(0, draws, batch):
            planned = [starts.plan(self._favourite, self._rng) for _ in range(min(batch, draws - done))]
            yield _PASSES_TO_DRAW
            for start in filter(None, self._side_by_side(self._if_in_time, planned)):
                if start.queues < best.count:
                    best.offer(rate(best.graph, start.order, start.method))
                self._favourite = starts.merged(self._favourite or start, start)
                field = shortlist([*field, start, self._favourite], entrants)
                self._spend(price if self._chains else 0)  # the first walk is due in any case
                yield 0
        return field

    def _if_in_time(self, draw: Callable[[], Draw]) -> Draw | None:
        return draw() if self.starts.budget.has_time_for(_PASSES_TO_DRAW) else None

    def _race(self, field: list[Draw], work: int) -> Iterator[float]:
        """Walk from all starts, and drop the worse half again and again. The winner joins the leaders."""
        leaders, running = self.ranked()[: self._leader_count], [self._new_chain(start) for start in field]
        stages = len(running).bit_length()
        while running:
            self._chains = leaders + running
            if len(self._chains) > 1:
                yield from self._walk(running, work // (stages * len(running)))
            running = sorted(running, key=Chain.standing)[: len(running) // 2]

    def _follow(self, effort: Effort) -> Iterator[float]:
        """Let the leaders walk on while they gain. One that falls a queue behind goes on from the best."""
        while effort.goes_on:
            first, *others = self.ranked()[: self._leader_count]
            self._chains = [first, *(chain for chain in others if chain.count == first.count)]
            while len(self._chains) < self._leader_count:
                self._chains.append(
                    self._new_chain(Draw(first.order, first.count, np.empty(0), first.method))
                )
            work, before = min(self._settings.slice, math.ceil(effort.limit - effort.work)), self.effort.work
            yield from self._walk(self._chains, work)
            effort.spend(work, self.effort.work_at_gain > before)

    def _walk(self, chains: list[Chain], work: int) -> Iterator[float]:
        """Give each chain this much work, in slices."""
        rules = self._settings
        while work > 0:
            for chain in chains:
                if not chain.patches:
                    yield PASSES_TO_FIND
                    chain.find_patches(self._best.enough)
            full_places = min(chain.full_places for chain in self._chains)
            self.effort.is_hopeless = rules.work_per_full_place * full_places > self.effort.most
            yield sum(patch.passes_due for chain in chains for patch in chain.patches)
            in_all = min(max(rules.first_slice, self.effort.work), rules.slice * min(len(chains), 2))
            step = min(work, in_all // len(chains))
            jobs = [(patch, step // len(chain.patches) + 1) for chain in chains for patch in chain.patches]
            self._side_by_side(lambda job: job[0].mend(job[1], self._best.enough), jobs)
            self._spend(sum(chain.settle() for chain in chains))
            work -= step

    def _spend(self, work: int) -> None:
        """It is a gain to save a queue, or most of the edges that stand in the way of the next."""
        count, loose = min([(self._best.count, math.inf), *map(Chain.standing, self._chains)])
        if has_gained := (count, loose) < self._next_gain:
            self._next_gain = count, loose**self._settings.gain_exponent
            self.effort.patience = self._settings.patience(count, self._edge_count)
        self.effort.spend(work, has_gained)
        if not self.effort.goes_on:  # the default call ends here, so what follows may depend on the machine
            room = self._settings.edges_side_by_side // self._edge_count
            self._leader_count = max(min(_threads.cores(), room), 1)

    def _side_by_side(self, task: Callable[[Any], Any], items: list[Any]) -> list[Any]:
        has_threads = self._edge_count >= self._settings.threads_from_edges
        return _threads.side_by_side(task, items) if has_threads else list(map(task, items))

    def _new_chain(self, start: Draw) -> Chain:
        seed = int(self._rng.integers(2**63))
        return Chain(self._best.graph, start, seed, self.starts.precedence, self._settings)


def _entrants(first_runs: int, most: int) -> int:
    """Return the largest field, a power of two, in which each walk gets half a first run at every stage."""
    entrants = 1
    while 2 * entrants <= most and entrants * (2 * entrants).bit_length() <= first_runs:
        entrants *= 2
    return entrants

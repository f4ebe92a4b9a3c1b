"""Tournaments between walks from different starts. See docs/theory/search.md."""

from functools import partial

import numpy as np

from igraph_queue import _threads
from igraph_queue._arrays import Ints
from igraph_queue._engine.best import Best
from igraph_queue._engine.effort import is_large
from igraph_queue._queues.rate import rate
from igraph_queue._queues.search.chain import Chain
from igraph_queue._queues.search.settings import QueueSettings
from igraph_queue._queues.search.starts import Draw, Starts, shortlist
from igraph_queue._queues.search.tasks import Plan, Task

_PASSES_TO_DRAW = 8  # see `Task`


class Tournaments:
    """The plans of the search, and the chains that they work on."""

    def __init__(self, best: Best, seed: int, starts: Starts, settings: QueueSettings) -> None:
        self._best, self._starts, self._settings = best, starts, settings
        self._rng = np.random.default_rng(seed)
        self._leader: Chain | None = None
        self._running: list[Chain] = []
        self.first_round_done = 0.0

    def front_runner(self) -> Chain | None:
        return min(filter(None, (self._leader, *self._running)), key=Chain.standing, default=None)

    def count(self) -> int:
        return min(holder.count for holder in (self._best, self._leader, *self._running) if holder)

    def settle(self) -> None:
        for chain in self._running:
            chain.settle()

    def _rated(self, order: Ints, method: str) -> Plan[Draw]:
        (start,) = yield [Task(partial(self._starts.rated, order, method), 1)]
        return start

    def lone_walk(self) -> Plan[None]:
        """Walk from the best order. Tournaments follow, if the caller runs on."""
        graph, rules = self._best.graph, self._settings
        work = int(rules.lone_walk_share * sum(rules.allowances(graph.vertex_count, graph.edge_count)))
        self._running = [
            self._new_chain((yield from self._rated(self._best.order, self._best.candidate.method)))
        ]
        yield from self._walk(min(work, rules.slice), 0, 0)
        yield from self._overtime(1, work)
        self.first_round_done = 1.0
        yield []
        yield from self.rounds()

    def rounds(self) -> Plan[None]:
        """Each round has twice the work of the one before."""
        edge_count = self._best.graph.edge_count
        allowance, overtime = self._settings.allowances(self._best.graph.vertex_count, edge_count)
        if self._best.start is not None:
            self._leader = self._new_chain((yield from self._rated(self._best.start.order, "start")))
        # The default call must not depend on the machine, and on a large graph it has memory for one walker.
        finalists = 1 if is_large(self._best.graph) else 2
        yield from self._tournament(finalists, allowance)
        is_far_off = self.count() - self._best.enough >= self._settings.both_finalists_from
        yield from self._overtime(finalists if is_far_off else 1, overtime)
        self.first_round_done = 1.0
        yield []
        places = max(2, min(_threads.cores(), self._settings.edges_in_finals // edge_count))
        while True:
            allowance, overtime = 2 * allowance, 2 * overtime
            yield from self._tournament(places, allowance)
            yield from self._overtime(places, overtime // 2)

    def _tournament(self, places: int, allowance: int) -> Plan[None]:
        """Halve the field again and again, down to so many places. The leader so far joins for the final."""
        rules, edge_count = self._settings, self._best.graph.edge_count
        first_run = rules.first_run_per_edge * (edge_count + rules.walk_overhead)
        entrants = _entrants(allowance, first_run, places, rules.most_entrants)
        stages = (entrants // places).bit_length()
        draw_work = int(rules.draw_share * allowance) + rules.draw_work_per_edge * edge_count
        draws = max(min(draw_work // (edge_count + rules.draw_overhead), rules.most_draws), entrants)
        self._running = [self._new_chain(start) for start in (yield from self._screen(draws, entrants))]
        for stage in range(stages):
            self._running = sorted(self._running, key=Chain.standing)[: entrants >> stage]
            if stage == stages - 1 and self._leader is not None:
                self._running.append(self._leader)
            share = allowance // (stages * min(len(self._running), entrants >> stage))
            yield from self._walk(share, stage / stages / 2, (stage + 1) / stages / 2)
        self._leader = self.front_runner()

    def _screen(self, draws: int, entrants: int) -> Plan[list[Draw]]:
        """Draw so many starts, and return the most promising ones."""
        starts, best, rules = self._starts, self._best, self._settings
        field = [(yield from self._rated(best.order, best.candidate.method))]
        favourite: Draw | None = None
        batch = rules.draws_at_once if best.graph.edge_count >= rules.threads_from_edges else 1
        for done in range(0, draws, batch):
            planned = [starts.plan(favourite, self._rng) for _ in range(min(batch, draws - done))]
            drawn = yield [Task(draw, _PASSES_TO_DRAW) for draw in planned]
            fewest = min(drawn, key=lambda start: start.queues)
            if fewest.queues < best.count:
                best.offer(rate(best.graph, fewest.order, fewest.method))
                yield []  # the bound may be met, or the time be up
            favourite = favourite or drawn[0]
            for start in drawn:
                favourite = starts.merged(favourite, start)
                if best.graph.component_count > 1:
                    yield []  # merging can take a pass, so the clock is read
            field = shortlist([*field, *drawn, favourite], entrants)
        return field

    def _overtime(self, places: int, allowance: int) -> Plan[None]:
        """Let the best chains walk on for as long as one of them is likely to save a queue."""
        self._running = sorted(self._running, key=Chain.standing)[:places]
        bound, work = self._best.enough, self._settings.slice
        slices = allowance // work
        for done in range(slices):
            hopeful = [chain for chain in self._running if chain.is_hopeful(bound, allowance, done * work)]
            if not hopeful:
                break
            # A walk that is behind and has stalled gives its core to a second walk from the best order.
            ahead = min(hopeful, key=Chain.standing)
            self._running = [
                chain if chain in hopeful or chain.count <= ahead.count else ahead.fork()
                for chain in self._running
            ]
            yield from self._walk(work, (1 + done / slices) / 2, (1 + (done + 1) / slices) / 2)
        self._leader = self.front_runner()

    def _walk(self, work: int, done_before: float, done_after: float) -> Plan[None]:
        """Give each running chain this much work, in slices."""
        bound = self._best.enough
        ends = [chain.work + work for chain in self._running]
        most = self._settings.slice * min(len(ends), 2) // len(ends)
        while True:
            left = [(chain, end - chain.work) for chain, end in zip(self._running, ends, strict=True)]
            step = min(most, max(self._settings.first_slice, 2 * max(chain.work for chain in self._running)))
            tasks = [task for chain, rest in left if rest > 0 for task in chain.tasks(min(rest, step), bound)]
            if not tasks:
                return
            done = done_after - (done_after - done_before) * max(rest for _, rest in left) / work
            self.first_round_done = max(self.first_round_done, done)
            yield tasks

    def _new_chain(self, start: Draw) -> Chain:
        return Chain(
            self._best.graph, start, int(self._rng.integers(2**63)), self._starts.precedence, self._settings
        )


def _entrants(allowance: int, least_share: int, places: int, most: int) -> int:
    """Return the largest field, a power of two times the places, in which each gets a fair first run."""
    entrants, stages = places, 1
    while 2 * entrants <= most and allowance >= (stages + 1) * 2 * entrants * least_share:
        entrants, stages = 2 * entrants, stages + 1
    return entrants

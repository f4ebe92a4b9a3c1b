"""Walks from different starts, of which the best goes on. See docs/theory/stacks.md."""

import math
import time
from collections.abc import Callable, Generator, Iterator
from dataclasses import replace
from itertools import chain, count, cycle
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import Flags, Ints, distinct, empty, identity
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best
from igraph_queue._graph.dfs import depth_first
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._stacks.book import Book, book_of, greedy_pages, page_of, rate_part
from igraph_queue._stacks.constructions.curve import curve_pages
from igraph_queue._stacks.search.coarse import weighted
from igraph_queue._stacks.search.settings import DEFAULT, Origin, Rota, StackSettings
from igraph_queue._stacks.search.starts import annealed_start, walked_start
from igraph_queue._stacks.search.walks import Walk


class _Entrant(NamedTuple):
    walk: Walk
    vertices: Ints  # those of the blocks that it works on


class StackSearch:
    """Improves `best`. The sequence of results depends on the seed alone; time decides where it stops."""

    def __init__(self, best: Best, seed: int, settings: StackSettings = DEFAULT) -> None:
        # The steps do not refer back to this object, so their memory is free as soon as it is dropped.
        self._best, self._rounds = best, _Rounds(best, seed, settings)
        self._steps = self._rounds.steps()

    def run_first_round(self, budget: Budget) -> None:
        """Do the fixed work of the default call, or as much of it as the clock allows."""
        self._run(lambda: self._rounds.number >= self._rounds.rota.rounds, budget)

    def walk_from_best(self, budget: Budget) -> None:
        """Only walk from the best layout, which is what the first round does."""
        self._run(lambda: self._rounds.number >= 1, budget)

    def run(self, seconds: float, budget: Budget) -> None:
        """Go on for about this long, or until the lower bound is reached."""
        deadline = time.monotonic() + seconds
        self._run(lambda: time.monotonic() >= deadline, budget)

    def stuck_vertices(self) -> Ints:
        """Return the ends of the edges that the best walk cannot place."""
        leader = self._rounds.leader
        return empty(0) if leader is None else leader.vertices[distinct(leader.walk.loose_edges())]

    def _run(self, should_stop: Callable[[], bool], budget: Budget) -> None:
        self._rounds.budget = budget
        noun = "stacks for one order" if self._best.is_order_fixed else "stacks"
        while not (self._best.is_done or budget.expired or should_stop()):
            done = self._rounds.number / self._rounds.rota.rounds
            budget.report(f"searching: {self._best.count} {noun}", 0.4 + 0.6 * done)
            next(self._steps)


class _Rounds:
    def __init__(self, best: Best, seed: int, settings: StackSettings) -> None:
        self._best, self._rng, self._settings = best, np.random.default_rng([seed, 1]), settings
        self.rota, self.number, self.budget = _rota_for(best, settings), 0, Budget()
        self.leader: _Entrant | None = None
        self._starts, self._aims = cycle(self.rota.starts), cycle(settings.aims)
        self._favourite: Origin | None = None  # the last start whose round saved a stack

    def steps(self) -> Iterator[None]:
        """Each round has a fresh start. The user's comes first, however many stacks it has."""
        best, settings = self._best, self._settings
        for self.number in count():
            yield
            chosen = best.above(best.enough)
            part = best.graph.restricted(chosen)
            work = settings.round_work(part.edge_count) * self._growth()
            if self.number == 0 and best.start is not None:
                given = book_of(best.start).restricted(best.graph, chosen)
                yield from self._challenge(part, given, work)
            origin, before = self._next_origin(), best.count
            start = yield from self._start(origin, chosen, part, work)
            if origin is Origin.ANNEALED:
                work = int(work * settings.walk_share_after_annealing)
            yield from self._challenge(part, start, work)
            if best.count < before and origin is not Origin.BEST:
                self._favourite = origin

    def _growth(self) -> int:
        return math.isqrt(1 + self.number // self.rota.rounds)

    def _challenge(self, part: SimpleGraph, start: Book, work: int) -> Iterator[None]:
        """Walk from a start, and let the better of that walk and the leader go on."""
        yield
        self._make_room(start.page_count * part.vertex_count)
        walk = Walk(part.edges(), start, self._best, self._rng, self._settings)
        yield from self._offering(walk, part.vertex_id, work // 2)
        if self.leader is None or walk.standing() < self.leader.walk.standing():
            self.leader = _Entrant(walk, part.vertex_id)
        del walk
        yield from self._offering(self.leader.walk, self.leader.vertices, work // 2)

    def _offering(self, walk: Walk, vertices: Ints, work: int) -> Iterator[None]:
        for _ in chain([None], walk.steps(work)):
            if walk.count < self._best.count:
                self._best.offer(rate_part(self._best, vertices, walk.edges, walk.book, "search"))
            yield

    def _make_room(self, pairs: int) -> int:
        """Give up the leader unless so many pairs of a vertex and a stack fit beside it. Return the room."""
        if self.leader is not None and pairs + self.leader.walk.pairs > self._settings.most_pairs:
            self.leader = None
        return self._settings.most_pairs - (0 if self.leader is None else self.leader.walk.pairs)

    def _next_origin(self) -> Origin:
        best, leader = self._best, self.leader
        is_behind = self.number == 0 or (leader is not None and leader.walk.count > best.count)
        if is_behind and best.candidate.has_room:
            return Origin.BEST
        if self.number == 0:
            return Origin.CURVE if Origin.CURVE in self.rota.starts else next(self._starts)
        # Once two starts have been compared, the favourite gets every other round.
        if self.number > 2 and self.number % 2 and self._favourite is not None:
            return self._favourite
        return next(self._starts)

    def _start(
        self, origin: Origin, chosen: Flags, part: SimpleGraph, work: int
    ) -> Generator[None, None, Book]:
        best, rng, settings = self._best, self._rng, self._settings
        if origin is Origin.BEST:
            return book_of(best.candidate).restricted(best.graph, chosen)
        if origin is Origin.CURVE and best.rotations is not None:
            rotations = best.rotations.restricted(chosen)
            order, page = curve_pages(rotations, rng, self.budget)
            return Book(order, page_of(part.edges(), rotations.edges(), page))
        if origin is Origin.ANNEALED and settings.cooling.affords(part.edge_count, best.count):
            self._make_room(best.count * part.edge_count // 2)  # the annealer's memory, in a walker's pairs
            stacks = range(max(best.enough, int(next(self._aims) * best.count)), best.count)
            work *= self._growth()  # annealing gains more from a long run than a walk does
            return (yield from annealed_start(weighted(part), stacks, work, rng, settings))
        if origin is Origin.WALKED:
            room = self._make_room(2 * best.count * part.vertex_count)  # it seldom needs twice the stacks
            settings = replace(settings, most_pairs=room)
            if book := (yield from walked_start(weighted(part), best, work, rng, settings)):
                return book
        return greedy_pages(part, self._any_order(part))

    def _any_order(self, part: SimpleGraph) -> Ints:
        """Return a random depth-first order, as far as the caller's constraints allow one."""
        if self._best.is_order_fixed:
            return self._best.order
        order = depth_first(part, self._rng.permutation(identity(part.vertex_count)))[0]
        precedence = self._best.precedence_among(part.edges())
        return order if precedence is None else respecting(order, precedence)


def _rota_for(best: Best, settings: StackSettings) -> Rota:
    if best.is_order_fixed or best.is_upward or best.precedence is not None:
        return settings.constrained
    if best.embedding is not None:
        return settings.planar
    if best.graph.component_edge_counts().max(initial=0) >= settings.many_edges:
        return settings.large
    return settings.off_the_plane

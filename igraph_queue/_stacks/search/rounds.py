"""Walks from different starts run side by side, each for as long as it gains. See docs/theory/stacks.md."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from operator import methodcaller

import numpy as np

from igraph_queue import _threads
from igraph_queue._arrays import Ints, distinct, empty
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best
from igraph_queue._engine.effort import Effort
from igraph_queue._stacks.book import rate_part
from igraph_queue._stacks.search.settings import DEFAULT, Mover, Origin, Recipe, StackSettings
from igraph_queue._stacks.search.starts import Starts
from igraph_queue._stacks.search.walks import Walk

_LANES = 2  # of the default call. It is fixed, so that one seed gives one answer on any number of cores


class _Lane:
    """Makes a start and walks from it. It only reads `best`, so it can run in a thread."""

    def __init__(self, recipe: Recipe, starts: Starts) -> None:
        self.recipe, self.starts = recipe, starts
        self.walk: Walk | None = None
        self.is_over = self.leads = False
        self.effort = Effort(starts.work)
        self._steps: Iterator[int | None] = starts.steps(recipe)

    def advance(self, work: int) -> int:
        """Do about so much work, and return how much it was."""
        starts, settings, done = self.starts, self.starts.settings, 0
        if self.walk is not None:
            patience = settings.leader_patience if self.leads else settings.walk_patience
            self.effort.patience = patience * starts.work
            self.effort.most = starts.work if self.walk.count > starts.best.count else math.inf
        try:
            while done < work:
                done += next(self._steps) or settings.step_per_edge * starts.part.edge_count
        except StopIteration as end:
            self.is_over = end.value is None
            if not self.is_over:
                self.walk = starts.walk(starts.graph, end.value, self.recipe.mover)
                self._steps = self.walk.steps(self.effort)
        return done

    def standing(self) -> tuple[float, float]:
        return (math.inf, 0) if self.walk is None else (self.walk.count, self.walk.loose_count)


class StackSearch:
    """Improves `best`. The sequence of results depends on the seed alone; time decides where it stops."""

    def __init__(self, best: Best, seed: int, settings: StackSettings = DEFAULT) -> None:
        self._best, self._settings, self._rng = best, settings, np.random.default_rng([seed, 1])
        chosen = best.above(best.enough)
        edge_count = int(best.graph.component_edge_counts()[chosen].sum())
        self._vertex_count = int(best.graph.component_sizes()[chosen].sum())
        self._unit, patience = settings.unit(edge_count), settings.patience(edge_count)
        self._effort = Effort(patience, most=patience + settings.most_overtime)
        rota = settings.general if best.embedding is None else settings.planar
        self._rota = [one for one in rota if not (best.is_order_fixed and one.origin is Origin.WALKED)]
        self._waiting = [Recipe(Origin.GIVEN, Mover.WALKER)] * (best.start is not None) + self._rota
        self._futile: set[Recipe] = set()  # those that came to no walk, since the last gain
        self._favourite: Recipe | None = None  # the last one that saved a stack
        self._lanes: list[_Lane] = []
        self._turn = 0

    def run_first_round(self, budget: Budget) -> None:
        """Do the work of the default call, or as much of it as the clock allows."""
        self._run(lambda: self._effort.goes_on, _LANES, budget)

    def walk_from_best(self, budget: Budget) -> None:
        """Only walk from the best layout, for as long as that gains."""
        self._waiting, self._rota = [Recipe(Origin.BEST, Mover.WALKER)], []
        self.run_first_round(budget)

    def run(self, seconds: float, budget: Budget) -> None:
        """Go on for about this long, or until the lower bound is reached."""
        deadline = time.monotonic() + seconds
        self._run(lambda: time.monotonic() < deadline, max(_LANES, _threads.cores()), budget)

    def stuck_vertices(self) -> Ints:
        """Return the ends of the edges that the best walk cannot place."""
        for lane in self._lanes:
            if lane.walk is not None and lane.leads:
                return lane.starts.part.vertex_id[distinct(lane.walk.loose_edges())]
        return empty(0)

    def _run(self, goes_on: Callable[[], bool], lane_count: int, budget: Budget) -> None:
        best, effort, settings = self._best, self._effort, self._settings
        if best.count * self._vertex_count > settings.most_saving * settings.most_pairs:
            return
        noun = "stacks for one order" if best.is_order_fixed else "stacks"
        while goes_on() and not (best.is_done or budget.expired) and self._fill(lane_count, budget):
            budget.report(f"searching: {best.count} {noun}", 0.4 + 0.6 * effort.work / effort.limit)
            step, before = settings.step(effort.work, best.graph.edge_count), best.count
            # A short step is over before a thread has woken up.
            run_all = _threads.side_by_side if step >= settings.slice else map
            work = sum(run_all(methodcaller("advance", step), self._lanes))
            self._rank_lanes()
            effort.spend(work, best.count < min(before, best.to_beat))

    def _fill(self, lane_count: int, budget: Budget) -> bool:
        """Start new lanes as far as the memory allows, and tell whether any is at work."""
        best, effort, settings = self._best, self._effort, self._settings
        # The longer the search has gone without a gain, the more work each recipe gets.
        work = self._unit * math.isqrt(1 + int((effort.work - effort.work_at_gain) / effort.patience))
        # A walk seldom needs twice the stacks of the best layout.
        needed = min(2 * best.count * self._vertex_count, settings.most_pairs)
        room = settings.most_pairs - sum(lane.starts.settings.most_pairs for lane in self._lanes)
        while len(self._lanes) < lane_count and needed <= room and (recipe := self._next_recipe()):
            own = replace(settings, most_pairs=min(max(needed, settings.most_pairs // lane_count), room))
            starts = Starts(best, work, np.random.default_rng(self._rng.integers(2**63)), budget, own)
            self._lanes.append(_Lane(recipe, starts))
            room -= own.most_pairs
        return bool(self._lanes)

    def _next_recipe(self) -> Recipe | None:
        """Each recipe gets a turn. After that, every other turn goes to the favourite."""
        if self._waiting:
            return self._waiting.pop(0)
        self._turn += 1
        rota = [recipe for recipe in self._rota if recipe not in self._futile]
        if self._favourite in rota and self._turn % 2:
            return self._favourite
        return rota[self._turn // 2 % len(rota)] if rota else None

    def _rank_lanes(self) -> None:
        """Offer what the leading lane has found, and drop those that are over."""
        best, leader = self._best, min(self._lanes, key=_Lane.standing)
        if (walk := leader.walk) is not None and walk.count < best.count:
            best.offer(rate_part(best, leader.starts.part.vertex_id, walk.edges, walk.book, "search"))
            self._favourite, self._futile = leader.recipe, set()
        for lane in self._lanes:
            lane.leads = lane is leader and lane.standing()[0] <= best.count
            if lane.is_over and not lane.effort.work:
                self._futile.add(lane.recipe)
        self._lanes = [lane for lane in self._lanes if not lane.is_over]

"""One order from which a walk takes queue after queue. A large one is mended in windows, side by side."""

import math
import random
from functools import partial

import numpy as np

from igraph_queue._arrays import Ints, distinct, empty, inverse
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._queues.search.settings import QueueSettings
from igraph_queue._queues.search.starts import Draw
from igraph_queue._queues.search.tasks import Task
from igraph_queue._queues.search.walker import QueueWalker
from igraph_queue._queues.search.windows import Stretch, cut_out, troubled_stretches

# What it costs to find the windows, and to set up a walker for the whole graph: see `Task`.
_PASSES_TO_FIND, _PASSES_TO_SET_UP = 2, 12


class Chain:
    """Aims at one queue fewer each time it succeeds. Between tasks, `order` needs at most `count` queues."""

    def __init__(
        self, graph: SimpleGraph, start: Draw, seed: int, precedence: Ints | None, settings: QueueSettings
    ) -> None:
        self.graph, self.order, self.count = graph, start.order.copy(), start.queues
        self.precedence = empty((0, 2)) if precedence is None else precedence
        self.method, self.work, self.is_stuck = start.method, 0, False
        self.settings = settings
        self._seeds = random.Random(seed)  # far quicker to set up than numpy's
        self._patches: list[_Patch] = []
        self._goal = self._work_at_gain = 0
        self._next_gain = self.count, math.inf  # the standing to beat

    def fork(self) -> "Chain":
        """Return a chain that goes its own way from this one's order."""
        start = Draw(self.order, self.count, np.empty(0), self.method)
        return Chain(self.graph, start, self._seeds.getrandbits(63), self.precedence, self.settings)

    def tasks(self, work: int, lower_bound: int) -> list[Task]:
        """Return tasks that share this much work, and may run side by side. Call `settle` after them."""
        if self.is_stuck or self.count <= lower_bound:
            return []
        if not self._patches:
            return [Task(partial(self._find_patches, lower_bound), _PASSES_TO_FIND)]
        share = math.ceil(work / len(self._patches))
        return [patch.task(self, share, max(self._goal, lower_bound)) for patch in self._patches]

    def settle(self) -> None:
        if not self._patches:
            return
        self.work += sum(patch.new_work() for patch in self._patches)
        count = max(self._goal, *(patch.count for patch in self._patches))
        self._patches = [patch for patch in self._patches if patch.count > self._goal]
        if count < self.count:
            self.count, self.method = count, "search"
        count, loose = self.standing()
        if (count, loose) < self._next_gain:
            self._next_gain, self._work_at_gain = (count, (1 - self.settings.gain) * loose), self.work

    def is_hopeful(self, lower_bound: int, allowance: int, spent: int) -> bool:
        """Tell whether the walk has lately saved a queue, or a good share of its loose edges."""
        rules, spare = self.settings, self.count - lower_bound
        earned = allowance * min(spare, rules.full_overtime_from) // rules.full_overtime_from
        has_few = self.standing()[1] <= rules.few_loose * spare
        patience = int(earned * (rules.patience_with_few if has_few else rules.patience))
        return not self.is_stuck and spent < earned and self.work - self._work_at_gain < patience

    def standing(self) -> tuple[int, float]:
        """Return the queues, and the fewest edges that have stood in the way of one queue less."""
        return self.count, sum(patch.fewest_loose() for patch in self._worst_patches()) or math.inf

    def stuck_vertices(self) -> Ints:
        return distinct(np.concatenate([empty(0), *(patch.loose_ends() for patch in self._worst_patches())]))

    def _worst_patches(self) -> list["_Patch"]:
        return [patch for patch in self._patches if patch.count == self.count]

    def _find_patches(self, lower_bound: int) -> None:
        graph, rules, everything = self.graph, self.settings.windows, slice(0, len(self.order))
        most_places = max(rules.most_pairs, rules.most_pairs_per_edge * graph.edge_count) // self.count
        goal, stretches = 0, [Stretch(everything, everything)]
        if graph.edge_count >= rules.from_edges or len(self.order) > most_places:
            self.work += graph.edge_count
            self._work_at_gain = self.work
            near_goal = max(self.count - max(int(rules.stride * self.count), 1), lower_bound)
            troubled = troubled_stretches(graph, self.order, near_goal, rules)
            if not troubled:  # the last walk saved more than it aimed at
                self.count = near_goal
                return
            places = sum(hull.stop - hull.start for _, hull in troubled)
            self.is_stuck = places > most_places
            if 2 * places < len(self.order) or len(self.order) > most_places:
                goal, stretches = near_goal, troubled
            else:
                goal = max(self.count - rules.queues_per_walker, lower_bound)
        if not self.is_stuck:
            position, self._goal = inverse(self.order), goal
            self._patches = [
                _Patch(stretch, position, self.count, self._seeds.getrandbits(63)) for stretch in stretches
            ]


class _Patch:
    """A stretch of a chain's order with its walker, which it sets up in its first task."""

    def __init__(self, stretch: Stretch, position: Ints, count: int, seed: int) -> None:
        self.count = count
        self._stretch, self._position, self._seed = stretch, position, seed
        self._walker: QueueWalker | None = None
        self._vertices = empty(0)
        self._work_told = 0

    def task(self, chain: Chain, work: int, goal: int) -> Task:
        hull = self._stretch.hull
        passes = _PASSES_TO_SET_UP * (hull.stop - hull.start) / len(chain.order)
        return Task(partial(self._mend, chain, work, goal), passes if self._walker is None else 0)

    def _mend(self, chain: Chain, work: int, goal: int) -> None:
        if self._walker is None:
            window = cut_out(chain.graph, chain.order, self._position, self._stretch, chain.precedence)
            self._vertices, self._walker = (
                window.vertices,
                QueueWalker(window, self._seed, chain.settings.moves),
            )
            self.count = int(window.queue.max()) + 1
            if self.count <= goal:
                return
            self._walker.aim_at(self.count - 1)
        work += self._walker.work
        while self.count > goal and self._walker.walk_until(work):
            chain.order[self._stretch.hull] = self._vertices[self._walker.order()]
            self.count -= 1
            if self.count > goal:
                self._walker.aim_at(self.count - 1)

    def new_work(self) -> int:
        told, self._work_told = self._work_told, 0 if self._walker is None else self._walker.work
        return self._work_told - told

    def fewest_loose(self) -> float:
        return math.inf if self._walker is None else self._walker.fewest_loose

    def loose_ends(self) -> Ints:
        return empty(0) if self._walker is None else self._vertices[self._walker.loose_ends().ravel()]

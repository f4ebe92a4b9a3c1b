"""One order from which a walk takes queue after queue. A large one is mended in windows, side by side."""

import math
import random
from functools import partial

import numpy as np

from igraph_queue._arrays import INT, Ints, distinct, empty, inverse
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._queues.assign import depths_by_place
from igraph_queue._queues.search.settings import QueueSettings
from igraph_queue._queues.search.starts import Draw
from igraph_queue._queues.search.walker import QueueWalker
from igraph_queue._queues.search.windows import Stretch, cut_out, troubled_stretches

# What it costs to find the windows, and to set up a walker for the whole graph: see `Budget.has_time_for`.
PASSES_TO_FIND, _PASSES_TO_SET_UP = 2, 12


class Chain:
    """Aims at one queue fewer each time it succeeds. Once settled, `order` needs at most `count` queues."""

    def __init__(
        self, graph: SimpleGraph, start: Draw, seed: int, precedence: Ints | None, settings: QueueSettings
    ) -> None:
        self.graph, self.order, self.count = graph, start.order.copy(), start.queues
        self.precedence = empty((0, 2)) if precedence is None else precedence
        self.method, self.settings = start.method, settings
        self.is_stuck = False  # its walkers would take too much memory
        self.patches: list[Patch] = []  # they may be mended side by side
        self.full_places = 0  # those that needed all queues when windows were last sought
        self.goal = 0  # that of the patches
        self._seeds = random.Random(seed)  # far quicker to set up than numpy's

    def settle(self) -> int:
        """Take note of what the patches have reached, and return their work since the last time."""
        if not self.patches:
            return self.graph.edge_count  # for the search for them
        work = sum(patch.last_work for patch in self.patches)
        count = max(self.goal, *(patch.count for patch in self.patches))
        self.patches = [patch for patch in self.patches if patch.count > self.goal]
        if count < self.count:
            self.count, self.method = count, "search"
        return work

    def standing(self) -> tuple[int, float]:
        """Return the queues, and the fewest edges that have stood in the way of one queue less."""
        return self.count, sum(patch.fewest_loose() for patch in self._worst_patches()) or math.inf

    def stuck_vertices(self) -> Ints:
        return distinct(np.concatenate([empty(0), *(patch.loose_ends() for patch in self._worst_patches())]))

    def _worst_patches(self) -> list["Patch"]:
        return [patch for patch in self.patches if patch.count == self.count]

    def find_patches(self, lower_bound: int) -> None:
        if self.is_stuck or self.count <= lower_bound:
            return
        graph, rules, everything = self.graph, self.settings.windows, slice(0, len(self.order))
        most_places = max(rules.most_pairs, rules.most_pairs_per_edge * graph.edge_count) // self.count
        goal, stretches = 0, [Stretch(everything, everything)]
        if graph.edge_count >= rules.from_edges or len(self.order) > most_places:
            near_goal = max(self.count - max(int(rules.stride * self.count), 1), lower_bound)
            depths = depths_by_place(graph, self.order)
            if depths.max() <= near_goal:  # the last walk saved more than it aimed at
                self.count = near_goal
                return
            self.full_places = int(np.count_nonzero(depths >= self.count))
            troubled = troubled_stretches(
                graph, self.order, np.flatnonzero(depths > near_goal).astype(INT), rules
            )
            places = sum(hull.stop - hull.start for _, hull in troubled)
            self.is_stuck = places > most_places
            if 2 * places < len(self.order) or len(self.order) > most_places:
                goal, stretches = near_goal, troubled
            else:
                saved = max(rules.queues_per_walker, int(rules.stride * self.count))
                goal = max(self.count - saved, lower_bound)
        if not self.is_stuck:
            position, self.goal = inverse(self.order), goal
            self.patches = [Patch(self, each, position, self._seeds.getrandbits(63)) for each in stretches]


class Patch:
    """A stretch of a chain's order with its walker, which it sets up when it is first mended."""

    def __init__(self, chain: Chain, stretch: Stretch, position: Ints, seed: int) -> None:
        self.count, self.last_work = chain.count, 0
        self.passes_due = _PASSES_TO_SET_UP * (stretch.hull.stop - stretch.hull.start) / len(position)
        self._cut_out = partial(cut_out, chain.graph, chain.order, position, stretch, chain.precedence)
        self._places, self._goal = chain.order[stretch.hull], chain.goal
        self._seed, self._moves = seed, chain.settings.moves
        self._walker: QueueWalker | None = None
        self._vertices = empty(0)

    def mend(self, work: int, lower_bound: int) -> None:
        goal, before = max(self._goal, lower_bound), 0 if self._walker is None else self._walker.work
        if self._walker is None:
            window = self._cut_out()
            self._vertices, self._walker = window.vertices, QueueWalker(window, self._seed, self._moves)
            self.count, self.passes_due = int(window.queue.max()) + 1, 0
            if self.count > goal:
                self._walker.aim_at(self.count - 1)
        while self.count > goal and self._walker.walk_until(before + work):
            self._places[:] = self._vertices[self._walker.order()]
            self.count -= 1
            if self.count > goal:
                self._walker.aim_at(self.count - 1)
        self.last_work = self._walker.work - before

    def fewest_loose(self) -> float:
        return math.inf if self._walker is None else self._walker.fewest_loose

    def loose_ends(self) -> Ints:
        return empty(0) if self._walker is None else self._vertices[self._walker.loose_ends().ravel()]

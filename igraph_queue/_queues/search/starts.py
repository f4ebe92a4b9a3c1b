"""The orders that walks start from: many are drawn, and few are kept."""

from collections import Counter
from collections.abc import Callable
from functools import cached_property
from itertools import cycle
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import INT, Ints, zeros
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best
from igraph_queue._graph.bfs import by_degree, cuthill_mckee_order
from igraph_queue._graph.faces import Faces, trace_faces
from igraph_queue._graph.layers import layers_from_far_side
from igraph_queue._graph.precedence import respecting
from igraph_queue._graph.simple import SimpleGraph, breadth_first
from igraph_queue._queues.assign import depths_by_place
from igraph_queue._queues.constructions.concentric import concentric
from igraph_queue._queues.constructions.product import product_order
from igraph_queue._queues.search.handles import round_handles
from igraph_queue._queues.search.settings import (
    BASE_2,
    BASE_3,
    HANDLES,
    MEANS,
    MEDIANS,
    PLANAR_BFS,
    QueueSettings,
)

ROOTED_ORDERS: dict[str, Callable[[SimpleGraph, Ints], Ints]] = {
    "concentric": lambda embedding, roots: concentric(embedding, roots).order,
    BASE_2: lambda embedding, roots: concentric(embedding, roots, 2, lag=2).order,
    BASE_3: lambda embedding, roots: concentric(embedding, roots, 3).order,
    PLANAR_BFS: lambda embedding, roots: breadth_first(embedding, roots, rotating=True).order,
    "product": product_order,
    "bfs": cuthill_mckee_order,
}


class Draw(NamedTuple):
    """An order with its queues, and per component its *strain*, which predicts where a walk ends."""

    order: Ints
    queues: int
    strains: np.ndarray
    method: str

    @property
    def strain(self) -> float:
        return float(self.strains.cumsum()[-1])  # `sum` adds in an order that depends on the machine


class Starts:
    """Draws orders of a graph from random roots. With `precedence`, components may mingle."""

    def __init__(self, best: Best, settings: QueueSettings, precedence: Ints | None = None) -> None:
        self.precedence = precedence
        self.graph = best.graph if precedence is None else best.graph.as_one_component()
        self._best, self._settings = best, settings
        self._turns = settings.other_starts if best.embedding is None else settings.planar_starts
        self.budget = Budget()  # that of the current run
        self._next_turns = cycle(self._turns)
        self._is_rim_untried = best.embedding is not None and precedence is None

    def rated(self, order: Ints, method: str) -> Draw:
        depths = depths_by_place(self.graph, order)
        # Rainbows count by their fourth power, which ranked starts best among the powers from 1 to 8.
        strains = np.add.reduceat(np.square(np.square(depths, dtype=float)), self.graph.first[:-1])
        return Draw(order, int(depths.max()), strains, method)

    def plan(self, favourite: Draw | None, rng: np.random.Generator) -> Callable[[], Draw]:
        """Return a task that draws a start. Some use the favourite's method, and the others take turns."""
        graph, rules = self._best.graph, self._settings
        if self._is_rim_untried:
            self._is_rim_untried = False
            return self._from_rim
        first, sizes = graph.first[:-1], graph.component_sizes()
        if (
            favourite is not None
            and favourite.method in self._turns
            and rng.random() < rules.favourite_chance
        ):
            method = favourite.method
        else:
            method = next(self._next_turns)
        places = (rng.random(len(sizes)) * sizes).astype(INT)
        goes_far = False
        if favourite is None or self.precedence is not None or rng.random() < 0.5:
            roots = first + places
            # The best roots of a mesh are often its few corners. Layers find their far side by themselves.
            goes_far = method not in (MEANS, MEDIANS) and rng.random() < rules.far_root_chance
        else:
            # Near an end of the favourite, at any scale.
            places >>= int(rng.random() * int(sizes.max()).bit_length())
            roots = favourite.order[first + (places if rng.random() < 0.5 else sizes - 1 - places)]
        direction = 1 if rng.random() < 0.5 else -1

        def draw() -> Draw:
            order = self._order(
                method, breadth_first(graph, roots).order[first + sizes - 1] if goes_far else roots
            )
            if self.precedence is not None:
                order = respecting(order[::direction], self.precedence)
            return self.rated(order, method)

        return draw

    def merged(self, one: Draw, other: Draw) -> Draw:
        """Take each component from the start that strains it less."""
        is_better = other.strains < one.strains
        if is_better.all() or not is_better.any():
            return other if is_better[0] else one
        order = np.where(np.repeat(is_better, self.graph.component_sizes()), other.order, one.order)
        return self.rated(order, min(one, other, key=lambda start: start.strain).method)

    def _from_rim(self) -> Draw:
        """Layers from inside a mesh break up at its rim and collide, and few random roots lie near that."""
        assert self._best.embedding is not None
        return self.rated(self._order(PLANAR_BFS, on_longest_faces(self._best.embedding)), PLANAR_BFS)

    def _order(self, method: str, roots: Ints) -> Ints:
        rotations = self._best.rotations
        if method in (MEANS, MEDIANS):
            sweeps = self._settings.mean_sweeps if method == MEANS else self._settings.median_sweeps
            return layers_from_far_side(self._by_degree, roots, sweeps, method == MEDIANS, self.budget).order
        if method == "bfs" or rotations is None:
            return breadth_first(self._by_degree, roots).order
        if method == HANDLES:
            return round_handles(rotations, breadth_first(rotations, roots, rotating=True), self._faces)
        return ROOTED_ORDERS[method](rotations, roots)

    @cached_property
    def _by_degree(self) -> SimpleGraph:
        return by_degree(self._best.graph)

    @cached_property
    def _faces(self) -> Faces:
        assert self._best.rotations is not None
        return trace_faces(self._best.rotations)


def on_longest_faces(embedding: SimpleGraph) -> Ints:
    """Return a vertex on a longest face of each component."""
    faces = trace_faces(embedding)  # not those that `Starts` keeps, which would hold memory during the walks
    lengths, corners = np.diff(faces.start), embedding.neighbor[faces.darts[faces.start[:-1]]]
    component, longest = embedding.component_at(corners), zeros(embedding.component_count)
    np.maximum.at(longest, component, lengths)
    roots, is_longest = embedding.first[:-1].copy(), lengths == longest[component]
    np.maximum.at(roots, component[is_longest], corners[is_longest])
    return roots


def shortlist(starts: list[Draw], size: int) -> list[Draw]:
    """Keep the different starts of least strain. Each one of a method makes it harder for the next."""
    earlier: Counter[str] = Counter()
    handicapped: list[tuple[float, int, Draw]] = []
    for strain, start in sorted({start.strain: start for start in reversed(starts)}.items()):
        handicapped.append((strain * (3 + earlier[start.method]), len(handicapped), start))
        earlier[start.method] += 1
    return [start for *_, start in sorted(handicapped)[:size]]

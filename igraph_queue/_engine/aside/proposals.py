"""Proposes reductions. Its thresholds only bound how many are tried: counting decides between them."""

from collections.abc import Iterator
from enum import Enum, auto
from functools import cached_property

import numpy as np

from igraph_queue._arrays import INT, Ints, empty, identity, zeros
from igraph_queue._budget import Budget
from igraph_queue._engine.aside.reductions import Reduction, Stars, Trees, Twins
from igraph_queue._engine.aside.settings import AsideSettings
from igraph_queue._engine.aside.shortcuts import (
    crossing_edges,
    longest_first,
    measured_detours,
    most_shortcuts,
    remote_edges,
)
from igraph_queue._graph.dependants import first_twins, in_pendant_trees
from igraph_queue._graph.simple import SimpleGraph


class Stage(Enum):
    """A rest goes only through the stages after its own, so rests nest at most five deep."""

    HUBS = auto()
    TWINS = auto()
    TREES = auto()
    REMOTE_EDGES = auto()
    CROSSING_EDGES = auto()


Stages = tuple[Stage, ...]
ALL_STAGES: Stages = tuple(Stage)


class Proposals:
    """`by_detours` tells whether it is worth measuring how far each edge is from lying on a short cycle.

    Twins and trees are proposed only if they are at least this `share` of the vertices.
    """

    def __init__(
        self, graph: SimpleGraph, by_detours: bool, share: float, settings: AsideSettings, budget: Budget
    ) -> None:
        self._graph, self._settings, self._budget = graph, settings, budget
        self._least_gone = share * graph.vertex_count
        self._by_detours = by_detours and most_shortcuts(graph, settings) > 0

    def of(self, stage: Stage) -> Iterator[Reduction]:
        """Yield the stage's reductions, the most promising first."""
        graph, settings = self._graph, self._settings
        if stage is Stage.HUBS:
            yield from (Stars(graph, hubs) for hubs in self._hub_sets())
        elif stage is Stage.TWINS:
            first = first_twins(graph)
            if np.count_nonzero(first != identity(len(first))) >= self._least_gone:
                yield Twins(graph, first)
        elif stage is Stage.TREES:
            if np.count_nonzero(is_pendant := in_pendant_trees(graph)) >= self._least_gone:
                yield Trees(graph, is_pendant)
        elif len(self._detours):
            ranked = longest_first(graph, self._detours, settings)
            if stage is Stage.REMOTE_EDGES:
                edges = remote_edges(graph, ranked, settings)
            else:
                edges = crossing_edges(graph, ranked, settings, self._budget)
            if len(edges):
                yield Stars(graph, empty(0), edges)

    @cached_property
    def _detours(self) -> Ints:
        if not self._by_detours:
            return empty((0, 3))
        return measured_detours(self._graph, self._settings, self._budget)

    def _hub_sets(self) -> list[Ints]:
        """Rank the vertices in two ways, and cut each ranking where it drops most.

        Meshes and k-trees grow large degrees by themselves. A foreign hub differs in that its edges have long
        detours: they add up to about the size of the graph, whatever its degree is.
        """
        rankings: list[np.ndarray] = [self._graph.degrees()]
        if len(rows := self._detours):
            count = self._graph.vertex_count
            # Short detours must not stand out, and one long detour makes a shortcut, not a hub.
            total, longest = np.full(count, float(self._settings.mean_detour)), zeros(count)
            for ends in rows.T[:2]:
                total += np.bincount(ends, rows[:, 2], count)
                np.maximum.at(longest, ends, rows[:, 2])
            rankings.append(total - longest)
        cuts = sorted((cut for score in rankings for cut in self._cuts(score)), key=lambda cut: -cut[0])
        return list({hubs.tobytes(): hubs for _, hubs in cuts}.values())[: self._settings.hub_sets]

    def _cuts(self, score: np.ndarray) -> Iterator[tuple[float, Ints]]:
        """Yield the steepest drops in the ranking, each with the ascending vertices above it."""
        is_high = score > self._settings.least_drop * np.median(score)
        high = np.flatnonzero(is_high).astype(INT)
        high = high[np.argsort(-score[high], kind="stable")]
        drops = score[high] / np.append(score[high], max(score[~is_high].max(), 1))[1:]
        for last in np.argsort(-drops, kind="stable")[: self._settings.hub_sets].tolist():
            if drops[last] >= self._settings.least_drop:
                yield drops[last], np.sort(high[: last + 1])

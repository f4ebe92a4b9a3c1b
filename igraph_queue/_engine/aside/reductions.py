"""The ways to make a graph smaller. Each says how to put back what it takes out, and what that can cost.

docs/theory/aside.md proves the prices.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, distinct, empty, identity, inverse, unset
from igraph_queue._graph.edges import pair_keys
from igraph_queue._graph.layers import layers_from
from igraph_queue._graph.simple import SimpleGraph, simplify, sorted_by


class Price(NamedTuple):
    """A rest on k pages or tracks gives the whole graph at most ``factor * k + extra``."""

    extra: int
    factor: int = 1

    def of(self, count: int) -> int:
        return self.factor * count + self.extra

    def affordable(self, count: int) -> int:
        """Return the most that the rest may use if the whole is to have this count."""
        return max(count - self.extra, 0) // self.factor


class Reduction(ABC):
    """Takes `vertices` out of `graph` with all their edges, and also the single `edges`.

    `prices` is by "queues", "stacks" and "tracks". A kind of layout without a price has no use for it.
    """

    edges: Ints = empty((0, 2))
    prices: dict[str, Price]

    def __init__(self, graph: SimpleGraph, vertices: Ints) -> None:
        self.graph, self.vertices = graph, vertices

    def rest(self) -> tuple[SimpleGraph, Ints]:
        """Return the smaller graph, and the vertex here for each of its ``vertex_id``.

        These ids rise with the user's, so that the user's own order still competes.
        """
        graph, edges = self.graph, self.graph.edges()
        is_kept = np.ones(graph.vertex_count, bool)
        is_kept[self.vertices] = False
        stays = is_kept[edges[:, 0]] & is_kept[edges[:, 1]]
        near = np.flatnonzero(np.isin(edges[:, 0], self.edges, kind="table"))
        stays[near] &= np.isin(pair_keys(edges[near]), pair_keys(self.edges), invert=True)
        kept = sorted_by(graph.vertex_id, np.flatnonzero(is_kept).astype(INT))
        number = empty(graph.vertex_count)
        number[kept] = identity(len(kept))
        return simplify(len(kept), number[edges[stays]]), kept

    @abstractmethod
    def orders(self, order: Ints) -> Iterator[Ints]:
        """Extend an order of the rest to all vertices. The last result meets the price for queues."""

    @abstractmethod
    def new_tracks(self, track: Ints, order: Ints) -> Ints:
        """Fill in `track`, which has those of the rest and else -1. Return the order that goes with it."""


class Stars(Reduction):
    """Hubs, or single edges. All that is taken out lies at a few `centres`."""

    def __init__(self, graph: SimpleGraph, hubs: Ints, shortcuts: Ints = Reduction.edges) -> None:
        super().__init__(graph, hubs)
        self.edges, self.centres = shortcuts, distinct(np.append(hubs, shortcuts[:, 0]))
        home = graph.component_at(self.centres)
        # The centres of different components share their pages.
        self.numbers = (identity(len(home)) - np.searchsorted(home, home)).astype(INT)
        most = int(self.numbers.max()) + 1
        self.prices = {"queues": Price((most + 1) // 2), "stacks": Price(most), "tracks": Price(most)}

    def orders(self, order: Ints) -> Iterator[Ints]:
        if len(self.edges):
            yield np.append(order, self.vertices)
        others = order[np.isin(order, self.centres, invert=True, kind="table")]
        yield np.concatenate((self.centres[::2], others, self.centres[1::2]))

    def new_tracks(self, track: Ints, order: Ints) -> Ints:
        track[self.centres] = track.max() + 1 + self.numbers
        return np.append(order, self.vertices)


class Twins(Reduction):
    """Of the vertices with one closed neighbourhood, only the `first` stays. The others return beside it."""

    def __init__(self, graph: SimpleGraph, first: Ints) -> None:
        super().__init__(graph, np.flatnonzero(first != identity(len(first))).astype(INT))
        self._first, most = first, int(np.bincount(first).max())
        self.prices = {"queues": Price(most // 2, most), "tracks": Price(0, most)}

    def orders(self, order: Ints) -> Iterator[Ints]:
        place = unset(len(self._first))
        place[order] = identity(len(order))
        yield sorted_by(place[self._first], identity(len(place)))

    def new_tracks(self, track: Ints, order: Ints) -> Ints:
        (order,) = self.orders(order)
        place = inverse(order)
        track[:] = track[self._first] + (track.max() + 1) * (place - place[self._first])
        return order


class Trees(Reduction):
    """Pendant trees, which return breadth-first behind the rest. Stacks are rid of them by their blocks."""

    def __init__(self, graph: SimpleGraph, is_pendant: Flags) -> None:
        super().__init__(graph, np.flatnonzero(is_pendant).astype(INT))
        self.prices = {"queues": Price(1), "tracks": Price(3)}

    def orders(self, order: Ints) -> Iterator[Ints]:
        yield layers_from(self.graph, order).order

    def new_tracks(self, track: Ints, order: Ints) -> Ints:
        layers = layers_from(self.graph, order)
        track[self.vertices] = track.max() + 1 + (layers.depth[self.vertices] - 1) % 3
        return layers.order

"""The track number, by SAT."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, product

import numpy as np

from igraph_queue._arrays import INT, Ints, inverse
from igraph_queue._budget import Budget
from igraph_queue._graph.simple import SimpleGraph, offsets
from igraph_queue._sat.attempt import Undecided, finish, solve
from igraph_queue._sat.formula import ClauseBlocks, Formula, clauses


def track_formula_size(graph: SimpleGraph, track_count: int) -> int:
    """Bound the clauses of the largest component's formula."""
    n, m = graph.component_sizes().astype(float), graph.component_edge_counts().astype(float)
    return int((n**3 / 3 + 2 * m**2 + n**2 * np.minimum(n, track_count)).max())


def fewer_tracks_by_sat(
    graph: SimpleGraph, track: Ints, order: Ints, lower_bound: int, budget: Budget
) -> Iterator[tuple[Ints, Ints, int]]:
    """Improve a layout until it is optimal or the time is up. Yield its tracks, order and lower bound.

    Components share tracks, so each in turn is only brought down to the bound that the others have set.
    """
    place, track = inverse(order), track.copy()
    edges, edge_start = graph.edges(), offsets(graph.component_edge_counts())
    yielded = lower_bound, track.max()

    def state() -> tuple[Ints, Ints, int]:
        return track.copy(), np.lexsort((place, graph.component_of())).astype(INT), lower_bound

    for component in np.argsort(-graph.component_edge_counts(), kind="stable").tolist():
        begin, end = graph.first[component : component + 2].tolist()
        own_edges = edges[edge_start[component] : edge_start[component + 1]] - begin
        while True:
            track[begin:end] = np.unique(track[begin:end], return_inverse=True)[1]
            count = int(track[begin:end].max()) + 1
            if count <= lower_bound or budget.expired:
                break
            budget.report(f"trying {count - 1} tracks")
            formula = _TrackFormula(own_edges, np.argsort(place[begin:end]).astype(INT), count - 1)
            with suppress(Undecided):
                if (solution := finish(solve(formula, budget))) is None:
                    lower_bound = count
                else:
                    track[begin:end] = solution.model[formula.on_track].argmax(axis=1)
                    place[begin:end] = inverse(solution.order)
            if (bounds := (lower_bound, track.max())) != yielded:
                yielded = bounds
                yield state()
    yield state()


class _TrackFormula(Formula):
    """``on_track[v, i]`` puts v on track i. Each track follows the one order of all vertices."""

    def __init__(self, edges: Ints, hint: Ints, track_count: int) -> None:
        super().__init__(edges, hint)
        self.on_track = self.new_variables(len(hint), track_count)
        self._together = abs(self._order_literals())  # a second variable for each pair: they share a track

    def blocks(self) -> ClauseBlocks:
        on_track, before, together, ends = self.on_track, self.before, self._together, self.edges
        yield from super().blocks()
        yield from self._page_symmetry(on_track[np.argsort(-np.bincount(ends.ravel()), kind="stable")])
        yield on_track
        yield from (clauses(-one, -other) for one, other in combinations(on_track.T, 2))
        u, v = np.triu_indices(self.vertex_count, 1)
        yield from (clauses(-own[u], -own[v], together[u, v]) for own in on_track.T)
        yield clauses(-together[ends[:, 0], ends[:, 1]])
        for e, f in self._disjoint_rivals():
            (a, b), other = ends[e[e < f]].T, ends[f[e < f]].T
            for (c, d), sign in product((other, other[::-1]), (1, -1)):
                yield clauses(-together[a, c], -together[b, d], sign * before[a, c], sign * before[d, b])

"""The tuned numbers of the track search. `tests/benchmarks/corollaries.py ablation` switches parts off here.

Work is counted in steps through the walls of `ejection.py`.
"""

from dataclasses import dataclass

from igraph_queue._engine.effort import Effort


@dataclass(frozen=True)
class TrackSettings:
    # The patience grows with the square of a small graph's edges, up to a cap, and then linearly.
    patience_per_squared_edge: int = 2_000
    most_patience_when_small: int = 20_000_000
    patience_per_edge: int = 100
    most_work: int = 90_000_000
    most_work_per_edge: int = 1_000
    work_per_slice: int = 2_000_000  # between two readings of the clock

    # A vertex with many edges is hard to put back, so it starts heavier.
    weight_per_edge: int = 3
    # An ejected vertex grows heavier, or the same few would eject each other for ever.
    weight_per_ejection: int = 1
    # With few edges to hold it, a vertex would drift off and stretch them. So one of degree d moves at most
    # so many places to the power d, and that much further for each weight that ejections have added.
    tether_base: int = 3
    # Between tracks with equally heavy victims, a place of distance counts as much as so many of wasted gap.
    drift_cost: int = 10

    def effort(self, edge_count: int) -> Effort:
        when_small = min(self.patience_per_squared_edge * edge_count**2, self.most_patience_when_small)
        most = self.most_work + self.most_work_per_edge * edge_count
        return Effort(when_small + self.patience_per_edge * edge_count, most=most)


SETTINGS = TrackSettings()

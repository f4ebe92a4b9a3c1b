"""The tuned numbers of the track search. `tests/benchmarks/corollaries.py ablation` switches parts off here.

Work is counted in steps through the walls of `ejection.py`.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class TrackSettings:
    # The default call's work grows with the square of a small graph's edges, up to a cap, and then linearly.
    work_per_squared_edge: int = 2_000
    most_work_when_small: int = 60_000_000
    work_per_edge: int = 1_000
    work_per_slice: int = 2_000_000  # between two readings of the clock

    # A vertex with many edges is hard to put back, so it starts heavier.
    weight_per_edge: int = 3
    # An ejected vertex grows heavier, or the same few would eject each other for ever.
    weight_per_ejection: int = 1
    # Between tracks with equally heavy victims, a place of distance counts as much as so many of wasted gap.
    drift_cost: int = 10

    def allowance(self, edge_count: int) -> int:
        when_small = min(self.work_per_squared_edge * edge_count**2, self.most_work_when_small)
        return when_small + self.work_per_edge * edge_count


SETTINGS = TrackSettings()

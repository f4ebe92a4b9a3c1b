"""The settings of the search for few crossings. tests/benchmarks/crossings.py switches parts off here."""

from dataclasses import dataclass, field
from functools import partial

from igraph_queue._stacks.search.settings import Cooling


@dataclass(frozen=True)
class Settings:
    """Work is counted as the annealer counts it: about 250 million units take a second."""

    cooling: Cooling = field(default_factory=Cooling)
    # Between fences a vertex has few places to choose from, so a directed drawing needs more heat to melt.
    upward_cooling: Cooling = field(default_factory=partial(Cooling, heat_per_crossing=0.3))
    stack_share: float = 1 / 3  # of a time limit, for the attempt to avoid all crossings
    work_share: float = 1  # the default call stops once so much of `total_work` is done
    # A grouped drawing starts from one without groups, which gets this share of the work or the time.
    free_share: float = 1 / 7
    # It also starts from layers. Their sweeps get about a quarter as much time as the annealing, at most.
    most_sweeps: int = 256
    sweep_work_per_edge: int = 16

    # A small graph gets many short runs, since each can end in a different local optimum.
    work_per_edge_pair: int = 12_000
    most_runs: int = 24
    run_per_edge_pair: int = 80  # a shorter run loses more than its repeats gain
    # A larger one gets fewer runs, and finally one: fixed work, more for its first edges, and some for all.
    fixed_work: int = 140_000_000
    first_edges: int = 3_000
    work_per_first_edge: int = 40_000
    work_per_edge: int = 200
    # The first runs take only this share of the work, so that a short time limit sees them end.
    opening_share: float = 1 / 12
    # Every other run starts from the best drawing, at this share of the usual temperature.
    warmth: float = 0.6

    def total_work(self, edge_count: int) -> int:
        linear = (
            self.work_per_first_edge * min(edge_count, self.first_edges) + self.work_per_edge * edge_count
        )
        return min(self.work_per_edge_pair * edge_count**2, self.fixed_work + linear)

    def sweeps(self, edge_count: int) -> int:
        return min(self.most_sweeps, self.total_work(edge_count) // (self.sweep_work_per_edge * edge_count))

    def run_work(self, edge_count: int) -> int:
        total = self.total_work(edge_count)
        return min(max(self.run_per_edge_pair * edge_count**2, total // self.most_runs), total)


DEFAULT = Settings()

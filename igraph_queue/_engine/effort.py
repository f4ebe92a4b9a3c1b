"""How long the default call works: a search goes on while it gains, and stops when it does not.

From one size on a graph is *large*: a pass over it is then so dear that nothing is done twice.
"""

import math
from dataclasses import dataclass

from igraph_queue._engine.best import Best
from igraph_queue._graph.simple import SimpleGraph

LARGE_FROM_EDGES = 600_000

# What the steps take that cannot be cut short, for `Budget.has_time_for`.
PASSES_TO_RACE = 25
PASSES_TO_FILL_TRACKS = 60
PASSES_TO_GUESS_ROTATIONS = 20


@dataclass
class Effort:
    """The rule by which a search stops. Work is counted in the search's own steps, and never in seconds.

    Each gain takes longer than the last. So a search may go without one for `patience`, and for a further
    `share` of the work that led to its last gain. It never does more than `most`.
    """

    patience: float
    share: float = 0.5
    most: float = math.inf
    work: int = 0
    work_at_gain: int = 0
    is_hopeless: bool = False  # the search foresees no gain within `most`

    def spend(self, work: int, has_gained: bool = False) -> None:
        self.work += work
        if has_gained:
            self.work_at_gain = self.work

    @property
    def limit(self) -> float:
        """Return the work at which the search stops, unless it gains before."""
        return min(self.patience + (1 + self.share) * self.work_at_gain, self.most)

    @property
    def goes_on(self) -> bool:
        return self.work < self.limit and not self.is_hopeless


def is_large(graph: SimpleGraph) -> bool:
    return graph.edge_count >= LARGE_FROM_EDGES


def is_settled(best: Best) -> bool:
    """Tell whether the default call may skip its search.

    The layout of a narrow stacking is about equally full everywhere. If it has halved the first layout's
    pages on a large graph, the search would save none, and still take most of the time.
    """
    return best.is_narrow and 2 * best.count <= best.first_count and is_large(best.graph)

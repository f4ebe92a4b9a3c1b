"""The settings of the search on stacks and queues together."""

from dataclasses import dataclass


@dataclass
class WalkSettings:
    """Work is counted as the sifter counts it: about 200 million units take a second."""

    # The work between two readings of the clock, and between two turns of the solver.
    step_work: int = 5_000_000
    # A small graph takes shorter steps, because the solver's steps on it are short too.
    step_work_per_edge_pair: int = 40
    # A large graph takes longer ones, because each step ends by copying the layout.
    step_work_per_edge: int = 20
    # The steps that the first walk may take without progress. Each restart allows one more.
    first_patience: int = 2


SETTINGS = WalkSettings()

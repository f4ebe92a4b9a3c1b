"""The settings of the search on stacks and queues together."""

from dataclasses import dataclass


@dataclass
class WalkSettings:
    """Work is counted as the walker counts it: about 200 million units take a second."""

    # A vertex moves by at most so many places, since a move costs time for each place in reach.
    reach: int = 256
    # Each move halves that reach a random number of times, fewer than this. Most moves are then cheap.
    halvings: int = 6
    # A loose edge must be picked this often to outweigh two others. With less, loose edges multiply.
    first_weight: int = 12
    # A move costs up to its vertex's degree times the number of edges, and cannot be interrupted.
    # A vertex whose move could cost more than this stays where it is.
    longest_move: int = 200_000_000

    # The work between two readings of the clock, and between two turns of the solver.
    step_work: int = 5_000_000
    # A small graph takes shorter steps, because the solver's steps on it are short too.
    step_work_per_edge_pair: int = 40
    # A large graph takes longer ones, because each step ends by copying the layout.
    step_work_per_edge: int = 20
    # The steps that the first walk may take without progress. Each restart allows one more.
    first_patience: int = 2


SETTINGS = WalkSettings()

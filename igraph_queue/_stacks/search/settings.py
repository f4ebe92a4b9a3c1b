"""The settings of the stack search and of the annealing, with their reasons.

tests/benchmarks/stacks.py and tests/benchmarks/crossings.py switch parts off through these records. Work is
counted by the kernels, and about 200 million units take a second.
"""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple


class Origin(Enum):
    BEST = "the best layout so far"
    GIVEN = "the user's start"
    WALKED = "walks from coarse to fine"
    ANNEALED = "annealing from coarse to fine, on a share of the best layout's stacks"
    CURVE = "a new curve"


class Mover(Enum):
    WALKER = "looks at a few places in logarithmic time, which suits meshes and dense graphs"
    PRESS = "anneals under pressure, which suits sparse networks and DAGs"


class Recipe(NamedTuple):
    """Where a walk starts, and what moves it on. Annealing aims at this share of the stacks, or at one."""

    origin: Origin
    mover: Mover
    aim: float = 0


@dataclass(frozen=True)
class Cooling:
    # A graph is contracted down to so many vertices. One that small is as easily annealed as it is.
    fewest_vertices: int = 20
    # Contraction ends at a level that would keep more than this share of the vertices, as round a hub.
    most_kept: float = 0.9
    # The graph itself gets this share of the work, and its contractions share the rest equally.
    finest_share: float = 0.3

    # A level's first temperature is the weight of a typical crossing, plus this share of the crossings per
    # vertex. That melts the order nearby, and keeps what the coarser levels have found.
    heat_per_crossing: float = 0.08
    # For that, no edge counts as heavier than this share of them. A few heavy ones would melt all the others.
    usual_share: float = 0.9
    # A contracted level stays warm, since the next one begins warm anyway.
    last_coarse_share: float = 1 / 3
    # The graph itself ends at a temperature at which one more crossing has odds of 1 in 150.
    last_heat: float = 0.2
    # Where crossings are many it ends at this share of its first one, and a last, cold step does the rest.
    last_share: float = 1 / 30
    # The temperature falls in 2 ** so many steps, since square roots round alike on every machine.
    step_halvings: int = 5

    # A vertex moves by at most so many places, and less where each vertex could not get so many moves.
    farthest: int = 1024
    nearest: int = 4
    moves_per_vertex: int = 8
    # Each move halves its reach up to so many times at random. Most moves are then cheap.
    halvings: int = 6
    # Of 100 moves, so many take an end of a crossed edge. The others let the rest of the graph give way.
    focus: int = 90

    # The last few crossings are stubborn. Under pressure, one move in so many makes a crossed edge heavier.
    press_period: int = 10
    memory: int = 6  # one time in so many it forgets the weight instead, or all edges would grow heavy
    press_heat: float = 0.25
    press_reach: int = 256

    slice: int = 2_000_000  # the work between two readings of the clock
    # The annealer takes 4 bytes per edge and page. Past this many pairs it runs only on a few pages.
    most_pairs: int = 20_000_000
    few_pages: int = 16

    def affords(self, edge_count: int, pages: int) -> bool:
        return pages <= self.few_pages or edge_count * pages <= self.most_pairs


@dataclass(frozen=True)
class StackMoves:
    tries: int = 6  # the gaps that a move of the walker looks at
    hub_degree: int = 256  # a vertex of higher degree stays, since its move costs the square of that
    # One step in so many forgets an edge's weight. Otherwise a hopeless edge unsettles all others.
    memory: int = 6
    fixed_memory: int = 100  # where no vertex moves, only heavy edges lead out of a dead end
    # Vertices crowd as they move. They are spread out once shifting them has cost so much work per edge.
    shift_work: int = 64


@dataclass(frozen=True)
class StackSettings:
    moves: StackMoves = StackMoves()
    cooling: Cooling = Cooling()

    # The recipes take turns, and the last one that saved a stack gets every other turn.
    planar: tuple[Recipe, ...] = (
        Recipe(Origin.BEST, Mover.WALKER),
        Recipe(Origin.WALKED, Mover.WALKER),
        Recipe(Origin.CURVE, Mover.WALKER),
    )
    general: tuple[Recipe, ...] = (
        Recipe(Origin.BEST, Mover.WALKER),
        Recipe(Origin.WALKED, Mover.WALKER),
        Recipe(Origin.ANNEALED, Mover.PRESS, 0.5),
        Recipe(Origin.ANNEALED, Mover.WALKER),
        Recipe(Origin.BEST, Mover.PRESS),
        Recipe(Origin.WALKED, Mover.WALKER),
        Recipe(Origin.ANNEALED, Mover.PRESS, 0.8),
    )

    # The work for a start is the unit of a walk's effort. It grows fast with the first edges, then slowly.
    first_edges: int = 1000
    work_per_first_edge: int = 40_000
    work_per_edge: int = 400
    # The work for which the search waits for a gain grows likewise.
    patient_edges: int = 500
    patience_per_first_edge: int = 700_000
    patience_per_edge: int = 1600
    most_overtime: int = 1_200_000_000  # that gains can add to the patience
    # How many units the leading walk waits for a gain, and each other walk.
    leader_patience: float = 2
    walk_patience: float = 0.15
    # A walk also gains when its loose edges fall to this share of what they were at its last gain.
    loose_share: float = 0.9

    slice: int = 2_000_000  # the work between two readings of the clock
    step_per_edge: int = 50
    # A walker takes 32 bytes per vertex and stack. Past this many pairs there is no walk.
    most_pairs: int = 10_000_000
    most_saving: int = 20  # no start needs so many times fewer stacks than the race's layout

    def unit(self, edge_count: int) -> int:
        return self.work_per_first_edge * min(edge_count, self.first_edges) + self.work_per_edge * edge_count

    def patience(self, edge_count: int) -> int:
        first = self.patience_per_first_edge * min(edge_count, self.patient_edges)
        return first + self.patience_per_edge * edge_count

    def step(self, done: int, edge_count: int) -> int:
        """Steps begin short, since an easy graph needs little work. Each also pays for a pass."""
        return max(min(done // 2, self.slice), self.step_per_edge * edge_count)


DEFAULT = StackSettings()

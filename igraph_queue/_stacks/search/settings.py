"""The settings of the stack search and of the annealing, with their reasons.

tests/benchmarks/stacks.py and tests/benchmarks/crossings.py switch parts off through these records. Work is
counted by the kernels, and about 200 million units take a second.
"""

from dataclasses import dataclass
from enum import Enum


class Origin(Enum):
    BEST = "the best layout so far"
    WALKED = "walks from coarse to fine"
    ANNEALED = "annealing from coarse to fine"
    CURVE = "a new curve"
    GREEDY = "greedy stacks for a random order that the constraints allow"


@dataclass(frozen=True)
class Rota:
    """The starts that take turns after a round from the best layout, and the rounds of the default call."""

    starts: tuple[Origin, ...]
    rounds: int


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
    simmer_heat: float = 0.3  # without pressure, a last crossing goes soonest at this temperature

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

    planar: Rota = Rota((Origin.WALKED, Origin.CURVE), 3)
    # Meshes with handles do best from walks or the curve, and graphs far from the plane from annealing.
    off_the_plane: Rota = Rota((Origin.WALKED, Origin.ANNEALED, Origin.ANNEALED, Origin.CURVE), 4)
    # On a block of so many edges, the default call's work is too little for annealing to gain anything.
    many_edges: int = 25_000
    large: Rota = Rota((Origin.WALKED, Origin.WALKED, Origin.CURVE, Origin.ANNEALED), 3)
    constrained: Rota = Rota((Origin.GREEDY,), 3)
    # A round's work grows fast with the edges of a small graph, and slowly past the first so many.
    first_edges: int = 1_000
    work_per_first_edge: int = 50_000
    work_per_edge: int = 400
    # The annealing aims at these shares of the best layout's stacks in turn. A low aim forces a good order.
    aims: tuple[float, ...] = (0.4, 0.7, 0.85, 0.7, 0.85)
    # Then it presses in spells, each with this share of its work, and adds a stack after one without a gain.
    spell_share: float = 1 / 10
    spells: int = 16
    gain: float = 1 / 5  # the share of the crossed edges that a spell must free
    # While more than this share of the edges is crossed, it adds a quarter more stacks after each spell.
    far_off: float = 1 / 10
    walk_share_after_annealing: float = 1 / 4  # a walk seldom gains on an annealed start

    slice: int = 2_000_000  # the work between two readings of the clock
    # A walker takes 32 bytes per vertex and stack. Past this many pairs there is no search.
    most_pairs: int = 10_000_000

    def round_work(self, edge_count: int) -> int:
        return self.work_per_first_edge * min(edge_count, self.first_edges) + self.work_per_edge * edge_count


DEFAULT = StackSettings()

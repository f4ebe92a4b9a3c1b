"""The tuned numbers of the queue search. `tests/benchmarks/search.py ablation` varies them.

Work is counted as the walker counts it, and a unit takes about 50 ns.
"""

from dataclasses import dataclass

PLANAR_BFS, HANDLES = "planar bfs", "round a handle"
MEANS, MEDIANS = "layers by means", "layers by medians"
BASE_2, BASE_3 = "concentric base 2", "concentric base 3"


@dataclass(frozen=True)
class QueueMoves:
    """Prices are in eighths of the temperature: a place that costs 8 more is e times less likely.

    Chances are in 72nds. Prices and chances were fitted together.
    """

    # Tight fits are cheap, which keeps the wide gaps of a queue for the edges that need them.
    room_price: int = 4  # per doubling of the free space that an edge breaks into
    top_queue_price: int = 28  # low queues are cheaper; small triangulations need this to fill two queues
    loose_price: int = 120
    # A loose edge costs more the further it is from fitting. That can save a road network a queue.
    distance_price: int = 4  # in 128ths of its price, per place
    far: int = 12  # the places after which distance costs no more
    # An edge that stays loose grows dearer, until it pays to loosen others.
    surcharge_step: int = 12
    eviction_price: int = 24  # for each of them past the first, on top of its own surcharge
    # Surcharges must fade, or old trouble freezes the layout. Among many queues a knot takes longer to undo,
    # so they fade in one of so many moves for each queue.
    fade_period: int = 4
    # See reach.py. Without the second, neighbours on both sides can pin a vertex far from where it must go.
    spare_reach: int = 100  # in places
    reach_per_surcharge: int = 4  # in slots
    # The kinds of step.
    force_chance: int = 22
    blocker_chance: int = 27  # the fault often lies with the edge that is in the way
    neighbor_chance: int = 8  # a small gain on road networks
    # Keeping to one part of the spine makes steps faster, but a little less useful. It pays on many edges.
    focus_from: int = 256
    focus_chance: int = 67


@dataclass(frozen=True)
class WindowSettings:
    from_edges: int = 30_000  # with fewer, finding windows takes longer than setting up a walker for all
    # Finding new windows takes time, so each set of them aims to save this share of the queues.
    stride: float = 1 / 5
    # A core reaches so many edge lengths past its trouble, which leaves the walk room to spread that out.
    padding: int = 8
    least_gap: int = 2000  # in places; closer windows become one, so that each is worth its setting up
    # A walker on the whole spine saves at least so many. A new one has less to move, since its start has the
    # emptiest last queue that the order allows.
    queues_per_walker: int = 2
    # A walker keeps two numbers per vertex and queue. No walk begins if the pairs exceed both of these.
    most_pairs: int = 50_000_000
    most_pairs_per_edge: int = 8


@dataclass(frozen=True)
class QueueSettings:
    moves: QueueMoves = QueueMoves()
    windows: WindowSettings = WindowSettings()

    # The clock is read after each slice of work. The first are short: small graphs often meet their bound.
    first_slice: int = 4000
    slice: int = 400_000
    threads_from_edges: int = 200
    edges_side_by_side: int = 50_000_000  # bounds the memory of the walkers under a time limit

    # The starts take turns. Breadth-first ones are cheap, and bad in few places if they follow the rotations.
    planar_starts: tuple[str, ...] = (
        *(PLANAR_BFS, BASE_2, PLANAR_BFS, "bfs"),
        *(PLANAR_BFS, BASE_3, PLANAR_BFS, "concentric"),
    )
    # Layers by means come twice: a solid mesh depends on them, and only some of their roots are good.
    other_starts: tuple[str, ...] = (PLANAR_BFS, "bfs", HANDLES, MEANS, "bfs", MEDIANS, MEANS)
    # More draws by the favourite's method starve the others, and on a regular mesh only repeat one order.
    favourite_chance: float = 1 / 4
    far_root_chance: float = 1 / 2  # that a random root gives way to the vertex farthest from it
    mean_sweeps: int = 6
    median_sweeps: int = 2
    draw_share: float = 1 / 3  # of a round's work
    draw_overhead: int = 3000  # a draw counts as one unit of work per edge, and so many more
    draws_at_once: int = 8
    most_draws: int = 256

    # The first round has the work of two first runs, and each next one grows, up to a full round.
    first_run_per_edge: int = 40  # a shorter walk says little about its start
    walk_overhead: int = 100  # setting up a walk costs as much as so many more edges would
    growth: int = 4
    full_round: int = 3_000_000
    full_round_per_edge: int = 12  # for a first round
    most_entrants: int = 32

    # See `Effort`, and docs/theory/search.md.
    gain_exponent: float = 0.8  # it is a gain to bring n loose edges down to this power of n
    # A move costs work for each queue, so more queues earn more patience.
    patience_per_queue: int = 1_300_000
    most_patience: int = 10_000_000
    tiny_patience_per_edge: int = 20_000  # a tiny graph has few orders to try
    patience_per_edge: int = 3
    most_work: int = 50_000_000
    most_work_per_edge: int = 12
    work_per_full_place: int = 1800  # about what the last queues take to save, per place that needs them
    lone_walk_share: float = 1 / 4  # of the most work, for a walk that follows setting aside

    def patience(self, queues: int, edge_count: int) -> int:
        usual = min(self.patience_per_queue * queues, self.most_patience)
        return min(usual, self.tiny_patience_per_edge * edge_count) + self.patience_per_edge * edge_count

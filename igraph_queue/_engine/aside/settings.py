"""How much work may go into finding what to set aside."""

from dataclasses import dataclass


@dataclass(frozen=True)
class AsideSettings:
    # A ranking of the vertices proposes hubs where it drops by this factor. So many proposals are tried.
    least_drop: float = 1.5
    hub_sets: int = 3

    # At most so many edges, and this share of them, are set aside. More cost more pages than they save.
    most_edges: int = 300
    edge_share: float = 1 / 50
    # The search for a cycle through one edge gives up after so many darts.
    longest_detour: int = 4000
    # If the mean search takes more, edges do not stay near each other, and none of them stands out.
    mean_detour: int = 200
    # Remote edges have detours so many times longer than any but the few that could be set aside.
    detour_excess: int = 8

    # Crossing edges are sought among this share of the edges, those with the longest detours.
    suspect_share: float = 1 / 16
    # All planarity tests together look at so many edges. With fewer tests than the least, none is made.
    tested_edges: int = 5_000_000
    least_tests: int = 12
    most_tests: int = 60

    # Counts before the search are noisy. A rest is clearly ahead if it brings them down to this share.
    clear_gain: float = 2 / 3
    # Twins and trees are tried if they are this share of the vertices.
    first_share: float = 2 / 5
    # Fewer are no burden to a walk, but spoil the layer sweeps. So from this share on, they are tried after
    # the search of a graph that is not planar.
    last_share: float = 1 / 10
    # The rest gets this share of a time limit, which leaves time to walk on the whole graph.
    rest_time_share: float = 0.6

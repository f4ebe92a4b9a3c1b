"""How much work the provers get. None of it decides whether a bound is true, only whether it is found."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ProofSettings:
    # Counting grows dense spots and bicliques from a few vertices: one for so many edges, up to a limit.
    edges_per_seed: int = 30
    most_seeds: int = 12
    # These sizes cover every clique and biclique on which the search could meet the bound.
    largest_dense_spot: int = 48
    largest_biclique_side: int = 100
    # Peeling removes at least one vertex in so many each round, which keeps the rounds few.
    peeled_one_in: int = 5

    # The least effort on a subgraph. Higher levels of effort multiply both numbers.
    first_conflicts: int = 2000
    first_clauses: int = 100_000
    largest_subgraph: int = 5000
    # A subgraph's formula may take one part in so many of the memory, because a component's lives beside it.
    subgraph_memory_parts: int = 8
    # Most subgraphs grow where the search is stuck, and lose their pendant trees. One trial in so many starts
    # anywhere, and one in so many keeps the trees, since a hard subgraph can need them.
    random_centre_every: int = 3
    unpruned_every: int = 5

    # Turns begin short, so that an easy graph is settled at once, and grow so that switching costs little.
    first_turn_seconds: float = 0.001
    turn_growth: float = 1.5
    longest_turn_seconds: float = 1.0
    # About the speed at which a formula loads.
    clauses_per_second: int = 1_000_000
    # The seconds for subgraphs and for whole components, per second of search. "auto" mostly wants a better
    # layout, and "exact" a proof. Subgraphs often refute one page, and seldom more.
    auto_shares: tuple[float, float] = (0.12, 0.4)
    exact_shares: tuple[float, float] = (0.25, 4.0)
    exact_shares_against_one_page: tuple[float, float] = (1.0, 1.5)


SETTINGS = ProofSettings()

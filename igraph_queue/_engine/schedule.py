"""Closes the gap between the bounds: the search and the provers take turns."""

from contextlib import closing, suppress

from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best
from igraph_queue._engine.kind import LayoutKind
from igraph_queue._engine.provers import affordable_pages, component_prover, component_size, subgraph_prover
from igraph_queue._engine.settings import SETTINGS
from igraph_queue._sat.attempt import Undecided
from igraph_queue._sat.solver import check_size

# Without a time limit, a graph past the memory budget is refused after so many seconds.
PATIENCE = 5.0


def close_gap(
    best: Best, kind: LayoutKind, seed: int, budget: Budget, exact: bool, goal: int | None = None
) -> None:
    """Work until the bounds meet or the time is up. With a goal, only until it is met or refuted."""

    def is_open() -> bool:
        return not (best.is_done or budget.expired or (goal is not None and best.lower_bound.value > goal))

    if not is_open():
        return
    search = kind.search(best, seed)
    with (
        closing(subgraph_prover(best, kind, search.stuck_vertices, seed, budget)) as subgraphs,
        closing(component_prover(best, kind, goal, budget)) as components,
        suppress(Undecided),
    ):
        # A step can overrun its turn. The prover then sits out until it has earned the time.
        credit = {subgraphs: 0.0, components: 0.0}
        began = gained = budget.elapsed()
        turn = SETTINGS.first_turn_seconds
        while is_open():
            budget.report(f"between {best.lower_bound.value} and {best.count} {kind.plural}")
            searched, count = -budget.elapsed(), best.count
            search.run(min(turn, budget.remaining()), budget)
            searched += budget.elapsed()
            if not is_open():
                break
            gained = budget.elapsed() if best.count < count else gained
            # While the search still gains, a proof is not worth more than a better layout.
            wants_proof = exact and budget.elapsed() - gained > gained - began
            for prover, share in zip(credit, _shares(best, wants_proof, goal, budget), strict=True):
                credit[prover] += share * max(turn, searched)
                while credit[prover] > 0 and is_open():
                    credit[prover] += budget.elapsed()
                    next(prover)
                    credit[prover] -= budget.elapsed()
            is_stalled = is_open() and affordable_pages(best, goal, budget) is None
            if is_stalled and budget.time_limit is None and budget.elapsed() - began > PATIENCE:
                search.run_first_round(budget)  # what the default call finds is never refused
                if is_open():
                    advice = f"give a time_limit to go on with search and subgraphs from {best.count}"
                    check_size(component_size(best, best.enough), budget, f"{advice} {kind.plural}")
            turn = min(SETTINGS.turn_growth * turn, SETTINGS.longest_turn_seconds)


def _shares(best: Best, wants_proof: bool, goal: int | None, budget: Budget) -> tuple[float, float]:
    """Return the seconds for subgraphs and for whole components, per second of search."""
    if not wants_proof:
        subgraphs, components = SETTINGS.auto_shares
    elif best.enough == 1:
        subgraphs, components = SETTINGS.exact_shares_against_one_page
    else:
        subgraphs, components = SETTINGS.exact_shares
    # Loading a formula is wasted if the others finish first, so it waits for as long as it would take.
    pages = affordable_pages(best, goal, budget)
    is_due = (
        pages is not None and component_size(best, pages) < SETTINGS.clauses_per_second * budget.elapsed()
    )
    return subgraphs, components if is_due else 0.0

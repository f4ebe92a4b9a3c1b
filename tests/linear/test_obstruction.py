"""`minimal_obstruction` against brute force."""

import random
from collections import Counter
from dataclasses import replace

import igraph as ig
import pytest

import families
import igraph_queue as iq
from constrained import MAKERS, directed, nested
from reference import textbook
from reference.linear import exists_under
from work_clock import WorkClock


def on_edges(constraint, kept):
    match constraint:
        case iq.Not(part):
            return iq.Not(on_edges(part, kept))
        case iq.AllOf(parts) | iq.AnyOf(parts):
            return type(constraint)([on_edges(part, kept) for part in parts])
    if not hasattr(constraint, "edges"):
        return constraint
    return replace(constraint, edges=[kept.index(edge) for edge in constraint.edges if edge in kept])


def fits(graph, kept, pages, constraints=(), order=None):
    part = ig.Graph(graph.vcount(), [graph.es[edge].tuple for edge in kept], graph.is_directed())
    return exists_under(part, pages, [on_edges(one, kept) for one in constraints], order)


def check_minimal(edges, fit):
    assert edges == sorted(set(edges))
    assert not fit(edges)
    assert all(fit([other for other in edges if other != edge]) for edge in edges)


def test_under_random_constraints():
    random.seed(0)
    outcomes = Counter()
    for _ in range(120):
        graph = directed(5, [random.choices(range(5), k=2) for _ in range(8)])
        pages = {random.choice(["stacks", "queues"]): 1}
        makers = [name for name in MAKERS if name not in ("OnPages", "Matchings", "Forests", "Trees")]
        constraints = [nested(graph, pages, 2, makers), *random.choice([[], [], [iq.Forests()]])]
        order = random.choice([None, random.sample(range(5), 5)])
        try:
            edges = graph.minimal_obstruction(**pages, constraints=constraints, order=order)
        except ValueError as error:
            assert "deleting an edge could break" in str(error)
            continue
        outcomes[edges and "edges" if edges != [] else "empty"] += 1
        if edges is None:
            assert fits(graph, list(range(8)), pages, constraints, order)
        else:
            check_minimal(edges, lambda kept: fits(graph, kept, pages, constraints, order))  # noqa: B023
    assert min(outcomes[key] for key in (None, "edges", "empty")) >= 3


@pytest.mark.parametrize(("stacks", "queues", "most"), [(0, 1, 10), (1, 0, 10), (2, 0, 15)])
def test_the_karate_club(stacks, queues, most):
    graph = ig.Graph.Famous("Zachary")
    edges = graph.minimal_obstruction(stacks, queues)
    assert len(edges) <= most
    check_minimal(edges, lambda kept: textbook.exists(graph.subgraph_edges(kept), stacks, queues))


def test_a_graph_too_large_for_a_formula():
    graph = families.shuffled(families.grid(2500) + ig.Graph.Full(5) + [(0, 2500)])
    assert graph.subgraph_edges(graph.minimal_obstruction(biarcs=1)).isomorphic(ig.Graph.Full(5))


@pytest.mark.parametrize(
    "constraint",
    [
        iq.Hamiltonian(),
        iq.Trees(),
        *(~one for one in (iq.Trees(), iq.Forests(), iq.Matchings(), iq.PagesPerVertex(1), iq.Forward())),
        *(~one for one in (iq.SamePage([0, 1]), iq.DifferentPages([0, 1]), iq.OnPages([0], [0]))),
        iq.First(0) | iq.Hamiltonian(),
        ~(iq.First(0) & iq.Matchings()),
    ],
    ids=repr,
)
def test_constraints_that_need_edges_are_refused(constraint):
    with pytest.raises(ValueError, match="deleting an edge could break"):
        ig.Graph.Ring(4, directed=True).minimal_obstruction(2, constraints=[constraint])


def test_an_early_end_hands_over_edges_that_do_not_fit():
    graph = ig.Graph.Full(30)
    with WorkClock(2), pytest.raises(TimeoutError, match="are minimal") as late:
        graph.minimal_obstruction(2, 2, time_limit=0.05)
    assert graph.subgraph_edges(late.value.edges).linear_layout(2, 2) is None

    def interrupt(message, _percent):
        if message.endswith("do not fit") and not message.startswith("435"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as interrupted:
        graph.minimal_obstruction(queues=1, progress=interrupt)
    assert len(interrupted.value.edges) < 435
    assert not textbook.exists(graph.subgraph_edges(interrupted.value.edges), 0, 1)
    with pytest.raises(TimeoutError) as early:
        ig.Graph.Full(7).minimal_obstruction(1, 1, time_limit=0)
    assert early.value.edges is None

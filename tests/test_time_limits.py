"""Every call that takes a time limit keeps it, by a clock that counts work.

The manual allows half a second more, and lets a call finish its first layout. So no stretch between two
readings of the clock may be longer than that, and the first layout must take work linear in the input.
"""

import inspect
import random
from contextlib import suppress
from functools import cache, reduce, wraps
from itertools import pairwise
from typing import NamedTuple

import dags
import igraph as ig
import numpy as np
import pytest

import families
import igraph_queue as iq
from work_clock import WorkClock

ALLOWANCE = 0.5
FIRST_LAYOUT_PER_ITEM = 15e-6  # seconds for each vertex, edge and constraint


class Case(NamedTuple):
    """`arguments` returns the graph and the keywords. A magnified graph stands for one of a million edges."""

    function: object
    arguments: object
    magnify: int = 1

    def limits(self, first):
        """On a large graph, one limit ends in the preparations after the first layout, and one later."""
        return [first + 0.2] if self.magnify == 1 else [1.3 * first, 1.3 * first + 1]


@cache
def random_graph(vertices, edges):
    random.seed(0)
    return ig.Graph.Erdos_Renyi(vertices, m=edges)


def path(n):
    return ig.Graph.Ring(n, circular=False)


def forward(graph):
    return ig.Graph([sorted(edge) for edge in graph.get_edgelist()], directed=True)


def given(graph, **keywords):
    return graph, keywords


def mesh(n):
    points = np.random.default_rng(0).random((n, 2))
    return given(families.delaunay(n), coords=points, root=0, start=range(n))


def doubled(constraint, times):
    return reduce(lambda part, _: iq.AllOf([part, part]), range(times), constraint)


def linear(graph, *constraints, **keywords):
    return given(graph, constraints=constraints, **keywords)


def fewest(*kinds):
    return wraps(iq.fewest_pages)(lambda graph, **keywords: graph.fewest_pages(*kinds, **keywords))


@wraps(iq.linear_layouts)
def listed(graph, **keywords):
    return list(graph.linear_layouts(**keywords))


petersen = ig.Graph.Famous("Petersen")
LINEAR = {
    "matchings": lambda: linear(families.grid(120**2), iq.Matchings(range(5)), stacks=5),
    "forests": lambda: linear(families.grid(70**2), iq.Trees(), stacks=2),
    "not first": lambda: linear(path(20_000), *(~iq.First(v) for v in range(1500)), stacks=1),
    "all first": lambda: linear(path(20_000), *map(iq.First, range(1500)), stacks=1),
    "pairs": lambda: linear(path(50_000), *(iq.Consecutive([v, v + 5000]) for v in range(1500)), queues=2),
    "on an order": lambda: linear(
        path(20_000),
        iq.Matchings(),
        *(iq.Before(0, v) for v in range(1, 1500)),
        stacks=2,
        order=range(20_000),
    ),
    "a million pages": lambda: linear(petersen, iq.OnPages([0], [77]), stacks=10**6),
    "a million riques": lambda: linear(ig.Graph.Full(6), iq.Matchings(), riques=10**6),
    "shared parts": lambda: linear(petersen, doubled(iq.First(0) | iq.Last(0), 20), stacks=3),
    "named edges": lambda: linear(families.delaunay(1000), iq.SamePage(range(2000)), stacks=3),
    "one kind": lambda: linear(families.flipped(300), queues=2),
    "walk": lambda: linear(families.stacked(2000), stacks=1, queues=1),
    "components": lambda: linear(families.small_components(2000), riques=1),
    "formula": lambda: linear(random_graph(40, 150), iq.Hamiltonian(), stacks=1, deques=1),
    "biarcs": lambda: linear(ig.Graph.Full(9), biarcs=2),
    "forward": lambda: linear(forward(families.delaunay(1000)), iq.Forward(), stacks=2, queues=3),
}
CASES = {
    **{f"linear, {name}": Case(iq.linear_layout, arguments) for name, arguments in LINEAR.items()},
    "conflict, subsets": Case(
        iq.conflicting_constraints,
        lambda: linear(families.stacked(2000), iq.First(0), iq.First(1), iq.Before(5, 4), stacks=1, queues=1),
    ),
    "conflict, formula": Case(
        iq.conflicting_constraints,
        lambda: linear(
            families.flipped(50), *(iq.Before(v, (v + 1) % 20) for v in range(20)), stacks=1, queues=1
        ),
    ),
    "conflict, many": Case(
        iq.conflicting_constraints,
        lambda: linear(path(5000), *(iq.Before(v, (v + 1) % 1000) for v in range(1000)), stacks=1),
    ),
    "fewest, one kind": Case(fewest("queues"), lambda: given(random_graph(40, 150))),
    "fewest, mixed": Case(
        fewest("stacks", "queues"), lambda: linear(random_graph(400, 1200), iq.Matchings())
    ),
    "all layouts": Case(listed, lambda: given(path(12), stacks=2)),
    "obstruction": Case(iq.minimal_obstruction, lambda: given(ig.Graph.Full(30), stacks=2, queues=2)),
}
for kind, lay_out, number in [
    ("queue", iq.queue_layout, iq.queue_number),
    ("stack", iq.stack_layout, iq.stack_number),
    ("track", iq.track_layout, iq.track_number),
]:
    CASES |= {
        f"{kind}, small": Case(number, lambda: given(random_graph(40, 150))),
        f"{kind}, planar": Case(lay_out, lambda: given(families.flipped(3000))),
        f"{kind}, large exact": Case(lay_out, lambda: given(random_graph(2000, 5000), method="exact")),
        f"{kind}, large random": Case(lay_out, lambda: given(random_graph(20_000, 50_000)), 20),
        f"{kind}, large mesh": Case(lay_out, lambda: given(families.delaunay(17_000)), 20),
    }
for kind, lay_out in [("queue", iq.queue_layout), ("stack", iq.stack_layout)]:
    CASES |= {
        f"{kind}, directed": Case(lay_out, lambda: given(dags.delaunay(1000), directed=True)),
        f"{kind}, large directed": Case(lay_out, lambda: given(dags.delaunay(17_000), directed=True), 20),
    }
CASES |= {
    "queue, hints": Case(iq.queue_layout, lambda: mesh(3000)),
    "stack, order": Case(iq.stack_layout, lambda: given(random_graph(400, 1200), order=range(400))),
    "stack, start": Case(iq.stack_layout, lambda: given(random_graph(400, 1200), start=range(400))),
    "book, small": Case(iq.book_drawing, lambda: given(random_graph(100, 400), pages=2)),
    "book, order": Case(iq.book_drawing, lambda: given(random_graph(400, 1200), pages=3, order=range(400))),
    "book, large random": Case(iq.book_drawing, lambda: given(random_graph(20_000, 50_000), pages=2), 20),
    "book, large mesh": Case(iq.book_drawing, lambda: given(families.delaunay(17_000)), 20),
    "book, large groups": Case(
        iq.book_drawing, lambda: given(families.delaunay(17_000), groups=[*range(50)] * 340), 20
    ),
    "grid drawing": Case(iq.grid_drawing_3d, lambda: given(families.delaunay(1000))),
}


def timed(case, graph, keywords, limit, deadline):
    with WorkClock(deadline, case.magnify) as clock, suppress(TimeoutError, iq.TooLargeError):
        case.function(graph, time_limit=limit, **keywords)
    assert clock.now <= deadline, clock.readings[-1]
    return clock


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.large] * ("large" in name)) for name in CASES]
)
def test_the_limit_is_kept(name):
    case = CASES[name]
    graph, keywords = case.arguments()
    items = case.magnify * (graph.vcount() + graph.ecount()) + len(keywords.get("constraints", ()))
    first = timed(case, graph, keywords, 0, ALLOWANCE / 2 + FIRST_LAYOUT_PER_ITEM * items).now
    for limit in case.limits(first):
        clock = timed(case, graph, keywords, limit, limit + ALLOWANCE)
        # The work after the last reading may be longer if the call left time for it, as `timed` checks.
        for (begin, one), (end, other) in pairwise(clock.readings):
            assert end - max(begin, first) <= ALLOWANCE, f"from {one} at {begin:.2f} to {other} at {end:.2f}"


@pytest.mark.large
def test_stacks_and_queues_share_the_limit():
    """The first layout for queues follows the search for stacks, which must leave the time for it."""
    case = Case(iq.linear_layout, None, 20)
    graph, keywords = linear(random_graph(20_000, 50_000), stacks=2, queues=20)
    first = timed(case, graph, keywords, 0, FIRST_LAYOUT_PER_ITEM * 20 * 70_000).now
    for limit in (first, 1.3 * first, 2 * first):
        timed(case, graph, keywords, limit, limit + max(limit / 10, ALLOWANCE))


def test_every_call_with_a_time_limit_has_a_case():
    functions = [value for value in map(vars(iq).get, iq.__all__) if inspect.isfunction(value)]
    limited = {function for function in functions if "time_limit" in inspect.signature(function).parameters}
    assert set(map(inspect.unwrap, limited)) == {inspect.unwrap(case.function) for case in CASES.values()}

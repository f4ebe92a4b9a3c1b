"""Random constraints, and a decision that is checked against the formula and brute force."""

import random
from collections import Counter
from itertools import combinations, pairwise

import igraph as ig

import igraph_queue as iq
from formulas import by_formula
from reference.linear import check_linear_layout, exists_under

PAGE_KINDS = ["stacks", "queues", "deques", "riques", "biarcs"]


SHAPES = ["Matchings", "Forests", "Trees"]


ON_EDGES = ["OnPages", "SamePage", "DifferentPages", "OnSide"]


def some(count, least=2):
    return random.sample(range(count), random.randint(least, min(count, 4)))


def separated(graph):
    vertices = some(graph.vcount())
    cuts = sorted(random.choices(range(1, len(vertices)), k=random.randint(1, 2)))
    return iq.Separated(*(vertices[begin:end] for begin, end in pairwise([0, *cuts, None])))


MAKERS = {
    "Before": lambda graph: iq.Before(*random.sample(range(graph.vcount()), 2)),
    "InOrder": lambda graph: iq.InOrder(some(graph.vcount())),
    "Consecutive": lambda graph: iq.Consecutive(some(graph.vcount())),
    "First": lambda graph: iq.First(random.randrange(graph.vcount())),
    "Last": lambda graph: iq.Last(random.randrange(graph.vcount())),
    "Forward": lambda graph: iq.Forward(),
    "OnPages": lambda graph: iq.OnPages(some(graph.ecount()), [random.randrange(2)]),
    "SamePage": lambda graph: iq.SamePage(some(graph.ecount())),
    "DifferentPages": lambda graph: iq.DifferentPages(some(graph.ecount())[:2]),
    "Matchings": lambda graph: iq.Matchings(random.choice([None, [0], [1]])),
    "Forests": lambda graph: iq.Forests(random.choice([None, [0], [1]])),
    "Trees": lambda graph: iq.Trees(random.choice([None, [0], [1]])),
    "PagesPerVertex": lambda graph: iq.PagesPerVertex(random.choice([0, 1, 1, 1, 2])),
    "Hamiltonian": lambda graph: iq.Hamiltonian(random.random() < 0.5),
    "OnSide": lambda graph: iq.OnSide(some(graph.ecount(), 1), random.choice(["above", "below"])),
    "Separated": separated,
    "Strict": lambda graph: iq.Strict(),
}
NEEDED_PAGES = {"OnSide": "biarcs", "Strict": "queues"}


def nested(graph, pages, depth, kinds=MAKERS):
    """Return a random constraint with at most so many levels of Not, AnyOf and AllOf."""
    kinds = [kind for kind in kinds if kind not in NEEDED_PAGES or NEEDED_PAGES[kind] in pages]
    kinds = [kind for kind in kinds if graph.ecount() > 1 or kind not in ON_EDGES]
    match random.randrange(5) if depth else 0:
        case 0 | 1:
            return MAKERS[random.choice(kinds)](graph)
        case 2:
            return iq.Not(nested(graph, pages, depth - 1, kinds))
    parts = [nested(graph, pages, depth - 1, kinds) for _ in range(random.randint(1, 3))]
    return random.choice([iq.AnyOf, iq.AllOf])(parts)


def random_pages(*kinds):
    return Counter([*kinds, *random.choices(PAGE_KINDS, [3, 3, 1, 1, 1], k=2 - len(kinds))])


def directed(count, edges):
    return ig.Graph(count, [edge[:: random.choice([1, 1, 1, -1])] for edge in edges], directed=True)


def two_pages_for(kind):
    if kind in NEEDED_PAGES:
        return Counter(["stacks", NEEDED_PAGES[kind]])
    return Counter(random.choices(["stacks", "queues"], k=2))


def instance(kind, others):
    """Return a directed multigraph, two pages, and one constraint of this kind before some others."""
    graph = directed(5, [*random.sample(list(combinations(range(5), 2)), 6), random.choices(range(5), k=2)])
    pages = two_pages_for(kind)
    return graph, pages, [MAKERS[kind](graph), *(nested(graph, pages, 1) for _ in range(others))]


def decide(graph, pages, constraints, order=None):
    """Ask the call and the bare formula. A layout proves itself, and brute force checks its absence."""
    layout = graph.linear_layout(**pages, constraints=constraints, order=order)
    for own in (layout, by_formula(graph, pages, constraints, order)):
        assert (own is None) == (layout is None)
        if own is not None:
            check_linear_layout(own, pages, constraints)
            assert order in (None, own.order)
    assert layout is not None or not exists_under(graph, pages, constraints, order)
    return layout is not None

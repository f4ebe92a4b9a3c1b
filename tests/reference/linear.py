"""Linear layouts and their constraints by their definitions."""

from collections import Counter
from functools import cache
from itertools import combinations, permutations, product

import igraph as ig
import numpy as np

import igraph_queue as iq
from reference.checker import arcs, nests

KINDS = ("stack", "queue", "deque", "rique", "biarc")
ENDS = ("head", "tail")


def kinds_of(pages):
    """List each page's kind, given keywords for `linear_layout`."""
    return [kind for kind in KINDS for _ in range(pages.get(f"{kind}s", 0))]


def uses(kind, left, right):
    """List each (way, crossing) that a page allows to an edge between these places."""
    if kind == "biarc":
        turns = product([("above", "below"), ("below", "above")], range(left + 1, right - 1))
        return [(("above", "above"), None), (("below", "below"), None), *turns]
    enters = ENDS if kind == "deque" else ENDS[:1]
    leaves = {"stack": ENDS[:1], "queue": ENDS[1:]}.get(kind, ENDS)
    return [(way, None) for way in product(enters, leaves)]


def cross(one, other):
    return one[0] < other[0] < one[1] < other[1] or other[0] < one[0] < other[1] < one[1]


def height(span, use, place):
    way, crossing = use
    return 0 if place in span else {"above": 1, "below": -1}[way[crossing is not None and place > crossing]]


@cache
def clash(kind, one, one_use, other, other_use):
    """Tell whether edges with these spans cannot share a page."""
    if one[0] == one[1] or other[0] == other[1]:
        return False
    if kind == "stack":
        return cross(one, other)
    if kind == "queue":
        return nests(one, other) or nests(other, one)
    if kind == "biarc":
        shared = range(max(one[0], other[0]), min(one[1], other[1]) + 1)
        gaps = [height(one, one_use, place) - height(other, other_use, place) for place in shared]
        return min(gaps, default=0) < 0 < max(gaps, default=0)
    far = 2 * max(*one, *other) + 1
    one, other = (
        sorted(place if end == "head" else far - place for place, end in zip(span, use[0], strict=True))
        for span, use in ((one, one_use), (other, other_use))
    )
    return cross(one, other)


def is_layout(layout):
    rows = zip(layout.ways, layout.crossings, strict=True)
    edges = list(zip(layout.membership, map(tuple, arcs(layout.graph, layout.position)), rows, strict=True))
    kinds = layout.kinds
    return not any(
        one[0] == other[0] and clash(kinds[one[0]], *one[1:], *other[1:])
        for one, other in combinations(edges, 2)
    )


def check_linear_layout(layout, pages, constraints=()):
    graph, kinds = layout.graph, kinds_of(pages)
    assert layout.kinds == kinds
    assert sorted(layout.order) == list(range(graph.vcount()))
    assert [layout.position[vertex] for vertex in layout.order] == list(range(graph.vcount()))
    assert set(layout.membership) <= set(range(len(kinds)))
    for edge, span in enumerate(arcs(graph, layout.position)):
        assert (layout.ways[edge], layout.crossings[edge]) in uses(kinds[layout.membership[edge]], *span)
    assert is_layout(layout)
    assert holds(iq.AllOf(constraints), graph, layout.position, layout.membership, layout.ways, kinds)


def holds(constraint, graph, position, membership, ways, kinds=()):
    """Evaluate a constraint that is given in ids. The answer is None if it depends on edges still to come."""
    match constraint:
        case iq.Not(part):
            value = holds(part, graph, position, membership, ways, kinds)
            return None if value is None else not value
        case iq.AllOf(parts) | iq.AnyOf(parts):
            values = {holds(part, graph, position, membership, ways, kinds) for part in parts}
            decisive = isinstance(constraint, iq.AnyOf)
            return decisive if decisive in values else None if None in values else not decisive
        case iq.Before(left, right):
            return position[left] < position[right]
        case iq.InOrder(vertices):
            return list(vertices) == sorted(vertices, key=position.__getitem__)
        case iq.Consecutive(vertices):
            places = [position[vertex] for vertex in vertices]
            return not places or max(places) - min(places) == len(places) - 1
        case iq.Separated(sets):
            return all(position[u] < position[v] for a, b in combinations(sets, 2) for u in a for v in b)
        case iq.First(vertex):
            return position[vertex] == 0
        case iq.Last(vertex):
            return position[vertex] == len(position) - 1
        case iq.Forward():
            return all(position[source] <= position[target] for source, target in graph.get_edgelist())
        case iq.Hamiltonian(cycle):
            last = len(position) - 1
            wanted = {(place, place + 1) for place in range(last)} | (
                {(0, last)} if cycle and last > 0 else set()
            )
            return wanted <= set(map(tuple, arcs(graph, position)))
    if max(getattr(constraint, "edges", [graph.ecount() - 1]), default=-1) >= len(membership):
        return None
    match constraint:
        case iq.OnPages(edges, pages):
            return all(membership[edge] in pages for edge in edges)
        case iq.SamePage(edges):
            return len({membership[edge] for edge in edges}) <= 1
        case iq.DifferentPages(edges):
            return len({membership[edge] for edge in edges}) == len(edges)
        case iq.PagesPerVertex(most):
            visits = {(end, membership[e.index]) for e in graph.es if not e.is_loop() for end in e.tuple}
            return max(Counter(vertex for vertex, _ in visits).values(), default=0) <= most
        case iq.Strict(pages):
            edges = zip(membership, map(tuple, arcs(graph, position)), strict=True)
            held = {(page, *span) for page, span in edges if span[0] != span[1] and kinds[page] == "queue"}
            return not any(
                one[0] == other[0] and (pages is None or one[0] in pages)
                for one, other in combinations(held, 2)
                if one[1] == other[1] or one[2] == other[2]
            )
        case iq.OnSide(edges, side):
            return all(ways[edge] == (side, side) or ways[edge][0] in ENDS for edge in edges)
    return all(
        has_shape(
            type(constraint),
            tuple(e for e, own in zip(graph.get_edgelist(), membership, strict=True) if own == page),
        )
        for page in (set(membership) if constraint.pages is None else constraint.pages)
    )


@cache
def has_shape(shape, edges):
    part = ig.Graph(edges).simplify()
    part.delete_vertices(part.vs(_degree=0))
    if shape is iq.Matchings:
        return max(part.degree(), default=0) <= 1
    return part.is_acyclic() and (shape is iq.Forests or len(part.components()) <= 1)


def exists_under(graph, pages, constraints=(), order=None):
    return any(layouts_under(graph, pages, constraints, order))


def layouts_under(graph, pages, constraints=(), order=None):
    """Yield the places and the pages of each layout, once for each way to use the pages.

    Try every order, and backtrack over each edge's page and use. Parallel edges stay together.
    """
    kinds, whole, ends = kinds_of(pages), iq.AllOf(constraints), graph.get_edgelist()
    named = {edge for leaf in leaves(whole) for edge in getattr(leaf, "edges", ())}
    leader = {}

    def extend(position, spans, chosen):
        edge = len(chosen)
        membership, ways = [page for page, _ in chosen], [use[0] for _, use in chosen]
        verdict = holds(whole, graph, position, membership, ways, kinds)
        if verdict and edge == len(ends):
            yield tuple(position), tuple(page for page, _ in chosen)
        if verdict is False or edge == len(ends):
            return
        first = edge if edge in named else leader.setdefault(frozenset(ends[edge]), edge)
        options = [(page, use) for page, kind in enumerate(kinds) for use in uses(kind, *spans[edge])]
        if edge not in named and len(set(ends[edge])) == 1:
            options = options[:1]
        for page, use in options if first == edge else [chosen[first]]:
            if not any(
                own == page and clash(kinds[page], spans[edge], use, span, own_use)
                for span, (own, own_use) in zip(spans, chosen, strict=False)
            ):
                yield from extend(position, spans, [*chosen, (page, use)])

    for position in permutations(range(graph.vcount())) if order is None else [np.argsort(order).tolist()]:
        yield from extend(position, list(map(tuple, arcs(graph, position))), [])


def leaves(constraint):
    match constraint:
        case iq.Not(part):
            return leaves(part)
        case iq.AllOf(parts) | iq.AnyOf(parts):
            return [leaf for part in parts for leaf in leaves(part)]
    return [constraint]


def exists(graph, stacks, queues):
    """Try every order, and backtrack over the pages once for each pattern of clashes."""
    ends = graph.get_edgelist()
    if not ends:
        return True
    bits = 1 << np.arange(len(ends))
    places = np.array(list(permutations(range(graph.vcount()))), np.int8)
    tried = set()
    for begin in range(0, len(places), 120):
        spans = np.sort(places[begin : begin + 120, ends], axis=2)
        a, b, c, d = spans[:, :, None, 0], spans[:, :, None, 1], spans[:, None, :, 0], spans[:, None, :, 1]
        crossing = ((a < c) & (c < b) & (b < d) | (c < a) & (a < d) & (d < b)) @ bits
        nesting = ((a < c) & (d < b) | (c < a) & (b < d)) @ bits
        for crosses, nested in zip(crossing.tolist(), nesting.tolist(), strict=True):
            clashes = (tuple(crosses),) * stacks + (tuple(nested),) * queues
            if clashes in tried:
                continue
            tried.add(clashes)
            edges = [edge for edge in range(len(ends)) if all(rows[edge] for rows in clashes)]
            if _can_place(edges, clashes, [0] * len(clashes)):
                return True
    return False


def _can_place(edges, clashes, taken):
    if not edges:
        return True
    edge = edges[0]
    return any(
        _can_place(edges[1:], clashes, [*taken[:page], taken[page] | 1 << edge, *taken[page + 1 :]])
        for page, rows in enumerate(clashes)
        if not rows[edge] & taken[page]
    )

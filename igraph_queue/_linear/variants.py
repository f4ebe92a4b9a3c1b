"""Cheap changes to a layout that keep it valid. One of them may meet constraints that it breaks."""

from collections.abc import Iterator
from itertools import islice, pairwise, permutations

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, identity, inverse
from igraph_queue._budget import Budget
from igraph_queue._linear.named import with_named_edges_moved
from igraph_queue._linear.outcome import OPEN, Outcomes, judge
from igraph_queue._model.order_constraints import Consecutive, OrderConstraint
from igraph_queue._model.page_constraints import OnSide
from igraph_queue._model.pages import BIARC, Placement
from igraph_queue._model.question import Question

# Each variant costs a pass over the graph.
_MOST_VARIANTS = 64
_MOST_PIVOTS = 8  # the named vertices that are rotated to an end


def varied(question: Question, placement: Placement, is_cyclic: bool, budget: Budget) -> Outcomes:
    """Try a valid layout turned round, with its pages renumbered, and with the named edges on new pages.

    Its deques and riques must serve as stacks or queues. `is_cyclic` says that it uses only stacks.
    """
    allowed = []
    for turned in _turned(question, placement, is_cyclic):
        if question.allows(turned.position):
            allowed.append(turned)
            yield judge(question, turned)
        else:
            yield OPEN
    if not allowed:
        return
    tried = len(allowed)
    if any(isinstance(leaf, OnSide) for leaf in question.leaves):
        is_biarc = question.pages.are(placement.page, BIARC)[:, None]
        allowed += [own._replace(way=own.way ^ is_biarc) for own in allowed]
    every = (own._replace(page=page) for _, page in renumbered(question, placement.page) for own in allowed)
    for variant in islice(every, tried, _MOST_VARIANTS):
        yield judge(question, variant)
    yield from with_named_edges_moved(question, allowed[0], renumbered(question, placement.page), budget)


def mended(question: Question, position: Ints) -> Ints | None:
    """Return an order near this one that the constraints allow, if one is at hand. It needs new pages."""
    group = _consecutive_groups(question)
    for own in (position, len(position) - 1 - position):
        leftmost = np.full(len(own), len(own), INT)
        np.minimum.at(leftmost, group, own)
        order = np.lexsort((own, leftmost[group])).astype(INT)
        if question.allows(inverse(order)):
            return order
    return None


def _consecutive_groups(question: Question) -> Ints:
    """Give the same number to vertices that must be consecutive, directly or through others."""
    links = [
        pair
        for leaf, truth in question.consequences
        if truth and isinstance(leaf, Consecutive)
        for pair in pairwise(question.ids(leaf).vertices.tolist())
    ]
    return np.array(ig.Graph(question.vertex_count, links).connected_components().membership, INT)


def renumbered(question: Question, page: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Permute the pages of one kind at a time, the lowest first. Yield each table, and what it gives."""
    pages, is_proper = question.pages, question.ends[:, 0] != question.ends[:, 1]
    yield identity(pages.total), page
    if not question.named_pages():
        return
    for kind, _ in pages.counts():
        numbers = pages.numbers(kind)[::-1].tolist()
        for permuted in islice(permutations(numbers), 1, _MOST_VARIANTS // len(pages.counts())):
            table = identity(pages.total)
            table[numbers] = permuted
            yield table, table[page] * is_proper  # loops stay on page 0


def _turned(question: Question, placement: Placement, is_cyclic: bool) -> Iterator[Placement]:
    """Mirror the spine. If there are only stacks, rotate some vertices to each end."""
    yield placement
    leaves = [leaf for leaf in question.leaves if isinstance(leaf, OrderConstraint)]
    if question.order is not None or not leaves:
        return
    position, page, way, gap = placement
    count, crosses_spine = len(position), question.pages.are(page, BIARC) & (way[:, 0] != way[:, 1])
    yield Placement(
        count - 1 - position, page, way ^ crosses_spine[:, None], (count - 2 - gap) * crosses_spine
    )
    named = dict.fromkeys(vertex for leaf in leaves for vertex in question.ids(leaf).vertices.tolist())
    # Constraints that keep vertices from an end are met by one that they do not name.
    unnamed = (vertex for vertex in range(count) if vertex not in named)
    for vertex in [*islice(named, _MOST_PIVOTS), *islice(unnamed, 1)] if is_cyclic else []:
        for first in (position[vertex], position[vertex] + 1):
            yield placement._replace(position=(position - first) % count)
            yield placement._replace(position=(first - 1 - position) % count)

"""Rules out layouts that are only variants of others.

A mistake here would turn a "yes" into a "no". docs/theory/symmetry.md proves each step.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, distinct, identity, zeros
from igraph_queue._model.logic import leaves_of
from igraph_queue._model.order_constraints import Consecutive, Forward, Precedence, Separated
from igraph_queue._model.pages import STACK
from igraph_queue._model.question import Question

# igraph cannot pause while it finds a group. With so many vertices, all twins, that takes 0.2 s.
_MOST_VERTICES = 500
# The rounds end once they have listed so many entries of generators, which takes about as long.
_MOST_ENTRIES = 1_000_000


class Symmetry(NamedTuple):
    """The changes that turn every answer to a question into another.

    Automorphisms must keep the `colors` of the vertices, and the set of `arcs`, which are rows (left, right).
    The pages of each of the `page_classes` can trade their edges.
    """

    colors: Ints
    arcs: Ints
    mirror: bool
    rotation: bool
    page_classes: Sequence[Ints] = ()


def symmetry_of(question: Question, all_hold: bool) -> Symmetry:
    """Keep the truth of each leaf. But if all constraints hold, the precedences among them count as one."""
    count, pages, leaves = question.vertex_count, question.pages, question.leaves
    kinds = [kind for kind, _ in pages.counts()]
    page_colors = _colored(pages.total, [*map(pages.numbers, kinds), *question.named_pages()])
    by_color = np.argsort(page_colors, kind="stable").astype(INT)
    page_classes = [own for own in np.split(by_color, np.cumsum(np.bincount(page_colors))) if len(own) > 1]
    if question.order is not None:
        return Symmetry(identity(count), zeros((0, 2)), False, False, page_classes)

    arcs, others = [zeros((0, 2))], []
    for constraint in question.constraints:
        if all_hold and isinstance(constraint, Precedence):
            arcs.append(constraint._pairs(question))
        else:
            others.append(constraint)
    sets, fixed = [], [question.ends[question.named_edges].ravel()]
    for leaf in leaves_of(others):
        if isinstance(leaf, Consecutive):
            sets.append(question.ids(leaf).vertices)
        elif isinstance(leaf, Separated):
            sets += question.sets(leaf)
        else:
            fixed.append(identity(count) if isinstance(leaf, Forward) else question.ids(leaf).vertices)
    return Symmetry(
        _colored(count, [*sets, *distinct(np.concatenate(fixed))[:, None]]),
        np.concatenate(arcs),
        mirror=all(kind.is_mirrorable for kind in kinds) and all(leaf._is_symmetric for leaf in leaves),
        rotation=kinds == [STACK] and all(leaf._is_cyclic for leaf in leaves),
        page_classes=page_classes,
    )


def _colored(count: int, sets: Iterable[Ints]) -> Ints:
    """Give two items the same colour exactly if the same sets hold them."""
    colors, used = zeros(count), 1
    for members in sets:
        old, new = np.unique(colors[members], return_inverse=True)
        colors[members], used = used + new, used + len(old)
    return np.unique(colors, return_inverse=True)[1].astype(INT)


def leaders(adjacent: Flags, hint: Ints, symmetry: Symmetry) -> Iterator[tuple[int, Ints]]:
    """Yield vertices, each with others that it can be required to precede. In `hint` it does."""
    count, colors, degrees = len(hint), symmetry.colors.copy(), adjacent.sum(axis=1)
    if count < 2:
        return
    is_leader = np.zeros(count, bool)
    if symmetry.rotation:
        yield hint[0], hint[1:]
        colors[hint[0]], is_leader[hint[0]], hint = count, True, hint[1:]
    graph = _with_arcs(adjacent, symmetry.arcs) if count <= _MOST_VERTICES else None
    mirror, entries = symmetry.mirror, 0
    while entries < _MOST_ENTRIES:
        generators = zeros((0, count)) if graph is None else _generators(graph, colors)
        entries += generators.size
        colors = _orbits(generators)
        sizes = np.bincount(colors)[colors]
        if mirror and len(fixed := hint[sizes[hint] == 1]) > 1:
            busiest = fixed[np.sort(np.argsort(-degrees[fixed], kind="stable")[:2])]
            yield busiest[0], busiest[1:]
        mirror = False
        if not len(moved := hint[sizes[hint] > 1]):
            return
        # Any orbit will do, but the solver gains most from busy vertices beside the earlier leaders.
        ties = adjacent[is_leader].sum(axis=0)
        best = moved[np.lexsort((-sizes[moved], -ties[moved], -degrees[moved]))[0]]
        orbit = moved[colors[moved] == colors[best]]
        swapped = _orbits(generators[(generators != identity(count)).sum(axis=1) == 2])[orbit]
        # Exchanges of two vertices can sort an orbit of twins, which saves a round for each.
        for index, vertex in enumerate(orbit if (swapped == swapped[0]).all() else orbit[:1]):
            yield vertex, orbit[index + 1 :]
            colors[vertex], is_leader[vertex] = count + index, True


def _with_arcs(adjacent: Flags, arcs: Ints) -> ig.Graph:
    """If there are arcs, join each vertex to two copies of itself, at which its arcs begin and end.

    igraph knows no colours of edges, and its search for automorphisms crashes on some directed graphs.
    """
    count = len(adjacent)
    copies = count + identity(2 * count if len(arcs) else 0)
    between_copies = np.unique(arcs, axis=0) + np.array([count, 2 * count])
    edges = np.argwhere(np.triu(adjacent)), np.column_stack((copies % count, copies)), between_copies
    return ig.Graph(count + len(copies), np.concatenate(edges).tolist())


def _generators(graph: ig.Graph, colors: Ints) -> Ints:
    """Return automorphisms that generate the group, one in each row."""
    count, vertices = len(colors), identity(graph.vcount())
    with_copies = (3 * colors[vertices % count] + vertices // count).tolist()
    generators = [images[:count] for images in graph.automorphism_group(color=with_copies)]
    return np.array(generators, INT).reshape(-1, count)


def _orbits(generators: Ints) -> Ints:
    """Number the orbits from 0, and return that of each vertex."""
    count = generators.shape[1]
    row, vertex = np.nonzero(generators != identity(count))
    moves = ig.Graph(count, np.column_stack((vertex, generators[row, vertex])).tolist())
    return np.array(moves.connected_components().membership, INT)

"""Clauses for and against the shapes of pages: matchings, strict queues, forests, trees and locality."""

from collections.abc import Generator, Iterator
from itertools import count

import numpy as np

from igraph_queue._arrays import INT, Ints, zeros
from igraph_queue._graph.edges import pair_keys
from igraph_queue._sat.formula import ClauseBlocks, PageFormula, any_of, clauses

Pairs = tuple[Ints, Ints]  # tails and heads, as an index into a table


def matching_clauses(formula: PageFormula, pages: Ints) -> ClauseBlocks:
    return (clauses(-one, -other) for one, other, *_ in _forks(formula, pages))


def strict_clauses(formula: PageFormula, pages: Ints) -> ClauseBlocks:
    """Two edges of a page that share an end leave it in opposite directions."""
    if len(pages) == formula.on_page.shape[1] and (np.bincount(_darts(formula)[0]) > 2 * len(pages)).any():
        yield any_of()  # a solver is slow to see that a vertex has too many edges
    for one, other, tails, heads in _forks(formula, pages):
        points_right = formula.before[tails, heads][..., None]
        yield from (clauses(-one, -other, *sign * points_right) for sign in (1, -1))


def _forks(formula: PageFormula, pages: Ints) -> Iterator[tuple[Ints, Ints, Ints, Ints]]:
    """Yield the pairs of edges with one common end: the variables of each, that end, and the two others.

    Sort the darts by their tails, and pair each with those 1, 2, ... further on that share its tail.
    """
    edges = np.repeat(_proper_edges(formula), 2)
    tails, heads = formula.edges[edges[::2]].ravel(), formula.edges[edges[::2], ::-1].ravel()
    by_tail = np.argsort(tails, kind="stable")
    on_page, tails, heads = formula.on_page[np.ix_(edges[by_tail], pages)], tails[by_tail], heads[by_tail]
    darts, last = np.arange(len(tails)), np.searchsorted(tails, tails, "right") - 1
    for distance in count(1):
        if not len(darts := darts[darts + distance <= last[darts]]):
            return
        one = darts[heads[darts] != heads[darts + distance]]
        yield on_page[one], on_page[one + distance], tails[one], heads[np.stack((one, one + distance))]


def forest_clauses(formula: PageFormula, pages: Ints, is_connected: bool = False) -> ClauseBlocks:
    """Each edge of a page points to a parent, no vertex has two, and following parents never leads back."""
    edges = _proper_edges(formula)
    u, v = formula.edges[edges].T
    adjacent, darts = formula.adjacency(), _darts(formula)
    eliminated = yield from _eliminate(formula)
    sizes = [len(later) for _, later in eliminated]
    earlier = np.repeat(np.array([vertex for vertex, _ in eliminated], INT), sizes)
    joined = earlier, np.concatenate([zeros(0), *(later for _, later in eliminated)])
    for page in pages:
        parent, reaches = _variables_at(formula, darts), _variables_at(formula, joined, joined[::-1])
        yield clauses(-formula.on_page[edges, page], parent[u, v], parent[v, u])
        yield clauses(-parent[darts], reaches[darts])
        yield clauses(-reaches[joined], -reaches[joined[::-1]])
        for vertex, later in eliminated:
            choices = parent[vertex, adjacent[vertex]]
            one, other = np.triu_indices(len(choices), 1)
            yield clauses(-choices[one], -choices[other])
            # A cycle through the vertex leaves a shorter one without it, and in the end one of length 2.
            tail, head = later[np.array(np.nonzero(later[:, None] != later))]
            yield clauses(-reaches[tail, vertex], -reaches[vertex, head], reaches[tail, head])
        if is_connected:
            yield from _only_on_page(formula, page, parent)
            is_root = formula.new_variables(formula.vertex_count)
            yield from formula.at_most(is_root[None], 1)
            for vertex, neighbors in enumerate(adjacent):
                yield _each_with(
                    -parent[neighbors, vertex], any_of(is_root[vertex], parent[vertex, neighbors])
                )


def cycle_clauses(formula: PageFormula, pages: Ints, has_cycle: Ints) -> ClauseBlocks:
    """A page has a cycle if a walk can go on for ever without turning back: each step has a next one."""
    adjacent, darts = formula.adjacency(), _darts(formula)
    for page, wanted in zip(pages, has_cycle, strict=True):
        step = _variables_at(formula, darts)
        yield any_of(-wanted, step[darts])
        yield from _only_on_page(formula, page, step)
        yield clauses(-step[darts], -step[darts[::-1]])
        for vertex, neighbors in enumerate(adjacent):
            yield _each_with(-step[neighbors, vertex], any_of(step[vertex, neighbors]))


def split_clauses(formula: PageFormula, pages: Ints, is_split: Ints) -> ClauseBlocks:
    """A page is not connected if the vertices have two colours, each with an edge, that no edge joins."""
    edges = _proper_edges(formula)
    ends = formula.edges[edges].T
    for page, wanted in zip(pages, is_split, strict=True):
        on_page, color = formula.on_page[edges, page], formula.new_variables(formula.vertex_count)
        yield clauses(-on_page, -color[ends], color[ends[::-1]])
        for sign in (1, -1):
            witness = formula.new_variables(len(edges))
            yield any_of(-wanted, witness)
            yield clauses(-witness, np.stack((on_page, sign * color[ends[0]])))


def few_pages_clauses(formula: PageFormula, most: int) -> ClauseBlocks:
    """A vertex visits the page of each of its edges, and only so many pages."""
    edges = _proper_edges(formula)
    vertices, ends = np.unique(formula.edges[edges], return_inverse=True)
    visits = formula.new_variables(len(vertices), formula.on_page.shape[1])
    yield clauses(-formula.on_page[edges, None], visits[ends.reshape(-1, 2)])
    yield from formula.at_most(visits, most)


def many_pages_clauses(formula: PageFormula, most: int) -> ClauseBlocks:
    """Choose a vertex and more than so many pages. It has an edge on each of those."""
    edges, page_count = _proper_edges(formula), formula.on_page.shape[1]
    if most >= page_count:
        yield any_of()
        return
    is_chosen, is_visited = formula.new_variables(formula.vertex_count), formula.new_variables(page_count)
    witness = formula.new_variables(len(edges), page_count)
    yield any_of(is_chosen)
    yield from formula.at_most(is_chosen[None], 1)
    yield from formula.at_most(-is_visited[None], page_count - most - 1)
    yield np.column_stack((-is_visited, witness.T))
    yield clauses(-witness, formula.on_page[edges])
    yield clauses(-witness.T, *is_chosen[formula.edges[edges].T])


def _proper_edges(formula: PageFormula) -> Ints:
    return np.flatnonzero(formula.edges[:, 0] != formula.edges[:, 1]).astype(INT)


def _each_with(literals: Ints, clause: Ints) -> Ints:
    """Return copies of a clause, each with one of the literals added."""
    return np.column_stack((literals, np.repeat(clause, len(literals), axis=0)))


def _only_on_page(formula: PageFormula, page: int, darts: Ints) -> ClauseBlocks:
    """Let ``darts[u, v]`` be true only if one of the edges between u and v lies on the page."""
    edges = _proper_edges(formula)
    keys = pair_keys(formula.edges[edges])
    edges = edges[np.argsort(keys, kind="stable")]
    _, first, sizes = np.unique(np.sort(keys), return_index=True, return_counts=True)
    for size in np.unique(sizes).tolist():
        parallel = edges[first[sizes == size, None] + np.arange(size)]
        u, v = formula.edges[parallel[:, 0]].T
        for dart in (darts[u, v], darts[v, u]):
            yield np.column_stack((-dart, formula.on_page[parallel, page]))


def _darts(formula: PageFormula) -> Pairs:
    """Return each pair of adjacent vertices once in each direction."""
    ends = formula.edges[_proper_edges(formula)]
    u, v = ends[np.unique(pair_keys(ends), return_index=True)[1]].T
    return np.append(u, v), np.append(v, u)


def _variables_at(formula: PageFormula, *pairs: Pairs) -> Ints:
    """Return a table over all pairs of vertices, with new variables at these."""
    variables = zeros((formula.vertex_count,) * 2)
    for tails, heads in pairs:
        variables[tails, heads] = formula.new_variables(len(tails))
    return variables


def _eliminate(formula: PageFormula) -> Generator[Ints, None, list[tuple[int, Ints]]]:
    """Remove vertices by least degree, joining their neighbours. Return each with those neighbours.

    An empty block after each vertex lets the caller read the clock.
    """
    filled, present = formula.adjacency(), np.ones(formula.vertex_count, bool)
    degrees = np.bincount(_darts(formula)[0], minlength=len(present))
    eliminated = []
    for _ in range(len(present)):
        vertex = int(np.where(present, degrees, len(present)).argmin())
        present[vertex] = False
        later = np.flatnonzero(filled[vertex] & present).astype(INT)
        among = np.ix_(later, later)
        degrees[later] += len(later) - 2 - filled[among].sum(axis=1)
        filled[among] = later[:, None] != later
        eliminated.append((vertex, later))
        yield zeros((0, 1))
    return eliminated

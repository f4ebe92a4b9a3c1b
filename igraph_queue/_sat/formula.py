"""Linear layouts as SAT formulas. Clauses come in blocks: arrays with one clause per row."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, identity, zeros

ClauseBlocks = Iterator[Ints]

PAIRS_PER_BLOCK = 20_000


def clauses(*columns: Ints | int) -> Ints:
    """Return one clause per entry of the columns, which are broadcast against each other."""
    return np.stack(np.broadcast_arrays(*columns), axis=-1).reshape(-1, len(columns))


def any_of(*literals: Ints | int) -> Ints:
    """Return one clause of all these literals, as a block."""
    return np.concatenate([zeros(0), *map(np.ravel, literals)]).astype(INT)[None]


def formula_size(vertex_count: int, edge_count: int, pages: int) -> int:
    """Bound the clauses that a solver starts with. Each variable counts as two, for its memory."""
    return (4 * edge_count + 3) * edge_count * pages + (2 * edge_count + vertex_count) * vertex_count


class Formula:
    """A variable for each pair of vertices: ``before[u, v]`` is the literal "u is left of v".

    `hint` is an order near which the solver looks first.
    """

    def __init__(self, edges: Ints, hint: Ints) -> None:
        self.edges, self.hint = edges, hint
        self.vertex_count, self.variable_count = len(hint), 0
        self.before = self._order_literals()

    def new_variables(self, *shape: int) -> Ints:
        first = self.variable_count + 1
        self.variable_count += int(np.prod(shape))
        return np.arange(first, self.variable_count + 1, dtype=INT).reshape(shape)

    def blocks(self) -> ClauseBlocks:
        """Yield all clauses but those of transitivity."""
        raise NotImplementedError

    def adjacency(self) -> Flags:
        """Return the adjacency matrix, without loops."""
        adjacent = np.zeros((self.vertex_count,) * 2, bool)
        u, v = self.edges.T
        adjacent[u, v] = adjacent[v, u] = u != v
        return adjacent

    def possible_neighbors(self) -> tuple[Ints, Ints]:
        """Return the pairs of vertices of which the second can directly follow the first."""
        one, other = np.argwhere(self.before).astype(INT).T
        return one, other

    def at_most(self, literals: Ints, most: int) -> ClauseBlocks:
        """Allow so many true literals in each row. Each round of a sequential counter allows one more."""
        if most >= literals.shape[1]:
            return
        surplus = [literals]  # if all of these hold in a column, one more literal is true than is counted
        for _ in range(most):
            counted = self.new_variables(*surplus[0].shape)
            yield clauses(*(-own for own in surplus), counted)
            yield clauses(-counted[:, :-1], counted[:, 1:])
            surplus = [surplus[0][:, 1:], counted[:, :-1]]
        yield clauses(*(-own for own in surplus))

    def literals_of(self, order: Ints) -> Ints:
        """Return the literals that an order makes true."""
        return self.before[np.ix_(order, order)][np.triu_indices(len(order), 1)]

    def transitivity(self) -> ClauseBlocks:
        for first in range(self.vertex_count - 2):
            second, third = np.add(np.triu_indices(self.vertex_count - first - 1, 1), first + 1)
            yield from self._no_cycle(first, second, third)

    def transitivity_at_edges(self) -> ClauseBlocks:
        """Yield transitivity for the triples that hold an edge. A solver seldom needs much more."""
        vertices = identity(self.vertex_count)
        for edges in self._edge_batches(self.vertex_count):
            u, v = self.edges[edges, :1], self.edges[edges, 1:]
            row, third = np.nonzero((u != v) & (u != vertices) & (v != vertices))
            yield from self._no_cycle(u[row, 0], v[row, 0], vertices[third])

    def read_order(self, model: Flags) -> tuple[Ints, list[Ints]]:
        """Sort the vertices by how many they precede. Also return transitivity that the model breaks."""
        precedes = model[np.abs(self.before)] == (self.before > 0)
        np.fill_diagonal(precedes, False)
        order = np.argsort(-precedes.sum(axis=1), kind="stable").astype(INT)
        precedes = precedes[np.ix_(order, order)]
        late, early = (places[: 20 * len(order)] for places in np.nonzero(np.tril(precedes)))
        if len(late) == 0:
            return order, []
        # `late` precedes `early`, but no more vertices than `early` does. So a third vertex closes a cycle.
        third = (precedes[early] & precedes.T[late]).argmax(axis=1)
        return order, list(self._no_cycle(order[late], order[early], order[third]))

    def order_symmetry(self, cyclic: bool, mirror: bool = True) -> ClauseBlocks:
        """Order twins as the hint does. Rule out rotations if `cyclic`, and mirror images if `mirror`."""
        neighbors: list[set[int]] = [set() for _ in range(self.vertex_count)]
        for u, v in self.edges[self.edges[:, 0] != self.edges[:, 1]].tolist():
            neighbors[u].add(v)
            neighbors[v].add(u)
        classes = defaultdict(list)
        for vertex in self.hint.tolist():
            classes[frozenset(neighbors[vertex])].append(vertex)
            classes[frozenset(neighbors[vertex] | {vertex})].append(vertex)
        twins = [members for members in classes.values() if len(members) > 1]
        for members in twins:
            yield clauses(self.before[members[:-1], members[1:]])
        single = self.hint[~np.isin(self.hint, [vertex for members in twins for vertex in members])]
        if cyclic and len(single):
            yield clauses(np.delete(self.before[single[0]], single[0]))
            single = single[1:]
        if mirror and len(single) > 1:
            busiest = np.sort(np.argsort([-len(neighbors[vertex]) for vertex in single], kind="stable")[:2])
            yield clauses(self.before[single[busiest[0]], single[busiest[1]]])

    def _order_literals(self) -> Ints:
        count = self.vertex_count
        upper = zeros((count, count))
        upper[np.triu_indices(count, 1)] = self.new_variables(count * (count - 1) // 2)
        return upper - upper.T

    def _no_cycle(self, u: Ints | int, v: Ints, w: Ints) -> ClauseBlocks:
        cycle = clauses(self.before[u, v], self.before[v, w], self.before[w, u])
        yield cycle
        yield -cycle

    def _edge_batches(self, width: int) -> Iterator[Ints]:
        step = 1 + PAIRS_PER_BLOCK // (width + 1)
        return (identity(len(self.edges))[begin : begin + step] for begin in range(0, len(self.edges), step))

    def _rivals(self) -> Iterator[tuple[Ints, Ints]]:
        """Yield the pairs of edges that can clash, in both orders."""
        proper = self.edges[:, 0] != self.edges[:, 1]
        for batch in self._edge_batches(len(proper)):
            row, f = np.nonzero(proper & proper[batch, None])
            yield batch[row], f.astype(INT)

    def _patterns(self, crossing: bool) -> Iterator[tuple[Ints, Ints, list[Ints]]]:
        """For each way in which edge e can cross or nest edge f, yield both, and literals that deny it."""
        ends, before = self.edges, self.before
        for e, f in self._rivals():
            (a, b), (c, d) = ends[e].T, ends[f].T
            apart = (a != c) & (a != d) & (b != c) & (b != d)
            e, f = e[apart], f[apart]
            for a, b in (ends[e].T, ends[e].T[::-1]):
                for c, d in (ends[f].T, ends[f].T[::-1]):
                    third, fourth = (b, d) if crossing else (d, b)
                    yield e, f, [before[c, a], before[third, c], before[fourth, third]]


class QueueFormula(Formula):
    """No rainbow has more than `queues` edges: an edge lies deeper than each edge that nests it.

    The formula speaks of depths and not of pages, so the solver need not search for a colouring.
    """

    def __init__(self, edges: Ints, hint: Ints, queues: int) -> None:
        super().__init__(edges, hint)
        self.queues = queues
        self._deeper = self.new_variables(queues - 1, len(edges))

    def blocks(self) -> ClauseBlocks:
        deeper = self._deeper
        yield from self.order_symmetry(cyclic=False)
        yield clauses(deeper[:-1], -deeper[1:])
        for outer, inner, unless in self._patterns(crossing=False):
            for depth in range(self.queues):
                if_outer = [-deeper[depth - 1, outer]] if depth > 0 else []
                then_inner = [deeper[depth, inner]] if depth < self.queues - 1 else []
                yield clauses(*unless, *if_outer, *then_inner)


class PageFormula(Formula):
    """``on_page[e, p]`` allows edge e on page p. Each edge is allowed somewhere, and takes its first page."""

    def __init__(self, edges: Ints, hint: Ints, stacks: int, queues: int) -> None:
        super().__init__(edges, hint)
        self.stacks, self.queues = stacks, queues
        self.on_page = self.new_variables(len(edges), stacks + queues)
        self.extra: list[Ints] = []

    def blocks(self) -> ClauseBlocks:
        yield self.on_page
        yield from self.extra
        for crossing, pages in zip((True, False), self._kinds()[:2], strict=True):
            for e, f, unless in self._patterns(crossing) if len(pages) else ():
                for page in pages:
                    yield clauses(*unless, -page[e], -page[f])

    def page_symmetry(self) -> ClauseBlocks:
        """Number the pages of each kind as the edges first use them: edge i is on none past the i-th."""
        for pages in self._kinds():
            for edge in range(min(len(self.edges), len(pages) - 1)):
                yield clauses(-pages[edge + 1 :, edge])

    def read_pages(self, model: Flags) -> Ints:
        return model[self.on_page].argmax(axis=1).astype(INT) if len(self.edges) else zeros(0)

    def _kinds(self) -> list[Ints]:
        """Return the page variables of each kind, one row per page."""
        return [self.on_page.T[: self.stacks], self.on_page.T[self.stacks :]]

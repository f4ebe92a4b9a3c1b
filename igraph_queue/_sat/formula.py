"""Linear layouts as SAT formulas. Clauses come in blocks: arrays with one clause per row."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, identity, inverse, zeros
from igraph_queue._sat.symmetry import Symmetry, leaders

ClauseBlocks = Iterator[Ints]

PAIRS_PER_BLOCK = 20_000
# Past so many clauses, loading takes longer than most solving, and the smaller encoding wins.
_MOST_DIRECT_CLAUSES = 100_000
_NUMBERING_ITEMS = 64  # later ones are seldom the first on their page, and their clauses grow long


def clauses(*columns: Ints | int) -> Ints:
    """Return one clause per entry of the columns, which are broadcast against each other."""
    block = np.empty((*np.broadcast(*columns).shape, len(columns)), INT)
    for index, column in enumerate(columns):  # np.stack takes four times as long on a small graph
        block[..., index] = column
    return block.reshape(-1, len(columns))


def any_of(*literals: Ints | int) -> Ints:
    """Return one clause of all these literals, as a block."""
    return np.concatenate([zeros(0), *map(np.ravel, literals)]).astype(INT)[None]


def formula_size(vertex_count: int, edge_count: int, pages: int) -> int:
    """Bound the clauses that a solver starts with. Each variable counts as two, for its memory."""
    direct, compact = _clash_sizes(vertex_count, edge_count, pages)
    return min(direct, compact) + 3 * edge_count * pages + (2 * edge_count + vertex_count) * vertex_count


def _clash_sizes(n: int, m: int, pages: int) -> tuple[int, int]:
    """Price the clauses against crossing and nesting: stated directly, and through `Formula._between`."""
    return 4 * m * m * pages, max(m * m * pages + 6 * m * n, _MOST_DIRECT_CLAUSES)


class Formula:
    """A variable for each pair of vertices: ``before[u, v]`` is the literal "u is left of v".

    `hint` is an order near which the solver looks first. `symmetry` is that of the graph alone, so whoever
    adds clauses must replace it. docs/theory/formulas.md describes the encodings.
    """

    def __init__(self, edges: Ints, hint: Ints) -> None:
        self.edges, self.hint = edges, hint
        self.vertex_count, self.variable_count = len(hint), 0
        self.before = self._order_literals()
        self.symmetry: Symmetry | None = self._own_symmetry()
        self._between: Ints | None = None  # [e, v] says that v lies between the ends of e

    def new_variables(self, *shape: int) -> Ints:
        first = self.variable_count + 1
        self.variable_count += int(np.prod(shape))
        return np.arange(first, self.variable_count + 1, dtype=INT).reshape(shape)

    def blocks(self) -> ClauseBlocks:
        """Yield all clauses but those of transitivity."""
        if self.symmetry is not None:
            yield from self._order_symmetry(self.symmetry)
        if self._between is not None:
            yield from self._spans(self._between)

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

    def first_guess(self) -> Ints:
        return self.literals_of(self._guess())

    def literals_of(self, order: Ints) -> Ints:
        """Return the literals that an order makes true."""
        return self.before[np.ix_(order, order)][~np.tri(len(order), dtype=bool)]

    def transitivity_at_edges(self) -> ClauseBlocks:
        """Yield transitivity for the triples that hold an edge. An easy question needs little more."""
        adjacent, vertices = self.adjacency(), identity(self.vertex_count)
        pairs = np.argwhere(np.triu(adjacent)).astype(INT)
        for batch in self._edge_batches(self.vertex_count):
            u, v = pairs[batch[batch < len(pairs)]].T
            # A triple with several edges belongs to the first of them.
            is_taken = adjacent[u] & (vertices <= v[:, None]) | adjacent[v] & (vertices <= u[:, None])
            row, third = np.nonzero(~is_taken)
            yield from self._no_cycle(u[row], v[row], vertices[third])

    def other_transitivity(self) -> ClauseBlocks:
        """Yield transitivity for the triples without an edge."""
        apart = np.triu(~self.adjacency(), 1)
        for first in range(self.vertex_count):
            later = np.flatnonzero(apart[first]).astype(INT)
            second, third = np.nonzero(apart[np.ix_(later, later)])
            yield from self._no_cycle(first, later[second], later[third])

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

    def _own_symmetry(self) -> Symmetry:
        return Symmetry(zeros(self.vertex_count), zeros((0, 2)), mirror=True, rotation=False)

    def _guess(self) -> Ints:
        """Return the hint. If it may be rotated, it begins at a vertex of the highest degree."""
        if self.symmetry is None or not self.symmetry.rotation or not len(self.edges):
            return self.hint
        degrees = np.bincount(self.edges.ravel(), minlength=self.vertex_count)
        return np.roll(self.hint, -degrees[self.hint].argmax())

    def _order_symmetry(self, symmetry: Symmetry) -> ClauseBlocks:
        for vertex, followers in leaders(self.adjacency(), self._guess(), symmetry):
            yield clauses(self.before[vertex, followers])

    def _page_symmetry(self, on_page: Ints) -> ClauseBlocks:
        """Number the pages, which are the columns, in the order in which the rows first use them."""
        for item, own in enumerate(on_page[:_NUMBERING_ITEMS]):
            yield np.column_stack((-own[1:], on_page[:item, :-1].T))

    def _choose_encoding(self, pages: int) -> None:
        direct, compact = _clash_sizes(self.vertex_count, len(self.edges), pages)
        if compact < direct:
            self._between = self.new_variables(len(self.edges), self.vertex_count)

    def _spans(self, between: Ints) -> ClauseBlocks:
        """A vertex lies between u and v if it follows u and precedes v, or does neither."""
        vertices = identity(self.vertex_count)
        for edges in self._edge_batches(self.vertex_count):
            u, v = self.edges[edges, :1], self.edges[edges, 1:]
            row, w = np.nonzero((u != vertices) & (v != vertices))
            follows, precedes = self.before[u[row, 0], w], self.before[w, v[row, 0]]
            for one, other in product((1, -1), repeat=2):
                yield clauses(one * follows, other * precedes, one * other * between[edges[row], w])

    def _order_literals(self) -> Ints:
        count = self.vertex_count
        upper = zeros((count, count))
        upper[~np.tri(count, dtype=bool)] = self.new_variables(count * (count - 1) // 2)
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

    def _disjoint_rivals(self) -> Iterator[tuple[Ints, Ints]]:
        for e, f in self._rivals():
            (a, b), (c, d) = self.edges[e].T, self.edges[f].T
            apart = (a != c) & (a != d) & (b != c) & (b != d)
            yield e[apart], f[apart]

    def _patterns(self, crossing: bool) -> Iterator[tuple[Ints, Ints, list[Ints]]]:
        """For each way in which edge e can cross or nest edge f, yield both, and literals that deny it."""
        ends, before = self.edges, self.before
        for e, f in self._disjoint_rivals():
            if self._between is None:
                for (a, b), (c, d) in product((ends[e].T, ends[e].T[::-1]), (ends[f].T, ends[f].T[::-1])):
                    third, fourth = (b, d) if crossing else (d, b)
                    yield e, f, [before[c, a], before[third, c], before[fourth, third]]
            else:
                e, f = (e[e < f], f[e < f]) if crossing else (e, f)
                c, d = self._between[e, ends[f].T]
                for unless in ([c, -d], [-c, d]) if crossing else ([-c, -d],):
                    yield e, f, unless


class QueueFormula(Formula):
    """No rainbow has more than `queues` edges: an edge lies deeper than each edge that nests it.

    The formula speaks of depths and not of pages, so the solver need not search for a colouring.
    """

    def __init__(self, edges: Ints, hint: Ints, queues: int) -> None:
        super().__init__(edges, hint)
        self.queues = queues
        self._deeper = self.new_variables(queues - 1, len(edges))
        self._choose_encoding(queues)

    def blocks(self) -> ClauseBlocks:
        deeper = self._deeper
        yield from super().blocks()
        yield clauses(deeper[:-1], -deeper[1:])
        for outer, inner, unless in self._patterns(crossing=False):
            for depth in range(self.queues):
                if_outer = [-deeper[depth - 1, outer]] if depth > 0 else []
                then_inner = [deeper[depth, inner]] if depth < self.queues - 1 else []
                yield clauses(*unless, *if_outer, *then_inner)


class PageFormula(Formula):
    """``on_page[e, p]`` allows edge e on page p. Each edge is allowed somewhere, and takes its first page."""

    def __init__(self, edges: Ints, hint: Ints, stacks: int, queues: int) -> None:
        self._kinds = np.split(identity(stacks + queues), [stacks])  # the stacks, and the queues
        super().__init__(edges, hint)
        self.on_page = self.new_variables(len(edges), stacks + queues)
        self._choose_encoding(stacks + queues)
        self.extra: list[Ints] = []

    def blocks(self) -> ClauseBlocks:
        yield from super().blocks()
        yield self.on_page
        yield from self.extra
        if self.symmetry is not None:
            leading = self.on_page[self._leading_edges()]
            for pages in self.symmetry.page_classes:
                yield from self._page_symmetry(leading[:, pages])
        for crossing, pages in zip((True, False), self._kinds, strict=True):
            for e, f, unless in self._patterns(crossing) if len(pages) else ():
                for page in self.on_page.T[pages]:
                    yield clauses(*unless, -page[e], -page[f])

    def read_pages(self, model: Flags) -> Ints:
        return model[self.on_page].argmax(axis=1).astype(INT) if len(self.edges) else zeros(0)

    def _own_symmetry(self) -> Symmetry:
        return super()._own_symmetry()._replace(rotation=not len(self._kinds[1]), page_classes=self._kinds)

    def _leading_edges(self) -> Ints:
        """List first the edges that are apt to need different pages: disjoint, at busy vertices, and long."""
        degrees, spans = np.bincount(self.edges.ravel()), np.ptp(inverse(self.hint)[self.edges], axis=1)
        ideal = len(self.hint) / 2 if len(self._kinds[0]) else len(self.hint)  # in a twist, or in a rainbow
        busiest = np.lexsort((abs(spans - ideal), -degrees[self.edges].prod(axis=1)))[: _NUMBERING_ITEMS**2]
        is_late, taken = [], set[int]()
        for ends in self.edges[busiest].tolist():
            is_late.append(not taken.isdisjoint(ends))
            taken.update(() if is_late[-1] else ends)
        return busiest[np.argsort(is_late, kind="stable")].astype(INT)

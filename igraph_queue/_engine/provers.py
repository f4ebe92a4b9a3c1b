"""SAT on the number of pages: small subgraphs raise the lower bound, and whole components close the gap."""

import math
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from itertools import count
from typing import NamedTuple, Protocol

import numpy as np

from igraph_queue._arrays import INT, Ints, empty, inverse
from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best
from igraph_queue._engine.kind import LayoutKind
from igraph_queue._engine.settings import SETTINGS
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._graph.subgraphs import growing_subgraphs, induced
from igraph_queue._model.bounds import LowerBound
from igraph_queue._sat.attempt import Steps, Undecided, finish
from igraph_queue._sat.formula import formula_size
from igraph_queue._sat.solver import max_clauses


class Subgraph(NamedTuple):
    """Ascending vertices. The edges among them, and their best known order, are indices into them."""

    vertices: Ints
    edges: Ints
    hint: Ints


class Trial(Protocol):
    """A question that a subgraph can refute for the whole graph."""

    graph: SimpleGraph

    def rank(self) -> Ints | None:
        """Return a number for each vertex, if subgraphs should grow towards the high ones."""
        return None

    def order(self) -> Ints:
        """Return the best order so far."""

    def centres(self, is_usual: bool) -> Ints:
        """Return vertices to grow from: usually those where the search is stuck, and else a second choice."""

    def size(self, part: Subgraph) -> float:
        """Return the number of clauses that `fits` would need."""

    def fits(self, part: Subgraph, conflicts: int) -> Steps[bool]:
        """Raise Undecided if the conflicts or the time run out."""


def refutations(trial: Trial, seed: int, budget: Budget) -> Generator[Ints | None, None, None]:
    """Grow subgraphs for ever. After each step yield None, or the vertices of one that does not fit."""
    random = np.random.default_rng(seed)
    for number in count(1):
        centre = int(random.choice(trial.centres(number % SETTINGS.random_centre_every > 0)))
        # The efforts run 1, 2, 1, 4, 1, 2, 1, 8, ..., so each level gets the same share of the time.
        effort, prune = number & -number, number % SETTINGS.unpruned_every > 0
        yield (yield from _refute_around(trial, centre, effort, prune, budget))


def _refute_around(trial: Trial, centre: int, effort: int, prune: bool, budget: Budget) -> Steps[Ints | None]:
    """Try ever larger subgraphs, until one does not fit or is too hard for this effort."""
    graph, position = trial.graph, inverse(trial.order())
    most_clauses = min(SETTINGS.first_clauses * effort, max_clauses(budget) // SETTINGS.subgraph_memory_parts)
    with suppress(Undecided):
        growing = growing_subgraphs(graph, centre, SETTINGS.largest_subgraph, prune, trial.rank())
        for vertices in map(np.sort, growing):
            part = Subgraph(vertices, induced(graph, vertices), np.argsort(position[vertices]).astype(INT))
            if trial.size(part) > most_clauses:
                break
            if not (yield from trial.fits(part, SETTINGS.first_conflicts * effort)):
                return vertices
            yield
    return None


class _BoundTrial(Trial):
    """Asks whether the pages that are known to be needed are enough."""

    def __init__(self, best: Best, kind: LayoutKind, stuck: Callable[[], Ints], budget: Budget) -> None:
        self.graph, self._best, self._kind, self._stuck, self._budget = best.graph, best, kind, stuck, budget
        self._fitting: set[tuple[int, bytes]] = set()  # on a small graph, many centres grow the same subgraph

    def order(self) -> Ints:
        return self._best.order

    def centres(self, is_usual: bool) -> Ints:
        return stuck if is_usual and len(stuck := self._stuck()) else worst_darts(self._best)

    def size(self, part: Subgraph) -> float:
        return formula_size(len(part.vertices), len(part.edges), self._best.enough)

    def fits(self, part: Subgraph, conflicts: int) -> Steps[bool]:
        """Raise the lower bound if it does not."""
        pages = self._best.enough
        if (key := (pages, part.vertices.tobytes())) in self._fitting:
            return True
        layout = yield from self._kind.decide(part.edges, part.hint, pages, self._budget, conflicts)
        if layout is None:
            self._best.prove(LowerBound(pages + 1, part.vertices))
        else:
            self._fitting.add(key)
        return layout is not None


def subgraph_prover(
    best: Best, kind: LayoutKind, stuck_vertices: Callable[[], Ints], seed: int, budget: Budget
) -> Generator[Ints | None, None, None]:
    """Grow subgraphs where the search is stuck, and try to raise the lower bound on them."""
    return refutations(_BoundTrial(best, kind, stuck_vertices, budget), seed, budget)


def refute_near(
    best: Best, kind: LayoutKind, centres: Iterable[int], budget: Budget, prune: bool = True
) -> None:
    """Try to raise the lower bound by one, with a fixed amount of work for each centre."""
    trial, enough = _BoundTrial(best, kind, lambda: empty(0), budget), best.enough
    for centre in centres:
        if best.enough == enough and not budget.expired:
            finish(_refute_around(trial, centre, 1, prune, budget))


def component_prover(best: Best, kind: LayoutKind, goal: int | None, budget: Budget) -> Steps[None]:
    """Ask whether the worst component fits in fewer pages, whenever its formula fits in memory."""
    while True:
        pages, vertices = affordable_pages(best, goal, budget), _worst_component(best)
        if pages is not None:
            yield from _decide_component(best, kind, vertices, pages, budget)
        yield


def _decide_component(
    best: Best, kind: LayoutKind, vertices: Ints, pages: int, budget: Budget
) -> Steps[None]:
    graph, span = best.graph, slice(vertices[0], vertices[-1] + 1)
    component = np.searchsorted(graph.first, vertices[0])
    edges = induced(graph, vertices)
    steps = kind.decide(edges, best.order[span] - vertices[0], pages, budget, math.inf)
    try:
        # The search or a subgraph can answer the question first.
        while best.enough <= pages < best.candidate.counts[component]:
            yield next(steps)
    except StopIteration as answer:
        if answer.value is None:
            best.prove(LowerBound(pages + 1, vertices))
        else:
            best.offer(kind.candidate(best, vertices, edges, answer.value, "exact"))
    finally:
        steps.close()


def affordable_pages(best: Best, goal: int | None, budget: Budget) -> int | None:
    """Return the most pages that are worth asking about and fit in memory, if there are any."""
    open_counts = range(best.count - 1, best.enough - 1, -1) if goal is None else [goal]
    return next((pages for pages in open_counts if component_size(best, pages) <= max_clauses(budget)), None)


def component_size(best: Best, pages: int) -> int:
    """Return the size of the worst component's formula."""
    graph, worst = best.graph, best.candidate.counts.argmax()
    begin, end = graph.first[worst : worst + 2].tolist()
    return formula_size(end - begin, int(graph.start[end] - graph.start[begin]) // 2, pages)


def _worst_component(best: Best) -> Ints:
    worst = best.candidate.counts.argmax()
    return np.arange(best.graph.first[worst], best.graph.first[worst + 1], dtype=INT)


def worst_darts(best: Best) -> Ints:
    """Return the vertices of the worst component, each as often as it has edges."""
    worst = best.candidate.counts.argmax()
    return best.graph.neighbor[slice(*best.graph.start[best.graph.first[worst : worst + 2]])]

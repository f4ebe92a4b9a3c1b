"""What the engine asks of a kind of layout. `_queues/kind.py` and `_stacks/kind.py` answer."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, Protocol

from igraph_queue._arrays import Ints
from igraph_queue._budget import Budget
from igraph_queue._engine.aside.reductions import Reduction
from igraph_queue._engine.aside.settings import AsideSettings
from igraph_queue._engine.best import Best, Book, Candidate
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._sat.attempt import Steps


class Opening(NamedTuple):
    """A first layout. `best` may hold the graph cut into parts, and `layout()` joins them again."""

    best: Best
    layout: Callable[[], Book]


class Search(Protocol):
    """Improves a `Best`. Its sequence of results depends on the seed alone; time decides where it stops."""

    def run_first_round(self, budget: Budget) -> None:
        """Do the work of the default call, or as much of it as the clock allows."""

    def walk_from_best(self, budget: Budget) -> None:
        """Only walk from the best layout, with a small part of that work."""

    def run(self, seconds: float, budget: Budget) -> None:
        """Go on for about this long, or until the layout is good enough."""

    def stuck_vertices(self) -> Ints:
        """Return the ends of the edges that the best walk cannot place."""


class LayoutKind(Protocol):
    """The steps of the pipeline that differ between queues and stacks, in the order in which they run."""

    plural: str
    aside: AsideSettings = AsideSettings()

    def begin(self, graph: SimpleGraph) -> Opening:
        """Return a layout that costs no more than one traversal."""

    def race(self, best: Best, seed: int, budget: Budget) -> None:
        """Bring `best` within the best guarantee that applies, whatever the clock says, and record it."""

    def pages_for(self, vertex_count: int, edge_count: int) -> int:
        """Return the fewest pages that can hold a simple graph of this size."""

    def edges_per_vertex(self, pages: int) -> int:
        """Return how many more edges so many pages can hold with each further vertex."""

    def refute_small_counts(self, best: Best, budget: Budget) -> None:
        """Raise the lower bound on small subgraphs, with a fixed amount of work."""

    def put_back(self, reduction: Reduction, rest: Book, rest_edges: Ints) -> Iterator[Candidate]:
        """Extend a layout of the rest to the whole graph. The last result meets the reduction's price."""

    def held_back(self, graph: SimpleGraph, layout: Book, precedence: Ints) -> Iterator[Candidate]:
        """Turn a layout that ignores the rows (left, right) into some that respect them."""

    def search(self, best: Best, seed: int) -> Search: ...

    def after_search(self, best: Best, seed: int, budget: Budget) -> None:
        """End the default call with the work that only pays once the search has failed, if there is any."""
        return None

    def before_turns(self, best: Best, seed: int, budget: Budget) -> None:
        """Do that part of `after_search` which the turns of search and provers would never do."""
        return None

    def decide(
        self, edges: Ints, hint: Ints, pages: int, budget: Budget, conflicts: float
    ) -> Steps[Book | None]:
        """Solve a formula for so many pages, near the order `hint`. Return None if there is no layout."""

    def candidate(self, best: Best, vertices: Ints, edges: Ints, layout: Book, method: str) -> Candidate:
        """Return the layout of `best` with a new one for whole components, on these ascending vertices.

        `edges` and the order of `layout` hold indices into `vertices`.
        """

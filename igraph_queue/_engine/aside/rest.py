"""A reduced graph, and the way from its layout back to one of the whole graph."""

from igraph_queue._arrays import distinct, empty
from igraph_queue._engine.aside.reductions import Reduction
from igraph_queue._engine.best import Best, Book
from igraph_queue._engine.kind import LayoutKind
from igraph_queue._model.bounds import LowerBound


class Rest:
    """Holds the layout of the rest in `best`."""

    def __init__(self, whole: Best, kind: LayoutKind, reduction: Reduction) -> None:
        self._whole, self._kind, self._reduction = whole, kind, reduction
        self._price = reduction.prices[kind.plural]
        self._graph, self._kept = reduction.rest()
        self.best, self._layout = kind.begin(self._graph)
        self.best.goal = self._price.affordable(whole.enough)

    def put_back(self) -> int:
        """Offer the whole graph the layout and the bounds of the rest. Return the pages that this takes."""
        whole, vertex = self._whole, self._kept[self._graph.vertex_id]
        order, page = self._layout()
        edges = vertex[self._graph.edges()] if len(page) else empty((0, 2))
        counts, most = [], self._price.of(self.best.count)
        for candidate in self._kind.put_back(self._reduction, Book(vertex[order], page), edges):
            whole.offer(candidate)
            counts.append(int(candidate.counts.max()))
            if counts[-1] <= most:
                break
        else:
            raise AssertionError(f"putting back takes {min(counts)} pages, not {most}: this is a bug")
        if self.best.guarantee is not None:
            whole.promise(self._price.of(self.best.guarantee))
        value, witness = self.best.lower_bound
        whole.prove(LowerBound(value, distinct(self._kept[self.best.graph.vertex_id[witness]])))
        return min(counts)

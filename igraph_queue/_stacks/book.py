"""Makes and rates *books*: an order alone does not give its stacks, so these keep the two together."""

import numpy as np

from igraph_queue._arrays import Ints, identity, inverse, zeros
from igraph_queue._engine.best import Best, Book, Candidate
from igraph_queue._graph.edges import edge_ids
from igraph_queue._graph.simple import SimpleGraph, sorted_by
from igraph_queue._model.bounds import stack_density_bound
from igraph_queue._stacks.assign import first_fit


def greedy_pages(graph: SimpleGraph, order: Ints) -> Book:
    return Book(order, first_fit(graph.edges(), inverse(order)))


def ordered_by(graph: SimpleGraph, place: Ints) -> Ints:
    """Return the order with the components side by side, each sorted by its vertices' places."""
    return sorted_by(graph.component_of(), sorted_by(place, identity(graph.vertex_count)))


def page_of(pairs: Ints, edges: Ints, page: Ints) -> Ints:
    """Look up the page of each pair among these edges. A pair that is none of them, a loop, gets 0."""
    return np.append(page, zeros(1))[edge_ids(edges, pairs)]


def rate(graph: SimpleGraph, book: Book, method: str) -> Candidate:
    """Count the stacks of each component, and put the components side by side."""
    counts, has_edges = zeros(graph.component_count), graph.component_edge_counts() > 0
    counts[has_edges] = np.maximum.reduceat(book.page, graph.start[graph.first[:-1][has_edges]] // 2) + 1
    return Candidate(Book(sorted_by(graph.component_of(), book.order), book.page), counts, method)


def rate_part(best: Best, vertices: Ints, edges: Ints, book: Book, method: str) -> Candidate:
    """Rate the best book with a new one for some whole components.

    It has the order of these ascending vertices and the pages of these edges, as indices into them.
    """
    order, page = map(np.copy, best.book)
    order[vertices] = vertices[book.order]
    page[edge_ids(best.graph.edges(), vertices[edges])] = book.page
    return rate(best.graph, Book(order, page), method)


def best_from(graph: SimpleGraph, book: Book, method: str) -> Best:
    return Best(graph, rate(graph, book, method), stack_density_bound(graph))

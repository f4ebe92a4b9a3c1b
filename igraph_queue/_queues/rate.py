"""From any order to a candidate for the best one."""

from igraph_queue._arrays import Ints
from igraph_queue._engine.best import Best, Book, Candidate
from igraph_queue._graph.simple import SimpleGraph, sorted_by
from igraph_queue._queues.assign import count_queues


def rate(graph: SimpleGraph, order: Ints, method: str) -> Candidate:
    """Count the queues of any order of the graph's vertices, once its components stand side by side."""
    if graph.component_count > 1:
        order = sorted_by(graph.component_of(), order)
    return Candidate(Book(order), count_queues(graph, order), method)


def rate_part(best: Best, vertices: Ints, order: Ints, method: str) -> Candidate:
    """Rate the best order with a new one for some whole components, given as indices into their vertices."""
    whole = best.order.copy()
    whole[vertices] = vertices[order]
    return rate(best.graph, whole, method)

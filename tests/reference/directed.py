"""Directed layouts by their definition: every topological order is tried."""

from itertools import count

from reference.checker import arcs, largest_rainbow
from reference.stacks import fits


def topological_orders(graph):
    before = [set(graph.predecessors(vertex)) - {vertex} for vertex in range(graph.vcount())]
    orders = [[]]
    for _ in before:
        orders = [
            [*order, vertex]
            for order in orders
            for vertex, needed in enumerate(before)
            if vertex not in order and needed.issubset(order)
        ]
    return orders


def queue_number(graph):
    positions = ({vertex: place for place, vertex in enumerate(order)} for order in topological_orders(graph))
    return min(largest_rainbow(arcs(graph, position)) for position in positions)


def stack_number(graph):
    orders = topological_orders(graph)
    return next(stacks for stacks in count() if any(fits(graph, order, stacks) for order in orders))

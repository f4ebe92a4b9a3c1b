"""What the arguments `coords`, `faces` and `bags` add to `queue_layout`."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import igraph as ig

from igraph_queue._budget import Budget
from igraph_queue._engine.best import Best, Candidate
from igraph_queue._engine.guarantees import offer_proved
from igraph_queue._graph.bfs import far_roots
from igraph_queue._graph.coordinates import planarise
from igraph_queue._graph.readers.bags import Bags, read_bags
from igraph_queue._graph.readers.coords import read_coords
from igraph_queue._graph.rotations import rotations_of_faces, rotations_of_points
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._graph.surface import read_surface
from igraph_queue._queues.constructions.classes import treewidth_order
from igraph_queue._queues.constructions.crossings import planarised_orders
from igraph_queue._queues.constructions.surface import surface_guarantee, surface_order
from igraph_queue._queues.rate import rate


class Topology(NamedTuple):
    """Orders with their guarantees, and the numbers of the drawing and of the surface that gave them."""

    candidates: list[tuple[Candidate, int]]
    crossings_per_edge: int | None
    euler_genus: int | None
    rotations: SimpleGraph | None

    def guides(self, best: Best) -> bool:
        """Offer the orders, their guarantees and the rotations. Tell whether the search has anything new."""
        before = best.count
        for candidate, guarantee in self.candidates:
            offer_proved(best, candidate, guarantee)
        if best.embedding is None and self.rotations is not None:
            best.rotations = self.rotations
            return True
        return best.count < before


def read_topology(
    graph: ig.Graph, simple: SimpleGraph, coords: Any, faces: Any, bags: Any, root: int | None, budget: Budget
) -> Topology:
    """Check the arguments and build their orders. Each may be None."""
    candidates = []
    crossings_per_edge = euler_genus = rotations = None
    if coords is not None:
        budget.report("finding the crossings")
        points = read_coords(graph, coords)[simple.vertex_id]
        drawing, rotations = planarise(points, simple.edges()), rotations_of_points(simple, points)
        crossings_per_edge = drawing.crossings_per_edge
        for order, guarantee in planarised_orders(simple, drawing):
            candidates.append((rate(simple, order, "crossings"), guarantee))
    if faces is not None:
        budget.report("cutting the surface")
        surface = read_surface(graph, simple, faces)
        rotations = rotations_of_faces(simple, surface.faces_at)
        order, euler_genus = surface_order(simple, surface, far_roots(simple, root))
        candidates.append((rate(simple, order, "surface"), surface_guarantee(simple, euler_genus)))
    if bags is not None:
        budget.report("checking the bags")
        candidates += _orders_of_bags(simple, read_bags(graph, simple, bags))
    return Topology(candidates, crossings_per_edge, euler_genus, rotations)


def _orders_of_bags(simple: SimpleGraph, bags: Bags) -> Iterator[tuple[Candidate, int]]:
    def capped(bound: int) -> int:
        """Every order meets the bound of the complete graph, and loops alone take a queue."""
        return max(min(bound, int(simple.component_sizes().max(initial=0)) // 2), 1)

    yield rate(simple, treewidth_order(bags.found), "bags"), capped(2**bags.width - 1)
    if bags.path_order is not None:
        yield rate(simple, bags.path_order, "bags"), capped(bags.width)

"""At most 33 queues for every planar graph, from its product structure. See docs/theory/constructions.md."""

import numpy as np

from igraph_queue._arrays import INT, Ints, identity, inverse
from igraph_queue._graph.simple import SimpleGraph, breadth_first, sorted_by
from igraph_queue._queues.constructions.legs import leg_ranks
from igraph_queue._queues.constructions.pieces import three_tree_pieces
from igraph_queue._queues.constructions.tripods import tripod_partition

PRODUCT_GUARANTEE = 33
BIPARTITE_GUARANTEE = 22


def product_order(embedding: SimpleGraph, roots: Ints) -> Ints:
    """Order each component by breadth-first layer, then by leg."""
    tree = breadth_first(embedding, roots)
    return sorted_by(embedding.component_of(), sorted_by(tree.depth, leg_order(embedding, tree.parent)))


def leg_order(embedding: SimpleGraph, tree_parent: Ints) -> Ints:
    """Order the vertices by their tripod's place in a 5-queue layout of the quotient, then by leg."""
    tripod_of, leg_of, stacking = tripod_partition(embedding, tree_parent)
    pieces, inner = three_tree_pieces(stacking)
    by_rank = sorted_by(leg_ranks(stacking, pieces, inner)[tripod_of, leg_of], identity(len(tripod_of)))
    return sorted_by(inverse(pieces.queue_order())[tripod_of], by_rank)


def product_guarantees(graph: SimpleGraph) -> Ints:
    """Return the bound of each component. The bipartite ones have no edge within a layer."""
    depth, tails = breadth_first(graph, graph.first[:-1]).depth, graph.tails()
    bounds = np.full(graph.component_count, BIPARTITE_GUARANTEE, INT)
    bounds[graph.component_of()[tails[depth[tails] == depth[graph.neighbor]]]] = PRODUCT_GUARANTEE
    return bounds


def product_guarantee(graph: SimpleGraph) -> int:
    return int(product_guarantees(graph).max(initial=BIPARTITE_GUARANTEE))

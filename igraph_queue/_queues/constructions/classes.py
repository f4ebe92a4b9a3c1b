"""The classes of graphs that need few queues, each with its order. See docs/theory/constructions.md."""

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints
from igraph_queue._graph.outerplanar import outerplanar_orders
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._graph.stacking import Decomposition
from igraph_queue._graph.three_trees import planar_three_tree
from igraph_queue._queues.constructions.halin import halin_order, leaf_cycles
from igraph_queue._queues.constructions.pieces import DEEPEST_RECURSION, levelled_order, three_tree_order


def outerplanar_order(found: Decomposition) -> Ints:
    """Return an order with 2 queues for an outerplanar graph."""
    return found.vertices[outerplanar_orders(found.stacking.table(2)).order]


def planar_three_tree_order(found: Decomposition) -> Ints:
    """Return an order with 5 queues for a planar graph of treewidth at most 3."""
    vertices, table = planar_three_tree(found)
    return vertices[three_tree_order(table)]


def treewidth_order(found: Decomposition) -> Ints:
    """Return an order that meets `treewidth_guarantees`."""
    return found.vertices[levelled_order(found.stacking)]


def treewidth_guarantees(found: Decomposition) -> Ints:
    """Return 2^w - 1 for each component. At the deepest recursion that exceeds what any order needs."""
    return np.left_shift(1, np.minimum(found.widths, DEEPEST_RECURSION), dtype=INT) - 1


def halin_components(embedding: SimpleGraph, among: Flags) -> Flags:
    """Tell which of these components are Halin graphs. Counting rules most out."""
    if not np.count_nonzero(among):
        return among
    members = among & (embedding.component_edge_counts() <= 2 * embedding.component_sizes() - 2)
    if members.any():
        members &= np.minimum.reduceat(embedding.degrees(), embedding.first[:-1]) == 3
    if members.any():
        members[members] = leaf_cycles(embedding.restricted(members))[0]
    return members


def halin_graph_order(embedding: SimpleGraph) -> Ints:
    """Return an order with 2 queues for a graph whose components are Halin graphs."""
    return halin_order(embedding, leaf_cycles(embedding)[1])

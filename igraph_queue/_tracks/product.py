"""25 tracks for a planar 3-tree, and so 225 for every planar graph. See docs/theory/tracks.md."""

import numpy as np

from igraph_queue._arrays import INT, Ints, inverse
from igraph_queue._graph.simple import SimpleGraph, breadth_first, sorted_by
from igraph_queue._graph.stacking import Decomposition
from igraph_queue._graph.three_trees import planar_three_tree
from igraph_queue._queues.constructions.pieces import three_tree_pieces
from igraph_queue._queues.constructions.tripods import tripod_partition
from igraph_queue._tracks.tracks import Tracks, numbered

_PERIOD = 5  # the least modulus that tells the steps -2 to 2 apart
THREE_TREE_TRACK_GUARANTEE = _PERIOD**2
PLANAR_TRACK_GUARANTEE = 3 * 3 * THREE_TREE_TRACK_GUARANTEE


def product_tracks(embedding: SimpleGraph, roots: Ints) -> Tracks:
    """Split each track of the tripods by layer modulo 3, and by leg."""
    tree = breadth_first(embedding, roots)
    tripod_of, leg_of, stacking = tripod_partition(embedding, tree.parent)
    tripods = stacking_tracks(stacking)
    by_layer = sorted_by(tree.depth, sorted_by(inverse(tripods.order)[tripod_of], tree.order))
    labels = 9 * tripods.track[tripod_of] + 3 * (tree.depth % 3) + leg_of
    return numbered(labels, sorted_by(embedding.component_of(), by_layer))


def three_tree_tracks(found: Decomposition) -> Tracks:
    """Lay out a planar graph of treewidth at most 3."""
    vertices, stacking = planar_three_tree(found)
    track, order = stacking_tracks(stacking)
    return Tracks(track[inverse(vertices)], sorted_by(found.graph.component_of(), vertices[order]))


def stacking_tracks(stacking: Ints) -> Tracks:
    """Give a planar 3-tree's vertex the track of its piece's block and its own height, both modulo 5."""
    pieces, inner = three_tree_pieces(stacking)
    height = inner.height
    band, is_odd = np.divmod(height[inner.order[pieces.cliques[:, 0]]], 2)
    blocks: list[int] = []
    for above, step in zip(pieces.above.tolist(), (1 + band % 2).tolist(), strict=True):
        blocks.append(0 if above < 0 else blocks[above] + step)
    block = np.array(blocks, INT)[pieces.piece_of]
    # All triangles of band k have corners at the heights 2k + 1 and 2k + 2. These two lead the key.
    keys = np.where(is_odd[:, None], pieces.cliques, np.roll(pieces.cliques, -1, axis=1))
    return numbered(_PERIOD * (block % _PERIOD) + height % _PERIOD, sorted_by(block, pieces.order_by(keys)))

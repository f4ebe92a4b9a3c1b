# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""The order of a tripod's legs, which saves a third of the queues. See docs/theory/constructions.md.

Each of a tripod's three faces lacks one of its parents, and misses the leg that has this parent as its foot.
The legs are ranked against the order of these faces along the outer path.
"""

import cython
from cython.cimports.igraph_queue._views import IntView, TableView

from igraph_queue._arrays import Ints, inverse, unset
from igraph_queue._graph.outerplanar import Outerplanar
from igraph_queue._queues.constructions.pieces import Pieces


def leg_ranks(stacking: Ints, pieces: Pieces, inner: Outerplanar) -> Ints:
    """Rank the three columns of each row of a planar 3-tree's stacking, from 0 to 2."""
    parents: TableView = stacking
    piece: IntView = pieces.piece_of
    height: IntView = inner.height
    on_path: IntView = inverse(inner.path)
    result = unset((len(parents), 3))
    rank: TableView = result
    with cython.nogil:
        # Children come first, and leave their places in the column of the parent that they lack.
        for tripod in range(len(parents) - 1, -1, -1):
            middle, newest = parents[tripod, 1], parents[tripod, 2]
            if newest >= 0 and piece[middle] == piece[tripod]:
                high: cython.int = 1 if height[middle] > height[newest] else 2
                precedes_high: cython.bint = on_path[tripod] < on_path[parents[tripod, high]]
                rank[tripod, 0] = 0 if precedes_high else 2
                rank[tripod, 3 - high] = 1
                rank[tripod, high] = 2 if precedes_high else 0
            else:
                one, two, three = rank[tripod, 0], rank[tripod, 1], rank[tripod, 2]
                rank[tripod, 0] = (two > one) + (three > one)
                rank[tripod, 1] = (one >= two) + (three > two)
                rank[tripod, 2] = (one >= three) + (two >= three)
            if newest >= 0 and piece[newest] == piece[tripod]:
                lacking: cython.int = 0
                while lacking < 2 and parents[newest, lacking] == parents[tripod, lacking]:
                    lacking += 1
                rank[newest, lacking] = on_path[tripod]
    return result

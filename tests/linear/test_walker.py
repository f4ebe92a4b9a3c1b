"""The search on stacks and queues together."""

import random
from itertools import product

import igraph as ig
import numpy as np
import pytest

from igraph_queue._arrays import identity, unset
from igraph_queue._graph.edges import edge_array
from igraph_queue._linear.walker import Walker
from reference.checker import nests
from reference.linear import cross


@pytest.mark.parametrize("matchings", [False, True])
@pytest.mark.parametrize(("stacks", "queues"), [(1, 0), (0, 1), (1, 1), (2, 2)])
def test_the_walker_never_lets_placed_edges_clash(stacks, queues, matchings):
    """The spine is longer than a move's reach, and the edges are short, so that few of them are near."""
    random.seed(0)
    edges = edge_array(
        ig.Graph([(u, u + step) for u in range(300) for step in random.sample(range(1, 12), 3)])
    )
    pairs = edges[::20]
    walker = Walker(
        edges, identity(edges.max() + 1), unset(len(edges)), stacks, queues, 0, pairs, False, matchings
    )
    walker.walk(3_000_000)
    walker.check()
    order, page = walker.layout()
    position = np.argsort(order)
    assert (position[pairs[:, 0]] < position[pairs[:, 1]]).all()
    assert np.count_nonzero(page < 0) == walker.loose_count < len(edges) * (0.9 if matchings else 0.8)
    for own in range(stacks + queues):
        spans = np.sort(position[edges[page == own]]).tolist()
        assert not matchings or len(np.unique(spans)) == 2 * len(spans)
        clash = cross if own < stacks else nests
        assert not any(clash(one, other) for one, other in product(spans, repeat=2))

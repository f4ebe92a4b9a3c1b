"""The annealer and its contractions keep precedences."""

import igraph as ig
import numpy as np
import pytest

import families
from igraph_queue._arrays import INT, identity, inverse
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.simple import simplify
from igraph_queue._sat.attempt import finish
from igraph_queue._stacks.crossings import crossings_per_edge
from igraph_queue._stacks.search.coarse import parts_of, weighted
from igraph_queue._stacks.search.cooling import Furnace, levels_of
from igraph_queue._stacks.search.settings import Cooling


def fenced(kind, rng):
    """Precedences that agree with a hidden order, and not with the numbering."""
    graph = weighted(simplify(80, edge_array(families.delaunay(80))))
    if kind == "groups":
        graph = graph._replace(first=np.array([0, 1, 9, 30, 31, 55, 80], INT))
    rank = rng.permutation(len(graph.first) - 1)[parts_of(graph.first)] + rng.random(80)
    pairs = rng.permutation(identity(80)).reshape(-1, 2) if kind == "pairs" else graph.edges
    return graph._replace(precedence=np.take_along_axis(pairs, rank[pairs].argsort(), axis=1))


@pytest.mark.parametrize("kind", ["edges", "pairs", "groups"])
@pytest.mark.parametrize("seed", range(4))
def test_contractions_have_no_cycle_and_annealing_keeps_the_precedences(kind, seed):
    rng, settings = np.random.default_rng(seed), Cooling(fewest_vertices=3, most_kept=0.99)
    graph = fenced(kind, rng)
    levels = finish(levels_of(graph, rng, settings))
    assert len(levels) > 3
    assert all(ig.Graph(level.graph.precedence.tolist(), directed=True).is_dag() for level in levels)

    (order, page), count = finish(Furnace(1 + seed, rng, settings).from_coarse_to_fine(graph, 10**6))
    assert (np.diff(inverse(order)[graph.precedence]) > 0).all()
    assert np.count_nonzero(np.diff(parts_of(graph.first)[order])) == len(graph.first) - 2
    assert crossings_per_edge(graph.edges, inverse(order), page, graph.weight).sum() == 2 * count

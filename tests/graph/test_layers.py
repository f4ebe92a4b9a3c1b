import igraph as ig
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import families
from igraph_queue._budget import Budget
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.layers import layers_from_far_side
from igraph_queue._graph.simple import simplify
from reference.checker import check_layout
from reference.stacks import check_stacks


@given(families.multigraphs(14) | families.planar_graphs(30), st.integers(0, 4), st.booleans())
def test_layers_are_the_distances_from_the_far_side(graph, sweeps, by_median):
    simple = simplify(graph.vcount(), edge_array(graph))
    roots, component = simple.first[:-1], simple.component_of()
    order, depth = layers_from_far_side(simple, roots, sweeps, by_median, Budget())
    distance = np.array(ig.Graph(simple.vertex_count, simple.edges().tolist()).distances())
    for number, root in enumerate(roots):
        own = np.flatnonzero(component == number)
        side = own[distance[root, own] == distance[root, own].max()]
        assert depth[own].tolist() == distance[np.ix_(side, own)].min(axis=0).tolist()
    assert sorted(order) == list(range(simple.vertex_count))
    keys = list(zip(component[order], depth[order], strict=True))
    assert keys == sorted(keys)


@pytest.mark.parametrize("seed", range(2))
def test_solid_meshes_come_near_their_own_order(seed):
    """In the order of its coordinates, the first mesh needs 9 queues and the second 4."""
    for mesh, most in ((families.kings_graph(1000, dimensions=3), 9), (families.kuhn_mesh(1000), 5)):
        layout = families.shuffled(mesh, seed).queue_layout(seed=seed)
        check_layout(layout)
        assert len(layout) <= most


def test_a_kings_graph_gets_four_stacks():
    layout = families.shuffled(families.kings_graph(900)).stack_layout()
    check_stacks(layout)
    assert len(layout) <= 4

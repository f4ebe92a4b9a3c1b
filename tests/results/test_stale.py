"""No result shows itself on a graph that it no longer fits."""

import itertools
import pickle

import igraph as ig
import pytest
from matplotlib.figure import Figure

import igraph_queue as iq

KINDS = {
    "queues": iq.queue_layout,
    "stacks": iq.stack_layout,
    "mixed": lambda graph: iq.linear_layout(graph, queues=1),
    "tracks": iq.track_layout,
    "two tracks": iq.two_track_layout,
    "space": iq.grid_drawing_3d,
    "concentric": iq.concentric_representation,
}
every_kind = pytest.mark.parametrize("make", KINDS.values(), ids=KINDS)


def views(result):
    yield lambda: result.plot(Figure().add_subplot())
    yield lambda: ig.plot(result, target=Figure().add_subplot())
    for name in ("to_tikz", "colors", "permuted", "rainbow", "twist", "subdivision", "queue_layout"):
        if hasattr(result, name):
            yield getattr(result, name)


def fits(result):
    try:
        result.verify()
    except ValueError:
        return False
    return True


@every_kind
def test_moving_one_edge(make):
    stored, stale = pickle.dumps(make(ig.Graph([(0, 3), *ig.Graph.Ring(8).get_edgelist()]))), []
    for pair in itertools.combinations(range(8), 2):
        result = pickle.loads(stored)
        result.graph.delete_edges(8)
        result.graph.add_edge(*pair)
        if fits(result):
            assert result.to_tikz()
        else:
            stale.append(result)
    assert 0 < len(stale) < 28
    for view in views(stale[0]):
        with pytest.raises(ValueError, match="no longer fits its graph"):
            view()
    assert stale[0]._repr_svg_() is None and repr(stale[0])


def test_a_representation_notices_that_edge_ids_have_moved():
    graph = ig.Graph.Full(3)
    representation = graph.concentric_representation(0)
    graph.delete_edges(0)
    graph.add_edge(0, 1)
    with pytest.raises(ValueError, match="has changed"):
        representation.colors()


def test_the_bold_edges_are_a_rainbow_of_the_graph_as_it_is():
    graph = ig.Graph([(0, 3), (1, 2)])
    layout = graph.queue_layout(order=range(4))
    graph.delete_edges(1)
    graph.add_edge(2, 3)
    assert "opacity" in layout.to_tikz(rainbow=True)


def test_a_drawing_that_the_user_scaled_is_still_drawn():
    drawing = ig.Graph.Ring(6).grid_drawing_3d()
    drawing.scale(0.3)
    assert not fits(drawing) and drawing.to_tikz()


@every_kind
def test_a_stale_result_says_so_when_printed(make):
    result = make(ig.Graph.Ring(6))
    assert repr(result) == f"<{result.summary()}>"
    result.graph.add_vertex()
    assert "stale" in str(result) and "stale" in repr(result)


def test_a_large_stale_layout_says_so_too():
    layout = ig.Graph.Ring(20_000).queue_layout("bfs")
    assert "stale" not in repr(layout)
    layout.graph.delete_edges(0)
    assert "stale" in repr(layout)


def test_rainbow_and_repr_follow_a_change_that_leaves_the_layout_valid():
    graph = ig.Graph([(0, 3), (1, 2)])
    layout = graph.queue_layout(order=range(4))
    assert layout.rainbow() == [0, 1]
    graph.delete_edges(1)
    graph.add_edge(2, 3)
    assert fits(layout) and len(layout.rainbow()) == 1 and "stale" in repr(layout)

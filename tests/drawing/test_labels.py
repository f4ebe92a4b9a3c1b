"""Labels as files and tables bring them, and igraph's other keywords."""

from itertools import combinations

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from igraph.drawing.shapes import ShapeDrawerDirectory

import igraph_queue as iq
from igraph_queue._drawing.elements import _SAMPLES

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def texts(graph, **keywords):
    scene = graph.queue_layout("bfs")._picture(None, legend=False, **keywords)
    return sorted(text.text for text in scene.texts)


def test_names_and_labels_from_files(tmp_path):
    graph, path = ig.Graph.TupleList([(101, 102.5)]), str(tmp_path / "g.graphml")
    graph.es["label"] = 7
    graph.write(path)
    assert texts(ig.load(path)) == ["101", "102.5", "7"]
    ig.Graph.Full(2).write(path)
    assert texts(ig.load(path)) == ["n0", "n1"]
    assert texts(ig.Graph.from_networkx(nx.Graph([("a", (np.int64(1), 2))]))) == ["(1, 2)", "a"]


@pytest.mark.parametrize("missing", [pd.NA, pd.NaT, float("nan"), np.float32("nan"), None])
def test_missing_values_show_nothing(missing):
    for attribute in ("name", "label", "_nx_name"):
        graph = ig.Graph(
            2, [(0, 1)], vertex_attrs={attribute: ["a", missing]}, edge_attrs={"label": [missing]}
        )
        assert texts(graph) == ["a"]
    assert texts(ig.Graph.Full(2), vertex_label=[missing, "nan"], edge_label=missing) == ["nan"]


def test_the_keys_of_a_dict_are_vertices():
    graph = ig.Graph.from_networkx(nx.path_graph([2, 1, 3]))
    assert texts(graph, vertex_label={3: "last"}) == ["last"]
    with pytest.raises(ValueError, match="by_name"):
        texts(graph, vertex_label={2: "x"})


@pytest.mark.parametrize(
    "make", [iq.queue_layout, iq.track_layout, iq.concentric_representation, iq.grid_drawing_3d]
)
def test_a_label_hides_no_loop_and_stays_in_the_picture(make):
    graph = ig.Graph([(0, 0), (0, 0), (2, 2), (0, 1), (1, 2)])
    scene = make(graph)._picture(None, edge_label=["a long label", "two", "three", "", ""], vertex_label="")
    loops = [
        curve for curve in scene.curves if np.allclose(curve.points[0], curve.points[-1]) and curve.width > 1
    ]
    points = np.vstack([_SAMPLES @ loop.points[:4] if loop.is_bezier else loop.points for loop in loops])
    labels = [text for text in scene.texts if text.is_backed]
    assert len(loops) == len(labels) == 3
    for text in labels:
        centre, half = np.array(text[:2]), np.array(text.box()) / 2 - 1e-6
        assert not (abs(points - centre) < half).all(axis=1).any()
        assert (half <= centre).all() and (centre + half <= (scene.width, scene.height)).all()


@pytest.mark.parametrize("keyword", ["vertex_font", "edge_curved", "mark_groups", "layout", "edge_order_by"])
def test_igraphs_other_keywords_are_ignored_with_a_warning(keyword):
    layout = ig.Graph.Ring(4).queue_layout()
    with pytest.warns(UserWarning, match=f"ignores {keyword}") as caught:
        assert layout.to_tikz(**{keyword: "x"}) == layout.to_tikz()
    assert caught[0].filename == __file__


@pytest.mark.parametrize("root", range(4))
def test_a_loop_clears_the_disc_of_its_vertex(root):
    """Also under another edge, and within another loop."""
    graph = ig.Graph.Ring(4) + [(vertex, vertex) for vertex in (0, 1, 2, 3, 3)]
    scene = graph.concentric_representation(root)._picture(None, vertex_label="abc")
    loops = [
        curve.points for curve in scene.curves if curve.width > 1 and np.allclose(*curve.points[[0, -1]])
    ]
    assert len(loops) == 5
    assert min(np.hypot(*(loop - loop[0]).T).max() for loop in loops) > 0.7 * scene.marks[0].size


def test_igraphs_names_for_shapes():
    layout = ig.Graph.Ring(4).queue_layout()
    assert len({layout.to_tikz(vertex_shape=name) for name in ShapeDrawerDirectory.known_shapes if name}) == 6


@pytest.mark.parametrize(
    ("result", "keywords"),
    [
        (ig.Graph(6, [(0, 3), (1, 4), (2, 5)]).book_drawing(order=range(6)), {"circular": True}),
        (ig.Graph.Full_Bipartite(2, 2).two_track_layout(), {}),
    ],
)
def test_edges_that_cross_in_their_middles_keep_their_labels_apart(result, keywords):
    labels = [text for text in result._picture(None, edge_label="e", **keywords).texts if text.text == "e"]
    assert len(labels) == result.graph.ecount()
    width, height = labels[0].box()
    for one, other in combinations(labels, 2):
        assert abs(one.x - other.x) >= width or abs(one.y - other.y) >= height

"""Labels and wide edges get the room that they need."""

import igraph as ig
import numpy as np
import pytest
from matplotlib.figure import Figure

import igraph_queue as iq
from igraph_queue._drawing.elements import _along


@pytest.mark.parametrize(
    ("count", "keywords"),
    [
        (400, {"vertex_label": {7: "seven"}}),
        (12, {"vertex_label": "x" * 65}),
        (400, {"vertex_label": "name", "vertex_label_size": 9}),
    ],
)
def test_labels_round_a_circle_keep_their_size(count, keywords):
    drawing = ig.Graph.Ring(count).book_drawing(order=range(count))
    scene = drawing._picture(None, circular=True, **keywords)
    assert {text.size for text in scene.texts} == {9}
    starts = np.array([text[:2] for text in scene.texts])
    assert (np.hypot(*np.diff(starts, axis=0).T) > 9).all()
    assert (starts > 0).all() and (starts < (scene.width, scene.height)).all()


@pytest.mark.parametrize(
    ("make", "keywords"),
    [
        (iq.queue_layout, {}),
        (iq.book_drawing, {"circular": True}),
        (iq.track_layout, {}),
        (iq.grid_drawing_3d, {}),
    ],
)
def test_wide_edges_stay_apart_and_show_their_direction(make, keywords):
    graph = ig.Graph([(0, 1), (1, 0), (1, 2), (2, 2)], directed=True)
    scene = make(graph)._picture(None, edge_width=7, edge_color=["red", "blue", "black", "green"], **keywords)
    wide = [index for index, curve in enumerate(scene.curves) if curve.width == 7]
    there, back, loop = (
        next(curve.points for curve in scene.curves if curve.color == ig.color_name_to_rgba(name))
        for name in ("red", "blue", "green")
    )
    assert np.hypot(*(_along(there, True, 0.5)[0] - _along(back, True, 0.5)[0])) > 7
    assert np.hypot(*(_along(loop, True, 0.3)[0] - _along(loop, True, 0.7)[0])) > 14
    assert len(wide) == 4 and all(
        scene.curves[index].color != scene.curves[index + 1].color for index in wide
    )


def test_a_small_concentric_picture_keeps_its_labels():
    for graph in (ig.Graph.Lattice([4, 5], circular=False), ig.Graph.Ring(20), ig.Graph.Tree(20, 2)):
        assert len(graph.concentric_representation().plot(Figure().add_subplot(2, 3, 1)).texts) == 20


def test_what_a_format_cannot_hold():
    layout = ig.Graph.Full(2).queue_layout()
    picture = layout.to_tikz(
        standalone=True, vertex_label="a\u200bb\ufffe\uffff\u2009", vertex_label_size=0.01
    )
    assert picture.isascii() and "amssymb" in picture and "\\fontsize{0.1}" in picture
    with pytest.raises(iq.TooLargeError, match="TeX's limit"):
        layout.to_tikz(vertex_label="x" * 5000)


@pytest.mark.parametrize("width", [1, 7])
def test_a_label_round_a_circle_begins_beyond_its_own_loops(width):
    graph = ig.Graph([(0, 1), (1, 2), (2, 2), (2, 2)], vertex_attrs={"name": ["alpha", "beta", "gamma"]})
    scene = graph.book_drawing(order=range(3))._picture(None, circular=True, edge_width=width)
    loops = [
        curve.points
        for curve in scene.curves
        if curve.is_bezier and (curve.points[0] == curve.points[-1]).all()
    ]
    inner, outer = sorted(np.hypot(*(loop[3] - loop[0])) for loop in loops)
    alpha, _, gamma = (
        np.hypot(text.x - mark.x, text.y - mark.y)
        for text, mark in zip(scene.texts, scene.marks, strict=True)
    )
    assert alpha < inner < outer - width < gamma - 1.5 * width

"""`circular=True`, and the groups in pictures."""

import math
import random
from itertools import combinations

import igraph as ig
import networkx as nx
import numpy as np
import pytest
import shapely
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from shapely import affinity

import igraph_queue as iq
from igraph_queue._drawing.elements import _SAMPLES
from reference.crossings import alternate

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def as_it_is(graph, pages=1, **arguments):
    return graph.book_drawing(pages, order=range(graph.vcount()), time_limit=0, **arguments)


def lines_of(scene, graph):
    """Return each edge's line outside the marks. The edge's width must be 1 + its id / 1000."""
    curves = sorted((curve for curve in scene.curves if curve.is_bezier), key=lambda curve: curve.width)
    marks = shapely.union_all([shapely.Point(mark[:2]).buffer(mark.size / 2) for mark in scene.marks])
    for curve, ends in zip(curves, graph.get_edgelist(), strict=True):
        assert np.allclose(curve.points[[0, -1]], [scene.marks[vertex][:2] for vertex in ends])
        yield shapely.LineString(np.vstack([_SAMPLES @ curve.points[at : at + 4] for at in (0, 3)])) - marks


@pytest.mark.parametrize(("n", "group_size"), [(4, 4), (6, 1), (9, 3), (16, 16), (40, 7)])
def test_edges_cross_exactly_where_their_ends_alternate(n, group_size):
    rng = random.Random(n)
    graph = ig.Graph(n, [(rng.randrange(n), rng.randrange(n)) for _ in range(45)] + [(0, n // 2)])
    drawing = as_it_is(graph, groups=[vertex // group_size for vertex in range(n)])
    widths = [1 + edge / 1000 for edge in range(graph.ecount())]
    lines = lines_of(drawing._picture(None, circular=True, edge_width=widths, vertex_label=""), graph)
    for (one, line), (other, second) in combinations(zip(graph.get_edgelist(), lines, strict=True), 2):
        assert shapely.get_num_coordinates(line & second) == alternate(one, other)


def test_an_edge_between_neighbours_leaves_the_rim():
    scene = as_it_is(ig.Graph.Ring(80))._picture(None, circular=True)
    points = np.array([mark[:2] for mark in scene.marks])
    radius = math.dist(points[0], centre := points.mean(axis=0))
    depths = [radius - math.dist(curve.points[3], centre) for curve in scene.curves if curve.is_bezier]
    assert len(depths) == 80 and min(depths) > scene.marks[0].size / 2 + 1


@pytest.mark.parametrize(
    ("inches", "keywords"),
    [
        ((7, 7), {}),
        ((4, 3), {"vertex_label": [f"A much longer name {vertex}" for vertex in range(77)]}),
        ((6, 6), {"vertex_label": "two\nlines", "vertex_label_size": 30}),
    ],
)
def test_labels_point_outwards_upright_apart_and_whole(inches, keywords):
    figure = Figure(figsize=inches, dpi=400)
    renderer = FigureCanvasAgg(figure).get_renderer()
    drawing = as_it_is(ig.Graph.from_networkx(nx.les_miserables_graph()))
    ax = drawing.plot(figure.add_axes((0, 0, 1, 1)), circular=True, **keywords)
    ax.apply_aspect()
    marks = ax.transData.transform(ax.collections[1].get_offsets())
    disc, boxes = shapely.MultiPoint(marks).convex_hull, []
    for text in ax.texts:
        angle, anchor = text.get_rotation(), ax.transData.transform(text.get_position())
        assert angle <= 90 or angle >= 270
        assert abs(math.sin(math.radians(angle) - math.atan2(*(anchor - marks.mean(axis=0))[::-1]))) < 1e-6
        text.set_rotation(0)
        boxes.append(
            affinity.rotate(shapely.box(*text.get_window_extent(renderer).extents), angle, tuple(anchor))
        )
    assert len(boxes) == 77
    assert not any(one.intersects(other) for one, other in combinations([disc, *boxes], 2))
    assert shapely.box(*figure.bbox.extents).contains(shapely.union_all(boxes))


def test_each_stack_in_a_circle_of_its_own_has_no_crossing():
    layout = ig.Graph.Full(8).stack_layout()
    scene = layout._picture(None, circular=True, panels=True)
    lines = [shapely.LineString(curve.points[[0, -1]].round(4)) for curve in scene.curves if curve.is_bezier]
    assert len(scene.marks) == 4 * 8 and len(lines) == 28
    assert not any(one.crosses(other) for one, other in combinations(lines, 2))


@pytest.mark.parametrize(
    "graph", [ig.Graph(), ig.Graph(1), ig.Graph([(0, 0)]), ig.Graph([(0, 1)] * 2)], ids=str
)
@pytest.mark.parametrize("panels", [False, True])
def test_tiny_circles(graph, panels):
    for result in (graph.stack_layout(), graph.book_drawing(groups=range(graph.vcount()))):
        picture = result.to_tikz(circular=True, panels=panels)
        assert "nan" not in picture and picture.count("controls") == 2 * graph.ecount()


@pytest.mark.parametrize("make", [iq.queue_layout, iq.track_layout, iq.concentric_representation])
def test_a_circle_cannot_show_nesting(make):
    with pytest.raises(ValueError, match="only book drawings and layouts in stacks"):
        make(ig.Graph.Ring(4)).to_tikz(circular=True)


@pytest.mark.parametrize("circular", [False, True])
@pytest.mark.parametrize("pages", [1, 2])
def test_groups_are_coloured_and_named(circular, pages):
    labels = ["_x", "_x", "$y^$", "$y^$", 7]
    drawing = as_it_is(ig.Graph.Full(5), pages, groups=labels)
    ax = drawing.plot(Figure().subplots(), circular=circular)
    FigureCanvasAgg(ax.figure).draw()
    legend = ax.get_legend()
    rows = zip(legend.get_texts(), legend.get_lines(), strict=True)
    keys = {text.get_text(): to_hex(line.get_color()) for text, line in rows}
    assert [*keys] == ["page 0", "page 1"] * (pages - 1) + ["_x", "$y^$", "group 7"]
    assert len(set(keys.values())) == len(keys)
    fills = [to_hex(fill) for fill in ax.collections[1].get_facecolors()]
    assert fills == [keys[name] for name in ["_x", "_x", "$y^$", "$y^$", "group 7"]]


def test_the_legend_follows_the_users_colours_for_groups():
    drawing = as_it_is(ig.Graph.Ring(4), groups=["a", "a", "b", "b"])
    keys = drawing._picture(None, vertex_color=["red", "red", "blue", "blue"]).legend.keys
    assert [(key.text, to_hex(key.color)) for key in keys] == [("a", "#ff0000"), ("b", "#0000ff")]
    assert drawing._picture(None, vertex_color=["red", "blue"]).legend.keys == []


def test_a_long_name_of_a_group_widens_the_picture():
    ax = as_it_is(ig.Graph.Ring(4), groups=["a long name " * 8] * 4).plot(Figure().subplots())
    FigureCanvasAgg(ax.figure).draw()
    box = ax.get_legend().get_texts()[0].get_window_extent()
    assert ax.bbox.x0 < box.x0 < box.x1 < ax.bbox.x1


def test_one_page_has_no_legend():
    assert as_it_is(ig.Graph.Ring(4)).plot(Figure().subplots()).get_legend() is None

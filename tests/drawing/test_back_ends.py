"""Every kind of picture through every back end."""

import pickle
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import igraph as ig
import matplotlib
import numpy as np
import pytest
from igraph.drawing.cairo.utils import find_cairo
from igraph.drawing.utils import BoundingBox, FakeModule
from matplotlib import image, pyplot
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure

import igraph_queue

matplotlib.use("agg")

LABELS = ["$x_1", "a&b", "<b>", "50%", "\\input{x}", "Zürich", "$x$", '#^~"|', "a--b", "[`q']"]
KINDS = {
    "arcs": lambda graph: igraph_queue.queue_layout(graph, "bfs"),
    "concentric": igraph_queue.concentric_representation,
    "mixed": lambda graph: igraph_queue.linear_layout(graph, 1, 1),
    "tracks": igraph_queue.track_layout,
    "two tracks": igraph_queue.two_track_layout,
    "space": igraph_queue.grid_drawing_3d,
}

every_kind = pytest.mark.parametrize("make", KINDS.values(), ids=KINDS)
needs_cairo = pytest.mark.skipif(isinstance(find_cairo(), FakeModule), reason="cairo is not installed")
needs_latex = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftotext") and shutil.which("kpsewhich"))
    or subprocess.run(["kpsewhich", "tikz.sty"], capture_output=True).returncode != 0,
    reason="pdflatex, TikZ or pdftotext is not installed",
)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def ladder():
    graph = ig.Graph.Lattice([2, 5], circular=False)
    graph.vs["name"] = LABELS
    return graph


def pixels_of(path, color):
    return int((np.abs(image.imread(path)[..., :3] - to_rgb(color)).max(axis=2) < 0.02).sum())


@every_kind
@pytest.mark.parametrize("backend", ["matplotlib", pytest.param("cairo", marks=needs_cairo)])
def test_igraph_plot_paints_the_keywords(make, backend, tmp_path):
    path = str(tmp_path / "picture.png")
    ig.plot(make(ladder()), path, backend=backend, vertex_color="red", edge_color="#00ff00", edge_width=3)
    assert pixels_of(path, "red") > 50
    assert pixels_of(path, "#00ff00") > 500
    picture = image.imread(path)[..., :3]
    assert picture[[0, -1]].min() == picture[:, [0, -1]].min() == 1


@pytest.mark.parametrize("backend", ["matplotlib", pytest.param("cairo", marks=needs_cairo)])
def test_vector_formats(backend, tmp_path):
    layout = KINDS["arcs"](ladder())
    for name in ("picture.svg", "picture.pdf"):
        ig.plot(layout, str(tmp_path / name), backend=backend)
    assert len(ElementTree.parse(tmp_path / "picture.svg").findall(".//{*}path")) > 13
    assert (tmp_path / "picture.pdf").read_bytes().startswith(b"%PDF")


@every_kind
def test_nothing_is_cut_off(make):
    graph = ladder()
    graph.add_edges([(0, 1), (1, 0)])
    ax = make(graph).plot(vertex_label=LABELS)
    ax.figure.canvas.draw()
    picture = np.asarray(ax.figure.canvas.buffer_rgba())
    assert picture.min() < 100
    assert picture[[0, -1]].min() == picture[:, [0, -1]].min() == 255


@every_kind
def test_a_picture_stays_within_small_axes(make):
    figure = pyplot.figure(figsize=(3, 3))
    make(ladder()).plot(figure.add_axes((0.25, 0.35, 0.5, 0.3)))
    figure.canvas.draw()
    rows, columns = np.nonzero(np.asarray(figure.canvas.buffer_rgba()).min(axis=2) < 255)
    assert 75 <= columns.min() < columns.max() <= 225
    assert 105 <= rows.min() < rows.max() <= 195


@every_kind
@pytest.mark.parametrize("graph", [ig.Graph(), ig.Graph(1), ig.Graph(3), ig.Graph([(0, 1)])], ids=str)
def test_tiny_graphs(make, graph):
    result = make(graph)
    marks = result.plot(Figure().subplots()).collections[1:]
    assert sum(len(np.unique(each.get_offsets(), axis=0)) for each in marks) == graph.vcount()
    assert "nan" not in result.to_tikz()


@every_kind
def test_labels_stay_text_in_matplotlib(make):
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        svg = ElementTree.fromstring(make(ladder())._repr_svg_().encode())
    assert set(LABELS) <= {text.text for text in svg.findall(".//{*}text")}
    assert not pyplot.get_fignums()


@needs_cairo
def test_labels_stay_text_in_cairo():
    cairo, shown = find_cairo(), []

    class Context(cairo.Context):
        def show_text(self, text):
            shown.append(text)
            super().show_text(text)

    context = Context(cairo.ImageSurface(cairo.FORMAT_ARGB32, 600, 600))
    KINDS["arcs"](ladder()).__plot__("cairo", context, bbox=BoundingBox(600, 600), edge_label="a\0b\nc")
    assert {*LABELS, "a b", "c"} <= set(shown)


@needs_latex
def test_labels_stay_text_in_latex(tmp_path):
    document = KINDS["arcs"](ladder()).to_tikz(standalone=True, vertex_shape=["circle", "square"])
    (tmp_path / "picture.tex").write_text(document, "utf-8")
    subprocess.run(["pdflatex", "-interaction=batchmode", "picture.tex"], cwd=tmp_path, check=True)
    # With TeX's bitmap fonts, pdftotext guesses the order of glyphs wrongly unless told to keep it.
    text = subprocess.check_output(["pdftotext", "-raw", "picture.pdf", "-"], cwd=tmp_path, encoding="utf-8")
    assert set(LABELS) <= set(text.split())
    assert text.count("\f") == 1


def test_tikz_has_an_arc_per_edge_and_keeps_to_its_width():
    picture = KINDS["arcs"](ladder()).to_tikz(width=200)
    assert picture.startswith("\\begin{tikzpicture}")
    assert sum("controls" in line for line in picture.splitlines()) == 13
    assert "rectangle (200.00," in picture
    assert "\\input" not in picture


def test_keywords_and_attributes():
    graph = ig.Graph.Ring(4)
    graph.vs["color"], graph.es["color"] = ["red", "blue", None, (0, 1, 0)], "yellow"
    graph.vs["name"], graph.vs["label"] = list("abcd"), list("wxyz")
    layout = KINDS["arcs"](graph)
    ax = layout.plot(vertex_size=[20, 30], edge_width=[1, 2, 3, 4], edge_label={2: "e"})
    curves, marks = ax.collections
    assert [to_hex(color) for color in marks.get_facecolors()] == ["#ff0000", "#0000ff", "#ffffff", "#00ff00"]
    assert marks.get_sizes().tolist() == [400, 900, 400, 900]
    assert sorted(curves.get_linewidths()[1:]) == [1, 2, 3, 4]
    assert {to_hex(color) for color in curves.get_edgecolors()[1:]} == set(layout.colors())
    assert sorted(text.get_text() for text in ax.texts) == list("ewxyz")


def test_groups_colour_the_vertices():
    representation = igraph_queue.concentric_representation(ig.Graph.Famous("Tutte"))
    fills = representation.plot(groups=True).collections[1].get_facecolors()
    assert max(map(len, representation.groups)) > 1
    for layer in representation.groups:
        shades = [{to_hex(fills[vertex]) for vertex in group} for group in layer]
        assert sum(map(len, shades)) == len(set().union(*shades)) == len(layer)


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"vertex_colour": "red"}, TypeError, "no keyword 'vertex_colour'"),
        ({"groups": True}, TypeError, "no keyword 'groups'"),
        ({"edge_color": "reddish"}, ValueError, "edge_color: 'reddish' is not a colour"),
        ({"edge_color": "#12345"}, ValueError, "edge_color: '#12345' is not a colour"),
        ({"edge_width": -1}, ValueError, "edge_width: -1 is negative"),
        ({"vertex_size": float("inf")}, ValueError, "vertex_size: inf is not a finite number"),
        ({"vertex_shape": "star"}, ValueError, "vertex_shape: 'star' is not one of"),
        ({"vertex_label": {10: "x"}}, ValueError, "vertex_label: unknown vertex 10"),
        ({"edge_label": {13: "x"}}, ValueError, "edge_label: unknown edge 13"),
        ({"ax": "picture.png"}, TypeError, "ax must be matplotlib axes"),
    ],
)
def test_bad_keywords_open_no_figure(keywords, error, message):
    with pytest.raises(error, match=message):
        KINDS["arcs"](ladder()).plot(**keywords)
    assert not pyplot.get_fignums()


@every_kind
def test_a_changed_graph_is_refused(make):
    result = pickle.loads(pickle.dumps(make(ladder())))
    assert result.to_tikz()
    result.graph.add_vertex()
    with pytest.raises(ValueError, match="the graph has changed"):
        result.to_tikz()
    assert result._repr_svg_() is None


def test_without_matplotlib(tmp_path):
    script = """
import sys
sys.modules["matplotlib"] = None
import igraph, igraph_queue
layout = igraph.Graph.Ring(4).queue_layout()
assert layout._repr_svg_() is None and layout.to_tikz()
layout.plot()
"""
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert "pip install matplotlib" in run.stderr.splitlines()[-1]

"""Formulas, dashes and line breaks, in every back end."""

import re
import subprocess

import igraph as ig
import matplotlib
import pytest
from drawing.test_back_ends import needs_cairo, needs_latex
from igraph.drawing.cairo.utils import find_cairo
from igraph.drawing.utils import BoundingBox
from matplotlib import pyplot
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import igraph_queue as iq

matplotlib.use("agg")

LABELS = ["$v_0$", r"a_b & $\alpha$ 5%", r"\$5 or $x$", "$5", "two\n[lines] $y^2$", r"\input{x}"]


def three_queues():
    return ig.Graph.Full(6).queue_layout(order=range(6))


def test_math_in_matplotlib():
    ax = three_queues().plot(Figure().subplots(), vertex_label=LABELS, math=True)
    FigureCanvasAgg(ax.figure).draw()
    assert [text.get_text() for text in ax.texts] == LABELS
    assert [text.get_parse_math() for text in ax.texts] == [True, True, True, False, True, False]


@needs_latex
def test_math_dashes_and_line_breaks_in_latex(tmp_path):
    layout = ig.Graph.Full(6).stack_layout()
    keywords = {"vertex_label": LABELS, "edge_label": {0: "$9%$"}, "math": True, "dashes": True}
    (tmp_path / "p.tex").write_text(layout.to_tikz(standalone=True, circular=True, **keywords), "utf-8")
    subprocess.run(["pdflatex", "-interaction=batchmode", "p.tex"], cwd=tmp_path, check=True)
    text = subprocess.check_output(["pdftotext", "-raw", "p.pdf", "-"], cwd=tmp_path, encoding="utf-8")
    for shown in ("v0", "a_b&α5%", "$5orx", "two[lines]y2", r"\input{x}", "9%"):
        assert shown in "".join(text.split())


def test_only_math_true_makes_formulas():
    layout = three_queues()
    layout.graph.vs["name"] = LABELS
    assert "{$v_0$}" in layout.to_tikz(math=True) and "$v_0$" not in layout.to_tikz()


def test_a_faulty_formula_is_named_and_opens_no_figure():
    with pytest.raises(ValueError, match=r"cannot typeset \$\\nonsense\$"):
        three_queues().plot(vertex_label=r"$\nonsense$", math=True)
    with pytest.raises(ValueError, match="braces do not match"):
        three_queues().to_tikz(vertex_label="$}x{$", math=True)
    assert not pyplot.get_fignums()


@needs_cairo
def test_cairo_says_that_it_has_no_math(tmp_path):
    with pytest.raises(ValueError, match="cairo cannot typeset"):
        ig.plot(three_queues(), str(tmp_path / "p.png"), backend="cairo", math=True)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("label", ["a\nb", "a label\r\nof three\nlines"])
@pytest.mark.parametrize("make", [iq.queue_layout, iq.track_layout, iq.grid_drawing_3d])
def test_a_line_break_is_kept_and_gets_room(make, label):
    ax = make(ig.Graph.Ring(4)).plot(vertex_label=label)
    ax.figure.canvas.draw()
    pyplot.close(ax.figure)
    boxes = [text.get_window_extent() for text in ax.texts if text.get_text() == label.replace("\r", "")]
    assert len(boxes) == 4
    assert all(ax.bbox.contains(*box.min) and ax.bbox.contains(*box.max) for box in boxes)


def test_dashes_tell_the_pages_apart_in_black_and_in_the_legend():
    layout = three_queues()
    widths = [1 + edge / 100 for edge in range(15)]
    scene = layout._picture(None, dashes=True, edge_color="black", edge_width=widths)
    curves = sorted((curve for curve in scene.curves if curve.is_bezier), key=lambda curve: curve.width)
    patterns = [key.dashes for key in scene.legend.keys]
    assert len(set(patterns)) == 3 and {to_hex(key.color) for key in scene.legend.keys} == {"#000000"}
    assert [curve.dashes for curve in curves] == [patterns[queue] for queue in layout.membership]
    ax = layout.plot(Figure().subplots(), dashes=True)
    assert len({str(dashes) for _, dashes in ax.collections[0].get_linestyles() if dashes}) == 2
    assert [line.is_dashed() for line in ax.get_legend().get_lines()] == [False, True, True]


@pytest.mark.parametrize("make", [iq.queue_layout, iq.track_layout, iq.concentric_representation])
def test_each_key_has_its_own_dashes_in_tikz(make):
    result = make(ig.Graph.Famous("Octahedron" if make is not iq.track_layout else "Diamond"))
    picture, keys = result.to_tikz(dashes=True, edge_width=1.4), result._picture(None).legend.keys
    assert len(set(re.findall(r"1.40bp(, dash[^\]]*)?\]", picture))) == len(keys) > 1


@needs_cairo
def test_edge_linestyle_dashes_one_edge_in_cairo_and_not_its_arrow():
    cairo, dashed = find_cairo(), []

    class Context(cairo.Context):
        def stroke(self):
            dashed.append(bool(self.get_dash()[0]))
            super().stroke()

    context = Context(cairo.ImageSurface(cairo.FORMAT_ARGB32, 600, 600))
    layout = ig.Graph.Ring(4, directed=True).queue_layout()
    layout.__plot__("cairo", context, bbox=BoundingBox(600, 600), edge_linestyle={2: "--"})
    assert sum(dashed) == 1


def test_dashes_that_cannot_be_drawn():
    with pytest.raises(ValueError, match="edge_linestyle: 'wavy' is not one of 'solid'"):
        three_queues().to_tikz(edge_linestyle="wavy")
    with pytest.raises(ValueError, match="at most 10 classes"):
        ig.Graph.Full(22).queue_layout().to_tikz(dashes=True)
    with pytest.raises(ValueError, match="this picture has none"):
        ig.Graph.Ring(4).grid_drawing_3d().to_tikz(dashes=True)

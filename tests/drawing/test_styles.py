"""Pictures follow the user's matplotlib style, and no value ruins them in silence."""

from itertools import combinations

import igraph as ig
import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from mpl_toolkits.axes_grid1.inset_locator import inset_axes

import igraph_queue as iq

matplotlib.use("agg")
pytestmark = pytest.mark.filterwarnings("error::UserWarning")

KINDS = [
    iq.queue_layout,
    iq.concentric_representation,
    iq.track_layout,
    iq.two_track_layout,
    iq.grid_drawing_3d,
]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def brightness(color):
    return np.dot(to_rgb(color), (0.3, 0.59, 0.11))


def ring():
    return ig.Graph.Ring(6).queue_layout()


@pytest.mark.parametrize(
    ("color", "expected"),
    [
        ((255, 127, 0), "#ff7f00ff"),
        ((255, 127, 0, 51), "#ff7f0033"),
        ((255, 127, 0, 0.2), "#ff7f0033"),
        ((1, 0.2, 0), "#ff3300ff"),
        ((1, 1, 0), "#ffff00ff"),
        ((1.0000001, 0, 0), "#ff0000ff"),
        ([[255, 127, 0]], "#ff7f00ff"),
        (np.array([[1, 0, 1]], np.uint8), "#010001ff"),
        ("tab:orange", "#ff7f0eff"),
    ],
)
def test_colours(color, expected):
    marks = ring().plot(Figure().subplots(), vertex_color=color).collections[1]
    assert {to_hex(fill, keep_alpha=True) for fill in marks.get_facecolors()} == {expected}


@pytest.mark.parametrize("color", [(300, 0, 0), (-5, 0, 0), (float("nan"), 0, 0), [(1, 0)]])
def test_components_that_are_no_colour(color):
    with pytest.raises(ValueError, match="from 0 to 255"):
        ring().to_tikz(vertex_color=color)


@pytest.mark.parametrize("make", KINDS)
@pytest.mark.parametrize("is_styled", [True, False])
def test_on_dark_paper_everything_is_light(make, is_styled):
    result = make(ig.Graph.Ring(6))
    with pyplot.style.context("dark_background" if is_styled else "default"):
        ax = result.plot(Figure(facecolor="black").subplots(), vertex_label="a long label", edge_label="e")
    legend = ax.get_legend().get_texts() if ax.get_legend() else []
    assert min(brightness(text.get_color()) for text in [*ax.texts, *legend]) > 0.6
    backings = [text.get_bbox_patch() for text in ax.texts if text.get_bbox_patch()]
    assert {to_hex(backing.get_facecolor()) for backing in backings} == {"#000000"}
    curves, marks = ax.collections
    assert min(map(brightness, marks.get_facecolors())) > 0.6
    assert min(map(brightness, curves.get_edgecolors())) > 0.1


@pytest.mark.parametrize("queues", [2, 12, 20])
def test_every_queue_shows_on_dark_paper_in_the_colour_that_colors_gives(queues):
    graph = ig.Graph([(index, 2 * queues - 1 - index) for index in range(queues)])
    layout = graph.queue_layout(order=range(2 * queues))
    with pyplot.style.context("dark_background"):
        colors, curves = layout.colors(), layout.plot(Figure().subplots()).collections[0]
    assert {to_hex(color) for color in curves.get_edgecolors()[1:]} == set(colors)
    assert len(set(colors)) == queues and min(map(brightness, colors)) > 0.25


def test_a_styles_own_colours_and_font_size():
    layout = ig.Graph.Full(4).queue_layout()
    usual = layout.plot()
    with matplotlib.rc_context(
        {"axes.prop_cycle": matplotlib.cycler(color=["red", "blue"]), "font.size": 20}
    ):
        ax, given = layout.plot(), layout.plot(vertex_label_size=7, edge_width=3)
        assert set(layout.colors()) == {"#ff0000", "#0000ff"}
    assert [to_hex(line.get_color()) for line in ax.get_legend().get_lines()] == ["#ff0000", "#0000ff"]
    assert ax.texts[0].get_size() == 2 * usual.texts[0].get_size()
    assert ax.figure.get_figwidth() == 2 * usual.figure.get_figwidth()
    assert (given.texts[0].get_size(), max(given.collections[0].get_linewidths())) == (7, 3)
    assert set(layout.colors()) == {"#0072b2", "#d55e00"}


@pytest.mark.parametrize(
    "title", ["A title", "Two\nlines", "A title that is much too long for so small a figure"]
)
def test_a_title_is_inside_the_figure_and_clear_of_the_picture(title):
    if len(title) > 40 and matplotlib.__version_info__ < (3, 8):
        pytest.skip("this matplotlib measures a wrapped title as one line")
    ax = ring().plot()
    ax.set_title(title)
    ax.figure.canvas.draw()
    box, page = ax.title.get_window_extent(), ax.figure.bbox
    assert 0 <= box.x0 < box.x1 <= page.x1
    assert ax.get_legend().get_window_extent().y1 <= box.y0 < box.y1 <= page.y1


@pytest.mark.parametrize("make", KINDS)
@pytest.mark.parametrize(
    ("kind", "attribute", "values"),
    [("vertex", "size", [100, 1200]), ("vertex", "size", [0.001, 0.02]), ("edge", "width", [3, 900])],
)
def test_an_attribute_that_holds_data_is_ignored_with_a_warning(make, kind, attribute, values):
    result = make(ig.Graph.Ring(6))
    plain = result.to_tikz()
    (result.graph.vs if kind == "vertex" else result.graph.es)[attribute] = values
    with pytest.warns(UserWarning, match=f"the {kind} attribute '{attribute}' is ignored"):
        assert result.to_tikz() == plain
    assert result.to_tikz(**{f"{kind}_{attribute}": None}) == plain
    with pytest.warns(UserWarning, match=f"{kind}_{attribute}: these values are too"):
        assert result.to_tikz(**{f"{kind}_{attribute}": values}) != plain


def test_an_attribute_that_is_a_style_still_counts():
    layout = ring()
    layout.graph.vs["size"] = [20, 40]
    assert layout.plot(Figure().subplots()).collections[1].get_sizes().tolist() == [400, 1600] * 3


def test_ints_are_distinct_colours_unless_a_palette_is_named():
    layout = ig.Graph.Ring(40).queue_layout()
    fills = ig.plot(layout, Figure().subplots(), vertex_color=range(40)).collections[1].get_facecolors()
    assert len(set(map(to_hex, fills))) == 40
    assert min(np.linalg.norm(one - other) for one, other in combinations(fills[:12], 2)) > 0.2
    grey = ig.plot(layout, Figure().subplots(), vertex_color=255, palette="gray").collections[1]
    assert to_hex(grey.get_facecolors()[0]) == "#ffffff"


def fills_of(result, **keywords):
    return [*map(to_hex, result.plot(Figure().subplots(), **keywords).collections[1].get_facecolors())]


@pytest.mark.parametrize(
    ("palette", "first", "second"),
    [
        (["red", "#00f", "green"], "#ff0000", "#0000ff"),
        ({1: "blue", 0: (1, 0, 0)}, "#ff0000", "#0000ff"),
        (ig.PrecalculatedPalette(["red", "blue"]), "#ff0000", "#0000ff"),
        (matplotlib.colormaps["tab10"], "#1f77b4", "#ff7f0e"),
        (matplotlib.colormaps["gray"], "#404040", "#c0c0c0"),
    ],
)
def test_a_palette_colours_groups_and_categories(palette, first, second):
    labels, expected = [0, 0, 1, 1], [first, first, second, second]
    assert fills_of(ig.Graph.Ring(4).book_drawing(groups=labels), palette=palette) == expected
    assert fills_of(ig.Graph.Ring(4).queue_layout(), vertex_color=labels, palette=palette) == expected


@pytest.mark.parametrize("palette", [["red"], {"a": "red"}, ["red", "Mahogany"], [], "nothing", 5])
def test_a_palette_that_will_not_do(palette):
    with pytest.raises(ValueError, match="palette"):
        ig.Graph.Ring(4).book_drawing(groups=[*"aabb"]).to_tikz(palette=palette)


def test_a_gap_among_categories_is_none_of_them():
    drawing = ig.Graph.Ring(4).book_drawing(groups=[*"aabb"])
    assert len(set(fills_of(drawing, vertex_color=[1, 2, 2, None]))) == 3
    assert fills_of(drawing, vertex_color={0: "red"})[1:] == fills_of(drawing)[1:]


def test_dashes_tell_the_groups_of_one_page_apart():
    scene = ig.Graph.Ring(6).book_drawing(groups=[*"aaabbb"])._picture(None, dashes=True, edge_color="black")
    lines = {key.text: key.dashes for key in scene.legend.keys if key.width}
    assert sorted(lines) == ["a", "b", "between groups"] and len(set(lines.values())) == 3
    assert sorted(curve.dashes for curve in scene.curves[1:]) == sorted([*lines.values()] * 2)


@pytest.mark.parametrize("color", ["0.33 0.6 0.85", "Mahogany"])
def test_a_colour_that_cannot_be_read(color):
    layout = ring()
    plain = layout.to_tikz()
    with pytest.raises(ValueError, match=color):
        layout.to_tikz(vertex_color=color)
    layout.graph.vs["color"] = ["red", color]
    with pytest.warns(UserWarning, match=f"attribute 'color' is ignored.*{color}"):
        assert layout.to_tikz() == plain


def test_an_attributes_name_is_told_what_to_pass():
    layout = ring()
    layout.graph.es["weight"], layout.graph.vs["red"] = 2, 1
    with pytest.raises(ValueError, match=r'Pass edge_width=g.es\["weight"\]'):
        layout.to_tikz(edge_width="weight")
    with pytest.raises(ValueError, match=r'Pass vertex_label=g.vs\["red"\]'):
        layout.to_tikz(vertex_label="red")
    assert "FF0000" in layout.to_tikz(vertex_color="red")


@pytest.mark.parametrize("flag", ["math", "circular", "legend", "dashes", "panels", "rainbow", "standalone"])
def test_a_switch_is_true_or_false(flag):
    with pytest.raises(TypeError, match=f"{flag} must be True or False, not 'no'"):
        ring().to_tikz(**{flag: "no"})


def test_categories_and_clusterings_are_told_what_to_pass():
    layout = ig.Graph.Ring(6).queue_layout()
    with pytest.raises(ValueError, match="by category, give an int"):
        layout.to_tikz(vertex_color=["town", "village"])
    with pytest.raises(ValueError, match="Pass its membership"):  # each cluster would pass for RGB
        layout.to_tikz(vertex_color=ig.VertexClustering(layout.graph, [0, 0, 0, 1, 1, 1]))


@pytest.mark.parametrize("setting", ["figure.autolayout", "figure.constrained_layout.use"])
def test_a_notebooks_picture_needs_no_layout_engine(setting):
    with matplotlib.rc_context({setting: True}):
        assert "<svg" in ring()._repr_svg_()


def test_an_inset_is_measured_as_itself():
    parent = Figure(figsize=(10, 8)).subplots()
    ax = ring().plot(inset_axes(parent, width=4, height=3))
    assert ax.get_xlim()[1] == pytest.approx(4 * 72)


@pytest.mark.parametrize("projection", ["3d", "polar"])
def test_axes_that_are_not_flat_are_refused(projection):
    with pytest.raises(TypeError, match=f"projection '{projection}'"):
        ring().plot(Figure().add_subplot(projection=projection))

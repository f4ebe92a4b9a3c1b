"""Paints a scene on matplotlib axes."""

from io import StringIO
from typing import Any

from igraph_queue._drawing.dashes import in_points
from igraph_queue._drawing.scene import (
    FONT_SIZE,
    FORMULA,
    LINE_PITCH,
    SHAPES,
    Curve,
    Key,
    Scene,
    Size,
    pieces,
)

try:
    from matplotlib import rcParams
    from matplotlib.axes import Axes
    from matplotlib.backends.backend_agg import RendererAgg
    from matplotlib.collections import PathCollection
    from matplotlib.figure import Figure
    from matplotlib.font_manager import FontProperties
    from matplotlib.layout_engine import ConstrainedLayoutEngine
    from matplotlib.lines import Line2D
    from matplotlib.mathtext import MathTextParser
    from matplotlib.path import Path
    from matplotlib.text import Text
    from matplotlib.transforms import IdentityTransform
except ImportError as error:
    raise ImportError(
        "this picture needs matplotlib: pip install matplotlib, or install the extra 'igraph-queue[plot]'"
    ) from error

_POINTS_PER_INCH = 72
_PAD = 4.0  # points between a title and the edge of the figure
_BACKING = {"boxstyle": "round,pad=0.12", "edgecolor": "none", "alpha": 0.85}


def size_of(ax: Axes) -> Size:
    if not isinstance(ax, Axes):
        raise TypeError(f"ax must be matplotlib axes, not {ax!r}; igraph.plot(result, path) writes a file")
    if ax.name != "rectilinear":
        raise TypeError(f"ax must be ordinary flat axes, not axes with the projection {ax.name!r}")
    # An inset gets its place only when it is drawn, from its locator.
    locator: Any = ax.get_axes_locator()
    place = locator(ax, RendererAgg(1, 1, ax.figure.dpi)) if locator else ax.get_position(original=True)
    box = place.transformed(ax.figure.transSubfigure)
    return box.width * _POINTS_PER_INCH / ax.figure.dpi, box.height * _POINTS_PER_INCH / ax.figure.dpi


def check_formulas(scene: Scene) -> None:
    """Matplotlib would find a fault only when the figure is saved or shown."""
    texts = "\n".join([*(text.text for text in scene.texts), *(key.text for key in scene.legend.keys)])
    for formula in dict.fromkeys(piece for piece, is_formula in pieces(texts) if is_formula):
        try:
            MathTextParser("path").parse(f"${formula}$")
        except ValueError as error:
            cause = str(error).strip().splitlines()[-1]
            raise ValueError(f"math=True: matplotlib cannot typeset ${formula}$ ({cause})") from None


def new_axes(scene: Scene) -> Axes:
    """Return the axes of a new pyplot figure, which has room for the scene and for one line of title."""
    from matplotlib import pyplot

    title = (
        1.2 * FontProperties(size=rcParams["axes.titlesize"]).get_size_in_points() + rcParams["axes.titlepad"]
    )
    layout = ConstrainedLayoutEngine(w_pad=0, h_pad=_PAD / _POINTS_PER_INCH)
    figure = pyplot.figure(figsize=_inches(scene, title + 2 * _PAD), layout=layout)
    ax = figure.add_subplot()
    # The layout engine moves the axes only when the figure is drawn, and `paint` measures them before that.
    ax.set_position((0, 0, 1, 1))
    ax.set_in_layout(True)
    for child in ax.get_children():
        if isinstance(child, Text):  # the three titles
            child.set_wrap(True)
    return ax


def _inches(scene: Scene, extra_height: float = 0.0) -> Size:
    zoom = scene.theme.zoom
    return zoom * scene.width / _POINTS_PER_INCH, (zoom * scene.height + extra_height) / _POINTS_PER_INCH


def svg(scene: Scene, caption: str) -> str:
    """Return the picture without touching pyplot's figures."""
    figure = Figure(figsize=_inches(scene))
    figure.set_layout_engine("none")  # a style may ask for one, which warns of axes that fill the figure
    paint(scene, figure.add_axes((0, 0, 1, 1)))
    size, ink = scene.theme.zoom * FONT_SIZE, scene.theme.ink
    figure.text(0.5, 0, caption, size=size, color=ink, ha="center", va="top", parse_math=False, usetex=False)
    file = StringIO()
    figure.savefig(file, format="svg", bbox_inches="tight")
    return file.getvalue()


def paint(scene: Scene, ax: Axes) -> None:
    ax.set(xlim=(0, scene.width), ylim=(0, scene.height), aspect="equal")
    ax.set_axis_off()
    # The axes scale positions, but not what matplotlib measures in points.
    scale = round(scene.scale_into(size_of(ax)), 6)
    _paint_curves(scene, ax, scale)
    _paint_marks(scene, ax, scale)
    for text in scene.texts:
        ax.text(
            text.x,
            text.y,
            "",
            size=scale * text.size,
            color=text.color,
            ha=("left", "center", "right")[round(2 * text.anchor)],
            va="center" if "\n" in text.text else "center_baseline",
            rotation=text.angle,
            rotation_mode="anchor",
            bbox={**_BACKING, "facecolor": scene.theme.paper} if text.is_backed else None,
            in_layout=False,
        ).set(**_text_properties(text.text))
    if scene.legend.keys:
        _paint_legend(scene, ax, scale)


def _text_properties(text: str) -> dict[str, Any]:
    """Matplotlib typesets line by line. It takes any line with dollars for math, unless they are escaped."""
    if has_math := FORMULA in text:
        text = "".join(
            f"${piece}$" if is_formula else piece.replace("$", r"\$") for piece, is_formula in pieces(text)
        )
    spacing = {"linespacing": LINE_PITCH} if "\n" in text else {}
    return {"text": text, "parse_math": has_math, "usetex": False, **spacing}


def _linestyle(line: Curve | Key, scale: float) -> Any:
    if not line.dashes:
        return "solid"
    factor = 1 / line.width if rcParams["lines.scale_dashes"] else scale
    return 0, [factor * length for length in in_points(line.dashes, line.width)]


def _paint_curves(scene: Scene, ax: Axes, scale: float) -> None:
    paths = [
        Path(
            curve.points, [Path.MOVETO] + [Path.CURVE4] * (len(curve.points) - 1) if curve.is_bezier else None
        )
        for curve in scene.curves
    ]
    has_dashes = any(curve.dashes for curve in scene.curves)
    curves = PathCollection(
        paths,
        facecolors="none",
        edgecolors=[curve.color for curve in scene.curves],
        linewidths=[scale * curve.width for curve in scene.curves],
        linestyles=[_linestyle(curve, scale) for curve in scene.curves] if has_dashes else "solid",
        capstyle="round",
        joinstyle="round",
        clip_on=False,
        in_layout=False,
    )
    ax.add_collection(curves, autolim=False)


def _paint_marks(scene: Scene, ax: Axes, scale: float) -> None:
    if not scene.marks:
        return
    outline = {
        shape: Path([*corners, corners[0]], closed=True) if corners else Path.circle(radius=0.5)
        for shape, corners in SHAPES.items()
    }
    marks = PathCollection(
        [outline[mark.shape] for mark in scene.marks],
        sizes=[(scale * mark.size) ** 2 for mark in scene.marks],
        offsets=[(mark.x, mark.y) for mark in scene.marks],
        offset_transform=ax.transData,
        transform=IdentityTransform(),
        facecolors=[mark.color for mark in scene.marks],
        edgecolors=[mark.frame_color for mark in scene.marks],
        linewidths=[scale * mark.frame_width for mark in scene.marks],
        clip_on=False,
        in_layout=False,
        zorder=2,
    )
    ax.add_collection(marks, autolim=False)


def _paint_legend(scene: Scene, ax: Axes, scale: float) -> None:
    legend, ink = scene.legend, scene.theme.ink
    handles = [
        Line2D(
            [],
            [],
            color=key.color,
            lw=scale * key.width,
            ls=_linestyle(key, scale),
            dash_capstyle="round",
            marker="",
        )
        if key.width
        else Line2D([], [], color=key.color, linestyle="", marker="o", ms=FONT_SIZE, mec=ink)
        for key in legend.keys
    ]
    drawn = ax.legend(
        handles,
        [""] * len(handles),
        loc="upper center",
        ncols=legend.columns,
        fontsize=scale * FONT_SIZE,
        markerscale=scale,
        labelcolor=ink,
        frameon=False,
        borderpad=0.55,
        borderaxespad=0,
        labelspacing=0.4,
        handlelength=legend.sample / FONT_SIZE,
        handletextpad=legend.PAD / FONT_SIZE,
        columnspacing=legend.GAP / FONT_SIZE,
    )
    drawn.set_in_layout(False)
    for text, key in zip(drawn.get_texts(), legend.keys, strict=True):
        text.set(**_text_properties(key.text))

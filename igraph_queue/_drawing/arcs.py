"""Arc diagrams: the vertices on a line, and each page's edges as arcs of one colour."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import Flags, Ints, identity
from igraph_queue._drawing.books import Book, Coloring
from igraph_queue._drawing.elements import (
    LOOP,
    Vertices,
    add_edges,
    line_width,
    parallel_ranks,
    row_width,
    wide_pitch,
)
from igraph_queue._drawing.scene import FONT_SIZE, MARGIN, Curve, Floats, Scene, Size, Text
from igraph_queue._drawing.style import Style

_CROWD = 400  # more arcs than this take all the height that there is
_WIDEST_LOOP = 28.0  # so that it stays within the side margin

# The upper half of an ellipse from (0, 0) to (1, 0) with height 1, as Bézier pieces.
_K = 0.5523
_ARC = np.array([(0, 0), (0, _K), ((1 - _K) / 2, 1), (0.5, 1), ((1 + _K) / 2, 1), (1, _K), (1, 0)])


class _Arcs(NamedTuple):
    """The first arc of each edge, from its source, and then the second arcs. Turns count as vertices."""

    place: Floats
    ends: Ints
    edge: Ints
    is_below: Flags


def _arcs(book: Book) -> _Arcs:
    edges = identity(len(book.ends))
    is_queue = (book.page >= book.stacks) & (book.page < book.stacks + book.queues)
    is_below = is_queue & (book.stacks > 0)
    if book.is_below is None or book.turn is None:
        return _Arcs(book.position.astype(float), book.ends, edges, is_below)
    source, target = book.position[book.ends].T
    at_source, at_target = np.where(source > target, book.is_below.T[::-1], book.is_below.T)
    turning = edges[at_source != at_target]
    turns = len(book.position) + identity(len(turning))
    ends = np.concatenate((book.ends, np.column_stack((turns, book.ends[turning, 1]))))
    ends[turning, 1] = turns
    return _Arcs(
        np.append(book.position, book.turn[turning]),
        ends,
        np.append(edges, turning),
        np.append(is_below | at_source, at_target[turning]),
    )


def arc_scene(
    book: Book, style: Style, size: Size | None, panels: bool = False, highlighted: Sequence[int] = ()
) -> Scene:
    """Draw all pages on one spine, or each on its own. Without a size, take what the graph needs."""
    names, count = book.page_names(), len(book.position)
    coloring, panels = Coloring(book, style, panels), panels and bool(names)
    width = size[0] if size else row_width(style, count, 34 + 4 * wide_pitch(style, book.ends).max(initial=0))
    legend = coloring.legend(width)
    arcs = _arcs(book)
    length = float(arcs.place.max(initial=0))
    vertices = Vertices(style, (width - 2 * MARGIN) / (length + 1), in_row=True, colors=coloring.fills)
    side = min(MARGIN + max(vertices.reach, 8), width / 3)
    x = side + (width - 2 * side) * (arcs.place / length if length else np.full(count, 0.5))
    # Edges that turn past the last vertex go round the end of the spine.
    spine_end = x[:count].max() if count > 1 else width - side

    is_below = arcs.is_below
    panel = book.page[arcs.edge] if panels else np.zeros_like(arcs.edge)
    panel_count = len(names) if panels else 1
    title = 1.6 * FONT_SIZE if panels and style.has_legend else 0
    # Outer labels get a strip of their own, below which the lower arcs start from a second row of marks.
    strip = vertices.depth + vertices.radius if vertices.depth > vertices.radius else 0
    fixed = legend.height + MARGIN + panel_count * (title + strip + MARGIN)
    tallest = min(0.36 * width, 420 / panel_count + 30) / (1.4 if is_below.any() and not panels else 1)
    pitch = wide_pitch(style, book.ends)[arcs.edge]
    heights = _heights(arcs.ends, x, panel, tallest, vertices.radius, pitch)
    extent = np.zeros((panel_count, 2))
    np.maximum.at(extent, (panel, is_below.astype(int)), heights)
    if size and extent.any():
        spare = max(size[1] - fixed - 2 * panel_count * vertices.radius, 0.1 * size[1])
        squeeze = min(spare / extent.sum(), 2 if len(book.ends) > _CROWD else 1.3)
        heights, extent = heights * squeeze, extent * squeeze
    has_lower_row = (extent[:, 1] > 0) & (strip > 0)
    extent[:, 0] = np.maximum(extent[:, 0], vertices.radius)
    extent[:, 1] = np.maximum(extent[:, 1], 0 if strip else vertices.radius)
    scene = Scene(width, fixed + extent.sum(), legend, style.theme)

    top = scene.height - legend.height - MARGIN
    spines = np.empty(panel_count)
    for index, (above, below) in enumerate(extent.tolist()):
        if title:
            scene.texts.append(
                Text(MARGIN, top - FONT_SIZE / 2, names[index], FONT_SIZE, style.theme.ink, anchor=0)
            )
        y = spines[index] = top - title - above
        for row in [y, y - strip][: 1 + int(has_lower_row[index])]:
            scene.curves.append(Curve(np.array([(side, row), (spine_end, row)]), style.theme.faint, 0.6))
            vertices.add_marks(scene, np.column_stack((x[:count], np.full(count, row))))
        vertices.add_outer_labels(scene, np.column_stack((x[:count], np.full(count, y))))
        top = y - strip - below - MARGIN

    routes = _joined(
        _routes(arcs.ends, x, spines[panel] - strip * is_below, heights, is_below, pitch), arcs.edge
    )
    heights, panel = heights[: len(routes)], panel[: len(routes)]
    colors = coloring.edge_colors
    widths = style.get("edge_width", [line_width(count) for count in np.bincount(panel)[panel].tolist()])
    is_bold = np.zeros(len(routes), bool)
    is_bold[list(highlighted)] = True
    if is_bold.any():
        faded = 0.1 if len(routes) > _CROWD else 0.22
        looks = list(zip(colors, widths, is_bold.tolist(), strict=True))
        colors = [color if bold else (*color[:3], faded * color[3]) for color, _, bold in looks]
        widths = [max(2 * thin, 1.2) if bold else thin for _, thin, bold in looks]
    # Tall arcs go first, so that they do not bury the short ones.
    order = np.lexsort((-heights, is_bold)).tolist()
    add_edges(scene, style, routes, colors, widths, coloring.classes, is_bezier=True, painting_order=order)
    return scene


def _heights(ends: Ints, x: Floats, panel: Ints, tallest: float, radius: float, pitch: Floats) -> Floats:
    """Give semicircles where they fit. Heights grow faster than √span, so nested arcs never cross."""
    span = np.abs(x[ends[:, 0]] - x[ends[:, 1]])
    longest = np.full(panel.max(initial=0) + 1, 1e-9)
    np.maximum.at(longest, panel, span)
    share = (span / longest[panel]) ** 0.55
    least = (radius + 4) * (span / span[span > 0].min(initial=np.inf)) ** 0.55  # clear of the marks
    heights = np.minimum(np.maximum(span / 2, least), tallest * share)
    if len(ends) > _CROWD:
        heights = np.maximum(heights, tallest / 2 * share)
    heights[span == 0] = 2 * radius + 8 + 2 * pitch[span == 0]
    rank, count = parallel_ranks(ends)
    return heights + rank * np.maximum(0.9 * np.minimum(heights, 24) / count, 1.2 * pitch)


def _routes(ends: Ints, x: Floats, y: Floats, heights: Floats, is_below: Flags, pitch: Floats) -> Floats:
    source, target = x[ends[:, 0], None], x[ends[:, 1], None]
    is_loop, heights = source == target, heights[:, None]
    across = np.where(
        is_loop,
        LOOP[:, 0] * np.minimum(heights, _WIDEST_LOOP + 3 * pitch[:, None]),
        _ARC[:, 0] * (target - source),
    )
    up = np.where(is_loop, LOOP[:, 1], _ARC[:, 1]) * np.where(is_below[:, None], -heights, heights)
    return np.stack((source + across, y[:, None] + up), axis=2)


def _joined(routes: Floats, edge: Ints) -> list[Floats]:
    """Return one route per edge. A straight piece takes it from its first arc across the labels' strip."""
    count = edge.max(initial=-1) + 1
    joined = list(routes[:count])
    for own, second in zip(edge[count:].tolist(), routes[count:], strict=True):
        joined[own] = np.concatenate((joined[own], np.linspace(joined[own][-1], second[0], 4)[1:3], second))
    return joined

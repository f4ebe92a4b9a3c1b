"""The spine bent into a circle, with the edges inside and the labels outside.

An edge is the arc that meets the circle at right angles: a straight line of the hyperbolic plane. Two such
arcs cross exactly if their ends alternate, and unlike a straight chord, a short one stays clear of the rim.
"""

import math

import numpy as np

from igraph_queue._arrays import Ints, inverse
from igraph_queue._drawing.books import Book, Coloring
from igraph_queue._drawing.elements import (
    LOOP,
    WIDEST,
    Vertices,
    add_edges,
    label_box,
    line_width,
    parallel_ranks,
    shown_labels,
    wide_pitch,
)
from igraph_queue._drawing.scene import FONT_SIZE, MARGIN, Curve, Floats, Scene, Size, Text
from igraph_queue._drawing.style import Style
from igraph_queue._errors import warn
from igraph_queue._graph.readers.groups import numbered

ONLY_CROSSINGS = (
    "circular=True draws only book drawings and layouts in stacks: a circle shows which edges cross, "
    "but not which nest"
)
_GAP_SHARE = 0.15  # the gaps between groups add at most this to the circle
_SPREAD = 0.07  # of parallel edges, in steps. At 0.1 the outermost can touch another edge
_LARGEST_RADIUS = 280.0  # unless labels of a given size need more
_LOOP_HEIGHT = 9.0  # beyond the mark
_RIM = np.array([(math.cos(angle), math.sin(angle)) for angle in np.linspace(0, math.tau, 91)])


def chord_scene(book: Book, style: Style, size: Size | None, panels: bool = False) -> Scene:
    """Draw all pages in one circle, or each in its own. Without a size, take what the graph needs."""
    if book.queues or set(book.others) - {"page"}:
        raise ValueError(ONLY_CROSSINGS)
    if "vertex_label_angle" in style.asked:
        warn("a circular picture ignores vertex_label_angle: its labels point outwards")
    coloring = Coloring(book, style, panels)
    titles = coloring.titles
    count, title = max(len(titles), 1), 1.6 * FONT_SIZE * (bool(titles) and style.has_legend)
    angle, step = _angles(book)
    label_step, pitch = _least_step(angle[[*map(bool, shown_labels(style))]]), wide_pitch(style, book.ends)
    loop_heights, loop_room = _loop_sizes(book, pitch)
    loop = loop_room.max(initial=0)
    least = min(max(min(34 / step, 50 / step**0.5), 95), _LARGEST_RADIUS)
    needed = _needed_side(style, least, label_step) + 2 * loop
    width = size[0] if size else max(min(needed * min(count, 3), WIDEST), needed)
    legend = coloring.legend(width)
    height = max(size[1] - legend.height, 0.3 * size[1]) if size else max(width, WIDEST * (count > 3))
    side, columns = max(
        (min(width / columns, height / math.ceil(count / columns) - title), columns)
        for columns in range(1, count + 1)
    )

    half = max(side / 2 - MARGIN - loop, 10)
    inner = min(0.7 * half, max(half - FONT_SIZE * label_box(style)[0], least))
    vertices = Vertices(style, inner * step, in_row=True, colors=coloring.fills)
    radius, reach = vertices.fit_round_circle(half, least, label_step)
    if style.has("vertex_label_size") and reach.max(initial=0) > half + MARGIN:
        side = 2 * (reach.max() + MARGIN + loop)
        width = max(width, columns * side)
    outwards = np.column_stack((np.cos(angle), np.sin(angle)))
    tips = (reach + loop) * outwards[:, 1]
    above, below = (MARGIN + ends.max(initial=radius + vertices.radius) for ends in (tips, -tips))
    row_height = title + above + below
    scene = Scene(width, legend.height + row_height * math.ceil(count / columns), legend, style.theme)

    row, column = np.divmod(np.arange(count), columns)
    centres = np.column_stack(
        (
            width / 2 + side * (column - (columns - 1) / 2),
            scene.height - legend.height - row_height * (row + 1) + below,
        )
    )
    for panel, (x, y) in enumerate(centres.tolist()):
        if title:
            scene.texts.append(Text(x, y + above + title / 3, titles[panel], FONT_SIZE, style.theme.ink))
        scene.curves.append(Curve(centres[panel] + radius * _RIM, style.theme.faint, 0.6))
        vertices.add_marks(scene, centres[panel] + radius * outwards)
        vertices.add_radial_labels(scene, centres[panel] + (radius + loop_room[:, None]) * outwards, angle)

    panel_of = book.page * bool(titles)
    routes = radius * _routes(
        book.ends, angle, step, (vertices.radius + loop_heights) / radius, pitch / radius
    )
    widths = style.get(
        "edge_width", [line_width(edges) for edges in np.bincount(panel_of)[panel_of].tolist()]
    )
    # Long edges go first, so that they do not bury the short ones.
    order = np.argsort(np.hypot(*routes[:, 3].T), kind="stable").tolist()
    routes += centres[panel_of, None]
    add_edges(
        scene,
        style,
        routes,
        coloring.edge_colors,
        widths,
        coloring.classes,
        is_bezier=True,
        painting_order=order,
    )
    return scene


def _angles(book: Book) -> tuple[Floats, float]:
    """Return each vertex's angle, clockwise from the top with gaps between groups, and the usual step."""
    place, length = book.position.astype(float), float(len(book.position))
    if book.groups:
        group = numbered(book.groups)[inverse(book.position)]
        gaps = np.cumsum(group != np.roll(group, 1))
        gap = min(1, _GAP_SHARE * length / max(gaps[-1], 1))
        place, length = place + gap * (gaps[book.position] - 0.5), length + gap * gaps[-1]
    step = math.tau / max(length, 1)
    return math.pi / 2 - (place + 0.5) * step, min(step, 1.0)


def _loop_sizes(book: Book, pitch: Floats) -> tuple[Floats, Floats]:
    """Return how far each loop reaches beyond its mark, and the room that each vertex needs for its loops."""
    (rank, count), (one, other) = parallel_ranks(book.ends), book.ends.T
    heights = _LOOP_HEIGHT * (1 - 0.6 * rank / count) + 1.5 * pitch * (1 + count - rank)
    room = np.zeros(len(book.position))
    np.maximum.at(room, one, (heights + pitch / 2 + 2) * (one == other))
    return heights, room


def _least_step(angles: Floats) -> float:
    return float(np.diff(np.sort(angles), append=angles.min(initial=math.tau) + math.tau).min(initial=1.0))


def _needed_side(style: Style, least: float, label_step: float) -> float:
    longest, tallest = label_box(style)
    radius = min(max(1.5 * FONT_SIZE * tallest / label_step, least), _LARGEST_RADIUS)
    return 2 * (radius + min(FONT_SIZE * longest, WIDEST) + 2.5 * MARGIN)


def _routes(ends: Ints, angle: Floats, step: float, loop_heights: Floats, pitch: Floats) -> Floats:
    """Return two Bézier pieces for each edge, on the unit circle. Loops lie outside, and cross nothing."""
    source, target = np.exp(1j * angle[ends]).T
    turn = np.angle(target / source)
    half = np.minimum(np.abs(turn) / 2, math.pi / 2 - 1e-6)  # a diameter would have an infinite radius
    handle = 4 / 3 * np.tan(half) * np.tan(math.pi / 8 - half / 4)
    towards, sense = source * np.exp(0.5j * turn), np.where(turn < 0, -1j, 1j)
    # Parallel edges part in the middle, but too little to meet an edge to the next vertex.
    rank, count = parallel_ranks(ends)
    # Wide ones need more room, and take it inwards.
    spread = np.maximum(_SPREAD * step / count, pitch)
    middle = towards * np.tan(
        math.pi / 4 - half / 2 - spread * rank + _SPREAD * step * (count - 1) / 2 / count
    )
    along = sense * towards * handle
    points = np.column_stack(
        (source, source * (1 - handle), middle - along, middle, middle + along, target * (1 - handle), target)
    )
    loops = ends[:, 0] == ends[:, 1]
    points[loops] = source[loops, None] * (1 + loop_heights[loops, None] * (LOOP[:, 1] + 1j * LOOP[:, 0]))
    return np.stack((points.real, points.imag), axis=2)

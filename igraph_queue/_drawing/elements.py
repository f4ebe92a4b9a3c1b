"""Vertices and edges with their labels and arrowheads, sized for the room that a picture has."""

import math
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._drawing.colors import keys_of
from igraph_queue._drawing.dashes import distinct_dashes
from igraph_queue._drawing.scene import (
    FONT_SIZE,
    LINE_PITCH,
    Curve,
    Dashes,
    Floats,
    Key,
    Mark,
    Scene,
    Size,
    Text,
    text_height,
    text_width,
)
from igraph_queue._drawing.style import Style
from igraph_queue._drawing.theme import Color, Theme
from igraph_queue._graph.edges import pair_keys

# Larger graphs get labels and arrowheads only through a keyword.
MOST_LABELS = 100
MOST_ARROWS = 300

_SMALLEST_FONT = 5.5
_LARGEST_DISC = 22.0
_SMALLEST_DISC = 0.5
_USUAL_DISC = 40.0  # sizes up to this are taken for a style, however crowded the picture is
_LONGEST_LABEL = 160.0
WIDEST = 720.0
_THICKEST_LINE = 1.4
_WIDE_LINE = 5.0
_LABEL_SHARES = (0.5, 0.4, 0.6, 0.3, 0.2, 0.5)  # of an edge, tried in turn. A crowded label keeps the last

# A loop at (0, 0) with height 1, as Bézier pieces.
LOOP = np.array([(0, 0), (-0.3, 0.4), (-0.45, 1), (0, 1), (0.45, 1), (0.3, 0.4), (0, 0)])

# Times a Bézier piece's four control points, this gives points along it.
_T = np.linspace(0, 1, 40)[:, None]
_SAMPLES = np.hstack(((1 - _T) ** 3, 3 * _T * (1 - _T) ** 2, 3 * _T**2 * (1 - _T), _T**3))


class Classes(NamedTuple):
    """A partition of the edges, with a name for each class."""

    of_edge: list[int]
    names: list[str]


class Vertices:
    """How the vertices look when neighbours are `room` points apart.

    Labels go inside the vertices if all fit, and else below them. In a row they turn upright when crowded.
    ``radius`` is the largest mark's; ``reach`` and ``depth`` say how far from a centre the marks and labels
    extend sideways and downwards.
    """

    def __init__(self, style: Style, room: float, in_row: bool, colors: list[Color] | None = None) -> None:
        self._style, self._in_row = style, in_row
        style.check_range("vertex_size", _SMALLEST_DISC, min(max(2 * room, _USUAL_DISC), 3 * _USUAL_DISC))
        self._labels, is_asked = shown_labels(style), "vertex_label" in style.asked
        longest, tallest = label_box(style)
        self._is_inside = longest > 0 and self._fit_inside(longest, tallest, room)
        if not self._is_inside:
            self._size = style.get("vertex_size", min(max(0.55 * room, 2.0 if colors else 1.2), 8.0))
            if not is_asked and room < _SMALLEST_FONT * (1 if in_row else min(max(longest, 1), 3)):
                self._labels, longest = [""] * style.vertex_count, 0
            font = min(
                FONT_SIZE, (0.85 if in_row else 0.4) * room / tallest, _LONGEST_LABEL / max(longest, 1)
            )
            self._font = style.get("vertex_label_size", max(font, _SMALLEST_FONT))
        self._color = style.get(
            "vertex_color", colors or (style.theme.paper if self._is_inside else style.theme.ink)
        )
        self.radius = self.reach = self.depth = 0.6 * max(self._size, default=0)
        font = max(self._font, default=0)
        self._is_upright = in_row and longest * font > 0.9 * room and not style.has("vertex_label_dist")
        if longest and not self._is_inside:
            across, down = (tallest * font, longest * font)[:: 1 if self._is_upright else -1]
            shift = self.radius * max(map(abs, style.get("vertex_label_dist", 0.0)))
            self.reach, self.depth = max(self.reach, shift + across / 2), max(self.depth, shift) + down + 3

    def _fit_inside(self, longest: float, tallest: float, room: float) -> bool:
        style, needed = self._style, math.hypot(longest, tallest - 0.1) + 0.35
        largest = min(style.get("vertex_size", min(0.8 * room, _LARGEST_DISC)))
        self._font = style.get("vertex_label_size", max(min(FONT_SIZE, largest / needed), _SMALLEST_FONT))
        self._size = style.get("vertex_size", needed * max(self._font))
        return needed * max(self._font) <= largest + 1e-9 and not style.has("vertex_label_dist")

    def add_marks(self, scene: Scene, centres: Floats) -> None:
        style = self._style
        shapes, frames = style.get("vertex_shape", "circle"), style.get("vertex_frame_color", style.theme.ink)
        frame_widths = style.get("vertex_frame_width", [min(0.8, size / 12) for size in self._size])
        rows = zip(*centres.T.tolist(), self._size, shapes, self._color, frames, frame_widths, strict=True)
        scene.marks += [mark for mark in map(Mark._make, rows) if mark.shape != "hidden"]
        if self._is_inside:
            inks = style.get("vertex_label_color", [style.theme.ink_on(color) for color in self._color])
            rows = zip(*centres.T.tolist(), self._labels, self._font, inks, strict=True)
            scene.texts += [Text(*row) for row in rows if row[2] and row[3]]

    def add_outer_labels(
        self, scene: Scene, centres: Floats, is_backed: bool = False, above: Container[int] = ()
    ) -> None:
        if self._is_inside:
            return
        inks = self._style.get("vertex_label_color", self._style.theme.ink)
        distances = self._style.get("vertex_label_dist", None)
        angles = self._style.get("vertex_label_angle", math.pi / 2)
        for vertex, (label, font) in enumerate(zip(self._labels, self._font, strict=True)):
            if not (label and font):
                continue
            (x, y), radius = centres[vertex].tolist(), self._size[vertex] / 2
            if distances[vertex] is None:
                drop = (self.radius if self._in_row else radius) + 2
                drop += 0 if self._is_upright else font * text_height(label) / 2
                y += drop if vertex in above else -drop
            else:
                x += distances[vertex] * radius * math.cos(angles[vertex])
                y -= distances[vertex] * radius * math.sin(angles[vertex])
            anchor = float(vertex not in above) if self._is_upright else 0.5
            scene.texts.append(
                Text(x, y, label, font, inks[vertex], anchor, 90 * self._is_upright, is_backed)
            )

    def fit_round_circle(self, half: float, least: float, step: float) -> tuple[float, Floats]:
        """Put labels that point outwards, `step` radians apart, round a circle with a radius from `least` up.

        They shrink to fit within the radius `half`, unless their size was given. Return the circle's radius,
        and how far from its centre each label ends.
        """
        gaps = self._radial_gaps()
        free = max(half - gaps.max(initial=self.radius), 0.2 * half)
        fonts = np.array(self._style.get("vertex_label_size", FONT_SIZE), float) * (not self._is_inside)
        lengths = fonts * [*map(text_width, self._labels)]
        length = lengths.max(initial=0)
        height = (fonts * [*map(text_height, self._labels)] * (lengths > 0)).max(initial=0)
        least, apart, shrink = min(least, 0.45 * free), LINE_PITCH * height / step, 1.0
        if length and not self._style.has("vertex_label_size"):
            # Labels are closest at their inner ends, which move outwards as they shrink.
            shrink = min(1, free / (apart + length), (free - least) / length)
        if length:
            self._font = (shrink * fonts).tolist()
        radius = max(free - shrink * length, shrink * apart, least)
        return radius, radius + gaps + shrink * lengths + height / 4

    def add_radial_labels(self, scene: Scene, centres: Floats, angles: Floats) -> None:
        """Let each label point along its angle. One on the left ends at its vertex, to stay upright."""
        if self._is_inside:
            return
        inks = self._style.get("vertex_label_color", self._style.theme.ink)
        starts = centres + self._radial_gaps()[:, None] * np.column_stack((np.cos(angles), np.sin(angles)))
        half_turns, slopes = np.divmod(np.degrees(angles) + 90, 180)
        anchors = (half_turns % 2).tolist()
        rows = zip(
            *starts.T.tolist(), self._labels, self._font, inks, anchors, (slopes - 90).tolist(), strict=True
        )
        scene.texts += [Text(*row) for row in rows if row[2] and row[3]]

    def _radial_gaps(self) -> Floats:
        pairs = zip(self._style.get("vertex_label_dist", None), self._size, strict=True)
        return np.array([self.radius + 2 if radii is None else radii * size / 2 for radii, size in pairs])


def shown_labels(style: Style) -> list[str]:
    is_shown = "vertex_label" in style.asked or style.vertex_count <= MOST_LABELS
    return style.get("vertex_label", "") if is_shown else [""] * style.vertex_count


def label_box(style: Style) -> Size:
    """Return the largest width and height of the vertices' labels, at font size 1."""
    labels = {"", *shown_labels(style)}
    return max(map(text_width, labels)), max(map(text_height, labels))


def row_width(style: Style, count: int, pitch: float) -> float:
    """Return a width for a row of vertices: this pitch, or more if that keeps their labels level."""
    level = 1.2 * FONT_SIZE * max(map(text_width, style.get("vertex_label", "")[:MOST_LABELS]), default=0)
    return min(max(count * pitch, count * level * (count * level <= WIDEST), 240), WIDEST)


def line_width(edge_count: int) -> float:
    """Return a width at which so many edges do not run into one blot."""
    return min(max(11 / math.sqrt(edge_count + 1), 0.15), _THICKEST_LINE)


def edge_keys(style: Style, names: Sequence[str], colors: Sequence[Color]) -> list[Key]:
    """Return keys for classes of edges, if colours or dashes still tell them apart."""
    if not style.has_legend or ("edge_color" in style.asked and not style.has_dashes):
        return []
    if not style.has_dashes:
        return keys_of(names, colors)
    if "edge_color" in style.asked:
        given = set(style.get("edge_color", style.theme.ink))
        colors = [given.pop() if len(given) == 1 else style.theme.ink] * len(names)
    rows = zip(names, colors, distinct_dashes(len(names)), strict=True)
    return [Key(name, color, _THICKEST_LINE, dashes) for name, color, dashes in rows]


def add_edges(
    scene: Scene,
    style: Style,
    routes: Sequence[Floats] | Floats,
    colors: list[Color],
    widths: list[float],
    classes: Classes | None,
    *,
    is_bezier: bool = False,
    painting_order: Iterable[int] | None = None,
) -> None:
    """Add a curve for each edge. A route runs from the edge's source to its target."""
    dashes = style.get("edge_linestyle", _dashes_of(classes) if style.has_dashes else ())
    has_arrows = style.is_directed and (style.edge_count <= MOST_ARROWS or "edge_arrow_size" in style.asked)
    arrows = style.get("edge_arrow_size", 1.0)
    has_labels = style.edge_count <= MOST_LABELS or "edge_label" in style.asked
    labels, inks = style.get("edge_label", ""), style.get("edge_label_color", style.theme.ink)
    fonts = style.get("edge_label_size", FONT_SIZE - 1)
    loops: defaultdict[tuple[float, ...], list[tuple[int, Floats]]] = defaultdict(list)
    placed: list[Text] = []
    for edge in range(len(routes)) if painting_order is None else painting_order:
        route, color, width = routes[edge], colors[edge], widths[edge]
        if not width:
            continue
        scene.curves.append(Curve(route, color, width, is_bezier, dashes[edge]))
        is_labelled = has_labels and labels[edge] and fonts[edge]
        if has_labels and math.dist(route[0], route[-1]) < 1e-9:
            tip = _along(route, is_bezier, 0.5)[0] - route[0]
            loops[tuple(route[0].round(6))].append((edge, tip * (1 + width / 2 / (math.hypot(*tip) or 1))))
        elif is_labelled:
            text = Text(0, 0, labels[edge], fonts[edge], inks[edge], is_backed=True)
            placed.append(_on_route(text, route, is_bezier, placed if len(routes) <= MOST_LABELS else []))
        if has_arrows and arrows[edge]:
            point, heading = _along(route, is_bezier, 0.75 if is_labelled else 0.5)
            scene.curves.append(_arrowhead(point, heading * arrows[edge], color, width, style.theme))
    scene.texts += placed
    for vertex, tips in loops.items():
        tips.sort(key=lambda loop: math.hypot(*loop[1]))
        texts = [Text(0, 0, labels[edge], fonts[edge], inks[edge], is_backed=True) for edge, _ in tips]
        scene.texts += _beyond(
            np.array(vertex), tips[-1][1], [text for text in texts if text.text and text.size]
        )


def _arrowhead(point: Floats, heading: Floats, color: Color, width: float, theme: Theme) -> Curve:
    """A wide line carries its arrowhead within itself, where it needs no room."""
    if width >= _WIDE_LINE:
        ahead, color, width = 0.3 * width * heading, theme.ink_on(color), 0.22 * width
    else:
        ahead, width = (
            heading * (1.5 + 0.6 * width + max(width - _THICKEST_LINE, 0) / 2),
            min(width, _THICKEST_LINE),
        )
    aside = 0.9 * np.array([-ahead[1], ahead[0]])
    return Curve(point + np.array([aside - ahead, ahead, -aside - ahead]), color, width)


def _dashes_of(classes: Classes | None) -> list[Dashes]:
    if classes is None:
        raise ValueError(
            "dashes=True tells classes of edges apart, and this picture has none; try edge_linestyle"
        )
    patterns = distinct_dashes(len(classes.names))
    return [patterns[index] for index in classes.of_edge]


def _on_route(text: Text, route: Floats, is_bezier: bool, others: list[Text]) -> Text:
    """Put a label in the middle of its edge, or as near to that as the others leave room."""
    width, height = text.box()
    taken = [(other.x, other.y, *other.box()) for other in others]
    for share in _LABEL_SHARES:
        x, y = _along(route, is_bezier, share)[0].tolist()
        if all(2 * abs(x - a) >= width + w or 2 * abs(y - b) >= height + h for a, b, w, h in taken):
            break
    return text._replace(x=x, y=y)


def _beyond(vertex: Floats, tip: Floats, texts: list[Text]) -> Iterator[Text]:
    """Line the labels of a vertex's loops up past the tip of the largest: on a loop, one would hide it."""
    distance = math.hypot(*tip)
    heading = tip / (distance or 1)
    for text in texts:
        depth = float(abs(heading) @ text.box()) + 1.5
        x, y = (vertex + heading * (distance + 1 + depth / 2)).tolist()
        yield text._replace(x=x, y=y)
        distance += depth


def _along(route: Floats, is_bezier: bool, share: float) -> tuple[Floats, Floats]:
    """Return the point after this share of a route's length, and the unit direction there."""
    if is_bezier:
        route = np.vstack([_SAMPLES @ route[start : start + 4] for start in range(0, len(route) - 1, 3)])
    travelled = np.append(0, np.cumsum(np.hypot(*np.diff(route, axis=0).T)))
    stops = travelled[-1] * np.array([share - 0.01, share, share + 0.01])
    before, point, after = np.column_stack([np.interp(stops, travelled, axis) for axis in route.T])
    return point, (after - before) / (math.dist(after, before) or 1)


def parallel_ranks(ends: Ints) -> tuple[Ints, Ints]:
    """Number the edges between the same two vertices from 0, and count them, whatever their direction."""
    _, bundle, sizes = np.unique(pair_keys(ends), return_inverse=True, return_counts=True)
    rank = np.empty(len(ends), np.int32)
    rank[np.argsort(bundle, kind="stable")] = np.arange(len(ends)) - np.repeat(sizes.cumsum() - sizes, sizes)
    return rank, sizes[bundle].astype(np.int32)


def wide_pitch(style: Style, ends: Ints) -> Floats:
    """Return the distance that keeps each edge clear of a parallel one, or 0 if the usual room will do."""
    bundle = np.unique(pair_keys(ends), return_inverse=True)[1]
    widest = np.zeros(len(ends))
    np.maximum.at(widest, bundle, style.get("edge_width", 0.0))
    with_arrowheads = np.maximum(widest[bundle], _WIDE_LINE * style.is_directed)
    return np.where(widest[bundle] > _THICKEST_LINE, with_arrowheads + 2, 0)


def segments(starts: Floats, stops: Floats, ends: Ints, pitch: Floats, bow: Floats | float = 0.0) -> Floats:
    """Return straight Bézier routes, but for `bow` points sideways and for parallel edges and loops."""
    rank, count = parallel_ranks(ends)
    step = stops - starts
    normal = step[:, ::-1] * (1, -1) / np.maximum(np.hypot(*step.T), 1e-9)[:, None]
    normal[ends[:, 0] > ends[:, 1]] *= -1
    shift = normal * ((rank - (count - 1) / 2) * np.maximum(np.minimum(8, 30 / count), 1.5 * pitch))[:, None]
    shift[:, 0] += bow
    routes = np.stack((starts, starts + step / 3 + shift, stops - step / 3 + shift, stops), axis=1)
    loops = ends[:, 0] == ends[:, 1]
    size = 24 * (1 - 0.4 * rank[loops] / count[loops]) + pitch[loops] * (1 + 2 * (count - rank)[loops])
    routes[loops, 1:3] = starts[loops, None] + size[:, None, None] * np.array([(-0.7, 1), (0.7, 1)])
    return routes


def is_small(style: Style) -> bool:
    """Tell whether a reader will follow single edges, so that `near_misses` is worth its quadratic cost."""
    return style.vertex_count <= MOST_LABELS and style.edge_count <= MOST_ARROWS


def near_misses(routes: Floats, centres: Floats, ends: Ints, radius: float) -> Floats:
    """Score each of these `segments` by how closely it passes vertices that are not its ends."""
    along, vertices = _SAMPLES @ routes @ (1, 1j), centres @ (1, 1j)
    distance = np.abs(along[:, :, None] - vertices).min(axis=1)
    np.put_along_axis(distance, ends, np.inf, axis=1)
    return np.exp(-((distance / radius) ** 2)).sum(axis=1)

"""A drawing on the grid in three dimensions, in parallel projection inside its bounding box."""

from itertools import product

import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._drawing.colors import distinct_colors
from igraph_queue._drawing.elements import (
    Vertices,
    add_edges,
    is_small,
    line_width,
    near_misses,
    segments,
    wide_pitch,
)
from igraph_queue._drawing.scene import (
    FONT_SIZE,
    MARGIN,
    Curve,
    Floats,
    Legend,
    Scene,
    Size,
    Text,
)
from igraph_queue._drawing.style import Style
from igraph_queue._drawing.theme import mixed

# Where a step along the box's length, depth and height goes on paper.
_VIEWS = np.array(
    [[(1, -0.07), depth, (0, 1)] for depth in product((0.47, 0.27, 0.37, 0.6), (0.36, 0.18, 0.27, 0.44))]
)
_MOST_GRID_LINES = 40


def space_scene(ends: Ints, points: Floats, style: Style, size: Size | None) -> Scene:
    """Lay the longest side across the page. A thin box is stretched, which adds no crossing in space."""
    points = points - points.min(axis=0) if len(points) else points
    sides = points.max(axis=0, initial=0)
    axes = np.argsort(-sides, kind="stable")[[0, 2, 1]]
    points, sides = points[:, axes], sides[axes]
    views = _VIEWS * np.maximum(1, 0.3 * sides[0] / np.maximum(sides, 1))[:, None]
    view, closest = views[0], 1.0
    if is_small(style):
        view = min(views, key=lambda view: _clutter(points @ view, ends, (sides[0] + 1) / 40))
        closest = _gaps(points @ view).min(initial=1)
    corners = np.array(list(product(*((0, side) for side in sides)))) @ view
    low, extent = corners.min(axis=0), np.maximum(np.ptp(corners, axis=0), 1)

    width, height = size or (min(max(100 * len(points) ** 0.5, 300), 720), 600)
    vertices = Vertices(style, closest * min(width / extent[0], height / extent[1]), in_row=False)
    loop = 18 * (ends[:, 0] == ends[:, 1]).any()
    border = min(MARGIN + max(vertices.reach, vertices.depth, loop), width / 4)
    caption = 1.5 * FONT_SIZE * style.has_legend
    scale = max(min((np.array([width, height - caption]) - 2 * border) / extent), 1e-9)
    scene = Scene(width, scale * extent[1] + 2 * border + caption, Legend([], width), style.theme)
    origin = np.array([(width - scale * extent[0]) / 2, border + caption]) - scale * low

    scene.curves += [Curve(origin + scale * line @ view, style.theme.faint, 0.5) for line in _walls(sides)]
    if caption and len(points):
        box = " × ".join(f"{side + 1:.0f}" for side in sides[np.argsort(axes)])
        scene.texts.append(
            Text(width / 2, MARGIN + FONT_SIZE / 2, f"{box} grid points", FONT_SIZE, style.theme.grey)
        )
    centres = origin + scale * points @ view
    # Far edges are paler and thinner, and near ones cover them.
    far = points[ends, 1].mean(axis=1) / max(sides[1], 1)
    (near,) = distinct_colors(1, style.theme)
    colors = style.get("edge_color", [mixed(near, style.theme.paper, 0.6 * share) for share in far.tolist()])
    widths = style.get("edge_width", (line_width(len(ends)) * (1.2 - 0.5 * far)).tolist())
    routes = segments(centres[ends[:, 0]], centres[ends[:, 1]], ends, wide_pitch(style, ends))
    add_edges(
        scene, style, routes, colors, widths, None, is_bezier=True, painting_order=np.argsort(-far).tolist()
    )
    vertices.add_marks(scene, centres)
    vertices.add_outer_labels(scene, centres, is_backed=True)
    return scene


def _gaps(centres: Floats) -> Floats:
    one, other = np.triu_indices(len(centres), 1)
    return np.hypot(*(centres[one] - centres[other]).T)


def _clutter(centres: Floats, ends: Ints, radius: float) -> float:
    """Score a view by the vertices that hide each other, or seem to lie on an edge."""
    straight = np.linspace(centres[ends[:, 0]], centres[ends[:, 1]], 4, axis=1)
    overlaps = np.exp(-((_gaps(centres) / radius / 1.5) ** 2))
    return float(near_misses(straight, centres, ends, radius).sum() + 10 * overlaps.sum())


def _walls(sides: Floats) -> list[Floats]:
    """Return the grid lines on the floor, the back wall and the left wall."""
    hidden_corner = np.array([0, sides[1], 0])
    lines = []
    for across, along in product(range(3), repeat=2):
        if across != along:
            step = sides[across] // _MOST_GRID_LINES + 1
            for place in [*np.arange(0, sides[across], step), sides[across]]:
                line = np.tile(hidden_corner, (2, 1))
                line[:, across], line[:, along] = place, (0, sides[along])
                lines.append(line)
    return lines

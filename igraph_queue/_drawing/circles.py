"""The picture of an ordered concentric representation."""

import numpy as np

from igraph_queue._drawing.colors import distinct_colors, keys_of, ramp_colors
from igraph_queue._drawing.elements import Classes, Vertices, add_edges, edge_keys, line_width, row_width
from igraph_queue._drawing.routing import PlaneTree, Routing, circle, route
from igraph_queue._drawing.scene import MARGIN, Curve, Legend, Scene, Size
from igraph_queue._drawing.style import Style
from igraph_queue._drawing.theme import LEAST_CONTRAST, Color, Theme, contrast

_MOST_CIRCLES = 80


def colors_of_kinds(theme: Theme) -> dict[str, Color]:
    """The tree is drawn in ink, so the other kinds must not be."""
    cycle = tuple(color for color in theme.cycle if contrast(color, theme.ink) > LEAST_CONTRAST)
    level, binding, loop = distinct_colors(3, theme._replace(cycle=cycle))
    return {"tree": theme.ink, "level": level, "binding": binding, "loop": loop}


def concentric_scene(
    tree: PlaneTree, kinds: list[str], groups: list[list[list[int]]] | None, style: Style, size: Size | None
) -> Scene:
    """Draw the circles and the routes. With `groups`, a vertex's colour is its group's rank on its circle."""
    routing = route(tree)
    side = min(max(70 * len(tree.depth) ** 0.5, 270, row_width(style, 7, 0)), 680)
    width = size[0] if size else side
    kind_colors = colors_of_kinds(style.theme)
    present = [kind for kind in kind_colors if kind in kinds]
    keys = edge_keys(style, present, [kind_colors[kind] for kind in present])
    keys = [key._replace(width=2.6 if key.text == "tree" else 1.2) for key in keys]
    fills = None
    if groups:
        shades = [style.theme.paper, *ramp_colors(max(map(len, groups)), style.theme)[:0:-1]]
        fill = {v: shades[rank] for layer in groups for rank, group in enumerate(layer) for v in group}
        fills = [fill[vertex] for vertex in range(len(fill))]
        if "vertex_color" not in style.asked:
            keys += keys_of([f"group {rank}" for rank in range(len(shades))], shades, width=0)
    legend = Legend(keys if style.has_legend else [], width)
    if size:
        side = max(min(width, size[1] - legend.height), 0.3 * min(size))

    points = np.vstack([circle(routing.radii[-1]), *routing.routes])
    low, high = points.min(axis=0), points.max(axis=0)
    extent = max((high - low).max(), 1)
    room = _room(routing, tree.depth) * 0.9 * side / extent
    vertices = Vertices(style, room, in_row=False, colors=fills)
    border = min(MARGIN + max(vertices.reach, vertices.depth), side / 4)
    scale = (side - 2 * border) / extent
    scene = Scene(width, (high - low)[1] * scale + 2 * border + legend.height, legend, style.theme)
    origin = np.array([width, scene.height - legend.height]) / 2 - scale * (low + high) / 2

    thin = max(line_width(len(kinds) // 2), 0.25)
    shown = routing.radii[:: -(len(routing.radii) // _MOST_CIRCLES + 1)]
    scene.curves += [
        Curve(origin + scale * circle(r), style.theme.faint, min(0.6, thin)) for r in shown if r > 0.1
    ]
    add_edges(
        scene,
        style,
        [origin + scale * line for line in routing.routes],
        style.get("edge_color", [kind_colors[kind] for kind in kinds]),
        style.get("edge_width", [thin * (2 if kind == "tree" else 0.9) for kind in kinds]),
        Classes([*map(present.index, kinds)], present),
        painting_order=sorted(range(len(kinds)), key=lambda edge: kinds[edge] == "tree"),
    )
    vertices.add_marks(scene, origin + scale * routing.centres)
    vertices.add_outer_labels(scene, origin + scale * routing.centres, is_backed=True)
    return scene


def _room(routing: Routing, depth: list[int]) -> float:
    """Return the distance that nearly all neighbours on a circle keep, up to that between two circles."""
    x, y = routing.centres.T
    steps = np.diff(routing.centres[np.lexsort((np.arctan2(x, y), depth))], axis=0)
    return min(float(np.quantile(np.hypot(*steps.T), 0.03)), 0.7) if len(steps) else 0.7

"""Track layouts: a horizontal line for each track, from the top down."""

import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._drawing.colors import distinct_colors
from igraph_queue._drawing.elements import (
    Classes,
    Vertices,
    add_edges,
    edge_keys,
    is_small,
    line_width,
    near_misses,
    row_width,
    segments,
    wide_pitch,
)
from igraph_queue._drawing.scene import (
    FONT_SIZE,
    MARGIN,
    Curve,
    Legend,
    Scene,
    Size,
    Text,
    text_width,
)
from igraph_queue._drawing.style import Style


def track_pairs(ends: Ints, track: list[int]) -> Classes:
    """Class the edges by the two tracks that they join."""
    pairs = [tuple(sorted((track[one], track[other]))) for one, other in ends.tolist()]
    number = {pair: index for index, pair in enumerate(sorted(set(pairs)))}
    return Classes([number[pair] for pair in pairs], [f"tracks {one}–{other}" for one, other in number])


def track_scene(
    ends: Ints, tracks: list[list[int]], classes: Classes, style: Style, size: Size | None
) -> Scene:
    longest = max([1, *map(len, tracks)])
    width = size[0] if size else max(row_width(style, longest + 1, 50), 360)
    palette = distinct_colors(len(classes.names), style.theme)
    legend = Legend(edge_keys(style, classes.names, palette), width)
    caption = min(FONT_SIZE * text_width(f"track {len(tracks)}") + MARGIN, width / 4) * style.has_legend
    gaps = max(len(tracks) - 1, 1)
    gap = (size[1] - legend.height) / (gaps + 1) if size else min(max(width / 4 / gaps, 56), 560 / gaps)
    vertices = Vertices(
        style, min((width - caption - 2 * MARGIN) / longest, gap if gap < 40 else width), in_row=True
    )
    has_loops = bool((ends[:, 0] == ends[:, 1]).any())
    above = legend.height + MARGIN + max(vertices.depth, 18 * has_loops)
    below = MARGIN + max(vertices.depth, FONT_SIZE / 2)
    if size:
        gap = max(min((size[1] - above - below) / gaps, width / 2), 0.1 * gap)
    scene = Scene(width, above + gap * max(len(tracks) - 1, 0) + below, legend, style.theme)

    left, right = caption + MARGIN, width - MARGIN
    inset = min(max(vertices.reach - (right - left) / longest / 2, 6), (right - left) / 4)
    centres = np.zeros((style.vertex_count, 2))
    for index, track in enumerate(tracks):
        y = scene.height - above - index * gap
        scene.curves.append(Curve(np.array([(left, y), (right, y)]), style.theme.faint, 0.8))
        if caption and index % int(FONT_SIZE / gap + 1) == 0:
            scene.texts.append(Text(caption, y, f"track {index}", FONT_SIZE, style.theme.grey, anchor=1))
        shares = (np.arange(len(track)) + 0.5) / max(len(track), 1)
        centres[track, 0], centres[track, 1] = left + inset + shares * (right - left - 2 * inset), y
    starts, stops = centres[ends[:, 0]], centres[ends[:, 1]]
    bow, pitch = np.zeros(len(ends)), wide_pitch(style, ends)
    if is_small(style) and len(tracks) > 2:
        # A bow steers edges past the vertices of the tracks between their ends. The edges of one class get
        # the same bow, so they still do not cross.
        bows = min(inset + (right - left) / longest / 2, 40) * np.array([0, 0.35, -0.35, 0.7, -0.7, 1, -1])
        misses = [near_misses(segments(starts, stops, ends, pitch, each), centres, ends, 12) for each in bows]
        costs = np.array([np.bincount(np.array(classes.of_edge, int), miss) for miss in misses])
        best = bows[(costs + 0.002 * np.abs(bows)[:, None]).argmin(axis=0)]
        bow = best[classes.of_edge] * (np.abs(starts[:, 1] - stops[:, 1]) > 1.5 * gap)
    colors = style.get("edge_color", [palette[index] for index in classes.of_edge])
    widths = style.get("edge_width", line_width(len(ends)))
    order = np.argsort(-np.hypot(*(starts - stops).T), kind="stable").tolist()
    routes = segments(starts, stops, ends, pitch, bow)
    add_edges(scene, style, routes, colors, widths, classes, is_bezier=True, painting_order=order)
    vertices.add_marks(scene, centres)
    vertices.add_outer_labels(scene, centres, is_backed=True, above=set(*tracks[:1]))
    return scene

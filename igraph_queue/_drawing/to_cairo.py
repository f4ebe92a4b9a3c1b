"""Paints a scene on a context of pycairo or cairocffi."""

import math
from typing import Any

from igraph.drawing.utils import BoundingBox

from igraph_queue._drawing.dashes import in_points
from igraph_queue._drawing.scene import LINE_PITCH, SHAPES, Curve, Mark, Scene, Text

_ROUND = 1  # cairo's code for round caps and joins


def paint(scene: Scene, context: Any, box: BoundingBox) -> None:
    """Centre the scene in the box, and shrink it if it is larger."""
    scene = scene.with_legend_drawn()
    scale = scene.scale_into((box.width, box.height))
    context.save()
    context.translate(box.left + box.width / 2, box.top + box.height / 2)
    context.scale(scale, -scale)
    context.translate(-scene.width / 2, -scene.height / 2)
    context.set_line_cap(_ROUND)
    context.set_line_join(_ROUND)
    context.select_font_face("sans-serif")
    context.new_path()
    for curve in scene.curves:
        _paint_curve(curve, context)
    context.set_dash([])
    for mark in scene.marks:
        _paint_mark(mark, context)
    for text in scene.texts:
        _paint_text(text, context)
    context.restore()


def _paint_curve(curve: Curve, context: Any) -> None:
    context.move_to(*curve.points[0])
    draw, numbers = (context.curve_to, 6) if curve.is_bezier else (context.line_to, 2)
    for piece in curve.points[1:].reshape(-1, numbers).tolist():
        draw(*piece)
    context.set_source_rgba(*curve.color)
    context.set_line_width(curve.width)
    context.set_dash(in_points(curve.dashes, curve.width))
    context.stroke()


def _paint_mark(mark: Mark, context: Any) -> None:
    if mark.shape == "circle":
        context.arc(mark.x, mark.y, mark.size / 2, 0, math.tau)
    for x, y in SHAPES[mark.shape]:
        context.line_to(mark.x + mark.size * x, mark.y + mark.size * y)
    context.close_path()
    context.set_source_rgba(*mark.color)
    context.fill_preserve()
    context.set_source_rgba(*mark.frame_color)
    context.set_line_width(mark.frame_width)
    context.stroke()


def _paint_text(text: Text, context: Any) -> None:
    context.save()
    context.translate(text.x, text.y)
    context.rotate(math.radians(text.angle))
    context.scale(1, -1)
    context.set_font_size(text.size)
    lines, pitch = text.text.split("\n"), LINE_PITCH * text.size
    widths, top = [context.text_extents(line)[4] for line in lines], -pitch * (len(lines) - 1) / 2
    if text.is_backed:
        width = max(widths)
        context.rectangle(
            -text.anchor * width - 1, top - 0.55 * text.size, width + 2, 1.1 * text.size - 2 * top
        )
        context.set_source_rgba(1, 1, 1, 0.85)
        context.fill()
    context.set_source_rgba(*text.color)
    for index, (line, width) in enumerate(zip(lines, widths, strict=True)):
        context.move_to(-text.anchor * width, top + index * pitch + 0.36 * text.size)
        context.show_text(line)
    context.new_path()
    context.restore()

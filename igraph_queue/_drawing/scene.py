"""A picture as plain data. Lengths are in points, and y grows upwards from the bottom left corner."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from igraph_queue._drawing.theme import Color, Theme

Floats = NDArray[np.float64]
Size = tuple[float, float]
Dashes = tuple[float, ...]  # a pattern of dashes.py. A solid line has none

MARGIN = 6.0
FONT_SIZE = 9.0
LINE_PITCH = 1.2  # from one line of text to the next, in font sizes
FORMULA = "\x02"  # stands on each side of a formula. A user's text has no control codes

# Corners for a mark of diameter 1. A circle has none.
SHAPES = {
    "circle": [],
    "rectangle": [(-0.45, -0.45), (0.45, -0.45), (0.45, 0.45), (-0.45, 0.45)],
    "diamond": [(0.0, -0.6), (0.6, 0.0), (0.0, 0.6), (-0.6, 0.0)],
    "triangle-up": [(-0.55, -0.4), (0.55, -0.4), (0.0, 0.6)],
    "triangle-down": [(-0.55, 0.4), (0.0, -0.6), (0.55, 0.4)],
}


class Curve(NamedTuple):
    """A polyline, or a start point followed by three points for each cubic Bézier piece."""

    points: Floats
    color: Color
    width: float
    is_bezier: bool = False
    dashes: Dashes = ()


class Mark(NamedTuple):
    x: float
    y: float
    size: float
    shape: str
    color: Color
    frame_color: Color
    frame_width: float


class Text(NamedTuple):
    """Lines of literal text and formulas, centred on (x, y), or else starting or ending there.

    ``anchor`` is the share of the text before the point: 0, 0.5 or 1. ``angle`` is in degrees, as in TikZ.
    """

    x: float
    y: float
    text: str
    size: float
    color: Color
    anchor: float = 0.5
    angle: float = 0.0
    is_backed: bool = False

    def box(self) -> Size:
        """Return the width and height of level text, with its backing."""
        return self.size * text_width(self.text) + 2, self.size * (text_height(self.text) + 0.2)


class Key(NamedTuple):
    """An entry of the legend: a line of this width, or a dot if the width is 0."""

    text: str
    color: Color
    width: float = 2.0
    dashes: Dashes = ()


class Legend:
    """Keys in centred rows along the top of a picture of this width. More than ten rows are left out."""

    ROW, PAD, GAP = 1.5 * FONT_SIZE, 0.5 * FONT_SIZE, 1.2 * FONT_SIZE

    def __init__(self, keys: Sequence[Key], width: float) -> None:
        longest = max((text_width(key.text) for key in keys), default=0)
        self.sample = FONT_SIZE * (3.6 if any(key.dashes for key in keys) else 1.6)
        self.pitch = self.sample + self.PAD + FONT_SIZE * longest + self.GAP
        rows = math.ceil(len(keys) / max(1, width // self.pitch))
        self.keys = list(keys) if rows <= 10 else []
        self.columns = math.ceil(len(keys) / max(1, rows))
        self.height = self.ROW * rows + 1.5 * MARGIN if self.keys else 0


@dataclass
class Scene:
    """Curves are painted first, then marks, then texts."""

    width: float
    height: float
    legend: Legend
    theme: Theme
    curves: list[Curve] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)

    def scale_into(self, size: Size) -> float:
        """Return the factor, at most the theme's zoom, by which the scene fits this room."""
        return min(self.theme.zoom, size[0] / self.width, size[1] / self.height)

    def with_room_for_labels(self) -> "Scene":
        """Return the scene with wider margins, if a key, a wide edge or the label of an edge sticks out."""
        rows = [(text.x, text.y, *text.box()) for text in self.texts if text.is_backed]
        for curve in self.curves:
            if curve.width > MARGIN / 2:  # the margin holds thinner ones
                rows += [(x, y, curve.width, curve.width) for x, y in curve.points.tolist()]
        if self.legend.keys and self.legend.pitch > self.width:
            rows.append((self.width / 2, 0, self.legend.pitch, 0))
        if not rows:
            return self
        boxes = np.array(rows)
        corner = np.array([self.width, self.height - self.legend.height])
        before = (boxes[:, 2:] / 2 - boxes[:, :2]).max(axis=0, initial=0)
        after = (boxes[:, :2] + boxes[:, 2:] / 2 - corner).max(axis=0, initial=0)
        (right, up), (wider, taller) = before.tolist(), (before + after).tolist()
        return Scene(
            self.width + wider,
            self.height + taller,
            self.legend,
            self.theme,
            [curve._replace(points=curve.points + before) for curve in self.curves],
            [mark._replace(x=mark.x + right, y=mark.y + up) for mark in self.marks],
            [text._replace(x=text.x + right, y=text.y + up) for text in self.texts],
        )

    def with_legend_drawn(self) -> "Scene":
        """Return the scene for a back end that has no legends of its own."""
        legend, ink = self.legend, self.theme.ink
        scene = replace(
            self, legend=Legend([], 0), curves=[*self.curves], marks=[*self.marks], texts=[*self.texts]
        )
        left = (self.width - legend.columns * legend.pitch + legend.GAP) / 2
        for index, key in enumerate(legend.keys):
            row, column = divmod(index, legend.columns)
            x, y = left + column * legend.pitch, self.height - MARGIN / 2 - (row + 0.5) * legend.ROW
            if key.width:
                line = np.array([(x, y), (x + legend.sample, y)])
                scene.curves.append(Curve(line, key.color, key.width, dashes=key.dashes))
            else:
                scene.marks.append(Mark(x + legend.sample / 2, y, FONT_SIZE, "circle", key.color, ink, 0.6))
            scene.texts.append(Text(x + legend.sample + legend.PAD, y, key.text, FONT_SIZE, ink, anchor=0))
        return scene


def workable(size: Size, zoom: float = 1.0) -> Size:
    """Return the room to lay a picture out in. If it is too small it grows, and the back end shrinks it."""
    factor = max(1 / zoom, 250 / size[0], 150 / size[1])
    return factor * size[0], factor * size[1]


def text_width(text: str) -> float:
    """Estimate the width at font size 1, generously: each back end has its own font."""
    if FORMULA in text:
        text = "".join(_as_letters(piece) if is_formula else piece for piece, is_formula in pieces(text))
    return max(sum(map(_letter_width, line)) for line in text.split("\n"))


def text_height(text: str) -> float:
    return 1 + LINE_PITCH * text.count("\n")


def pieces(text: str) -> list[tuple[str, bool]]:
    """Cut a text into literal pieces and formulas, and tell which are formulas."""
    return [(piece, index % 2 == 1) for index, piece in enumerate(text.split(FORMULA))]


def _as_letters(formula: str) -> str:
    """Return letters that are about as wide: a command is one, or nothing if it has an argument."""
    letters = re.sub(r"\\[A-Za-z]+(\{?)", lambda command: "" if command[1] else "w", formula)
    return re.sub(r"[-+=<>]", " A ", re.sub(r"[{}_^ ]", "", letters))


def _letter_width(letter: str) -> float:
    if letter in "mwMW%@" or unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    if letter in " fijlrtI.,:;'!|()":
        return 0.4
    return 0.64 if letter.islower() or letter.isdigit() else 0.8

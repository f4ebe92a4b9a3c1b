"""One value of a style: a colour, a length, a shape or a label. An error's text goes after the value."""

import math
import re
import sys
import unicodedata
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from igraph.drawing.colors import color_name_to_rgba

from igraph_queue._drawing.scene import FORMULA, SHAPES
from igraph_queue._drawing.theme import Color
from igraph_queue._graph.readers.names import as_number, is_missing, no_number, plain

_SHAPE_ALIASES = {
    **dict.fromkeys(["square", "rect", "rectangular", "box", "s"], "rectangle"),
    **dict.fromkeys(["triangle", "up-triangle", "arrow", "arrow-up", "up-arrow", "^"], "triangle-up"),
    **dict.fromkeys(["down-triangle", "arrow-down", "down-arrow", "v"], "triangle-down"),
    **dict.fromkeys(["rhombus", "d"], "diamond"),
    **dict.fromkeys(["none", "null", "empty"], "hidden"),
    **dict.fromkeys(["circular", "o"], "circle"),
}
# A backslash takes the next sign with it, so that \$ ends no formula and starts none.
_PIECE = re.compile(r"\$((?:\\.|[^\\$])+)\$|\\(\$)")


def color(value: Any) -> Color:
    if isinstance(value, tuple | list | np.ndarray):
        return _components(value)
    if isinstance(value, str):
        parts = [*map(as_number, re.split(r"[ ,/]+", value.strip()))]
        # igraph would read these as nearly black. To Graphviz they are hue, saturation and value.
        if len(parts) > 1 and None not in parts and (len(parts) not in (3, 4) or 0 < max(parts[:3]) <= 1):
            raise ValueError("could be RGB or HSV: give RGB as a tuple, or write 'hsv(120, 60%, 85%)'")
        with suppress(ValueError, TypeError, IndexError, AttributeError, UnboundLocalError):
            red, green, blue, alpha = color_name_to_rgba(value)
            return float(red), float(green), float(blue), float(alpha)
    if isinstance(value, str) and sys.modules.get("matplotlib"):
        from matplotlib.colors import to_rgba

        if value[:1].isalpha():  # such as "C0" and "tab:blue". To matplotlib, "0.5" would be a grey
            with suppress(ValueError):
                return to_rgba(value)
    raise ValueError("is not a colour that igraph knows. To colour by category, give an int for each")


def _components(value: Any) -> Color:
    """Read RGB or RGBA from 0 to 1, or from 0 to 255. igraph promises both, but clamps the second."""
    parts = list(value) if np.iterable(value) else []
    if len(parts) not in (3, 4) or not all(
        isinstance(part, Real | Decimal) and -1 < float(part) < 256 for part in parts
    ):
        raise ValueError("is not a colour: give 3 or 4 numbers from 0 to 1, or from 0 to 255")
    is_bytes = isinstance(parts[0], np.uint8)
    red, green, blue, alpha = map(float, [*parts, 255][:4])
    # Arithmetic on colours can overshoot 1 a little, so only 2 or more shows the larger scale.
    scale = 255 if is_bytes or max(red, green, blue) >= 2 else 1
    scaled = (red / scale, green / scale, blue / scale, alpha / (255 if is_bytes or alpha >= 2 else 1))
    red, green, blue, alpha = (min(max(part, 0.0), 1.0) for part in scaled)
    return red, green, blue, alpha


def number(value: Any) -> float:
    read = as_number(value)
    if read is None and isinstance(value, str):
        raise ValueError(no_number(value))
    if read is None or not math.isfinite(read):
        raise ValueError("is not a finite number")
    return float(read)


def length(value: Any) -> float:
    if number(value) < 0:
        raise ValueError("is negative")
    return number(value)


def shape(value: Any) -> str:
    name = _SHAPE_ALIASES.get(str(value), str(value))
    if name != "hidden" and name not in SHAPES:
        raise ValueError(f"is not one of {', '.join(SHAPES)}, hidden")
    return name


def label(value: Any, has_math: bool) -> str:
    """Return the text with its line breaks, and with a `FORMULA` mark on each side of a formula."""
    lines = [*map(_line, value.splitlines() if isinstance(value, str) else [value])]
    return "\n".join(_PIECE.sub(_marked, line) if has_math else line for line in lines)


def _marked(piece: re.Match[str]) -> str:
    formula, dollar = piece.groups()
    if dollar:
        return dollar
    depth = 0
    for sign in re.findall(r"\\.|[{}]", formula):
        depth += (sign == "{") - (sign == "}")
        if depth < 0:
            break
    if depth:
        raise ValueError("has a formula whose braces do not match")
    return FORMULA + formula + FORMULA


def _line(value: Any) -> str:
    """Return the text on one line, without the control codes and noncharacters that formats refuse."""
    text = "" if is_missing(value) else unicodedata.normalize("NFC", str(plain(value)))
    return "".join(letter if _is_writable(letter) else " " for letter in text)


def _is_writable(letter: str) -> bool:
    is_noncharacter = ord(letter) & 0xFFFE == 0xFFFE or "\ufdd0" <= letter <= "\ufdef"
    return not is_noncharacter and unicodedata.category(letter) not in ("Cc", "Cs")

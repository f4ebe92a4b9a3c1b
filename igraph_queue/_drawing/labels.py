"""The text of a label: its lines, and on request its formulas."""

import re
from typing import Any

from igraph_queue._drawing import values
from igraph_queue._drawing.scene import FORMULA

# A backslash takes the next sign with it, so that \$ ends no formula and starts none.
_PIECE = re.compile(r"\$((?:\\.|[^\\$])+)\$|\\(\$)")


def label(value: Any, has_math: bool) -> str:
    """Return the text with its line breaks, and with a `FORMULA` mark on each side of a formula."""
    lines = [*map(values.line, value.splitlines() if isinstance(value, str) else [value])]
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

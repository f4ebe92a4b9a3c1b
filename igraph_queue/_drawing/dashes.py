"""Patterns of dashes: the lengths of dashes and gaps by turns, in widths of the line."""

from typing import Any

from igraph_queue._drawing.scene import Dashes

_DOT = (1, 1.6)
_NAMED: dict[str, Dashes] = {"solid": (), "dashed": (4, 2.2), "dotted": _DOT, "dashdot": (5, 1.6, *_DOT)}
_SIGNS = {"-": "solid", "--": "dashed", ":": "dotted", "-.": "dashdot"}
_PATTERNS: list[Dashes] = [
    *_NAMED.values(),
    (11, 2.5),
    (5, 1.6, *_DOT * 2),
    (1, 4.5),
    (10, 1.8, 3.5, 1.8),
    (*_DOT, 1, 5),
    (9, 1.6, *_DOT * 3),
]


def linestyle(value: Any) -> Dashes:
    if (name := _SIGNS.get(str(value), str(value))) not in _NAMED:
        raise ValueError(f"is not one of {', '.join(map(repr, [*_NAMED, *_SIGNS]))}")
    return _NAMED[name]


def distinct_dashes(count: int) -> list[Dashes]:
    if count > len(_PATTERNS):
        raise ValueError(
            f"dashes=True tells at most {len(_PATTERNS)} classes of edges apart, and this picture has "
            f"{count}. Leave it out, and try panels=True or edge_linestyle"
        )
    return _PATTERNS[:count]


def in_points(dashes: Dashes, width: float) -> list[float]:
    """Return the lengths to draw. The round caps add one width to each dash, and take it from the gap."""
    unit = max(width, 1.0)
    return [max(unit * part + (width if index % 2 else -width), 0.01) for index, part in enumerate(dashes)]

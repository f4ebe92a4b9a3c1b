"""igraph's drawing keywords, read into one value per vertex or edge."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from itertools import cycle, islice
from numbers import Real
from typing import Any

import igraph as ig

from igraph_queue._drawing import values
from igraph_queue._drawing.dashes import linestyle
from igraph_queue._drawing.palette import Palette
from igraph_queue._drawing.theme import Theme
from igraph_queue._drawing.values import label
from igraph_queue._errors import warn
from igraph_queue._graph.readers.edge_finder import Edges
from igraph_queue._graph.readers.items import Items
from igraph_queue._graph.readers.keyed import refuse_pairs, values_by_id
from igraph_queue._graph.readers.names import is_blank, vertex_names
from igraph_queue._graph.readers.tables import Table, reading
from igraph_queue._graph.readers.vertices import Vertices

# The rest of what `igraph.plot` takes for a graph. Most of it would undo the layout's own geometry.
_IGNORED = {
    *("autocurve", "drawer_factory", "keep_aspect_ratio", "layout", "margin", "mark_groups", "wrap_labels"),
    *(f"{kind}_{name}" for kind in ("vertex", "edge") for name in ("font", "order", "order_by", "zorder")),
    *(f"vertex_{name}" for name in ("height", "position", "width")),
    *(f"edge_{name}" for name in ("align_label", "arrow_width", "background", "curved", "loop_size")),
}
# If the largest value is outside these bounds, the values are data, such as weights.
_SENSIBLE = {
    "vertex_frame_width": (0, 20),
    "vertex_label_size": (0, 72),
    "vertex_label_dist": (-20, 20),
    "edge_width": (0.05, 20),
    "edge_arrow_size": (0, 10),
    "edge_label_size": (0, 72),
}

Reader = Callable[[Any], Any]


class Style:
    """The keywords of one call, with the graph's attributes behind them, as in `igraph.plot`."""

    def __init__(self, graph: ig.Graph, keywords: Mapping[str, Any]) -> None:
        keywords = dict(keywords)
        self.vertex_count, self.edge_count = graph.vcount(), graph.ecount()
        self.is_directed = graph.is_directed()
        self.has_legend = keywords.pop("legend", True)
        self.theme: Theme = keywords.pop("_theme", Theme())
        self.has_dashes = keywords.pop("dashes", False)
        self._label = partial(label, has_math=keywords.pop("math", False))
        self.palette = Palette(keywords.pop("palette", None), self.theme)
        readers = _readers(self.palette.read, self._label, self.theme)
        for keyword in sorted(keywords.keys() - readers.keys() - _IGNORED):
            raise TypeError(f"this picture has no keyword {keyword!r}; its styles are {', '.join(readers)}")
        self.asked = {keyword for keyword, value in keywords.items() if value is not None}
        if ignored := sorted(self.asked & _IGNORED):
            warn(f"this picture ignores {', '.join(ignored)}")
        self._values: dict[str, list[Any]] = {}
        for keyword, read in readers.items():
            kind, attribute = keyword.split("_", 1)
            sequence = graph.vs if kind == "vertex" else graph.es
            if keyword in keywords:
                items = (Vertices if kind == "vertex" else Edges)(graph, keyword)
                _refuse_attribute_name(keyword, keywords[keyword], read, items)
                self._values[keyword] = _given(items, keyword, keywords[keyword], read)
            # An edge's colour says where the layout put it, so only the keyword overrides that.
            elif attribute in sequence.attributes() and keyword != "edge_color":
                self._read_attribute(keyword, sequence[attribute], read)
        for keyword, (least, most) in _SENSIBLE.items():
            self.check_range(keyword, least, most)
        if "vertex_label" not in self._values:
            self._values["vertex_label"] = [*map(self.text, vertex_names(graph) or range(graph.vcount()))]

    def _read_attribute(self, keyword: str, column: list[Any], read: Reader) -> None:
        """Leave out whole what cannot be read: it may be data that only shares its name with a style."""
        kind, attribute = keyword.split("_", 1)
        if attribute == "label":
            self._values[keyword] = [*map(self.text, column)]
            return
        try:
            self._values[keyword] = [_read(keyword, read, value) for value in column]
        except ValueError as error:
            warn(f"the {kind} attribute {attribute!r} is ignored, as it is no style ({error})")

    def text(self, value: Any) -> str:
        """Read a name or a label that the graph holds."""
        return str(_read("math=True", self._label, value) or "")

    def check_range(self, keyword: str, least: float, most: float) -> None:
        """Warn of values that would hide the picture, or vanish. An attribute with such values is dropped."""
        largest = max((value for value in self._values.get(keyword, ()) if value), default=None)
        if largest is None or least <= largest <= most:
            return
        kind, attribute = keyword.split("_", 1)
        fault = f"too {'large' if largest > most else 'small'} for this picture"
        if keyword in self.asked:
            warn(
                f"{keyword}: these values are {fault}. Scale them so that the largest is near {most / 3:.0f}"
            )
        else:
            del self._values[keyword]
            warn(
                f"the {kind} attribute {attribute!r} is ignored: as a style, its values are {fault}. Scale "
                f"them and give them as {keyword}, or give {keyword}=None"
            )

    def has(self, keyword: str) -> bool:
        return keyword in self._values

    def get(self, keyword: str, default: Any) -> list[Any]:
        """Return a value for each vertex or edge. The default is one value, or a list of one for each."""
        count = self.vertex_count if keyword.startswith("vertex") else self.edge_count
        defaults = default if isinstance(default, list) else [default] * count
        if keyword not in self._values:
            return defaults
        given = self._values[keyword]
        if categories := {value for value in given if type(value) is int}:
            highest = max(categories)
            colors = {index: self.palette.color(index, highest + 1) for index in categories}
            given = [colors.get(value, value) for value in given]
            if keyword in ("vertex_color", "edge_color") and isinstance(default, list):
                # The colour of a page or a group would pass for that of a category.
                defaults = [self.theme.neutral] * count
        pairs = zip(given, defaults, strict=True)
        return [fallback if value is None else value for value, fallback in pairs]


def _readers(color: Reader, text: Reader, theme: Theme) -> dict[str, Reader]:
    def points(value: Any) -> float:
        """The zoom enlarges the whole scene, but a length that the user gave must stay."""
        return values.length(value) / theme.zoom

    return {
        "vertex_color": color,
        "vertex_size": points,
        "vertex_shape": values.shape,
        "vertex_frame_color": color,
        "vertex_frame_width": points,
        "vertex_label": text,
        "vertex_label_color": color,
        "vertex_label_size": points,
        "vertex_label_dist": values.number,
        "vertex_label_angle": values.number,
        "edge_color": color,
        "edge_width": points,
        "edge_linestyle": linestyle,
        "edge_arrow_size": values.length,
        "edge_label": text,
        "edge_label_color": color,
        "edge_label_size": points,
    }


def _refuse_attribute_name(keyword: str, given: Any, read: Reader, items: Items) -> None:
    if isinstance(given, str) and given in items.sequence.attributes():
        with suppress(ValueError):
            if not keyword.endswith("_label") and read(given) is not None:
                return
        column = f'g.{keyword[0]}s["{given}"]'
        raise ValueError(f"{keyword} takes values, not the name of an attribute. Pass {keyword}={column}")


def _given(items: Items, keyword: str, given: Any, read: Reader) -> list[Any]:
    """Read one value, a mapping, a table, or a list by id, which repeats if it is short."""
    if isinstance(given, ig.Clustering):  # it would be read as its clusters, and one of three as RGB
        raise ValueError(f"{keyword} takes values, not a clustering. Pass its membership")
    with reading(given, items) as data:
        if isinstance(data, Table) and data.is_series and not data.index:
            data = data.columns[0].cells
        if isinstance(data, Iterable) and not isinstance(data, str | Mapping):
            if _is_one_color(keyword, data):
                return [_read(keyword, read, data)] * items.count
            refuse_pairs(items, listed := list(data))
            data = [*islice(cycle(listed or [None]), items.count)]
        elif not isinstance(data, Table | Mapping):
            return [_read(keyword, read, data)] * items.count
        listed = values_by_id(items, data, keyword.split("_", 1)[1])
        return [
            _read(keyword, read, value, partial(items.describe, item)) for item, value in enumerate(listed)
        ]


def _is_one_color(keyword: str, given: Any) -> bool:
    is_short_tuple = isinstance(given, tuple) and len(given) in (3, 4)
    return keyword.endswith("color") and is_short_tuple and all(isinstance(part, Real) for part in given)


def _read(keyword: str, read: Reader, value: Any, owner: Callable[[], str] | None = None) -> Any:
    try:
        return None if value is None else read(value)
    except ValueError as error:
        if is_blank(value):  # a gap, as files leave them
            return None
        raise ValueError(f"{keyword}: {value!r}{f', for {owner()},' if owner else ''} {error}") from None

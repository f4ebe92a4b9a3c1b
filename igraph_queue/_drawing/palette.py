"""`palette`: the colours of categories, which are the groups of a drawing and the ints given as colours."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import igraph as ig
from igraph.drawing.colors import palettes

from igraph_queue._drawing.colors import nth_color
from igraph_queue._drawing.theme import Color, Theme
from igraph_queue._drawing.values import color
from igraph_queue._graph.readers.names import is_int, loosely, plain

_GRADIENT = 64  # among so many colours, neighbours look alike


class Palette:
    """One of igraph's palettes or its name, a colormap of matplotlib, a list, or a dict by category."""

    def __init__(self, given: Any, theme: Theme) -> None:
        if given is None and ig.config["plotting.palette"] != "gray":  # igraph's default
            given = ig.config["plotting.palette"]
        self._theme, self._given = theme, palettes.get(given, given) if isinstance(given, str) else given
        self._is_igraphs = isinstance(self._given, ig.Palette)
        self._named: dict[Any, Color] = {}
        self._listed: list[Color] = []
        if isinstance(given, Mapping):
            self._named = {loosely(key): _checked(value) for key, value in given.items()}
        elif callable(given) and hasattr(given, "N"):
            self._listed = [_checked(given(index)) for index in range(given.N)]
        elif isinstance(given, Iterable) and not (isinstance(given, str) or self._is_igraphs):
            self._listed = [*map(_checked, given)]
        if given is not None and not (self._is_igraphs or self._named or self._listed):
            raise ValueError(
                "palette must be a list or a dict of colours, a colormap, an igraph.Palette or one of "
                f"{', '.join(palettes)}, not {given!r}"
            )

    def read(self, value: Any) -> Color | int:
        """Read one value of a style. An int is a category, whose colour may depend on how many there are."""
        if isinstance(value, Hashable) and loosely(value) in self._named:
            return self._named[loosely(value)]
        # igraph's file formats bring ints back as floats or as text.
        index = plain(loosely(value)) if isinstance(value, str) else plain(value)
        if not (is_int(index) or isinstance(index, bool)):
            return color(value)
        if index < 0 or self._named or index >= self._size():
            raise ValueError("has no colour in the palette")
        return int(index)

    def color(self, index: int, count: int) -> Color:
        """Colour one of so many ints. They index a palette of igraph, and spread out over other gradients."""
        if self._is_igraphs:
            return color(self._given.get(index))
        return self._listed[self._spread(index, count)] if self._listed else nth_color(index, self._theme)

    def of_groups(self, labels: list[Any], taken: int) -> list[Color]:
        """Colour the groups. Our own colours begin past those that are taken."""
        if self._given is None:
            return [nth_color(taken + rank, self._theme) for rank in range(len(labels))]
        for rank, label in enumerate(labels):
            if loosely(label) not in self._named if self._named else rank >= self._size():
                raise ValueError(f"palette has no colour for the group {label!r}")
        if self._named:
            return [self._named[loosely(label)] for label in labels]
        places = (self._spread(rank, len(labels)) for rank in range(len(labels)))
        return [
            color(self._given.get(place)) if self._is_igraphs else self._listed[place] for place in places
        ]

    def _size(self) -> float:
        return len(self._given) if self._is_igraphs else len(self._listed) or float("inf")

    def _spread(self, index: int, count: int) -> int:
        return int((index + 0.5) * self._size() / count) if self._size() >= _GRADIENT else index


def _checked(value: Any) -> Color:
    try:
        return color(value)
    except ValueError as error:
        raise ValueError(f"palette: {value!r} {error}") from None

"""A linear layout as its pictures see it, and the colours that they give its pages and groups."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from igraph_queue._arrays import Flags, Ints
from igraph_queue._drawing.colors import distinct_colors, nth_color
from igraph_queue._drawing.elements import Classes, edge_keys
from igraph_queue._drawing.scene import Floats, Key, Legend
from igraph_queue._drawing.style import Style
from igraph_queue._drawing.theme import Color
from igraph_queue._errors import TooLargeError
from igraph_queue._graph.readers.groups import numbered

MOST_PANELS = 64


class Book(NamedTuple):
    """A linear layout. Pages are numbered with the stacks first, then the queues, then the `others`.

    On those, `is_below` has the side of an edge's left and right end. Where they differ, the edge is two
    arcs that meet at the place `turn`. `groups` has a label for each vertex.
    """

    ends: Ints
    position: Ints
    page: Ints
    stacks: int
    queues: int
    others: Sequence[str] = ()
    is_below: Flags | None = None
    turn: Floats | None = None
    groups: Sequence[Hashable] | None = None

    def page_names(self) -> list[str]:
        kinds = ["stack"] * self.stacks + ["queue"] * self.queues + list(self.others)
        return [f"{kind} {page}" for page, kind in enumerate(kinds)]


class Coloring:
    """Edges show their pages, and vertices their groups. On one page, edges within a group show that too."""

    def __init__(self, book: Book, style: Style, panels: bool) -> None:
        names = book.page_names()
        if panels and len(names) > MOST_PANELS:
            raise TooLargeError(
                f"panels=True draws at most {MOST_PANELS} pages, and this layout has {len(names)}. Leave it "
                "out, and pick out the pages of interest with edge_color or edge_width",
                len(names),
                MOST_PANELS,
            )
        self.pages = Classes(book.page.tolist(), names)
        page_colors = distinct_colors(len(names), style.theme)
        edge_colors = [page_colors[page] for page in self.pages.of_edge]
        # A lone stack or queue is worth a key, as that names its kind.
        self._page_keys = [] if panels or names == ["page 0"] else edge_keys(style, names, page_colors)
        self._group_keys: list[Key] = []
        self.fills: list[Color] | None = None
        if book.groups:
            self.fills, keys = _group_colors(book.groups, style, len(names) if len(names) > 1 else 0)
            self._group_keys = keys if style.has_legend else []
            if keys and len(names) == 1:
                ends = ((self.fills[one], self.fills[other]) for one, other in book.ends.tolist())
                edge_colors = [one if one == other else style.theme.neutral for one, other in ends]
        self.edge_colors: list[Color] = style.get("edge_color", edge_colors)

    def legend(self, width: float) -> Legend:
        """Name the groups too, unless they are too many."""
        legend = Legend(self._page_keys + self._group_keys, width)
        return legend if legend.keys else Legend(self._page_keys, width)


def _group_colors(groups: Sequence[Any], style: Style, taken: int) -> tuple[list[Color], list[Key]]:
    """Return each vertex's fill, past the colours that are taken, and keys if the fills tell the groups."""
    group = numbered(groups)
    firsts = np.unique(group, return_index=True)[1].tolist()
    leaders = [leader for leader in firsts if groups[leader] is not None]
    with suppress(TypeError):  # labels of several types stay as they came
        leaders = sorted(leaders, key=groups.__getitem__)
    colors = {int(group[leader]): nth_color(taken + rank, style.theme) for rank, leader in enumerate(leaders)}
    fills = style.get("vertex_color", [colors.get(own, style.theme.neutral) for own in group.tolist()])
    if not np.array_equal(numbered(fills), group):
        return fills, []
    names = {one: groups[one] if isinstance(groups[one], str) else f"group {groups[one]}" for one in leaders}
    names |= {one: "no group" for one in firsts if groups[one] is None}
    return fills, [Key(style.text(name).replace("\n", " "), fills[one], 0) for one, name in names.items()]

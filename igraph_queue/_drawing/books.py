"""A linear layout as its pictures see it, and the colours that they give its pages and groups."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from igraph_queue._arrays import Flags, Ints, inverse
from igraph_queue._drawing.colors import distinct_colors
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
        self.classes = Classes(book.page.tolist(), names)
        page_colors = distinct_colors(len(names), style.theme)
        edge_colors = [page_colors[page] for page in self.classes.of_edge]
        # A lone stack or queue is worth a key, as that names its kind.
        self._page_keys = [] if panels or names == ["page 0"] else edge_keys(style, names, page_colors)
        self.titles = names if panels else []
        self._group_keys: list[Key] = []
        self.fills: list[Color] | None = None
        if book.groups:
            rank, group_names, colors = _groups(book.groups, style, len(names) if len(names) > 1 else 0)
            self.fills = style.get("vertex_color", [colors[own] for own in rank.tolist()])
            is_telling = np.array_equal(numbered(self.fills), numbered(rank.tolist()))
            if is_telling:
                colors = [self.fills[leader] for leader in np.unique(rank, return_index=True)[1]]
                self._group_keys = [
                    Key(*key, 0) for key in zip(group_names, colors, strict=True) if style.has_legend
                ]
            if len(names) == 1 and (is_telling or style.has_dashes):
                one, other = rank[book.ends].T
                used, kind = np.unique(np.where(one == other, one, -1), return_inverse=True)
                group_names, colors = [*group_names, "between groups"], [*colors, style.theme.neutral]
                self.classes = Classes(kind.tolist(), [group_names[own] for own in used])
                edge_colors = [colors[own] for own in used[kind].tolist()]
                if style.has_dashes:
                    self._page_keys = edge_keys(style, self.classes.names, [colors[own] for own in used])
                if style.has_dashes and "edge_color" not in style.asked:  # the lines name their groups
                    self._group_keys = [key for key in self._group_keys if key.text not in self.classes.names]
        self.edge_colors: list[Color] = style.get("edge_color", edge_colors)

    def legend(self, width: float) -> Legend:
        """Name the groups too, unless they are too many."""
        legend = Legend(self._page_keys + self._group_keys, width)
        return legend if legend.keys else Legend(self._page_keys, width)


def _groups(groups: Sequence[Any], style: Style, taken: int) -> tuple[Ints, list[str], list[Color]]:
    """Return each vertex's group, and the groups' names and colours. Those without a group come last."""
    group = numbered(groups)
    firsts = np.unique(group, return_index=True)[1].tolist()
    leaders = [leader for leader in firsts if groups[leader] is not None]
    with suppress(TypeError):  # labels of several types stay as they came
        leaders = sorted(leaders, key=groups.__getitem__)
    labels = [groups[leader] for leader in leaders]
    names = [style.text(one if isinstance(one, str) else f"group {one}").replace("\n", " ") for one in labels]
    colors = style.palette.of_groups(labels, taken)
    if strays := [leader for leader in firsts if groups[leader] is None]:
        leaders, names, colors = leaders + strays, [*names, "no group"], [*colors, style.theme.neutral]
    return inverse(group[leaders])[group], names, colors

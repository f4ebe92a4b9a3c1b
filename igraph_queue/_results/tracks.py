"""The results of `track_layout` and `two_track_layout`."""

from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import Any, ClassVar

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints, identity, inverse
from igraph_queue._drawing.colors import colors_of
from igraph_queue._drawing.scene import Scene, Size
from igraph_queue._drawing.style import Style
from igraph_queue._drawing.tracks import Classes, track_pairs, track_scene
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.names import describe_edge
from igraph_queue._graph.readers.vertices import id_order
from igraph_queue._results.pictures import Drawable, counted
from igraph_queue._results.queue_layout import QueueLayout, layout_of_places
from igraph_queue._results.storage import LIST, PLAIN, Field, Stored, grouped, whole_numbers
from igraph_queue._tracks.tracks import Tracks, crossing_pair


class _OnTracks(Drawable, Stored):
    """What both layouts share: vertices on tracks, and a partition that ``len`` counts."""

    _stored: ClassVar[dict[str, Field]] = {
        "graph": PLAIN,
        "tracks": Field(lambda tracks: [*map(LIST.write, tracks)], lambda tracks: [*map(LIST.read, tracks)]),
        "membership": LIST,
        "guarantee": PLAIN,
    }

    graph: ig.Graph
    tracks: list[list[int]]
    membership: list[int]
    guarantee: int | None

    def __init__(self) -> None:
        raise TypeError("get this layout from track_layout() or two_track_layout()")

    def __bool__(self) -> bool:
        return True

    def _checked(self, ends: Ints, colour: Ints | None = None) -> Tracks:
        order = id_order(self.graph, chain.from_iterable(self.tracks), "tracks")
        track = np.repeat(identity(len(self.tracks)), [len(track) for track in self.tracks])[inverse(order)]
        name = partial(describe_edge, self.graph)
        inside = track[ends[:, 0]] == track[ends[:, 1]]
        if colour is None:
            inside &= ends[:, 0] != ends[:, 1]
        if inside.any():
            edge = int(inside.argmax())
            raise ValueError(f"{name(edge)} has both ends on track {track[ends[edge, 0]]}")
        if (pair := crossing_pair(ends, Tracks(track, order), colour)) is not None:
            shared = "join the same tracks" if colour is None else f"have colour {colour[pair[0]]}"
            raise ValueError(f"{name(pair[0])} crosses {name(pair[1])}, and both {shared}")
        return Tracks(track, order)


class TrackLayout(_OnTracks):
    """Vertices on tracks: no edge lies within a track, and no two edges cross between two tracks.

    Get one from `track_layout`. ``len(layout)`` is the number of tracks, ``layout[i]`` is track i, and
    iteration gives the tracks in turn.

    Attributes
    ----------
    graph : igraph.Graph
        The graph itself, not a copy.
    tracks : list of list of int
        The vertex ids of each track, in order.
    membership : list of int
        The track of each vertex.
    method : str
        ``"auto"`` or ``"exact"``.
    guarantee : int or None
        The most tracks that a theorem allows for this graph and this call.
    lower_bound : int
        No layout of this graph has fewer tracks.
    """

    _stored: ClassVar[dict[str, Field]] = {**_OnTracks._stored, "method": PLAIN, "lower_bound": PLAIN}

    method: str
    lower_bound: int

    @property
    def is_optimal(self) -> bool:
        """Whether it is proved that no layout of this graph has fewer tracks."""
        return len(self) == self.lower_bound

    def __len__(self) -> int:
        return len(self.tracks)

    def __getitem__(self, track: int) -> list[int]:
        return self.tracks[track]

    def __iter__(self) -> Iterator[list[int]]:
        return iter(self.tracks)

    def verify(self) -> None:
        """Check the layout against the graph as it is now.

        Raises
        ------
        ValueError
            If it does not fit the graph any more. It names the vertex or the edges at fault.
        """
        if self._checked(edge_array(self.graph)).track.tolist() != self.membership:
            raise ValueError("the layout's tracks and membership disagree")

    def to_queue_layout(self) -> QueueLayout:
        """Return the tracks end to end, in at most ``len(self) - 1`` queues. It writes no attributes.

        The exception is a graph whose only edges are loops, which has one track and needs one queue.
        """
        ends = edge_array(self.graph)
        guarantee = max(len(self) - 1, min(len(ends), 1))  # a loop needs a queue, but no second track
        return layout_of_places(self.graph, ends, inverse(self._checked(ends).order), "tracks", guarantee)

    def colors(self) -> list[str]:
        """Return the colour of each edge's pair of tracks, for ``igraph.plot(graph, edge_color=...)``."""
        self._check_fit()
        pairs = track_pairs(edge_array(self.graph), self.membership)
        return colors_of(pairs.of_edge, len(pairs.names))

    def _scene(self, size: Size | None, /, **style: Any) -> Scene:
        ends = edge_array(self.graph)
        return track_scene(
            ends, self.tracks, track_pairs(ends, self.membership), Style(self.graph, style), size
        )

    def summary(self) -> str:
        """Return one line on the layout and its bounds."""
        facts = [f"method {self.method}", "optimal" if self.is_optimal else f"lower bound {self.lower_bound}"]
        if self.guarantee is not None:
            facts.append(f"guarantee {self.guarantee}")
        return (
            f"Track layout of {counted(len(self.membership), 'vertex', 'vertices')} "
            f"on {counted(len(self), 'track')} ({', '.join(facts)})"
        )


class TwoTrackLayout(_OnTracks):
    """A bipartite graph on two lines, with edge colours such that no two edges of one colour cross.

    Get one from `two_track_layout`. ``len(layout)`` is the number of colours, ``layout[i]`` lists the edge
    ids of colour i, and iteration gives these lists in turn.

    Attributes
    ----------
    graph : igraph.Graph
        The graph itself, not a copy.
    tracks : list of list of int
        The vertex ids of type False in order, and those of type True.
    membership : list of int
        The colour of each edge. These two orders allow no fewer colours.
    guarantee : int
        Twice the queues of the default queue layout.
    """

    def __len__(self) -> int:
        return max(self.membership, default=-1) + 1

    def __getitem__(self, colour: int) -> list[int]:
        if not -len(self) <= colour < len(self):
            raise IndexError(f"there is no colour {colour}: the layout has {len(self)}")
        return np.flatnonzero(np.equal(self.membership, range(len(self))[colour])).tolist()

    def __iter__(self) -> Iterator[list[int]]:
        return grouped(np.array(self.membership, INT), identity(len(self.membership)), len(self))

    def verify(self) -> None:
        """Check the layout against the graph as it is now.

        Raises
        ------
        ValueError
            If it does not fit the graph any more. It names the vertex or the edges at fault.
        """
        if len(self.tracks) != 2:
            raise ValueError(f"the layout has {counted(len(self.tracks), 'track')}, not 2")
        if len(self.membership) != self.graph.ecount():
            raise ValueError(
                f"the graph has changed: it has {self.graph.ecount()} edges, "
                f"the layout {len(self.membership)}"
            )
        self._checked(edge_array(self.graph), whole_numbers(self.membership, "edge", "membership"))

    def colors(self) -> list[str]:
        """Return each edge's colour as ``#rrggbb``, for ``igraph.plot(graph, edge_color=...)``."""
        self._check_fit()
        return colors_of(self.membership, len(self))

    def _scene(self, size: Size | None, /, **style: Any) -> Scene:
        ends = edge_array(self.graph)
        classes = Classes(self.membership, [f"colour {colour}" for colour in range(len(self))])
        return track_scene(ends, self.tracks, classes, Style(self.graph, style), size)

    def summary(self) -> str:
        """Return one line on the layout and its bound."""
        return (
            f"Two-track layout of {len(self.tracks[0])} + {len(self.tracks[1])} vertices and "
            f"{counted(len(self.membership), 'edge')} in {counted(len(self), 'colour')} "
            f"(guarantee {self.guarantee})"
        )


def layout_of_tracks(
    graph: ig.Graph, tracks: Tracks, method: str, guarantee: int | None, lower_bound: int
) -> TrackLayout:
    layout = object.__new__(TrackLayout)
    layout.graph, layout.tracks = graph, [*grouped(*tracks, tracks.track_count)]
    layout.membership = tracks.track.tolist()
    layout.method, layout.guarantee, layout.lower_bound = method, guarantee, lower_bound
    return layout


def layout_of_sides(graph: ig.Graph, sides: Tracks, colour: Ints, guarantee: int) -> TwoTrackLayout:
    layout = object.__new__(TwoTrackLayout)
    layout.graph, layout.tracks = graph, [*grouped(*sides, 2)]
    layout.membership, layout.guarantee = colour.tolist(), guarantee
    return layout

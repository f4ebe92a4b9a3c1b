"""The argument `faces`, in the forms that tools export, as the sides of its faces."""

from itertools import chain
from typing import Any, NamedTuple

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Flags, Ints, distinct, identity
from igraph_queue._graph.edges import edge_ids, small_ints
from igraph_queue._graph.readers.names import is_int, list_vertices
from igraph_queue._graph.readers.rows import listed_rows, row_ids
from igraph_queue._graph.readers.tables import Table, reading
from igraph_queue._graph.readers.vertices import FROM_ONE, Vertices

_PADDED = "these vertex ids count from 1, and short faces are padded with 0; subtract 1, since -1 is padding"
_COUNTED = "each face begins with its length, as in VTK, OFF and PLY files; leave that number out"
_NUMBERED = "each face begins with its row number; leave that column out"


class Sides(NamedTuple):
    """Side s of ``face[s]`` leaves the user's vertex ``corner[s]``. A face's sides are adjacent, in order."""

    corner: Ints
    face: Ints

    def following(self) -> Ints:
        return next_in_run(self.face)

    def ends(self) -> Ints:
        return np.column_stack((self.corner, self.corner[self.following()]))

    def only(self, kept: Flags) -> "Sides":
        return Sides(self.corner[kept], self.face[kept])


def next_in_run(values: Ints) -> Ints:
    """Return the next index within each run of equal values. After a run's last comes its first."""
    following = identity(len(values)) + 1
    following[np.diff(values, append=-1) != 0] = np.flatnonzero(np.diff(values, prepend=-1))
    return following


def read_sides(graph: ig.Graph, edges: Ints, faces: Any) -> Sides:
    """Return faces that put one or two sides on each of these edges, or name what does not fit."""
    with reading(faces, Vertices(graph, "faces")) as faces:
        if hasattr(faces, "to_numpy"):  # a column of Arrow, or an array of xarray
            faces = faces.to_numpy()
        if isinstance(faces, np.ndarray | list | tuple) and _is_cell_array(faces):
            raise ValueError(
                f"faces: this is one flat list, in which {_COUNTED}, and give a list for each face"
            )
        listed = listed_rows(graph, faces, "face", is_ordered=True)
        try:
            return _fitted(
                graph, edges, _sides(row_ids(graph, listed, "face", isinstance(faces, Table)), listed)
            )
        except (TypeError, ValueError):
            if cause := _other_convention(graph, edges, [face for face in listed if len(face)]):
                raise ValueError(f"faces: {cause}") from None
            raise


def _other_convention(graph: ig.Graph, edges: Ints, faces: list[Any]) -> str | None:
    """Recognise faces that do not fit because their file numbers or pads them in another way."""
    if faces and all(is_int(face[0]) and face[0] == len(face) - 1 for face in faces):
        return _COUNTED
    firsts = [face[0] for face in faces if len(face) > 3 and is_int(face[0])]
    if len(faces) > 2 and firsts in ([*range(len(faces))], [*range(1, len(faces) + 1)]):
        return _NUMBERED
    # The finder of vertices sees only an id past the last. This sees the shift where there is none.
    unpadded = [[corner for corner in face if corner != 0] for face in faces]
    corners = small_ints(list(chain.from_iterable(unpadded)))
    if corners is None or any(0 in face[:3] for face in faces):
        return None
    ends = _sides(corners, unpadded).ends()
    fits_as_it_is, fits_shifted = ((edge_ids(edges, ends - shift) >= 0).all() for shift in (0, 1))
    if fits_shifted and not fits_as_it_is:
        return f"these vertex ids {FROM_ONE}" if len(corners) == sum(map(len, faces)) else _PADDED
    return None


def _sides(corners: Ints, faces: list[Any]) -> Sides:
    """Return the sides of these faces, without those from a vertex to itself."""
    sides = Sides(corners, np.repeat(identity(len(faces)), np.fromiter(map(len, faces), INT, len(faces))))
    return sides.only(sides.corner != sides.corner[sides.following()])


def _fitted(graph: ig.Graph, edges: Ints, sides: Sides) -> Sides:
    edge = edge_ids(edges, sides.ends())
    kept = ~np.isin(sides.face, _idle_faces(sides, edge))
    sides, edge = sides.only(kept), edge[kept]

    def face(side: int) -> str:
        return (
            f"face {sides.face[side]} ({list_vertices(graph, sides.corner[sides.face == sides.face[side]])})"
        )

    if (edge < 0).any():
        side = int(edge.argmin())
        ends = list_vertices(graph, sides.ends()[side])
        raise ValueError(f"faces: {face(side)} has the side ({ends}), which is no edge")
    uses = np.bincount(edge, minlength=len(edges))
    if (uses > 2).any():
        one, other, third = np.flatnonzero(edge == uses.argmax())[:3]
        raise ValueError(
            f"faces: {face(third)} is the third on the edge ({list_vertices(graph, sides.ends()[third])}), "
            f"after {face(one)} and {face(other)}; a surface has at most two"
        )
    if not uses.all():
        raise ValueError(f"faces: the edge ({list_vertices(graph, edges[uses.argmin()])}) lies on no face")
    return sides


def _is_cell_array(listed: Any) -> bool:
    """Recognise VTK's form: the length of a face, its corners, the length of the next, and so on."""
    place = 0
    while place < len(listed) and is_int(listed[place]) and listed[place] > 2:
        place += int(listed[place]) + 1
    return place == len(listed) > 0


def _idle_faces(sides: Sides, edge: Ints) -> list[int]:
    """Return the faces that repeat an earlier one, and those of two sides that no edge needs."""
    # Both kinds show as a third side on an edge, or as a side on none. So a clean mesh skips the loop.
    is_crowded = (edge < 0) | (np.bincount(edge + 1)[edge + 1] > 2)
    suspects = distinct(sides.face[is_crowded])
    first, stop = np.searchsorted(sides.face, suspects), np.searchsorted(sides.face, suspects, "right")
    idle, walks, covered = [], set(), {-1}
    for index in np.argsort(stop - first == 2, kind="stable").tolist():
        walk = edge[first[index] : stop[index]].tolist()
        # The pairs of adjacent edges are the same wherever a walk starts, and whichever way it runs.
        turns = frozenset(map(frozenset, zip(walk, walk[1:] + walk[:1], strict=True)))
        if walk[0] in covered if len(walk) == 2 else turns in walks:
            idle.append(suspects[index])
        walks.add(turns)
        covered.update(walk)
    return idle

"""Crossing-free routes for an ordered concentric representation, by rules R.1 to R.3 of Bekos et al.

A walk round the tree gives each vertex, and each end of an edge outside the tree, an angle of its own.
Those edges open and close like brackets. Each follows a *spoke* from either end towards that end's angle,
and turns as soon as it has cleared all that it encloses. Spokes keep their order, so nothing crosses.

*Band* d lies between the circles at depths d and d + 1. A height in it runs from 0 to 1.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import Ints
from igraph_queue._drawing.scene import Floats

_SIDES = 240  # of the polygon that stands for a circle
_CUT = 0.04  # the share of each circle that stays free, so that the root is on the outer face
_CENTRE = 1e-9  # a radius must have an inverse
_ARCH_HEIGHT, _HIGHEST_ARCH = 0.3, 0.8
_VERTEX_RADIUS = 0.33  # the most that a label makes of it. A lower loop would be hidden
_BEND = np.linspace(0, 1, 9)[:, None]


class PlaneTree(NamedTuple):
    """An embedded graph with a breadth-first forest. A root's rotation starts at the outer face."""

    ends: Ints
    roots: list[int]
    parent: list[int | None]
    depth: list[int]
    rotations: list[list[int]]


class Routing(NamedTuple):
    """The radius at each depth, a point for each vertex, and for each edge a line from source to target."""

    radii: Floats
    centres: Floats
    routes: list[Floats]


@dataclass
class _Bracket:
    """An edge outside the tree. A direct one joins two circles without leaving the band between them."""

    edge: int
    outer: "_Bracket | None"
    vertices: list[int]
    slots: list[float]
    band: int = -1
    rank: int = 0  # the longest chain of arches in its band, from itself inwards
    deepest_vertex: int = -1  # the depth of those that it encloses
    deepest_loop: int = -1  # from itself inwards
    fan: int = 1  # the direct edges into its outer end, from itself inwards
    is_direct: bool = False
    is_empty: bool = True
    base: float = 0.0  # the height below the innermost arch
    step: float = 0.0  # the height between two nested arches
    floor: float = 0.0  # the height at which it starts to turn
    pull: float = 0.0  # how far a direct edge swings out, from 0 to 1


def route(tree: PlaneTree) -> Routing:
    """Place the vertices and route the edges, in time linear in the size of the graph."""
    # One root is the centre. Several share a small circle.
    inner = _CENTRE if len(tree.roots) <= 1 else 0.4 + 0.15 * len(tree.roots) ** 0.5
    radii = inner + np.arange(max(tree.depth, default=0) + 2.0)
    angle, brackets, tree_edges = _measure(tree, radii.tolist())
    # The last band has no circle to stop at, and grows with the arches in it.
    arches = max((bracket.rank for bracket in brackets if bracket.band == len(radii) - 2), default=0)
    radii[-1] += min(0.2 * max(arches - 3, 0), 0.3 * radii[-2])
    strip = _Strip(tree.depth, angle, radii)
    lines: dict[int, tuple[int, Floats]] = {}
    for edge, above, child in tree_edges:
        lines[edge] = above, strip.spoke(above, angle[child], tree.depth[above], 1)
    for bracket in brackets:
        outer = bracket.outer if bracket.outer and bracket.outer.band == bracket.band else None
        if outer:
            bracket.base, bracket.step = outer.base, outer.step
        else:
            bracket.base = _VERTEX_RADIUS * (bracket.deepest_loop == bracket.band)
            steps = bracket.rank + bracket.is_direct * bracket.fan
            bracket.step = min(_ARCH_HEIGHT, (_HIGHEST_ARCH - bracket.base) / steps)
        if bracket.is_direct:
            if outer and outer.is_direct:
                bracket.floor, bracket.pull = outer.floor, outer.pull * bracket.fan / outer.fan
            else:
                bracket.floor = bracket.base + bracket.step * bracket.rank
                bracket.pull = 0.4 if bracket.fan == 1 else 0.85
            lines[bracket.edge] = strip.direct(bracket, tree.parent)
        else:
            bracket.floor = bracket.base + bracket.step * (bracket.rank - 1)
            lines[bracket.edge] = bracket.vertices[0], strip.arch(bracket)
    sources = tree.ends[:, 0].tolist()
    forwards = [
        line if start == sources[edge] else line[::-1] for edge, (start, line) in sorted(lines.items())
    ]
    return Routing(radii[:-1], _to_plane(np.array(angle), radii[tree.depth]), _roll_up(forwards))


def _walk(tree: PlaneTree) -> Iterator[tuple[str, int, int]]:
    """Yield (event, vertex, edge) round the forest: "enter", "leave", or "end" of an edge outside it."""
    bundles: dict[tuple[int, int], list[int]] = defaultdict(list)
    for edge, (one, other) in enumerate(np.sort(tree.ends, axis=1).tolist()):
        bundles[one, other].append(edge)

    def events_at(vertex: int) -> Iterator[tuple[str, int, int]]:
        ring, above = tree.rotations[vertex], tree.parent[vertex]
        if above is not None:
            ring = ring[ring.index(above) :] + ring[: ring.index(above)]
        for other in ring:
            bundle = bundles[min(vertex, other), max(vertex, other)]
            is_child = tree.parent[other] == vertex
            if other == above or is_child:  # the first of these parallel edges is in the tree
                outside = bundle[:0:-1] if is_child else bundle[1:]
            else:
                outside = bundle if vertex < other else bundle[::-1]
            yield from (("end", vertex, edge) for edge in outside)
            if is_child:
                yield "enter", other, bundle[0]
        loops = bundles.get((vertex, vertex), [])
        yield from (("end", vertex, edge) for edge in loops + loops[::-1])
        yield "leave", vertex, -1

    pending = [iter([("enter", root, -1) for root in tree.roots])]
    while pending:
        event = next(pending[-1], None)
        if event is None:
            pending.pop()
            continue
        yield event
        if event[0] == "enter":
            pending.append(events_at(event[1]))


def _measure(
    tree: PlaneTree, radii: list[float]
) -> tuple[list[float], list[_Bracket], list[tuple[int, int, int]]]:
    """Return the angles in turns, the brackets from the outside in, and (edge, parent, child) of the tree."""
    angle, travelled = [0.0] * len(tree.depth), 0.0
    brackets, tree_edges = [], []
    current: _Bracket | None = None
    for event, vertex, edge in _walk(tree):
        depth, above = tree.depth[vertex], tree.parent[vertex]
        unit = 1 / radii[depth + 1]  # the same length takes a wider angle on an inner circle
        if event != "end":
            angle[vertex] += (travelled + unit * (event == "leave")) / 2
            travelled += unit
            if event == "enter" and above is not None:
                tree_edges.append((edge, above, vertex))
            if event == "enter" and current:
                # The vertex where the bracket closes is its end, and is not enclosed.
                is_end = vertex in tree.ends[current.edge]
                current.deepest_vertex = max(current.deepest_vertex, -1 if is_end else depth)
            continue
        slot, travelled = travelled + 0.3 * unit, travelled + 0.6 * unit
        if current and current.edge == edge:
            current.vertices.append(vertex)
            current.slots.append(slot)
            _close(current, tree.depth, tree.ends)
            current = current.outer
        else:
            current = _Bracket(edge, current, [vertex], [slot])
            brackets.append(current)
    scale = (1 - _CUT) / (travelled or 1)
    for bracket in brackets:
        bracket.slots = [_CUT / 2 + scale * slot for slot in bracket.slots]
    return [_CUT / 2 + scale * value for value in angle], brackets, tree_edges


def _close(bracket: _Bracket, depth: list[int], ends: Ints) -> None:
    """Settle a bracket's band and rank from what it encloses, and pass them outwards."""
    low, high = sorted(depth[vertex] for vertex in bracket.vertices)
    enclosed = max(bracket.band, bracket.deepest_vertex)
    bracket.is_direct = low < high and enclosed < high
    band = low if bracket.is_direct else max(enclosed, high)
    bracket.rank = (bracket.rank if bracket.band == band else 0) + (not bracket.is_direct)
    bracket.band = band
    if bracket.vertices[0] == bracket.vertices[1]:
        bracket.deepest_loop = band
    outer = bracket.outer
    if outer:
        outer.band, outer.rank = max((outer.band, outer.rank), (band, bracket.rank))
        others = [depth[vertex] for vertex in bracket.vertices if vertex not in ends[outer.edge]]
        outer.deepest_vertex = max(outer.deepest_vertex, bracket.deepest_vertex, *others)
        outer.deepest_loop = max(outer.deepest_loop, bracket.deepest_loop)
        outer.is_empty = False
        if bracket.is_direct and band == outer.band:
            outer.fan = max(outer.fan, bracket.fan + 1)


class _Strip(NamedTuple):
    """The circles cut open. A line in it is a list of (angle, 1 / radius), joined by straight pieces."""

    depth: list[int]
    angle: list[float]
    radii: Floats

    def lift(self, points: Floats, band: int) -> Floats:
        """Turn (angle, height in the band) into (angle, 1 / radius)."""
        inner, outer, height = self.radii[band], self.radii[band + 1], points[:, 1]
        if inner == _CENTRE:
            return np.column_stack((points[:, 0], 1 / (inner + height)))
        return np.column_stack((points[:, 0], (1 - height) / inner + height / outer))

    def at(self, vertex: int, slot: float, band: int, height: float) -> Floats:
        """Return the point of a spoke at this height. Past its first band, a spoke is radial."""
        is_radial = band > self.depth[vertex] or self.radii[band] == _CENTRE
        return np.array([slot if is_radial else (1 - height) * self.angle[vertex] + height * slot, height])

    def spoke(self, vertex: int, slot: float, band: int, height: float) -> Floats:
        first = self.depth[vertex]
        stops = [(first, 0.0), *[(first, 1.0)] * (band > first), (band, height)]
        return np.vstack([self.lift(self.at(vertex, slot, *stop)[None], stop[0]) for stop in stops])

    def arch(self, bracket: _Bracket) -> Floats:
        band, floor, top = bracket.band, bracket.floor, bracket.floor + bracket.step
        ends = list(zip(bracket.vertices, bracket.slots, strict=True))
        left, right = (self.at(*end, band, top) for end in ends)
        rounding = min((right[0] - left[0]) / 2, 0.5 * bracket.step / self.radii[band + 1])
        halves = []
        for end, corner, inwards in zip(ends, (left, right), (rounding, -rounding), strict=True):
            bend = _bend(self.at(*end, band, floor), corner, corner + np.array([inwards, 0]))
            halves.append(np.vstack((self.spoke(*end, band, floor), self.lift(bend, band))))
        return np.vstack((halves[0], halves[1][::-1]))

    def direct(self, bracket: _Bracket, parent: list[int | None]) -> tuple[int, Floats]:
        """Return the inner end, and the line from it."""
        ends = zip(bracket.vertices, bracket.slots, strict=True)
        (start, slot), (stop, _) = sorted(ends, key=lambda end: self.depth[end[0]])
        band, floor = bracket.band, bracket.floor
        if bracket.is_empty and parent[stop] != start:
            return start, self.spoke(start, self.angle[stop], band, 1)
        corner = self.at(start, slot, band, floor + bracket.pull * (1 - floor))
        bend = _bend(self.at(start, slot, band, floor), corner, np.array([self.angle[stop], 1]))
        return start, np.vstack((self.spoke(start, slot, band, floor), self.lift(bend, band)))


def _bend(start: Floats, corner: Floats, stop: Floats) -> Floats:
    """Return the points after the start of a parabola within this triangle."""
    return ((1 - _BEND) ** 2 * start + 2 * _BEND * (1 - _BEND) * corner + _BEND**2 * stop)[1:]


def _roll_up(lines: list[Floats]) -> list[Floats]:
    """Map lines from the strip to the plane, with a new point wherever they pass a corner of the polygon.

    Between two corners the map is projective and keeps lines straight, so it adds no crossing.
    """
    if not lines:
        return []
    points = np.vstack(lines)
    last = np.cumsum([len(line) for line in lines]) - 1
    following = np.roll(points, -1, axis=0)
    following[last] = points[last]
    start, stop = points[:, 0] * _SIDES, following[:, 0] * _SIDES
    # The corners just outside each piece. One within rounding of an end is not passed.
    below, above = np.floor(np.minimum(start, stop) + 1e-9), np.ceil(np.maximum(start, stop) - 1e-9)
    counts = np.maximum(above - below, 1).astype(int)
    counts[np.abs(following - points).max(axis=1) < 1e-12] = 0
    counts[last] = 1
    piece = np.repeat(np.arange(len(points)), counts)
    index = np.arange(len(piece)) - (counts.cumsum() - counts)[piece]
    corner = np.where((stop > start)[piece], below[piece] + index, above[piece] - index)
    share = np.divide(corner - start[piece], (stop - start)[piece], out=np.zeros(len(piece)), where=index > 0)
    angle, inverse = (points[piece] + share[:, None] * (following - points)[piece]).T
    return np.split(_to_plane(angle, 1 / inverse), counts.cumsum()[last[:-1]])


def _to_plane(angle: Floats, radius: Floats) -> Floats:
    """Angles run clockwise from the bottom, so that a circle reads left to right along its top."""
    side, share = np.divmod(angle * _SIDES, 1)
    before, after = (-1j * np.exp(-2j * np.pi * corner / _SIDES) for corner in (side, side + 1))
    points = np.where(radius > 2 * _CENTRE, radius, 0) * ((1 - share) * before + share * after)
    return np.column_stack((points.real, points.imag))


def circle(radius: float) -> Floats:
    return _to_plane(np.linspace(0, 1, _SIDES + 1), np.full(_SIDES + 1, radius))

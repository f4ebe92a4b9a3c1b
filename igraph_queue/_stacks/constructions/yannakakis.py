"""Four stacks for every planar graph, after Yannakakis (1989). docs/theory/stacks.md explains the terms."""

from array import array
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import INT, identity, unset
from igraph_queue._engine.best import Book
from igraph_queue._graph.faces import Triangulation, triangulate
from igraph_queue._graph.forests import Forest
from igraph_queue._graph.simple import SimpleGraph
from igraph_queue._stacks.book import page_of

PLANAR_GUARANTEE = 4
RIGHT = 1  # a direction along the spine, whose opposite is -1


class _Ring(NamedTuple):
    """A cycle from its leader on, which runs along the spine in this direction."""

    vertices: list[int]
    pivot: int
    direction: int


class _Region(NamedTuple):
    """The inside of a ring's path from index `begin` to `end`, closed by an edge whose inner side is `base`.

    Inner vertices reach the first vertex on `first_page`, and the others on `home_page`. No other edge of
    theirs is on `home_page` or `reserved_page`, unless the first page is neither.
    """

    ring: _Ring
    begin: int
    end: int
    base: int
    first_page: int
    home_page: int
    reserved_page: int

    @property
    def step(self) -> int:
        return 1 if self.begin < self.end else -1


class _Block(NamedTuple):
    """A block of the next level. It meets the cycle from index `first` to `last`.

    The `run` has its vertices but the leader, and `bases` the inner sides of the leader's edges to the run's
    first and last.
    """

    leader: int
    run: list[int]
    first: int
    last: int
    bases: tuple[int, int]


class _Level(NamedTuple):
    """The chordless cycle on a region's base, and the vertices that touch it from within."""

    cycle: list[int]  # indices into the ring
    beyond: list[int]  # the outer side of each of its edges but the base
    blocks: list[_Block]  # parents first
    touches: dict[int, list[int]]  # each inner vertex's neighbours, as indices into the cycle


def planar_pages(embedding: SimpleGraph) -> Book:
    """Return 4 stacks for embedded blocks, in linear time."""
    # The faces of a block are cycles, so a vertex in each makes no parallel edges.
    triangles = triangulate(embedding)
    builder = _Builder(triangles)
    for side in triangles.side_of[
        embedding.start[embedding.first[:-1][embedding.component_sizes() > 2]]
    ].tolist():
        pending = [builder.outer_region(side)]
        while pending:
            pending += builder.fill(pending.pop())
    return builder.book(embedding)


def _turned(side: int, steps: int) -> int:
    return side - side % 3 + (side + steps) % 3


class _Builder:
    def __init__(self, triangles: Triangulation) -> None:
        self.corner, self.across = triangles.corner.data, triangles.across.data
        # Rows of a vertex, the side and the anchor that it goes directly beside; and of two ends and a page.
        self.insertions, self.edges = array("i"), array("i")
        # A vertex is in at most one ring that it does not lead.
        self.ring_of: list[_Ring | None] = [None] * triangles.vertex_count
        self.index = [-1] * triangles.vertex_count

    def book(self, graph: SimpleGraph) -> Book:
        """Return the layout without the centres of the faces."""
        vertex, side, anchor = np.array(self.insertions, INT).reshape(-1, 3).T
        parent, is_left = unset(len(self.index)), np.zeros(len(self.index), bool)
        parent[vertex], is_left[vertex] = anchor, side != RIGHT
        order = Forest(np.append(identity(len(parent))[parent < 0], vertex), parent, is_left).beside_parents()
        edges = np.array(self.edges, INT).reshape(-1, 3)
        return Book(order[order < graph.vertex_count], page_of(graph.edges(), edges[:, :2], edges[:, 2]))

    def outer_region(self, side: int) -> _Region:
        x, z, y = (self.corner[_turned(side, steps)] for steps in range(3))
        self.insertions.extend((y, RIGHT, x, z, RIGHT, y))
        self.edges.extend((x, z, 0))
        return _Region(self.new_ring([x, y, z], 2, RIGHT), 0, 2, self.across[side], 0, 1, 0)

    def new_ring(self, vertices: list[int], pivot: int, direction: int) -> _Ring:
        ring = _Ring(vertices, pivot, direction)
        for index, vertex in enumerate(vertices[1:], 1):
            self.ring_of[vertex], self.index[vertex] = ring, index
        return ring

    def fill(self, region: _Region) -> Iterator[_Region]:
        """Lay out one level of a region, and yield the regions that this leaves."""
        level = self.walk(region)
        ring, _, _, _, first_page, home_page, reserved_page = region
        cycle, step = level.cycle, region.step
        direction = ring.direction * step
        split, mirror_end, border_home = self.locate_pivot(region, level)
        colors = [page for page in range(PLANAR_GUARANTEE) if page not in (home_page, reserved_page)]
        opposite = dict(zip(colors, colors[::-1], strict=True))
        split_page = colors[0]
        # For each inner vertex: its block's colour, whether that is at the border, and whether it flips.
        inherited: dict[int, tuple[int, bool, bool]] = {}
        for leader, run, first, last, bases in level.blocks:
            parent_color, parent_is_border, is_flipped = inherited.get(leader, (colors[1], False, False))
            is_border = split <= first < mirror_end and last == split + 1
            is_mirror = split <= first < mirror_end and last > split + 1
            home = border_home if is_border else last if is_mirror else first
            is_special = home == 0 and first_page != reserved_page
            is_nested = leader >= 0 and (is_special or (is_border and parent_is_border))
            color = parent_color if is_nested else first_page if is_special else opposite[parent_color]
            inherited.update(dict.fromkeys(run, (color, is_border, is_flipped or is_mirror)))

            if is_nested:
                anchor, side = leader, -direction if is_flipped else direction
            elif is_border:
                anchor, side = ring.vertices[cycle[home]], direction if home == split else -direction
            elif is_mirror:
                anchor, side = ring.vertices[cycle[home] - step], direction
            else:
                anchor, side = ring.vertices[cycle[home] + step], -direction
            for vertex in run[::-1] if side == direction else run:
                self.insertions.extend((vertex, side, anchor))

            page_to = {home: home_page if home else first_page}
            for vertex in run:
                for index in level.touches[vertex]:
                    page = page_to.get(index, opposite[color])
                    self.edges.extend((vertex, ring.vertices[cycle[index]], page))
            if is_border:
                split_page = opposite[color]
            if leader < 0:
                continue
            if is_flipped:
                run, first, last = run[::-1], last, first
            lead_page = home_page if is_special else color
            self.edges.extend((leader, run[-1], lead_page))
            if len(run) > 1:
                touches = (level.touches[vertex] for vertex in run)
                pivot = next(at for at, those in enumerate(touches, 1) if home in those and len(those) > 1)
                inner = self.new_ring([leader, *run], pivot, -direction if is_flipped else direction)
                pages = lead_page, page_to.get(last, opposite[color]), page_to.get(first, opposite[color])
                yield _Region(inner, 0, len(run), bases[not is_flipped], *pages)

        for index, (begin, end) in enumerate(pairwise(cycle)):
            if index == 0:
                pages = first_page, home_page, reserved_page
            elif index < split or index == split == border_home:
                pages = reserved_page, home_page, reserved_page
            else:
                pages = home_page, reserved_page, home_page
                if index == split or index < mirror_end:
                    begin, end = end, begin
            page = split_page if 0 < index == split else pages[0]
            self.edges.extend((ring.vertices[begin], ring.vertices[end], page))
            if abs(end - begin) > 1:
                yield _Region(ring, begin, end, level.beyond[index], *pages)

    def walk(self, region: _Region) -> _Level:
        """Go from triangle to triangle along the inside of the cycle, across the edges that leave it."""
        corner, across = self.corner, self.across
        origin, side = region.ring.vertices[region.begin], region.base
        # The sides of a triangle that hold the cycle's vertex and the inner one, seen from the side of entry.
        at_cycle, at_inner = (2, 1) if corner[side] == origin else (1, 2)
        inner = corner[_turned(side, 2)]
        if self.ring_of[inner] is region.ring:
            beyond = [across[_turned(side, at_cycle)], across[_turned(side, at_inner)]]
            return _Level([region.begin, self.index[inner], region.end], beyond, [], {})
        level = _Level([region.begin], [], [], {inner: [0]})
        cycle, touches = level.cycle, level.touches
        # The vertices of open blocks, each with the index and the side of its arrival.
        path = [(inner, 0, -1)]
        side = across[_turned(side, at_cycle)]
        while (apex := corner[_turned(side, 2)]) != origin:
            if self.ring_of[apex] is region.ring:
                touches[inner].append(len(cycle))
                cycle.append(self.index[apex])
                level.beyond.append(across[_turned(side, at_cycle)])
                side = across[_turned(side, at_inner)]
                continue
            here, base = len(cycle) - 1, across[_turned(side, at_inner)]
            if apex in touches:
                run = []
                while path[-1][0] != apex:
                    vertex, first, first_base = path.pop()
                    run.append(vertex)
                level.blocks.append(_Block(apex, run, first, here, (base, first_base)))
            else:
                path.append((apex, here, base))
            touches.setdefault(apex, []).append(here)
            inner, side = apex, across[_turned(side, at_cycle)]
        level.blocks.append(_Block(-1, [inner], 0, len(cycle) - 1, (-1, -1)))
        level.blocks.reverse()
        return level

    def locate_pivot(self, region: _Region, level: _Level) -> tuple[int, int, int]:
        """Return the cycle's edge over the pivot, where mirrored blocks end, and the border blocks' home."""
        cycle, pivot = level.cycle, region.ring.pivot
        spans = enumerate(pairwise(cycle))
        split = next((index for index, span in spans if min(span) <= pivot < max(span)), len(cycle) - 1)
        if split in (0, len(cycle) - 1):
            return split, split, -1
        mirror_end = max((block.last for block in level.blocks if block.first == split), default=split)
        near, far = cycle[split : split + 2]
        if abs(far - near) == 1:
            return split, mirror_end, split + (far == pivot + 1)
        past_pivot = range(pivot + 1, far) if near < far else range(far + 1, pivot + 1)
        chords = self.neighbors(region.ring.vertices[near], level.beyond[split])
        is_bridged = any(self.ring_of[end] is region.ring and self.index[end] in past_pivot for end in chords)
        return split, mirror_end, split + is_bridged

    def neighbors(self, vertex: int, side: int) -> Iterator[int]:
        """Go round a vertex, from a side that has it as an end."""
        side = first = side if self.corner[side] == vertex else self.across[side]
        while True:
            yield self.corner[_turned(side, 1)]
            if (side := self.across[_turned(side, 2)]) == first:
                return

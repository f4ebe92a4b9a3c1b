# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
# cython: infer_types=True, auto_pickle=False
"""A graph needs as many stacks as the worst of its blocks, so they are laid out apart and then joined."""

from typing import NamedTuple

import numpy as np
from cython.cimports.igraph_queue._views import IntView

from igraph_queue._arrays import Ints, empty, identity, inverse
from igraph_queue._graph.dfs import cycles, depth_first
from igraph_queue._graph.simple import SimpleGraph, simplify


class Blocks(NamedTuple):
    """`graph` has a component for each block. Its vertex v is ``original[v]`` in the whole graph.

    A block hangs from one of its vertices, and holds a copy of it. ``own[original[v]]`` is no such copy.
    """

    graph: SimpleGraph
    original: Ints
    own: Ints

    def joined(self, order: Ints) -> Ints:
        """Read each block's order as a cycle, and splice it in right after the vertex that it hangs from."""
        first, following = self.graph.first, empty(len(order))
        following[order] = np.roll(order, -1)
        following[order[first[1:] - 1]] = order[first[: len(first) - 1]]
        after: IntView = following
        itself: IntView = self.own[self.original]
        for vertex in range(len(after)):
            after[vertex], after[itself[vertex]] = after[itself[vertex]], after[vertex]
        walk = cycles(following, self.own)
        return self.original[walk[itself.base[walk] == walk]]


class BlockTree(NamedTuple):
    """Each vertex but a root lies in one `block` that hangs from another vertex, its `hook`.

    A block is named after the time at which the search enters it. A root has its own time, and the hook -1.
    """

    time: Ints
    block: Ints
    hook: Ints


def block_tree(graph: SimpleGraph, roots: Ints) -> BlockTree:
    """Find the blocks by a depth-first search from these roots, one for each component."""
    order, parents = depth_first(graph, roots)
    times, blocks, hooks = inverse(order), empty(len(order)), empty(len(order))
    start: IntView = graph.start
    neighbor: IntView = graph.neighbor
    visited: IntView = order
    parent: IntView = parents
    time: IntView = times
    block: IntView = blocks
    hook: IntView = hooks
    lowest: IntView = times.copy()  # the earliest time that an edge from the subtree reaches
    for index in range(len(visited) - 1, -1, -1):
        vertex = visited[index]
        for dart in range(start[vertex], start[vertex + 1]):
            lowest[vertex] = min(lowest[vertex], time[neighbor[dart]])
        if parent[vertex] >= 0:
            lowest[parent[vertex]] = min(lowest[parent[vertex]], lowest[vertex])
    for index in range(len(visited)):
        vertex = visited[index]
        above = parent[vertex]
        if above >= 0 and lowest[vertex] < time[above]:
            block[vertex], hook[vertex] = block[above], hook[above]
        else:
            block[vertex], hook[vertex] = index, above
    return BlockTree(times, blocks, hooks)


def split_into_blocks(graph: SimpleGraph) -> Blocks:
    """Cut the graph at its cut vertices, in linear time."""
    time, block, hook = block_tree(graph, graph.first[: graph.component_count])
    # From here on a vertex goes by its time, and the copies of the hooks come after all others.
    count, order, edges = graph.vertex_count, inverse(time), time[graph.edges()]
    early, late = np.minimum(edges[:, 0], edges[:, 1]), np.maximum(edges[:, 0], edges[:, 1])
    block, hook = block[order], hook[order]
    has_copy = (block == identity(count)) & (hook >= 0)
    copy = count - 1 + np.cumsum(has_copy, dtype=np.int32)
    edges[:, 0], edges[:, 1] = np.where(block[early] == block[late], early, copy[block[late]]), late
    apart = simplify(count + np.count_nonzero(has_copy), edges)
    original = np.append(order, hook[has_copy])[apart.vertex_id]
    return Blocks(apart.standing_for(graph.vertex_id[original]), original, inverse(apart.vertex_id)[time])

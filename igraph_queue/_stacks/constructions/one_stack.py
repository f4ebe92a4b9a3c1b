"""One stack for every DAG that fits one, in linear time. docs/theory/directed.md has the proof."""

import numpy as np

from igraph_queue._arrays import Ints, identity
from igraph_queue._graph.forests import Forest
from igraph_queue._graph.simple import SimpleGraph, sorted_by
from igraph_queue._stacks.blocks import BlockTree, block_tree


def one_stack_order(graph: SimpleGraph) -> Ints:
    """Return a topological order of an upward graph, which fits each component on 1 stack if any does."""
    roots = graph.first[: graph.component_count].copy()
    tree = block_tree(graph, roots)
    if len(sources := _sources_of_straddlers(tree)):
        last = np.append(np.diff(graph.component_at(sources)) > 0, True)
        roots[graph.component_at(sources[last])] = sources[last]
        tree = block_tree(graph, roots)
    # A block's vertices go in directly beside its hook, so the farthest come first.
    vertices = identity(graph.vertex_count)
    is_left = vertices < tree.hook
    outside_in = np.append(vertices[is_left], vertices[~is_left][::-1])
    return Forest(sorted_by(tree.block, outside_in), tree.hook, is_left).beside_parents()


def _sources_of_straddlers(tree: BlockTree) -> Ints:
    """Return the first vertex of each block that lies on both sides of its hook, in the search's order."""
    by_block = sorted_by(tree.block, identity(len(tree.block)))
    begins = np.flatnonzero(np.diff(tree.block[by_block], prepend=-1))
    lowest, highest = by_block[begins], by_block[np.roll(begins, -1) - 1]
    return lowest[(lowest < tree.hook[lowest]) & (tree.hook[lowest] < highest)]

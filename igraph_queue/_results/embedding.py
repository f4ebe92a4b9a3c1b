"""The result of `planar_embedding`, and rotations as lists of the user's vertices."""

from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import INT, Ints, inverse
from igraph_queue._graph.simple import SimpleGraph


class PlanarEmbedding(NamedTuple):
    """A planar embedding of the graph without its loops and repeated edges.

    Attributes
    ----------
    rotations : list of list of int
        Each vertex's neighbours in cyclic order.
    faces : list of list of int
        The vertices met on a walk round each face: after (u, v) comes the neighbour of v that follows u.
        Each component has its own faces, and an isolated vertex has none.
    """

    rotations: list[list[int]]
    faces: list[list[int]]


def split(values: Ints, start: Ints) -> list[list[int]]:
    listed = values.tolist()
    return [listed[begin:end] for begin, end in pairwise(start.tolist())]


def rotations_of(embedding: SimpleGraph) -> list[list[int]]:
    rings = split(embedding.vertex_id[embedding.neighbor], embedding.start)
    return [rings[vertex] for vertex in inverse(embedding.vertex_id).tolist()]


def embedded_by(simple: SimpleGraph, rotations: list[list[int]]) -> SimpleGraph:
    """Return the graph with these rotations, unchecked."""
    heads = np.fromiter(chain.from_iterable(rotations[vertex] for vertex in simple.vertex_id.tolist()), INT)
    return simple._replace(neighbor=inverse(simple.vertex_id)[heads])

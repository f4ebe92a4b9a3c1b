"""The crossings of a straight-line drawing. This is the only module that imports shapely.

Every vertex is moved by an infinitesimal amount. That keeps each proper crossing, and turns each
degeneracy (coincident vertices, overlaps, three edges through a point) into simple crossings or none.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from igraph_queue._arrays import INT, Flags, Ints
from igraph_queue._errors import TooLargeError

MAX_CROSSINGS = 1_000_000
MAX_BOX_PAIRS = 100_000_000

_PAIRS_PER_QUERY = 500_000
_HUB_DEGREE = 100
_JITTER_BITS = 62
# Bounds on the error of an area in doubles. Each term has four roundings of 2^-53, or underflows.
_RELATIVE_ERROR = 2.0**-50
_UNDERFLOW_ERROR = 2.0**-1000


class Planarisation(NamedTuple):
    """The pieces of the edges between vertices and crossings. Crossing i is vertex n + i."""

    segments: Ints
    crossing_count: int
    crossings_per_edge: int


def planarise(points: np.ndarray, edges: Ints) -> Planarisation:
    """Put a vertex on each crossing of the edges of a simple graph."""
    pairs = _touching_pairs(points, edges)
    involved, corners = np.unique(edges[pairs], return_inverse=True)
    a, b, c, d = _jittered(points, involved)[corners.reshape(-1, 4).T]
    at_a, at_b, at_c, at_d = turn(c, d, a), turn(c, d, b), turn(a, b, c), turn(a, b, d)
    crosses = ((at_a > 0) != (at_b > 0)) & ((at_c > 0) != (at_d > 0))
    count = int(crosses.sum())
    edge = pairs[crosses].T.ravel()
    before, after = np.append(at_a[crosses], at_c[crosses]), np.append(at_b[crosses], at_d[crosses])
    # Fractions with denominators below 2^b differ within 2b binary places.
    places = 2 * int(abs(before - after).max(initial=0)).bit_length()
    along = np.argsort((before << places) // (before - after), kind="stable")
    ids = np.arange(len(edges))
    stop_edge = np.concatenate((ids, edge[along], ids))
    stops = np.concatenate((edges[:, 0], len(points) + along % max(count, 1), edges[:, 1]))
    by_edge = np.argsort(stop_edge, kind="stable")
    segments = np.column_stack((stops[by_edge[:-1]], stops[by_edge[1:]]))[np.diff(stop_edge[by_edge]) == 0]
    return Planarisation(segments.astype(INT), count, int(np.bincount(edge).max(initial=0)))


def turn(a: np.ndarray, b: np.ndarray, c: np.ndarray) -> np.ndarray:
    """Return twice the signed area of the triangles abc, from the first two coordinates."""
    ab, ac = b - a, c - a
    return ab[..., 0] * ac[..., 1] - ab[..., 1] * ac[..., 0]


def _touching_pairs(points: np.ndarray, edges: Ints) -> np.ndarray:
    """Return the pairs of edges with no common vertex that touch, or come within rounding error of it."""
    import shapely

    # Scaling by a power of two is exact, and keeps products in range whatever the unit of each axis.
    points = np.ldexp(points, -np.frexp(abs(points).max(axis=0, initial=0))[1])
    shapes = shapely.linestrings(points[edges])
    found = [np.empty((0, 2), np.intp)]
    box_pairs = touching = 0
    for one, other in _close_pairs(shapes, edges):
        box_pairs += len(one)
        (a, b), (c, d) = edges[one].T, edges[other].T
        pairs = np.column_stack((one, other))[(a != c) & (a != d) & (b != c) & (b != d)]
        a, b, c, d = points[edges[pairs].reshape(-1, 4).T]
        found.append(pairs[~(_on_one_side(a, b, c, d) | _on_one_side(c, d, a, b))])
        touching += len(found[-1])
        _check_count(touching, MAX_CROSSINGS, "crossings")
        _check_count(box_pairs, MAX_BOX_PAIRS, "pairs of edges whose bounding boxes overlap")
    return np.concatenate(found)


def _on_one_side(a: np.ndarray, b: np.ndarray, c: np.ndarray, d: np.ndarray) -> Flags:
    """Tell where it is beyond rounding error that c and d lie on the same side of the line ab."""
    sides = []
    for point in (c, d):
        plus, minus = ((b - a) * (point - a)[:, ::-1]).T
        error = _RELATIVE_ERROR * (abs(plus) + abs(minus)) + _UNDERFLOW_ERROR
        sides.append(np.sign(plus - minus) * (abs(plus - minus) > error))
    return sides[0] * sides[1] > 0


def _check_count(count: int, limit: int, noun: str) -> None:
    if count > limit:
        raise TooLargeError(
            f"coords: the drawing has at least {count:,} {noun}, and the limit is {limit:,}. Give a drawing "
            "with shorter edges, or leave out coords: the layout then only lacks their guarantee",
            count,
            limit,
        )


def _close_pairs(shapes: np.ndarray, edges: Ints) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Yield the pairs of edges whose boxes overlap, once each, but not the many pairs within a hub's star."""
    degree = np.bincount(edges.ravel())
    is_hub = degree > _HUB_DEGREE
    star = (np.cumsum(is_hub) * is_hub)[edges].max(axis=1)
    for one, other in _overlaps(shapes, np.flatnonzero(star == 0), np.flatnonzero(star == 0)):
        yield one[one > other], other[one > other]
    # Edges of different stars are paired at the lowest bit in which the stars' numbers differ.
    for bit in (1 << place for place in range(int(star.max(initial=0)).bit_length())):
        for one, other in _overlaps(shapes, np.flatnonzero(star & bit), np.flatnonzero(~star & bit)):
            is_lowest = (star[one] ^ star[other]) % bit == 0
            yield one[is_lowest], other[is_lowest]


def _overlaps(
    shapes: np.ndarray, ones: np.ndarray, others: np.ndarray
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    import shapely

    index = shapely.STRtree(shapes[others])
    # In a random order, each batch tells how large the next one may be.
    pending, size = np.random.default_rng(0).permutation(ones), 16
    while len(pending):
        batch, pending = pending[:size], pending[size:]
        queried, hit = index.query(shapes[batch])
        size = min(2 * size, 1 + size * _PAIRS_PER_QUERY // (1 + len(hit)))
        yield batch[queried], others[hit]


def _jittered(points: np.ndarray, chosen: np.ndarray) -> np.ndarray:
    """Scale the chosen points to Python ints, and add random low bits that can flip no non-zero area."""
    mantissa, exponent = np.frexp(points[chosen])
    whole = np.ldexp(mantissa, 53).astype(np.int64).astype(object)
    whole <<= (exponent - exponent.min(initial=0)).astype(object)
    shift = int(abs(whole).max(initial=0)).bit_length() + _JITTER_BITS + 4
    jitter = np.random.default_rng(0).integers(2**_JITTER_BITS, size=points.shape)
    return (whole << shift) + jitter[chosen].astype(object)

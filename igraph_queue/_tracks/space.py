"""From tracks to points of the three-dimensional grid."""

import math
from functools import cache
from itertools import count

import numpy as np

from igraph_queue._arrays import INT, Ints
from igraph_queue._graph.simple import offsets
from igraph_queue._tracks.heights import lowest_heights
from igraph_queue._tracks.tracks import Tracks

# Packing compares each edge with each pair of tracks. It runs up to this many tracks,
_MAX_PACKED_TRACKS = 128
# if that takes no more comparisons than a fixed number and a number per edge.
_PACKING_WORK, _PACKING_WORK_PER_EDGE = 10**8, 1_000


def grid_points(ends: Ints, tracks: Tracks, seed: int) -> tuple[np.ndarray, int]:
    """Return the smallest drawing found for the edges of a simple graph, and the proved volume."""
    best, guarantee = modular_points(tracks)
    track_count = tracks.track_count
    work = len(ends) * min(len(ends), math.comb(track_count, 2))
    if 0 < track_count <= _MAX_PACKED_TRACKS and work <= _PACKING_WORK + _PACKING_WORK_PER_EDGE * len(ends):
        rng = np.random.default_rng(seed)
        for _ in range(1 + min(20, 10**6 // (work + len(tracks.order)))):
            feet = rng.permutation(_feet(track_count))
            packed = np.column_stack((feet[tracks.track], lowest_heights(ends, tracks, feet)))
            best = min(best, packed, key=_volume)
    return (best - best.min(axis=0) if len(best) else best), guarantee


def modular_points(tracks: Tracks) -> tuple[np.ndarray, int]:
    """Stand track i on (i, i² mod p), at heights ≡ i³ mod p. Points of four tracks are never coplanar."""
    prime = next(
        p for p in count(max(tracks.track_count, 2)) if all(p % d for d in range(2, math.isqrt(p) + 1))
    )
    track, sizes = tracks.track.astype(np.int64), np.bincount(tracks.track).astype(INT)
    rank = np.empty_like(track)
    rank[tracks.order[np.argsort(track[tracks.order], kind="stable")]] = np.arange(len(track))
    rank -= offsets(sizes)[track]
    square = track * track % prime
    points = np.column_stack((track, square, square * track % prime + prime * rank))
    return points, tracks.track_count * prime**2 * int(sizes.max(initial=0))


def _volume(points: np.ndarray) -> int:
    return math.prod((np.ptp(points, axis=0) + 1).tolist())


@cache
def _feet(wanted: int) -> Ints:
    """Return points of a small rectangle, no three in line. A row holds at most two of them."""
    rng = np.random.default_rng(0)
    half_perimeter = wanted + (wanted == 1)
    while True:
        cells = np.argwhere(np.ones((half_perimeter // 2, (half_perimeter + 1) // 2))).astype(INT)
        for _ in range(1 + 400 // wanted):
            chosen, free = cells[:0], rng.permutation(cells)
            while len(free) and len(chosen) < wanted:
                newest, free = free[0], free[1:]
                to_free, to_chosen = free - newest, chosen - newest
                free = free[
                    (to_free[:, :1] * to_chosen[:, 1] != to_free[:, 1:] * to_chosen[:, 0]).all(axis=1)
                ]
                chosen = np.vstack((chosen, newest))
            if len(chosen) == wanted:
                return chosen
        half_perimeter += 1 + wanted // 32

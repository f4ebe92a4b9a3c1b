"""The arrays that the layers pass to each other. Ids and places are 32-bit; their products need 64."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int32]
Flags = NDArray[np.bool_]

INT = np.dtype(np.int32)


def empty(shape: int | tuple[int, int]) -> Ints:
    return np.empty(shape, INT)


def zeros(shape: int | tuple[int, int]) -> Ints:
    return np.zeros(shape, INT)


def unset(shape: int | tuple[int, int]) -> Ints:
    """Return an array of -1, which stands for "none" wherever an id is expected."""
    array = np.empty(shape, INT)
    array.fill(-1)
    return array


def identity(size: int) -> Ints:
    return np.arange(size, dtype=INT)


def inverse(permutation: Ints) -> Ints:
    """Turn an order into places, or places into an order."""
    result = empty(len(permutation))
    result.put(permutation, identity(len(permutation)))
    return result


def distinct(values: NDArray[Any]) -> NDArray[Any]:
    """Return the distinct ints, sorted. `np.unique` is up to ten times slower in numpy 2.4."""
    ordered = np.sort(values, axis=None)
    is_first = np.ones(len(ordered), bool)
    np.not_equal(ordered[1:], ordered[:-1], out=is_first[1:])
    return ordered[is_first]

"""Weights of any scale as whole numbers, so that no sum is rounded. See docs/theory/book-drawings.md."""

import math
import sys
from collections.abc import Sequence
from decimal import Context
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from igraph_queue._arrays import INT, Ints
from igraph_queue._stacks.crossings import crossings_per_edge

Counts = NDArray[Any]  # of 64 bits, or else Python's own ints

_BITS = 31  # of a sum of weights in the kernels
_WIDEST_GAP = 2**15  # between two rough weights that are next in size


class Weights(NamedTuple):
    """Edge e weighs ``whole[e] * unit``. The unit is an int if all weights are whole numbers."""

    whole: Counts
    unit: int | Fraction = 1

    def merged(self, row: Ints, count: int) -> "Weights":
        """Add up the edges that have one row. Those of row -1 are dropped."""
        whole = np.zeros(count + 1, self.whole.dtype)
        np.add.at(whole, row, self.whole)
        return Weights(whole[:count], self.unit)

    def digits(self) -> range:
        """Return the first bit of each digit. The sum of one digit of all weights fits the kernels."""
        bits = _BITS - len(self.whole).bit_length() if self.whole.dtype == object else _BITS
        return range(0, int(self.whole.max(initial=0)).bit_length(), bits)

    def crossings(self, ends: Ints, position: Ints, page: Ints) -> Counts:
        """Weigh the crossings on each edge, in square units."""
        crossed, digits = np.zeros_like(self.whole), self.digits()
        for shift in digits:
            digit = (self.whole >> shift & 2**digits.step - 1).astype(INT)
            crossed += crossings_per_edge(ends, position, page, digit).astype(crossed.dtype) << shift
        return crossed * self.whole

    def value(self, square_units: int) -> Any:
        """Return an int, or the nearest float, or a Fraction where no float is near."""
        exact = square_units * self.unit**2
        is_in_range = exact == 0 or sys.float_info.min <= exact <= sys.float_info.max
        return float(exact) if isinstance(exact, Fraction) and is_in_range else exact

    def rough(self) -> Ints:
        """Return positive weights that fit the kernels: the same if those do, and else alike in their ratios.

        A wide gap is narrowed, so that the edges below it keep their differences.
        """
        if self.whole.all() and self.whole.sum() < 2**_BITS:
            return self.whole.astype(INT)
        sizes, index = np.unique(self.whole, return_inverse=True)
        ratios = np.maximum((sizes[:-1] / sizes[1:]).astype(float), 1 / _WIDEST_GAP)
        shares = np.cumprod(np.append(ratios, 1)[::-1])[::-1][index]
        return np.maximum(np.rint(shares * (2 ** (_BITS - 1) / math.fsum(shares))), 1).astype(INT)


def in_short(value: Any) -> str:
    """Write a weight of crossings in at most 15 digits, however large or small it is."""
    numerator, denominator = value.as_integer_ratio()
    return f"{Context(15).divide(numerator, denominator):g}"


def weights_of(numbers: Sequence[float] | None, edge_count: int) -> Weights:
    """Without numbers, each edge weighs 1."""
    if numbers is None:
        return Weights(np.ones(edge_count, np.int64))
    ratios = np.array([number.as_integer_ratio() for number in numbers], object).reshape(-1, 2)
    denominator = ratios[:, 1].max(initial=1)  # all are powers of two
    whole = ratios[:, 0] * (denominator // ratios[:, 1])
    divisor = math.gcd(*whole) or 1
    whole //= divisor
    unit = divisor if denominator == 1 else Fraction(divisor, denominator)
    return Weights(whole.astype(np.int64) if whole.sum() < 2**_BITS else whole, unit)

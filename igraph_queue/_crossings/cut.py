"""An order has the same crossings wherever its circle is cut open, but its arcs have other lengths."""

import numpy as np

from igraph_queue._arrays import INT, Ints, identity, inverse


def cut_open(order: Ints, ends: Ints, first: Ints, group: Ints | None = None) -> Ints:
    """Turn each stretch ``first[c]:first[c + 1]`` until its arcs are shortest. No edge leaves a stretch.

    Each vertex's `group` stays together. Of equal cuts the first is taken, so a good order stays as it is.
    """
    sizes, count = np.diff(first), len(order)
    begin, size = np.repeat(first[:-1], sizes), np.repeat(sizes, sizes)
    low, high = np.sort(inverse(order)[ends]).T
    # A cut before a place from low + 1 to high sends the arc the other way round.
    longer, change = size[low] - 2 * (high - low), np.zeros(count + 1, np.int64)
    np.add.at(change, low + 1, longer.astype(np.int64))
    np.subtract.at(change, high + 1, longer.astype(np.int64))
    length = np.cumsum(change[:count])
    if group is not None and group.any():
        length[1:][np.diff(group[order]) == 0] = 1  # worse than the present cut
    shortest = np.flatnonzero(length == np.repeat(np.minimum.reduceat(length, first[:-1]), sizes))
    cut = np.repeat(shortest[np.searchsorted(shortest, first[:-1])], sizes).astype(INT)
    return order[begin + (identity(count) - begin + cut - begin) % size]

"""The big numbers of Bekos et al., which their order can do without. See docs/theory/algorithm.md."""

from functools import cache

Pair = tuple[int, int]


def paper_values(
    rotations: list[list[int]], parent: list[int | None], layer: dict[Pair, int]
) -> tuple[dict[Pair, int], list[int]]:
    """Return the nesting value of each edge outside the tree, and the matching value of each vertex.

    `layer` has these edges, lower id first, each with the layer of its level edge in G1.
    """
    nesting: dict[Pair, int] = {}
    matching, power = [0] * len(parent), cache(pow)
    for root in (vertex for vertex, above in enumerate(parent) if above is None):
        darts, value = _round_the_tree(rotations, parent, root), 0
        base = max([3, *(len(rotations[tail]) for tail, _ in darts)]) - 1
        for tail, head in darts:
            pair = min(tail, head), max(tail, head)
            if parent[head] == tail:
                matching[head] = value
            elif parent[tail] == head:
                matching[head] = min(matching[head], matching[tail])
            elif pair in nesting:
                value = nesting[pair]
                matching[tail] = min(matching[tail], value)
            else:
                nesting[pair] = value
                value += power(base, layer[pair])
    return nesting, matching


def _round_the_tree(rotations: list[list[int]], parent: list[int | None], root: int) -> list[Pair]:
    """Return the darts of a component as a walk round its tree meets them."""
    darts, pending = [], [(root, head) for head in reversed(rotations[root])]
    while pending:
        darts.append(pending.pop())
        tail, head = darts[-1]
        if parent[head] == tail:
            after = rotations[head].index(tail) + 1
            pending += [
                (head, other) for other in reversed(rotations[head][after:] + rotations[head][:after])
            ]
    return darts

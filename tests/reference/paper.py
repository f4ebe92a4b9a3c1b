"""Bekos et al., step by step: an explicit G1 with big integers, and an explicit G2.

A plane tree is given by `items`: for each vertex, left to right, its children ("child", w) and its ends of
level edges ("level", w). Nothing here is fast.
"""

from functools import cache
from itertools import count


def plane_tree(rotations, root, parent):
    """Cut the rotations open at each vertex's parent. Every edge outside the tree is "level" for now."""
    items, depth, pending = {}, {root: 0}, [root]
    for vertex in pending:
        ring = rotations[vertex]
        if vertex != root:
            at = ring.index(parent[vertex])
            ring = ring[at + 1 :] + ring[:at]
        items[vertex] = [("child" if parent[w] == vertex else "level", w) for w in ring]
        for kind, child in items[vertex]:
            if kind == "child":
                depth[child] = depth[vertex] + 1
                pending.append(child)
    return items, depth


def step_one(items, depth):
    """Turn G into G1, in place. Leaves get the paper's triangles."""
    fresh = (("new", number) for number in count())

    def level_edges():
        listed = {frozenset((u, v)) for u in items for kind, v in items[u] if kind == "level"}
        return [sorted(edge, key=depth.get) for edge in listed]

    def push_down(u, v):
        """Subdivide the edge (u, v) next to u, with a new child of u."""
        new = next(fresh)
        items[u][items[u].index(("level", v))] = ("child", new)
        items[v][items[v].index(("level", u))] = ("level", new)
        items[new], depth[new] = [("level", v)], depth[u] + 1
        return new

    for leaf in [vertex for vertex in items if not items[vertex]]:
        one, other = next(fresh), next(fresh)
        items[leaf] = [("child", one), ("child", other)]
        items[one], items[other] = [("level", other)], [("level", one)]
        depth[one] = depth[other] = depth[leaf] + 1
    for upper, lower in level_edges():
        if depth[upper] < depth[lower]:
            push_down(upper, lower)
    for u, v in level_edges():
        if len(items[u]) > 1 or len(items[v]) > 1:
            push_down(v, push_down(u, v))


def step_two(items, depth, base):
    """Turn G1 into G2, in place: each level edge becomes two complete trees and a matching."""
    height = max(depth.values())
    fresh = (("tree", number) for number in count())
    pending = list({frozenset((u, v)) for u in items for kind, v in items[u] if kind == "level"})
    for u, v in pending:
        if depth[u] < height:
            pairs = [(next(fresh), next(fresh)) for _ in range(base)]
            items[u] = [("child", one) for one, _ in pairs]
            items[v] = [("child", other) for _, other in reversed(pairs)]
            for one, other in pairs:
                items[one], items[other] = [("level", other)], [("level", one)]
                depth[one] = depth[other] = depth[u] + 1
            pending += pairs


def order_by_conditions(items, depth, root, base):
    """Return the order of C.1 to C.3, and each vertex's layer group, with Section 5's weights."""
    height = max(depth.values())
    left_to_right, pending = [], [root]
    while pending:
        vertex = pending.pop()
        left_to_right.append(vertex)
        pending += [child for kind, child in reversed(items[vertex]) if kind == "child"]
    matching_value, nesting_value = {}, 0
    for vertex in left_to_right:
        kind, partner = items[vertex][0]
        if kind == "level":
            weight = base ** (height - depth[vertex])
            if partner in matching_value:
                nesting_value -= weight
                assert nesting_value == matching_value[partner]
                matching_value[vertex] = nesting_value
            else:
                matching_value[vertex] = nesting_value
                nesting_value += weight
    for vertex in reversed(left_to_right):
        if vertex not in matching_value:
            matching_value[vertex] = min(matching_value[child] for _, child in items[vertex])
    group = {v: matching_value[v] // base ** (height - depth[v]) for v in left_to_right}
    return sorted(left_to_right, key=lambda v: (-depth[v], group[v])), group


def paper_order(rotations, root, parent, explicit_g2=False, base=None):
    """Return the order of the root's component, and its layer groups."""
    items, depth = plane_tree(rotations, root, parent)
    own = set(items)
    base = base or max(3, *(len(rotations[vertex]) for vertex in own)) - 1
    step_one(items, depth)
    if explicit_g2:
        step_two(items, depth, base)
    order, group = order_by_conditions(items, depth, root, base)
    return [vertex for vertex in order if vertex in own], group


def values_in_g2(rotations, root, parent):
    """Return each vertex's matching value in G2 by Section 3, and the height of G2, which has no weights."""
    items, depth = plane_tree(rotations, root, parent)
    base = max(3, *(len(rotations[vertex]) for vertex in items)) - 1
    step_one(items, depth)
    step_two(items, depth, base)

    @cache
    def leaves(vertex):
        children = [child for kind, child in items[vertex] if kind == "child"]
        return [leaf for child in children for leaf in leaves(child)] or [vertex]

    place = {leaf: index for index, leaf in enumerate(leaves(root))}
    edge_at = {leaf: tuple(sorted((place[leaf], place[items[leaf][0][1]]))) for leaf in place}
    nesting_value = {}
    for left, right in sorted(set(edge_at.values())):
        nesting = [value for (_, end), value in nesting_value.items() if right < end]
        nesting_value[left, right] = max(nesting, default=-1) + 1
    matching_value = {v: min(nesting_value[edge_at[leaf]] for leaf in leaves(v)) for v in items}
    return matching_value, max(depth.values())

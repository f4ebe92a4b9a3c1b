"""The algorithm of Bekos et al. on Frucht's graph, step by step."""

import igraph as ig

import igraph_queue


def save(result, name, **keywords):
    result.plot(**keywords).figure.savefig(f"frucht_{name}.png", dpi=130)


def matching_values(representation, base):
    """Return the paper's matching values in G1, whose level edges join leaves of the tree."""
    graph, layer = representation.graph, representation.layer
    children = {vertex: [] for vertex in range(graph.vcount())}
    for circle in representation.circles[:-1]:
        for vertex in circle:
            children[representation.parent[vertex]].append(vertex)
    levels = [graph.es[edge].tuple for edge in representation.level_edges]
    partner = dict(levels) | {other: one for one, other in levels}
    value, nesting, pending = {}, 0, [representation.root]
    while pending:  # the vertices from left to right
        vertex = pending.pop()
        pending += reversed(children[vertex])
        if vertex in partner:
            value[vertex] = value.get(partner[vertex], nesting)
            nesting += base ** layer[vertex] * (-1 if partner[vertex] in value else 1)
    for circle in representation.circles:
        for vertex in circle:
            if children[vertex]:
                value[vertex] = min(value[child] for child in children[vertex])
    return value


graph = ig.Graph.Famous("Frucht")
representation = igraph_queue.concentric_representation(graph, root=11)
save(representation, "circles")

subdivided = representation.subdivision()
is_new = [original is None for original in subdivided.graph.vs["original_vertex"]]
fill = ["white" if new else "#444444" for new in is_new]
circles = igraph_queue.concentric_representation(subdivided.graph, root=11)
# G1 is embedded afresh here, and the pictures must show the embedding that gave its order.
assert [vertex for layer in circles.groups for group in layer for vertex in group] == subdivided.order
save(circles, "subdivision", vertex_color=fill)
save(circles, "groups", groups=True, vertex_label=matching_values(circles, base=2))
save(subdivided, "subdivision_queues", vertex_color=fill)

by_circles = [vertex for circle in representation.circles for vertex in circle]
save(igraph_queue.queue_layout(graph, order=by_circles), "rainbow", rainbow=True)
save(igraph_queue.queue_layout(graph, "concentric", root=11), "queues", vertex_color="#444444")

"""The algorithm of Bekos et al. on Frucht's graph, step by step, and a family of graphs that needs it."""

import igraph as ig
import matplotlib.pyplot as plt

import igraph_queue


def save(result, name, **keywords):
    result.plot(**keywords).figure.savefig(f"frucht_{name}.png", dpi=130)


def by_circles(representation):
    order = [vertex for circle in representation.circles for vertex in circle]
    return representation.graph.queue_layout(order=order)


def matched_tree(height):
    """A complete binary tree, with each leaf joined to its mirror image."""
    tree = ig.Graph.Tree(2 ** (height + 1) - 1, 2)
    leaves = tree.vs(_degree=1).indices
    return tree + [(leaves[index], leaves[-1 - index]) for index in range(len(leaves) // 2)]


graph = ig.Graph.Famous("Frucht")
representation = igraph_queue.concentric_representation(graph, root=11)
save(representation, "circles")

g1 = representation.subdivided_representation()
fill = ["white" if original is None else "#444444" for original in g1.graph.vs["original_vertex"]]
save(g1, "subdivision", vertex_color=fill)
save(g1, "groups", groups=True, vertex_label=g1.matching_values)
save(g1.queue_layout(), "subdivision_queues", vertex_color=fill)

save(by_circles(representation), "rainbow", rainbow=True)
save(representation.queue_layout(), "queues", vertex_color="#444444")

trees = [matched_tree(height).concentric_representation(root=0) for height in range(1, 7)]
_, (left, right) = plt.subplots(1, 2, figsize=(8, 3.6), layout="constrained")
trees[3].plot(left, vertex_label=None, legend=False)
sizes = [tree.graph.vcount() for tree in trees]
right.plot(sizes, [len(by_circles(tree)) for tree in trees], "s-", label="the circles in turn")
right.plot(sizes, [len(tree.queue_layout()) for tree in trees], "o-", label="the paper's order")
right.axhline(4, color="grey", linestyle=":", label="its bound, 2Δ − 2")
right.set(xlabel="vertices", ylabel="queues", ylim=0)
right.legend()
plt.savefig("matched_trees.png", dpi=110)

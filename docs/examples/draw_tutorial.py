"""The pictures of the tutorial."""

import itertools

import igraph as ig
import matplotlib.pyplot as plt

import igraph_queue

figure, axes = plt.subplots(1, 3, figsize=(7.5, 1.4), layout="constrained")
pairs = {"apart: one queue": [(0, 1), (2, 3)], "crossing: one queue": [(0, 2), (1, 3)]}
pairs["nested: two queues"] = [(0, 3), (1, 2)]
for ax, (title, edges) in zip(axes, pairs.items(), strict=True):
    igraph_queue.queue_layout(ig.Graph(edges), order=range(4)).plot(ax, legend=False, vertex_label="")
    ax.set_anchor("S")
    ax.set_title(title, y=-0.08, va="top", pad=0, size=10)
figure.savefig("tutorial_pairs.png", dpi=150)

grid = ig.Graph.Lattice([3, 3], circular=False)
grid.vs["name"] = list("abcdefghi")
by_rows = igraph_queue.queue_layout(grid, order=list("abcdefghi"))
by_rows.plot().figure.savefig("tutorial_rows.png", dpi=150)
by_rows.plot(rainbow=True).figure.savefig("tutorial_rainbow.png", dpi=150)
igraph_queue.queue_layout(grid).plot().figure.savefig("tutorial_best.png", dpi=150)

# A queue as it fills and empties: below each gap of the spine, the edges that wait there.
layout = igraph_queue.queue_layout(grid)
edges = sorted(sorted(layout.position[vertex] for vertex in edge.tuple) for edge in grid.es)
names = grid.vs[layout.order]["name"]
figure, (above, below) = plt.subplots(2, figsize=(6.4, 3.7), height_ratios=(3, 2))
figure.subplots_adjust(0.09, 0.01, 1, 1, hspace=0)
layout.plot(above, legend=False)
xs = sorted(above.collections[1].get_offsets()[:, 0])
below.set(xlim=above.get_xlim(), ylim=(3.6, -0.7))
below.set_axis_off()
for place, (x, following) in enumerate(itertools.pairwise(xs)):
    waiting = [(left, right) for left, right in edges if left <= place < right]
    for row, (left, right) in enumerate(waiting):
        box = {
            "boxstyle": "round",
            "facecolor": "#cfe6f5" if left == place else "white",
            "edgecolor": "#0072b2",
        }
        below.text(
            (x + following) / 2, row, f"{names[left]}–{names[right]}", ha="center", va="center", bbox=box
        )
below.text(0, 0, "front:\nout", ha="right", va="center")
below.text(0, 3, "back:\nin", ha="right", va="center")
figure.savefig("tutorial_queue.png", dpi=150)

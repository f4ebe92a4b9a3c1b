"""Book drawings: groups round a circle, two pages, and two layers."""

import igraph as ig
import matplotlib.pyplot as plt
import networkx as nx

import igraph_queue

# [groups]
graph = ig.Graph.from_networkx(nx.les_miserables_graph())
drawing = igraph_queue.book_drawing(graph, groups=graph.community_fastgreedy().as_clustering())
drawing.plot(circular=True).figure.savefig("crossings_groups.png", dpi=110)

# [pages]
drawing = igraph_queue.book_drawing(ig.Graph.Famous("Zachary"), pages=2)
drawing.plot().figure.savefig("crossings_pages.png", dpi=120)

# [layers]
graph = ig.Graph.from_networkx(nx.davis_southern_women_graph())
drawing = igraph_queue.book_drawing(graph, groups="bipartite")
women, events = ([v for v in drawing.order if drawing.groups[v] == side] for side in (0, 1))
# Fold the spine in two: it runs down one side, and back up the other.
point = {v: (0, -row / (len(women) - 1)) for row, v in enumerate(women)}
point |= {v: (1, row / (len(events) - 1) - 1) for row, v in enumerate(events)}
figure, ax = plt.subplots(figsize=(6, 4.6))
for edge in graph.es:
    ax.plot(*zip(point[edge.source], point[edge.target], strict=True), "o-", color="#0072b2", lw=0.7, ms=4)
for v, (x, y) in point.items():
    ax.text(1.06 * x - 0.03, y, graph.vs[v]["_nx_name"], ha="left" if x else "right", va="center", size=9)
ax.set_axis_off()
ax.set_title(f"{drawing.crossing_count} crossings")
figure.savefig("crossings_layers.png", dpi=110, bbox_inches="tight")

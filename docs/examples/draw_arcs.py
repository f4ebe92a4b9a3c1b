"""Arc diagrams: plain, with a rainbow, in panels, for a paper, with igraph's keywords, and large."""

import igraph as ig

import igraph_queue

# [tutte]
layout = igraph_queue.queue_layout(ig.Graph.Famous("Tutte"))
layout.plot().figure.savefig("arcs_tutte.png", dpi=120)

# [rainbow]
layout = igraph_queue.queue_layout(ig.Graph.Full(8))
layout.plot(rainbow=True).figure.savefig("arcs_rainbow.png", dpi=150)

# [panels]
layout = igraph_queue.queue_layout(ig.Graph.Famous("Icosahedron"))
layout.plot(panels=True).figure.savefig("arcs_panels.png", dpi=130)

# [stacks]
layout = igraph_queue.stack_layout(ig.Graph.Famous("Icosahedron"))
layout.plot().figure.savefig("arcs_stacks.png", dpi=130)

# [paper]
labels = [f"$v_{{{vertex}}}$" for vertex in range(8)]
layout = igraph_queue.stack_layout(ig.Graph.Full(8))
ax = layout.plot(circular=True, dashes=True, edge_color="black", math=True, vertex_label=labels)
ax.figure.savefig("arcs_paper.png", dpi=130)

# [mixed]
layout = igraph_queue.linear_layout(ig.Graph.Famous("Icosahedron"), stacks=1, queues=1)
layout.plot().figure.savefig("arcs_mixed.png", dpi=130)

# [kinds]
graph = ig.Graph([(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3), (0, 4), (1, 4), (2, 4)])
for face in [(0, 1, 3), (1, 2, 3), (0, 2, 3), (0, 1, 4), (1, 2, 4), (0, 2, 4)]:
    apex = graph.add_vertex()
    graph.add_edges((apex, corner) for corner in face)
graph.linear_layout(deques=1).plot().figure.savefig("arcs_deque.png", dpi=110)
graph.linear_layout(biarcs=1).plot().figure.savefig("arcs_biarcs.png", dpi=110)

# [keywords]
trips = [("Zürich", "Bern", 5), ("Bern", "Zürich", 4), ("Bern", "Genève", 3), ("Basel", "Zürich", 3)]
trips += [("Basel", "Bern", 2), ("Zürich", "Lugano", 1), ("Genève", "Basel", 1), ("Lugano", "Lugano", 1)]
graph = ig.Graph.TupleList(trips, directed=True, edge_attrs="trains")
layout = igraph_queue.queue_layout(graph, order=["Genève", "Bern", "Basel", "Zürich", "Lugano"])
ax = layout.plot(
    vertex_color="gold",
    vertex_size=[6 + 2 * degree for degree in graph.degree()],
    edge_width=[0.6 * trains for trains in graph.es["trains"]],
)
ax.figure.savefig("arcs_keywords.png", dpi=150)

# [large]
layout = igraph_queue.queue_layout(ig.Graph.Triangular_Lattice([24]), "concentric")
layout.plot().figure.savefig("arcs_large.png", dpi=110)

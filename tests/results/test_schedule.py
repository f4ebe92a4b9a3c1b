"""Layouts are run on real deques."""

from collections import deque

import igraph as ig
import pytest
from hypothesis import given

import families
import igraph_queue as iq

every_kind = pytest.mark.parametrize(
    ("lay_out", "pop"), [(iq.queue_layout, deque.popleft), (iq.stack_layout, deque.pop)]
)


def run(layout, pop):
    graph, pages = layout.graph, [deque() for _ in layout]
    depths, visited, popped = [0] * len(layout), [], []
    for vertex, leaving, entering in layout.schedule():
        visited.append(vertex)
        assert sorted(leaving + entering) == sorted(e.index for e in graph.es if e.tuple.count(vertex) == 1)
        for edge in leaving:
            assert pop(pages[layout.membership[edge]]) == edge
        for edge in entering:
            pages[layout.membership[edge]].append(edge)
        popped += leaving
        depths = [max(depth, len(page)) for depth, page in zip(depths, pages, strict=True)]
    assert visited == layout.order
    assert sorted(popped) == [edge.index for edge in graph.es if not edge.is_loop()]
    assert layout.depths == depths


@every_kind
@given(graph=families.multigraphs())
def test_every_pop_gives_the_right_edge(lay_out, pop, graph):
    run(lay_out(graph, order=range(graph.vcount())), pop)


@every_kind
@pytest.mark.parametrize("graph", [ig.Graph(), ig.Graph(3), ig.Graph([(0, 0)]), ig.Graph.Full(7)])
def test_graphs_with_no_edges_or_all(lay_out, pop, graph):
    run(lay_out(graph), pop)


@every_kind
def test_a_task_pops_its_inputs_and_pushes_its_outputs(lay_out, pop):
    tasks = ig.Graph([(4, 2), (4, 3), (2, 0), (3, 0), (4, 0), (3, 1), (0, 1), (4, 2)], directed=True)
    layout = lay_out(tasks, directed=True)
    run(layout, pop)
    for task, leaving, _ in layout.schedule():
        assert sorted(leaving) == sorted(tasks.incident(task, "in"))


@every_kind
def test_a_stale_layout_does_not_run(lay_out, pop):
    layout = lay_out(ig.Graph.Ring(4))
    layout.graph.add_edge(0, 2)
    for view in (layout.schedule, lambda: layout.depths):
        with pytest.raises(ValueError, match="no longer fits"):
            view()

import importlib
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import igraph as ig
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import families
import igraph_queue
from igraph_queue._model.bounds import queues_for
from reference.checker import arcs, check_layout, largest_rainbow, queue_number

METHODS = ["auto", "concentric", "product", "bfs"]


class Subclass(ig.Graph):
    pass


ODD_GRAPHS = {
    "empty": (ig.Graph(), 0),
    "one vertex": (ig.Graph(1), 0),
    "isolated vertices": (ig.Graph(5), 0),
    "only loops": (ig.Graph([(0, 0), (1, 1), (1, 1)]), 1),
    "opposite arcs": (ig.Graph([(0, 1), (1, 0), (1, 2), (2, 1)], directed=True), 1),
    "loops and parallel edges": (ig.Graph(5, [(0, 1), (0, 1), (1, 1), (1, 2), (2, 0), (0, 2)]), 1),
    "names": (ig.Graph.Formula("a-b-c, d"), 1),
    "subclass": (Subclass([(0, 1), (1, 2)]), 1),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", ODD_GRAPHS)
def test_odd_graphs(name, method):
    graph, queues = ODD_GRAPHS[name]
    edges = graph.get_edgelist()
    layout = graph.queue_layout(method)
    check_layout(layout)
    layout.verify()
    assert layout
    assert len(layout) == layout.lower_bound == queues
    assert graph.get_edgelist() == edges
    assert (graph.vs["queue_order"], graph.es["queue_color"]) == (layout.position, layout.membership)
    assert all(type(value) is int for value in layout.order + layout.position + layout.membership)


@pytest.mark.large
@pytest.mark.parametrize(
    "make",
    [
        lambda: ig.Graph.Star(10**6 + 1),
        lambda: ig.Graph.Ring(10**6, circular=False),
        lambda: ig.Graph([(v, v - v % 3 + (v + 1) % 3) for v in range(3 * 10**5)]),
    ],
    ids=["star", "path", "100,000 triangles"],
)
def test_extreme_shapes(make):
    graph = make()
    for method in METHODS:
        layout = graph.queue_layout(method)
        layout.verify()
        assert len(layout) <= (33 if method == "product" else 1)


@given(families.multigraphs(), st.randoms(use_true_random=False))
def test_an_order_gets_its_fewest_queues(graph, rng):
    order = rng.sample(range(graph.vcount()), graph.vcount())
    layout = graph.queue_layout(order=order)
    check_layout(layout)
    assert (layout.order, layout.method, layout.guarantee) == (order, "order", None)
    spans = arcs(graph, layout.position)
    assert len(layout) == largest_rainbow(spans)
    assert len(set(zip(spans, layout.membership, strict=True))) == len(set(spans))
    assert all(layout.membership[edge.index] == 0 for edge in graph.es if edge.is_loop())


@given(families.multigraphs(), st.sampled_from(["auto", "bfs"]))
def test_any_graph(graph, method):
    check_layout(graph.queue_layout(method))


def test_bounds_against_brute_force():
    for graph in families.atlas():
        truth = queue_number(graph)
        for layout in (graph.queue_layout(), graph.queue_layout(order=range(graph.vcount()))):
            assert layout.lower_bound <= truth <= len(layout)
            if graph.vcount() <= 6:
                assert queue_number(graph.subgraph_edges(layout.obstruction)) >= layout.lower_bound


def test_density_bound_inverts_the_edge_count():
    for n in range(2, 40):
        for m in range(1, n * (n - 1) // 2 + 1):
            assert queues_for(n, m) == min(
                k for k in range(1, n // 2 + 1) if m <= 2 * k * n - k * (2 * k + 1)
            )


@pytest.mark.parametrize("n", [2, 3, 4, 5, 9, 20])
def test_complete_graphs(n):
    layout = ig.Graph.Full(n).queue_layout()
    assert len(layout) == layout.lower_bound == n // 2
    assert layout.guarantee == n // 2


def test_vertices_by_id_name_or_object():
    graph = ig.Graph.Formula("a-b-c-d")
    for order in (["c", "a", "d", "b"], [2, "a", graph.vs[3], np.int8(1)], np.array([2, 0, 3, 1])):
        assert graph.queue_layout(order=order).order == [2, 0, 3, 1]
    assert graph.queue_layout(order=graph.vs).order == [0, 1, 2, 3]
    assert graph.queue_layout(order=reversed(range(4))).order == [3, 2, 1, 0]
    for root in (1, "b", graph.vs[1]):
        assert graph.queue_layout("concentric", root=root).order[-1] == 1
        assert graph.queue_layout("bfs", root=root).order[0] == 1


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"method": "fast"}, ValueError, "unknown method 'fast'"),
        ({"method": ["auto"]}, ValueError, "unknown method"),
        ({"root": 4}, ValueError, "root: unknown vertex 4"),
        ({"root": -1}, ValueError, "root: unknown vertex -1"),
        ({"root": "z"}, ValueError, "unknown vertex name 'z'"),
        ({"root": "same"}, ValueError, "'same' is ambiguous"),
        ({"root": 1.5}, TypeError, "1.5"),
        ({"root": True}, TypeError, "True"),
        ({"root": ig.Graph(2).vs[1]}, ValueError, "another graph"),
        ({"order": [0, 1, 1, 3]}, ValueError, r"vertex 1 \('b'\) is repeated"),
        ({"order": [0, 2, 3]}, ValueError, r"vertex 1 \('b'\) is missing"),
        ({"order": [0, 1, 2, 2**40]}, ValueError, f"unknown vertex {2**40}"),
        ({"order": [0, 1, 2, 4]}, ValueError, "unknown vertex 4"),
        ({"order": ["a", "b", "same", "same"]}, ValueError, "ambiguous"),
        ({"order": {0, 1, 2, 3}}, TypeError, "sequence"),
        ({"order": "abcd"}, TypeError, "sequence"),
        ({"order": 3}, TypeError, "sequence"),
        ({"start": [0, 0]}, ValueError, "start: .* is repeated"),
        ({"order": range(4), "method": "bfs"}, ValueError, "order .* method 'bfs'"),
        ({"order": range(4), "root": 0}, ValueError, "order .* root"),
        ({"order": range(4), "time_limit": 1}, ValueError, "order .* time_limit"),
        ({"method": "concentric", "time_limit": 1}, ValueError, "does not take time_limit"),
        ({"method": "product", "start": range(4)}, ValueError, "does not take start"),
        ({"time_limit": -1}, ValueError, "time_limit"),
        ({"time_limit": float("nan")}, ValueError, "time_limit"),
        ({"time_limit": "1"}, TypeError, "time_limit"),
        ({"seed": 0.5}, TypeError, "seed"),
        ({"progress": "yes"}, TypeError, "progress"),
        ({"color_attr": 3}, TypeError, "color_attr"),
    ],
)
def test_bad_arguments_are_named_and_nothing_is_written(arguments, error, message):
    graph = ig.Graph.Ring(4)
    graph.vs["name"] = ["a", "b", "same", "same"]
    with pytest.raises(error, match=message):
        graph.queue_layout(**arguments)
    assert (graph.vertex_attributes(), graph.edge_attributes()) == (["name"], [])


def test_attribute_names():
    graph = ig.Graph.Ring(4)
    graph.queue_layout(order_attr=None, color_attr="page")
    assert (graph.vertex_attributes(), graph.edge_attributes()) == ([], ["page"])


def test_not_a_graph():
    with pytest.raises(TypeError, match=r"igraph\.Graph, got list"):
        igraph_queue.queue_layout([(0, 1)])


@pytest.mark.parametrize("size", ["vcount", "ecount"])
def test_size_limit(size):
    huge = type("Huge", (ig.Graph,), {size: lambda self: 2 * 10**8})()
    with pytest.raises(ValueError, match="the limit is 50,000,000 vertices and 150,000,000 edges"):
        huge.queue_layout()


def test_importing_twice_is_harmless():
    importlib.reload(igraph_queue)
    assert len(ig.Graph.Full(4).queue_layout()) == 2


def test_import_replaces_nothing_and_loads_no_extras(tmp_path):
    script = """
import sys, igraph
igraph.Graph.queue_layout = lambda self: "mine"
before, loaded = dict(vars(igraph.Graph)), set(sys.modules)
inherited = set(dir(igraph.GraphBase)) - set(before)
import igraph_queue
assert all(vars(igraph.Graph)[name] is value for name, value in before.items())
assert not inherited & set(vars(igraph.Graph))
assert not {"pysat", "tqdm", "matplotlib", "shapely", "scipy", "cython"} & (set(sys.modules) - loaded)
"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=tmp_path)


def test_every_kernel_is_compiled():
    package = Path(igraph_queue.__file__).parent
    kernels = [path for path in package.rglob("*.py") if "\nimport cython\n" in path.read_text("utf-8")]
    assert kernels
    for path in kernels:
        module = importlib.import_module(".".join(path.relative_to(package.parent).with_suffix("").parts))
        assert module.__file__.endswith(tuple(EXTENSION_SUFFIXES))
    assert (package / "py.typed").exists()


def test_the_race_cannot_hide_a_construction_that_misses_its_guarantee(monkeypatch):
    def bad_order(found):
        return np.random.default_rng(0).permutation(found.graph.vertex_count).astype(np.int32)

    path = ig.Graph.Ring(40, circular=False)
    assert path.queue_layout(bags=path.get_edgelist()).guarantee == 1
    monkeypatch.setattr("igraph_queue._queues.topology.treewidth_order", bad_order)
    with pytest.raises(AssertionError, match=r"bags: .* this is a bug"):
        path.queue_layout(bags=path.get_edgelist())

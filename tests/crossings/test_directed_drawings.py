"""`book_drawing(directed=True)`."""

import pickle
import random
from itertools import permutations

import dags
import igraph as ig
import numpy as np
import pytest

import corpus
from igraph_queue._crossings import pipeline
from reference.crossings import are_together, check_drawing, count, fewest_for, points_right


def allowed_positions(graph, labels):
    orders = (
        order for order in permutations(range(graph.vcount())) if not labels or are_together(order, labels)
    )
    return [position for position in map(np.argsort, orders) if points_right(graph, position)]


@pytest.mark.parametrize("seed", range(60))
def test_against_brute_force(seed):
    """With loops and parallel edges, and by turns with groups and weights."""
    rng, pages = random.Random(seed), 1 + (seed % 5 == 0)
    graph = dags.random_dag(6, 13 if pages == 2 else rng.randint(5, 11), seed)
    graph.add_edges([(3, 3), graph.es[0].tuple])
    weights = [rng.choice([0.5, 1, 4]) for _ in graph.es] if seed % 3 == 0 else None
    labels = [rng.randrange(4) for _ in range(6)] if seed % 4 == 1 else None
    if seed % 4 == 3:
        labels = (np.argsort(graph.copy().simplify().topological_sorting()) // rng.randint(2, 4)).tolist()
    if not (positions := allowed_positions(graph, labels)):
        with pytest.raises(ValueError, match="no order keeps each group together"):
            graph.book_drawing(pages, directed=True, groups=labels)
        return
    drawing = graph.book_drawing(pages, directed=True, groups=labels, weights=weights, seed=seed)
    check_drawing(drawing)
    assert drawing.directed and (not labels or are_together(drawing.order, labels))
    least = min(fewest_for(graph, position, pages, weights) for position in positions)
    assert count(graph, drawing.position, drawing.membership, weights) == least
    if labels:
        assert drawing.lower_bound <= min(
            fewest_for(graph, p, pages, weights) for p in allowed_positions(graph, None)
        )


@pytest.mark.parametrize("graph", [ig.Graph(0, directed=True), ig.Graph(3, [(1, 1)], directed=True)])
@pytest.mark.parametrize("are_grouped", [False, True])
def test_graphs_with_next_to_nothing(graph, are_grouped):
    groups = list(range(graph.vcount())) if are_grouped else None
    assert graph.book_drawing(directed=True, groups=groups, weights=[2] * graph.ecount()).is_optimal


@pytest.mark.parametrize("time_limit", [0, None])
@pytest.mark.parametrize("pages", [1, 3])
def test_many_groups_and_components(pages, time_limit):
    graph = dags.delaunay(16) + dags.fft(4) + 2
    labels = (np.argsort(graph.topological_sorting()) // 5).tolist()
    drawing = graph.book_drawing(pages, directed=True, groups=labels, time_limit=time_limit)
    check_drawing(drawing)
    assert are_together(drawing.order, labels)
    again = graph.book_drawing(pages, directed=True, groups=labels, start=drawing, time_limit=0)
    assert again.crossing_count <= drawing.crossing_count


def test_the_bounds_speak_of_directed_drawings():
    diamond = ig.Graph([(0, 1), (0, 2), (1, 3), (2, 3)], directed=True)
    assert diamond.book_drawing().crossing_count == 0
    drawing = diamond.book_drawing(directed=True)
    assert drawing.crossing_count == drawing.lower_bound == 1
    assert drawing.summary().startswith("Directed book drawing")
    assert (diamond * 3).book_drawing(directed=True).lower_bound == 3


def test_a_path_through_all_vertices_leaves_nothing_to_choose_on_one_page():
    graph = dags.shuffled(30, [(v, v + step) for step in (1, 4) for v in range(30 - step)])
    drawing = graph.book_drawing(directed=True)
    assert drawing.is_optimal and drawing.crossing_count == 25 + 24 + 23


def test_there_are_no_crossings_where_the_directed_stacks_fit(monkeypatch):
    monkeypatch.setattr(pipeline, "_runs", None)
    for graph in (dags.forest(200), dags.grid(6), dags.random_dag(25, 60)):
        pages = len(graph.stack_layout(directed=True, seed=5))
        assert graph.book_drawing(pages, directed=True, seed=5).crossing_count == 0


@corpus.needed
@pytest.mark.parametrize(("name", "most"), [("sarek", 74), ("rnaseq", 6300)])
def test_real_workflows(name, most):
    graph = ig.Graph(np.loadtxt(corpus.FOLDER / "dags" / f"{name}.edges.gz", int).tolist(), directed=True)
    drawing = graph.book_drawing(directed=True)
    check_drawing(drawing)
    assert drawing.crossing_count <= most


def test_the_directions_survive_a_pickle_and_are_verified():
    drawing = pickle.loads(pickle.dumps(dags.grid(3).book_drawing(directed=True)))
    assert drawing.directed and drawing.__getstate__()["format"] == 4
    drawing.position[:] = [8 - place for place in drawing.position]
    with pytest.raises(ValueError, match="points left"):
        drawing.verify()


@pytest.mark.parametrize(
    ("formula", "arguments", "message"),
    [
        ("a-b", {}, "needs a directed graph"),
        ("a->b->c->a", {}, "has the cycle"),
        ("a->b->c", {"order": list("acb")}, "order: .* points left"),
        ("a->b->c", {"start": list("acb")}, "start: .* points left"),
        ("a->b->c->d", {"groups": list("wxyx")}, r"groups \['x', 'y'\] to the next, and .*'c'.*'d'"),
    ],
)
def test_contradictions_write_nothing(formula, arguments, message):
    graph = ig.Graph.Formula(formula)
    with pytest.raises(ValueError, match=message):
        graph.book_drawing(directed=True, **arguments)
    assert graph.edge_attributes() == []

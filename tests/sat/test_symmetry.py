"""Breaking symmetries must lose no layout. Each test compares with a formula, or a search, that breaks none.

Set IGRAPH_QUEUE_THOROUGH to go through all the graphs of each test, and not through a sample.
"""

import math
import os
import random
from collections import Counter
from itertools import permutations

import igraph as ig
import numpy as np
import pytest

import families
import igraph_queue as iq
from constrained import MAKERS, NEEDED_PAGES, PAGE_KINDS, nested
from igraph_queue._budget import Budget
from igraph_queue._graph.edges import edge_array
from igraph_queue._model.pages import PageCounts
from igraph_queue._model.question import Question
from igraph_queue._sat import formula as encodings
from igraph_queue._sat.attempt import Attempt, finish, solve
from igraph_queue._sat.formula import PageFormula, QueueFormula
from igraph_queue._sat.problem import Problem
from igraph_queue._sat.symmetry import leaders, symmetry_of
from igraph_queue._sat.upward import UpwardPageFormula, UpwardQueueFormula

IS_THOROUGH = "IGRAPH_QUEUE_THOROUGH" in os.environ
UP_TO_FIVE, UP_TO_SIX, UP_TO_SEVEN = 53, 209, 1253  # vertices, as numbers in the atlas


def atlas(begin, end, sample):
    numbers = range(begin, end) if IS_THOROUGH else random.sample(range(begin, end), sample)
    return (families.shuffled(ig.Graph.Atlas(number), number) for number in numbers)


def any_order(graph):
    return np.array(random.sample(range(graph.vcount()), graph.vcount()), np.int32)


def fits(question, keeps_all):
    problem = Problem(question, lambda size: None, any_order(question.graph), keeps_all)
    return finish(problem.solve(Budget())) is not None


def rules_of(question, hint):
    """Return the pairs of vertices whose order is prescribed, with the symmetry that allows it."""
    symmetry = symmetry_of(question, all_hold=True)
    adjacent = np.array(question.graph.as_undirected().get_adjacency().data, bool)
    return [(u, v) for u, others in leaders(adjacent, hint, symmetry) for v in others.tolist()], symmetry


@pytest.mark.parametrize("kind", ["stacks", "queues", "riques"])
def test_every_order_has_a_variant_that_keeps_the_rules(kind):
    """This is the theorem itself, with the automorphisms from another algorithm."""
    random.seed(kind)
    for graph in atlas(3, UP_TO_SIX, 40):
        count, hint = graph.vcount(), any_order(graph)
        rules, _ = rules_of(Question(graph, PageCounts(**{kind: 1})), hint)
        assert all(hint.tolist().index(u) < hint.tolist().index(v) for u, v in rules)
        places = np.array(list(permutations(range(count))))
        kept = places[[all(place[u] < place[v] for u, v in rules) for place in places.tolist()]]
        reached = kept[:, graph.get_automorphisms_vf2()].reshape(-1, count)
        if kind != "riques":
            reached = np.vstack((reached, count - 1 - reached))
        if kind == "stacks":
            reached = np.vstack([(reached + step) % count for step in range(count)])
        assert len(np.unique(reached @ count ** np.arange(count))) == math.factorial(count)
        if kind == "riques":
            assert len(kept) * graph.count_automorphisms_vf2() == math.factorial(count)


@pytest.mark.parametrize("kind", MAKERS)
def test_every_order_with_a_layout_has_a_variant_with_one(kind):
    """One hint keeps only some orders. Assuming each of those is far stricter than comparing verdicts."""
    random.seed(kind)
    verdicts = Counter()
    for graph in atlas(8, UP_TO_FIVE, 8):
        if graph.ecount() < 2:
            continue
        graph = ig.Graph(graph.vcount(), graph.get_edgelist(), directed=True)
        graph.add_edges(random.choice([[], [], [(0, 0)], [graph.es[0].tuple[::-1]]]))
        other = random.choice(["stacks", "stacks", *PAGE_KINDS])
        pages = Counter([NEEDED_PAGES.get(kind, "stacks"), other])
        constraint = MAKERS[kind](graph)
        for constraints in ([constraint], [~constraint], [constraint, nested(graph, pages, 1)]):
            question = Question(graph, PageCounts(**pages), constraints)
            verdicts[verdict := fits(question, keeps_all=True)] += 1
            assert fits(question, keeps_all=False) == verdict
            check_claimed_symmetries(question)
    assert verdicts[True]


def check_claimed_symmetries(question):
    """Each change that the formula relies on must take an order with a layout to another."""
    graph, count = question.graph, question.graph.vcount()
    symmetry, problem = symmetry_of(question, all_hold=True), Problem(question, lambda size: None, None, True)
    arcs, colors = set(map(tuple, symmetry.arcs.tolist())), symmetry.colors.tolist()
    simple = graph.as_undirected().simplify()
    images = [
        np.array(image)
        for image in simple.get_isomorphisms_vf2(simple, color1=colors, color2=colors)
        if {(image[u], image[v]) for u, v in arcs} == arcs
    ]
    with Attempt(problem.constrained(), Budget(), "") as attempt:
        finish(attempt.load())

        def has_layout(order):
            return finish(attempt.decide(problem.formula.literals_of(order).tolist())) is not None

        first = finish(attempt.decide())
        for order in [first.order, *(any_order(graph) for _ in range(3))] if first else []:
            variants = [random.choice(images)[order] for _ in range(2)]
            variants += [order[::-1]] * symmetry.mirror
            variants += [np.roll(order, random.randrange(1, count))] * symmetry.rotation
            assert {has_layout(variant) for variant in variants} == {has_layout(order)}


@pytest.mark.parametrize("kind", PAGE_KINDS)
def test_verdicts_on_one_page(kind):
    random.seed(kind)
    verdicts = Counter()
    for graph in [*atlas(0, UP_TO_SIX, 25), ig.Graph.Full(5), ig.Graph.Ring(5)]:
        question = Question(graph, PageCounts(**{kind: 1}))
        verdicts[verdict := fits(question, keeps_all=True)] += 1
        assert fits(question, keeps_all=False) == verdict
    assert len(verdicts) == 2


def verdict_of(formula, is_broken):
    formula.symmetry = formula.symmetry if is_broken else None
    return finish(solve(formula, Budget(), 10**6)) is not None


@pytest.mark.parametrize(
    ("kind", "pages"),
    [
        (QueueFormula, [1]),
        (QueueFormula, [2]),
        (PageFormula, [0, 1]),
        (PageFormula, [2, 0]),
        (PageFormula, [1, 1]),
        (UpwardQueueFormula, [1]),
        (UpwardQueueFormula, [2]),
        (UpwardPageFormula, [2, 0]),
    ],
)
def test_verdicts_of_the_engines_formulas_in_both_encodings(kind, pages, monkeypatch):
    random.seed(0)
    verdicts = Counter()
    for graph in [*atlas(UP_TO_FIVE, UP_TO_SEVEN, 20), ig.Graph.Full(7), ig.Graph.Star(7)]:
        edges, hint = np.sort(edge_array(graph), axis=1), any_order(graph)
        verdicts[verdict := verdict_of(kind(edges, hint, *pages), False)] += 1
        assert verdict_of(kind(edges, hint, *pages), True) == verdict
        with monkeypatch.context() as patch:
            patch.setattr(encodings, "_clash_sizes", lambda *_: (1, 0))
            assert verdict_of(kind(edges, hint, *pages), True) == verdict
    assert len(verdicts) == 2


def test_a_spine_that_cannot_begin_at_the_busiest_vertex_is_not_rotated():
    path = ig.Graph.Ring(3, circular=False)
    assert fits(Question(path, PageCounts(1), [iq.Hamiltonian()]), keeps_all=False)
    wings = ig.Graph([(0, 1), (0, 2), (1, 2), (0, 3), (0, 4), (3, 4)])
    assert verdict_of(PageFormula(edge_array(wings), any_order(wings), 0, 1), True)


def test_pages_that_constraints_tell_apart_keep_their_numbers():
    star = ig.Graph.Star(5)
    for pages in permutations(range(4), 2):
        pins = [iq.OnPages([edge], [page]) for edge, page in enumerate(pages)]
        assert fits(Question(star, PageCounts(4), [*pins, iq.Matchings()]), keeps_all=False)
    question = Question(star, PageCounts(3, 3), [iq.Forests([0, 2, 3]), ~iq.Trees([1, 3])])
    classes = symmetry_of(question, all_hold=True).page_classes
    assert sorted(own.tolist() for own in classes) == [[0, 2], [4, 5]]


def test_a_conflict_may_drop_a_precedence_that_a_symmetry_needs():
    """Together the precedences are as symmetric as the cycle, but each subset has an order."""
    ring = ig.Graph.Ring(10)
    wishes = [iq.Before(vertex, (vertex + 1) % 10) for vertex in range(10)]
    assert ring.conflicting_constraints(1, constraints=wishes) == wishes


@pytest.mark.parametrize(
    ("constraints", "variants"),
    [
        ([], 72),
        ([iq.Separated([0, 1, 2], [3, 4, 5])], 36),
        ([~iq.Separated([0, 1, 2], [3, 4, 5])], 36),
        ([iq.Before(u, v) for u in range(3) for v in range(3, 6)], 36),
        ([iq.Forward()], 36),
        ([iq.Consecutive([0, 1])], 12),
        ([iq.First(0)], 12),
        ([iq.SamePage([0])], 4),
        ([iq.Matchings(), iq.Hamiltonian()], 72),
    ],
)
def test_constraints_keep_the_symmetries_that_they_respect(constraints, variants):
    graph = ig.Graph.Full_Bipartite(3, 3, directed=True, mode="out")
    rules, _ = rules_of(Question(graph, PageCounts(riques=1), constraints), np.arange(6, dtype=np.int32))
    assert (
        sum(all(place[u] < place[v] for u, v in rules) for place in permutations(range(6))) == 720 // variants
    )


def test_the_work_on_a_group_is_bounded(monkeypatch):
    """Twins take one round, and 240 alike components only so many."""
    rounds, find = [], ig.Graph.automorphism_group
    monkeypatch.setattr(
        ig.Graph, "automorphism_group", lambda own, color: rounds.append(0) or find(own, color=color)
    )
    for graph, most in ((ig.Graph.Star(300), 2), (ig.Graph.Full(2) * 240, 6), (ig.Graph.Star(600), 0)):
        rounds.clear()
        assert rules_of(Question(graph, PageCounts(queues=1)), np.arange(graph.vcount(), dtype=np.int32))[0]
        assert len(rounds) <= most


def test_a_graph_whose_directed_copy_crashes_igraph():
    draw = random.Random(1179)
    count = draw.randint(10, 120)
    edges = [(draw.randrange(max(v - 4, 0), v), v) for v in range(1, count)]
    edges += [(v - draw.randint(2, 5), v) for v in draw.sample(range(5, count), count // 6)]
    graph, hint = ig.Graph(count, edges).simplify() * 2, np.arange(2 * count, dtype=np.int32)
    assert len(rules_of(Question(graph, PageCounts(queues=1)), hint)[0]) > 1

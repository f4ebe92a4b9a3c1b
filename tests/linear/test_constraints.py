import pickle
import random
from collections import Counter
from contextlib import suppress
from itertools import combinations
from pathlib import Path

import igraph as ig
import pandas as pd
import pytest

import igraph_queue as iq
from constrained import MAKERS, PAGE_KINDS, SHAPES, decide, directed, instance, nested, random_pages
from formulas import by_formula
from reference.linear import check_linear_layout, exists_under


def test_nested_constraints_on_every_graph_of_up_to_five_vertices():
    random.seed(0)
    verdicts = Counter()
    for number in range(2, 53):
        graph = ig.Graph.Atlas(number)
        graph = directed(graph.vcount(), graph.get_edgelist())
        for _ in range(3):
            # On two pages of the richer kinds, brute force takes too long for the densest graphs.
            pages = random_pages() if graph.ecount() < 5 else Counter(random.choices(PAGE_KINDS[:2], k=2))
            verdicts[decide(graph, pages, [nested(graph, pages, 3) for _ in range(2)])] += 1
    assert min(verdicts.values()) > 20


@pytest.mark.parametrize("kind", PAGE_KINDS[2:])
def test_nested_constraints_on_one_page_of_a_richer_kind(kind):
    random.seed(kind)
    verdicts, makers = Counter(), [name for name in MAKERS if name not in ("OnPages", *SHAPES)]
    for number in range(2, 53):
        graph = ig.Graph.Atlas(number)
        graph = directed(graph.vcount(), graph.get_edgelist())
        order = random.sample(range(5), 5) if graph.ecount() > 6 else None  # or brute force takes too long
        verdicts[decide(graph, {kind: 1}, [nested(graph, [kind], 3, makers)], order)] += 1
    assert min(verdicts.values()) > 5


@pytest.mark.parametrize("seed", range(3))
def test_shortcuts_agree_with_the_formula(seed, monkeypatch):
    """With little memory the call must refuse, or else be right by other means."""
    monkeypatch.setattr("igraph_queue._linear.solve._PATIENCE", 6)
    monkeypatch.setattr("igraph_queue._engine.schedule.PATIENCE", 0)
    random.seed(seed)
    verdicts = Counter()
    for _ in range(25):
        graph = ig.Graph.Erdos_Renyi(7, m=random.randint(8, 19)).disjoint_union(ig.Graph.Full(2))
        graph, pages = directed(9, graph.get_edgelist()), random_pages()
        makers = [name for name in MAKERS if name not in SHAPES]
        constraints = [nested(graph, pages, 1, makers) for _ in range(random.randrange(4))]
        order = random.choice([None, None, random.sample(range(9), 9)])
        with suppress(iq.TooLargeError):
            layout = graph.linear_layout(**pages, constraints=constraints, order=order, max_memory=10**5)
            verdicts[layout is None] += 1
            if layout is None:
                assert by_formula(graph, pages, constraints, order) is None
            else:
                check_linear_layout(layout, pages, constraints)
    assert len(verdicts) == 2


@pytest.mark.parametrize("seed", range(4))
def test_nested_constraints_on_larger_graphs(seed):
    random.seed(seed)
    for _ in range(6):
        graph, pages = directed(6, random.sample(list(combinations(range(6), 2)), 7)), random_pages()
        order = random.sample(range(6), 6) if pages.keys() - {"stacks", "queues"} else None
        decide(graph, pages, [nested(graph, pages, 3)], order)


def test_conflicts_are_minimal():
    random.seed(0)
    sizes = set()
    for _ in range(15):
        graph, pages, constraints = instance("InOrder", 5)
        conflict = graph.conflicting_constraints(**pages, constraints=constraints)
        assert (conflict is None) == (graph.linear_layout(**pages, constraints=constraints) is not None)
        if conflict is not None:
            sizes.add(len(conflict))
            assert set(conflict) <= set(constraints)
            assert not exists_under(graph, pages, conflict)
            for rest in combinations(conflict, len(conflict) - 1):
                check_linear_layout(graph.linear_layout(**pages, constraints=rest), pages, rest)
    assert max(sizes) > 1
    assert ig.Graph.Full(4).conflicting_constraints(1, constraints=[iq.First(0)]) == []
    with pytest.raises(TimeoutError):
        ig.Graph.Full(7).conflicting_constraints(1, 1, constraints=[], time_limit=0)


@pytest.mark.parametrize("idle", [0, 9])
def test_a_conflict_needs_no_constraint_only_to_name_parallel_edges(idle):
    graph, spread = ig.Graph([(0, 1), (0, 1)]), ~iq.PagesPerVertex(1)
    wishes = [spread, iq.SamePage([0, 1]), *(iq.Before(0, 1) for _ in range(idle))]
    assert graph.conflicting_constraints(2, constraints=wishes) == [spread]


@pytest.mark.parametrize("sides", [(2, 5), (3, 3), (6, 6)])
def test_separated_complete_bipartite_graphs(sides):
    """The first vertices of one side and the last of the other make a rainbow, and the other way a twist."""
    graph = ig.Graph.Full_Bipartite(*sides)
    apart = [iq.Separated(graph.vs(type=False).indices, graph.vs(type=True).indices)]
    for kind in ("queues", "stacks"):
        layout = graph.fewest_pages(kind, constraints=apart)
        check_linear_layout(layout, {kind: min(sides)}, apart)
        assert layout.is_optimal


def test_separated_twins_need_no_search_for_their_pages():
    apart = [iq.Separated(range(14), range(14, 28))]
    assert by_formula(ig.Graph.Full_Bipartite(14, 14), {"queues": 13}, apart) is None


def test_separated_takes_names_tables_and_empty_sets():
    graph = ig.Graph.Formula("a-b-c-d")
    apart = iq.Separated({"d"}, [], pd.DataFrame({"name": ["b", "a"]}), graph.vs(name="c"))
    for own in (apart, pickle.loads(pickle.dumps(apart))):
        assert graph.linear_layout(2, constraints=[own]).order in ([3, 0, 1, 2], [3, 1, 0, 2])
    assert repr(iq.Separated([0, 1], iter("a"))) == "Separated((0, 1), ('a',))"


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (lambda: iq.Separated([[0], [1]]), TypeError, "two or more sets"),
        (lambda: iq.Separated(0, 1), TypeError, "each set must be a sequence"),
        (lambda: iq.Separated([0, 1], [1]), ValueError, "vertex 1 is repeated"),
        (lambda: iq.Separated(range(2500), range(2500, 5000)), iq.TooLargeError, "6,250,000 pairs"),
        (lambda: iq.Strict([0]), ValueError, "page 0 is a stack, and not a queue"),
        (lambda: iq.Strict([2]), ValueError, "no page 2"),
    ],
)
def test_bad_sets_and_queues(make, error, message):
    with pytest.raises(error, match=message):
        ig.Graph.Ring(5000).linear_layout(1, 1, constraints=[make()])


def test_strict_queues():
    """The first vertex of a clique needs a queue for each edge, and a centre one for every two."""
    for graph, queues in (
        (ig.Graph.Full(6), 5),
        (ig.Graph.Star(24), 12),
        (ig.Graph.Ring(9, circular=False), 1),
    ):
        layout = graph.fewest_pages("queues", constraints=[iq.Strict()])
        check_linear_layout(layout, {"queues": queues}, [iq.Strict()])
        assert layout.is_optimal
    star = ig.Graph.Star(8)
    check_linear_layout(
        star.linear_layout(0, 2, constraints=[iq.Strict([1])]), {"queues": 2}, [iq.Strict([1])]
    )
    assert star.fewest_pages("queues", "deques", constraints=[~iq.Strict()]).kinds == ["queue"]
    with pytest.raises(ValueError, match="Strict needs a queue"):
        star.linear_layout(1, constraints=[iq.Strict()])


def test_a_stored_separated_and_strict():
    stored = Path(__file__).parents[1] / "stored" / "constraints" / "format_4.pkl"
    opened = pickle.loads(stored.read_bytes())
    assert opened == [iq.Separated([0, "b"], [2]), iq.Strict(), iq.Strict([1])]
    assert ig.Graph.Formula("a-b-c").linear_layout(1, 1, constraints=opened).order[2] == 2


def test_stored_constraints_that_were_made_from_tables():
    """The sample has `InOrder` of a table with the towns c, a and b, and `Consecutive` of a Series."""
    stored = Path(__file__).parents[1] / "stored" / "constraints" / "format_4_tables.pkl"
    opened = pickle.loads(stored.read_bytes())
    assert ig.Graph.Formula("a-b-c").linear_layout(1, constraints=opened).order == [2, 0, 1]

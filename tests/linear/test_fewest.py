"""`fewest_pages` against brute force and published values."""

import pickle
import random
from collections import Counter
from itertools import combinations, combinations_with_replacement

import igraph as ig
import pytest

import families
import igraph_queue as iq
from constrained import MAKERS, PAGE_KINDS, directed, nested
from formulas import by_formula
from reference.linear import check_linear_layout, exists_under, leaves
from work_clock import WorkClock

GRAY = ig.Graph.LCF(54, [-25, 7, -7, 13, -13, 25], 9)


def check_fewest(graph, kinds, constraints=(), order=None, exists=exists_under):
    """No mixture with one page fewer may do. If there is no layout, plenty of pages may not."""
    layout = graph.fewest_pages(*kinds, constraints=constraints, order=order)
    named = [
        page + 1 for leaf in leaves(iq.AllOf(constraints)) for page in getattr(leaf, "pages", None) or ()
    ]
    fewer = graph.ecount() + max(named, default=0) if layout is None else len(layout) - 1
    if layout is not None:
        assert layout.is_optimal
        assert {f"{kind}s" for kind in layout.kinds} <= set(kinds)
        assert order in (None, layout.order)
        check_linear_layout(layout, Counter(f"{kind}s" for kind in layout.kinds), constraints)
    if fewer >= max(named, default=0):
        for mixture in combinations_with_replacement(kinds, fewer):
            assert not exists(graph, Counter(mixture), constraints, order)
    return None if layout is None else len(layout)


@pytest.mark.parametrize("kinds", [*combinations(PAGE_KINDS, 1), *combinations(PAGE_KINDS, 2)], ids="+".join)
def test_every_choice_of_kinds(kinds):
    assert [check_fewest(graph, kinds) for graph in (ig.Graph(), ig.Graph(3), ig.Graph([(0, 0)]))] == [
        0,
        0,
        1,
    ]
    assert check_fewest(ig.Graph.Full(7), kinds, exists=by_formula) >= 2
    assert (
        check_fewest(ig.Graph.Full_Bipartite(3, 3), kinds, order=[0, 3, 1, 4, 2, 5], exists=by_formula) >= 2
    )


def test_under_random_constraints():
    random.seed(0)
    counts = Counter()
    for _ in range(60):
        graph = directed(4, [random.choices(range(4), k=2) for _ in range(4)])
        kinds = random.choice([["stacks"], ["queues"], ["stacks", "queues"]])
        names = [
            name
            for name in MAKERS
            if len(kinds) == 1 or name not in ("OnPages", "Matchings", "Forests", "Trees")
        ]
        constraints = [nested(graph, kinds, 1, names), *random.choice([[], [iq.Matchings()]])]
        counts[check_fewest(graph, kinds, constraints, exists=by_formula)] += 1
    assert min(counts[key] for key in (None, 1, 2, 3)) >= 2


def test_a_side_tells_a_stack_from_a_biarc_page():
    nowhere = [iq.OnSide([0], "above"), iq.OnSide([0], "below")]
    assert ig.Graph.Ring(4).fewest_pages("stacks", "biarcs", constraints=nowhere).kinds == ["stack"]


def test_named_pages_keep_their_numbers():
    layout = ig.Graph.Ring(4).fewest_pages("queues", constraints=[iq.OnPages([2], [6])])
    assert (len(layout), layout.lower_bound, layout.membership[2]) == (7, 7, 6)


def test_published_matching_book_thicknesses():
    for name, stacks in (("Heawood", 3), ("Folkman", 5)):
        layout = ig.Graph.Famous(name).fewest_pages("stacks", constraints=[iq.Matchings()])
        check_linear_layout(layout, {"stacks": stacks}, [iq.Matchings()])
        assert layout.summary().endswith(f"in {stacks} stacks (optimal)")


def test_too_little_memory_gives_the_best_so_far():
    layout = GRAY.fewest_pages("stacks", constraints=[iq.Matchings()], max_memory=1, color_attr="page")
    check_linear_layout(layout, {"stacks": 4}, [iq.Matchings()])
    assert GRAY.es["page"] == layout.membership
    again = pickle.loads(pickle.dumps(layout))
    assert (again.lower_bound, again.is_optimal) == (3, False)
    with pytest.raises(iq.TooLargeError):
        ig.Graph.Famous("Dodecahedron").fewest_pages("queues", constraints=[iq.Hamiltonian()], max_memory=1)


@pytest.mark.parametrize("kinds", [["stacks"], ["queues"], ["stacks", "queues"], ["biarcs"]], ids="+".join)
def test_time_limits_and_ctrl_c_give_the_best_so_far(kinds):
    def interrupt(message, _percent):
        if message.startswith(("between", "searching")):
            raise KeyboardInterrupt

    graph = families.shuffled(ig.Graph.Lattice([6, 6, 6]))
    with pytest.raises(KeyboardInterrupt) as caught:
        graph.fewest_pages(*kinds, progress=interrupt, order_attr="place")
    assert graph.vs.attributes() == []
    for layout in (caught.value.layout, graph.fewest_pages(*kinds, time_limit=0)):
        layout.verify()
        assert 1 <= layout.lower_bound < len(layout) == len(set(layout.membership))


def test_unknown_is_not_impossible():
    with WorkClock(1), pytest.raises(TimeoutError, match="still open"):
        GRAY.fewest_pages("stacks", constraints=[iq.Hamiltonian()], time_limit=0)
    assert (
        ig.Graph.Ring(500, directed=True).fewest_pages("stacks", "queues", constraints=[iq.Forward()]) is None
    )
    assert ig.Graph.Ring(4).linear_layout(1).is_optimal is False


@pytest.mark.parametrize(
    ("kinds", "error", "message"),
    [
        ((), TypeError, "at least one kind"),
        ((["stacks"],), TypeError, "an argument of its own"),
        (("stack",), ValueError, "unknown kind of page 'stack'; choose from 'stacks'"),
        (("stacks", "queues"), ValueError, "names a page"),
    ],
)
def test_bad_arguments(kinds, error, message):
    with pytest.raises(error, match=message):
        ig.Graph.Ring(4).fewest_pages(*kinds, constraints=[iq.Forests([0])])


def test_a_mixture_starts_from_the_default_layouts(monkeypatch):
    monkeypatch.setattr("igraph_queue._linear.fewest.FewestPages._round", lambda *_: None)
    graph = families.shuffled(ig.Graph.Lattice([5, 5, 5]))
    stacks, queues = len(graph.stack_layout()), len(graph.queue_layout())
    assert len(graph.fewest_pages("stacks", "queues")) <= min(stacks, queues) + 1
    assert len(graph.fewest_pages("deques")) <= stacks // 2 + 1


def test_matchings_of_a_large_tree_need_no_time():
    tree = families.shuffled(families.random_tree(3000))
    layout = tree.fewest_pages("stacks", constraints=[iq.Matchings()], time_limit=0)
    assert len(layout) == layout.lower_bound == tree.maxdegree()

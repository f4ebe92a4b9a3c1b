"""The rule for naming vertices, on graphs as networkx, pandas and files bring them."""

import itertools
import pickle

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import igraph_queue as iq

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

SHUFFLED = [3, 0, 5, 1, 4, 2]


def shuffled_path():
    return ig.Graph.from_networkx(nx.path_graph(SHUFFLED))


def path_named(names, attribute="name"):
    graph = ig.Graph.Ring(len(names), circular=False)
    graph.vs[attribute] = names
    return graph


def test_every_small_order_is_read_by_the_rule():
    for names in itertools.permutations(range(4), 3):
        graph = path_named(names)
        for given in itertools.permutations(range(4), 3):
            as_ids = list(given) if max(given) < 3 else None
            as_names = [*map(names.index, given)] if set(given) == set(names) else None
            if not (as_ids or as_names):
                with pytest.raises(ValueError, match="unknown vertex 3"):
                    graph.queue_layout(order=given)
                continue
            if as_ids and as_names and as_ids != as_names:
                with pytest.raises(ValueError, match="valid both"):
                    graph.queue_layout(order=given)
            else:
                assert graph.queue_layout(order=given).order == (as_ids or as_names)


def test_the_error_shows_both_readings_and_both_ways_out():
    graph = shuffled_path()
    with pytest.raises(ValueError, match=r"3 \(named 1\).*0 \(named 3\).*graph\.vs\[.*by_name"):
        graph.queue_layout(order=SHUFFLED)
    assert len(graph.queue_layout(order=iq.by_name(graph, SHUFFLED))) == 1
    assert len(graph.queue_layout(order=graph.vs[SHUFFLED])) == 2


def test_every_argument_refuses_ambiguous_ints_and_writes_nothing():
    graph = shuffled_path()
    for call in (
        lambda: graph.queue_layout(root=0),
        lambda: graph.stack_layout(start=SHUFFLED),
        lambda: graph.book_drawing(groups=dict.fromkeys(SHUFFLED, "a")),
        lambda: graph.linear_layout(queues=2, constraints=[iq.SamePage([(2, 3)])]),
        lambda: graph.conflicting_constraints(queues=2, constraints=[iq.First(3)]),
        lambda: graph.concentric_representation(0),
    ):
        with pytest.raises(ValueError, match="valid both"):
            call()
    assert graph.vertex_attributes() == ["_nx_name"]


def test_the_ints_of_all_constraints_are_read_together():
    graph = ig.Graph.TupleList([(1, 2), (2, 3), (3, 4)])
    order = graph.linear_layout(queues=2, constraints=[iq.First(2), iq.Last(4)]).order
    assert (order[0], order[-1]) == (1, 3)
    layout = graph.linear_layout(queues=2, constraints=[iq.First(2), iq.OnPages([(3, 4)], [1])])
    assert (layout.order[0], layout.membership[2]) == (1, 1)
    assert graph.linear_layout(queues=2, constraints=[iq.First(2), iq.Last(0)]).order[0] == 2
    assert graph.linear_layout(queues=1, constraints=[iq.First(iq.by_name(graph, [2]))]).order[0] == 1
    with pytest.raises(ValueError, match=r"no vertex is named 0.*unknown vertex 4"):
        graph.linear_layout(queues=1, constraints=[iq.Before(0, 4)])


def test_ids_that_the_package_made_are_never_names():
    graph = shuffled_path()
    layout = graph.queue_layout()
    assert len(graph.queue_layout(start=layout)) == 1
    tracks = graph.track_layout()
    for result in (
        layout,
        tracks,
        tracks.to_queue_layout(),
        graph.two_track_layout(),
        graph.grid_drawing_3d(),
    ):
        result.verify()
        result.to_tikz()


@pytest.mark.parametrize(
    "names",
    [
        [(0, 1), (0, 0), (1, 1)],
        [frozenset("a"), 2.5, b"c"],
        [-1, 2**70, "c"],
        [True, 1, 7],
        list(np.array([10, 30, 20])),
        list(pd.date_range("2020", periods=3)),
    ],
)
@pytest.mark.parametrize("attribute", ["name", "_nx_name", "label"])
def test_a_name_is_any_hashable_value(names, attribute):
    graph = path_named(names, attribute)
    assert graph.queue_layout(order=names[::-1]).order == [2, 1, 0]
    assert graph.concentric_representation(names[2]).root == 2
    assert iq.by_name(graph, [names[1], names[0]]).indices == [1, 0]


def test_a_networkx_graph_takes_its_own_nodes():
    grid = nx.grid_2d_graph(2, 3)
    graph = ig.Graph.from_networkx(grid)
    assert graph.queue_layout(order=grid.nodes).order == list(range(6))
    constraints = [iq.First((1, 2)), iq.OnPages([((0, 0), (0, 1))], [1])]
    layout = graph.linear_layout(queues=2, constraints=constraints)
    assert (layout.order[0], layout.membership[graph.get_eid(0, 1)]) == (5, 1)
    with pytest.raises(ValueError, match=r"unknown vertex name \(9, 9\)"):
        graph.queue_layout(root=(9, 9))


def test_a_data_frame_takes_its_own_column():
    edges = pd.DataFrame({"from": [30, 10, 20], "to": [10, 20, 40]})
    graph = ig.Graph.DataFrame(edges, directed=False, use_vids=False)
    layout = graph.queue_layout(order=pd.Series([30, 10, 20, 40]))
    assert graph.vs[layout.order]["name"] == [30, 10, 20, 40]


def test_names_from_files(tmp_path):
    graphml, gml = str(tmp_path / "g.graphml"), str(tmp_path / "g.gml")
    ig.Graph.Ring(3).write_graphml(graphml)
    assert ig.load(graphml).concentric_representation("n1").root == 1
    path_named([101, 103, 102]).write_graphml(graphml)
    with pytest.raises(ValueError, match=r"vertex 1 \(named 103\) is missing"):
        ig.load(graphml).queue_layout(order=[101, 102])
    nx.write_gml(nx.path_graph("abc"), gml)
    assert ig.load(gml).concentric_representation("c").root == 2
    (tmp_path / "g.gml").write_text("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]")
    assert ig.load(gml).concentric_representation(1).root == 1
    with pytest.raises(ValueError, match="unknown vertex 2"):
        ig.load(gml).queue_layout(root=2)


def test_missing_repeated_and_unhashable_names():
    graph = path_named([pd.NA, float("nan"), None, [1], 1, 1, 9, 9])
    assert graph.concentric_representation(1).root == 1
    with pytest.raises(ValueError, match="the name 9 is ambiguous"):
        graph.queue_layout(root=9)
    with pytest.raises(ValueError, match="vertex 0 is missing"):
        graph.queue_layout(order=range(1, 8))


def test_by_name_never_reads_ids():
    with pytest.raises(ValueError, match="unknown vertex name 0"):
        iq.by_name(ig.Graph.Ring(3), [0])
    with pytest.raises(TypeError, match="sequence"):
        iq.by_name(path_named(list("abc")), "ab")
    with pytest.raises(ValueError, match="expected one vertex"):
        ig.Graph.Ring(3).queue_layout(root=ig.Graph.Ring(3).vs)


def test_messages_use_names():
    graph = ig.Graph.from_networkx(nx.cycle_graph("abc"))
    with pytest.raises(iq.NotBipartiteError, match=r"cycle \['.', '.', '.'\]") as caught:
        graph.two_track_layout()
    assert sorted(caught.value.cycle) == [0, 1, 2]
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    layout = ig.Graph.from_networkx(nx.cycle_graph("abcd")).queue_layout(order=list("abcd"))
    layout.membership[:] = [0] * 4
    with pytest.raises(ValueError, match=r"edge 1 \('a', 'd'\) nests edge 2 \('b', 'c'\)"):
        layout.verify()


def test_graphml_turns_the_ints_of_networkx_into_text(tmp_path):
    nx.write_graphml(nx.path_graph([3, 0, 5, 1]), tmp_path / "g.graphml")
    graph = ig.load(str(tmp_path / "g.graphml"))
    assert graph.queue_layout(order=["3", "0", "5", "1"]).order == [0, 1, 2, 3]
    with pytest.raises(ValueError, match="Its names are text, so give '5'"):
        graph.queue_layout(order=[3, 0, 5, 1])

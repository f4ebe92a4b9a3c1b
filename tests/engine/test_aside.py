"""Hubs and shortcuts that are set aside cost no more than the theorem says."""

import itertools
import math

import igraph as ig
import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import families
from igraph_queue._arrays import INT, empty, identity, inverse
from igraph_queue._budget import Budget
from igraph_queue._engine import effort
from igraph_queue._engine.aside import shortcuts
from igraph_queue._engine.aside.proposals import Proposals, Stage
from igraph_queue._engine.aside.reductions import Stars, Trees, Twins
from igraph_queue._engine.aside.rest import Rest
from igraph_queue._engine.aside.settings import AsideSettings
from igraph_queue._engine.pipeline import improve
from igraph_queue._graph import subgraphs
from igraph_queue._graph.dependants import first_twins, in_pendant_trees
from igraph_queue._graph.detours import Detours
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.embedding import planar_components
from igraph_queue._graph.simple import simplify
from igraph_queue._queues.kind import QUEUES
from igraph_queue._stacks.kind import STACKS
from igraph_queue._tracks.aside import _Rest as TrackRest
from igraph_queue._tracks.auto import BoundedTracks, first_tracks
from igraph_queue._tracks.tracks import Tracks
from reference import checker, textbook
from reference.stacks import check_stacks, is_stack
from spoiled import with_hubs, with_shortcuts, with_trees, with_twins

RULES = AsideSettings()


def simple(graph):
    return simplify(graph.vcount(), edge_array(graph))


def ranked(graph):
    return shortcuts.longest_first(graph, shortcuts.measured_detours(graph, RULES, Budget()), RULES)


def as_sets(graph, pairs):
    return set(map(frozenset, graph.vertex_id[pairs].tolist()))


@st.composite
def spoiled_graphs(draw):
    graph, seed = draw(families.multigraphs(7) | families.planar_graphs(12)), draw(st.integers(0, 99))
    graph = with_twins(graph, draw(st.integers(1, 3)))
    graph.delete_vertices(range(0, graph.vcount() - 1, 7))  # so that classes differ in size
    return families.shuffled(with_trees(graph, draw(st.sampled_from([0, 3, 12])), seed), seed)


def any_reduction(graph, way, random):
    edges, count = graph.edges(), random.randint(1, 4)
    assume(len(edges) > count)
    if way == "hubs":
        return Stars(graph, np.array(sorted(random.sample(range(graph.vertex_count), min(count, 2))), INT))
    if way == "shortcuts":
        return Stars(graph, empty(0), edges[random.sample(range(len(edges)), count)])
    return Twins(graph, first_twins(graph)) if way == "twins" else Trees(graph, in_pendant_trees(graph))


@given(spoiled_graphs())
def test_twins_and_trees_are_those_of_the_definitions(graph):
    whole = simple(graph)
    plain = nx.Graph(whole.edges().tolist())
    plain.add_nodes_from(range(whole.vertex_count))
    closed = [{vertex, *plain[vertex]} for vertex in range(whole.vertex_count)]
    assert first_twins(whole).tolist() == [closed.index(one) for one in closed]
    kept, core = set(np.flatnonzero(~in_pendant_trees(whole)).tolist()), set(nx.k_core(plain, 2))
    for part in nx.connected_components(plain):
        assert part & kept == part & core if part & core else len(part & kept) == 1


@pytest.mark.parametrize("way", ["hubs", "shortcuts", "twins", "trees"])
@settings(max_examples=40)
@given(spoiled_graphs(), st.randoms())
def test_tracks_can_be_put_back_at_their_price(way, graph, random):
    whole = simple(graph)
    reduction = any_reduction(whole, way, random)
    smaller, kept = reduction.rest()
    rest = TrackRest(reduction, smaller, kept, first_tracks(smaller, Budget()))
    wasteful = Tracks(2 * identity(whole.vertex_count), identity(whole.vertex_count))
    track, order = rest.put_back(rest.first, BoundedTracks(wasteful, None, 0)).tracks
    assert track.max() < reduction.prices["tracks"].of(rest.first.tracks.track_count)
    assert sorted(order) == list(range(whole.vertex_count))
    place, darts = inverse(order), [*whole.edges().tolist(), *whole.edges()[:, ::-1].tolist()]
    for (a, b), (c, d) in itertools.product(darts, repeat=2):
        assert track[a] != track[b]
        assert not (
            track[a] == track[c] and track[b] == track[d] and place[a] < place[c] and place[b] > place[d]
        )


@pytest.mark.parametrize(
    ("kind", "way"),
    [*itertools.product([QUEUES, STACKS], ["hubs", "shortcuts"]), (QUEUES, "twins"), (QUEUES, "trees")],
    ids=lambda value: getattr(value, "plural", value),
)
@settings(max_examples=40)
@given(spoiled_graphs(), st.randoms())
def test_anything_can_be_put_back_at_its_price(kind, way, graph, random):
    best = kind.begin(simple(graph)).best
    whole, edges = best.graph, best.graph.edges()
    reduction = any_reduction(whole, way, random)
    rest = Rest(best, kind, reduction)
    kind.race(rest.best, 0, Budget())
    assert rest.put_back() <= reduction.prices[kind.plural].of(rest.best.count)

    arcs = np.sort(inverse(best.order)[edges], axis=1)
    if kind is STACKS:
        assert all(is_stack(arcs[best.book.page == page].tolist()) for page in range(best.count))
    else:
        assert checker.largest_rainbow(map(tuple, arcs.tolist())) == best.count
    value, vertices = best.lower_bound
    witness = ig.Graph(whole.vertex_count, edges.tolist()).induced_subgraph(vertices.tolist())
    if value > 1 and len(vertices) <= 8:
        assert not textbook.exists(witness, *((value - 1, 0) if kind is STACKS else (0, value - 1)))


@pytest.mark.parametrize(("family", "queues", "stacks"), [("two_tree", 3, 2), ("stacked", 5, 3)])
@pytest.mark.parametrize(("hubs", "share"), [(1, 1 / 20), (4, 1 / 10), (2, 1)])
def test_hubs_add_to_the_guarantee_of_the_rest(family, queues, stacks, hubs, share):
    graph = families.shuffled(with_hubs(getattr(families, family)(1500), hubs, share))
    for kind, bound in ((QUEUES, queues + math.ceil(hubs / 2)), (STACKS, stacks + hubs)):
        best = kind.begin(simple(graph)).best
        best.goal = bound  # which spares the searches
        improve(best, kind, 0, Budget())
        assert best.count <= bound


def test_the_calls_report_the_guarantee():
    graph = families.shuffled(with_hubs(families.grid(900), 1))
    queues, stacks = graph.queue_layout(), graph.stack_layout()
    checker.check_layout(queues)
    check_stacks(stacks)
    assert (len(queues), queues.guarantee, queues.is_optimal) == (2, 22 + 1, True)
    assert (len(stacks), stacks.guarantee, stacks.is_optimal) == (3, 4 + 1, True)
    assert len(graph.linear_layout(queues=2)) == 2


def test_a_layout_that_needs_no_help_still_gets_the_guarantee():
    graph = ig.Graph.Lattice([30, 30], circular=False)
    graph.add_vertex()
    graph.add_edges((900, vertex) for vertex in range(900) if sum(divmod(vertex, 30)) in (29, 30))
    assert graph.queue_layout().guarantee == 22 + 1
    graph = ig.Graph.Triangular_Lattice([30, 30]) + [(50, 850)]  # noqa: RUF005
    assert (graph.queue_layout().guarantee, graph.stack_layout().guarantee) == (33 + 1, 4 + 1)


@pytest.mark.parametrize("spokes", ["anywhere", "rim", "tree"])
def test_a_patch_beside_a_hub_changes_no_claim(spokes, monkeypatch):
    """The patch refutes the first graph. The second is planar, and the third has treewidth 2."""
    graph = {
        "anywhere": with_hubs(families.grid(900), 1, 1 / 2),
        "rim": families.wheel(400),
        "tree": with_hubs(families.random_tree(900), 1, 1 / 2),
    }[spokes] + ig.Graph.Ring(5)
    expected = [call().guarantee for call in (graph.queue_layout, graph.stack_layout)]
    monkeypatch.setattr(subgraphs, "_PATCH_FROM_VERTICES", 0)
    monkeypatch.setattr(subgraphs, "_PATCH_VERTICES", 100)
    patch = subgraphs.patch_beside_hubs(simple(graph))
    assert nx.is_planar(nx.Graph(patch.edges().tolist())) == (spokes != "anywhere")
    assert [call().guarantee for call in (graph.queue_layout, graph.stack_layout)] == expected
    if spokes == "anywhere":
        kuratowski = planar_components(whole := simple(graph), np.ones(2, bool), Budget())[2]
        assert not nx.is_planar(nx.Graph(subgraphs.induced(whole, kuratowski).tolist()))


def test_hubs_of_different_components_share_a_queue():
    parts = [with_hubs(families.grid(900), 2, seed=seed) for seed in range(3)]
    layout = families.shuffled(ig.disjoint_union(parts)).queue_layout()
    assert (len(layout), layout.guarantee) == (2, 23)


@pytest.mark.parametrize("degree", [10, 50, 300, 3000])
@pytest.mark.parametrize("family", ["stacked", "delaunay", "grid"])
def test_a_foreign_hub_is_proposed_whatever_its_degree(family, degree):
    base = getattr(families, family)(3025)
    graph = simple(with_hubs(base, 1, degree / 3025))
    proposals = Proposals(graph, True, 1, RULES, Budget()).of(Stage.HUBS)
    assert [3025] in [graph.vertex_id[stars.vertices].tolist() for stars in proposals]


@pytest.mark.parametrize("degree", [10, 60, 410, 420, 2500])
def test_a_hub_on_a_grid_costs_one_page(degree):
    graph = families.shuffled(with_hubs(families.grid(2500), 1, degree / 2500))
    assert [len(call()) for call in (graph.queue_layout, graph.stack_layout, graph.track_layout)] == [2, 3, 4]


def test_twins_and_trees_carry_the_layout_of_the_rest():
    layout = families.shuffled(with_twins(families.grid(900), 3)).queue_layout()
    checker.check_layout(layout)
    assert len(layout) <= 3 * 1 + 1
    assert layout.guarantee == 3 * 22 + 1
    assert len(families.shuffled(with_trees(families.solid_grid(1000), 1000)).queue_layout()) <= 2 + 1


@pytest.mark.parametrize("sides", [(1000, 3), (3, 1000)])
def test_tracks_do_not_depend_on_which_side_comes_first(sides):
    graph = ig.Graph.Full_Bipartite(*sides)
    layout = graph.track_layout()
    layout.verify()
    assert (len(layout), layout.is_optimal) == (4, True)
    assert graph.grid_drawing_3d().volume <= 4000


@pytest.mark.parametrize("other", [ig.Graph.Full(5), ig.Graph.Full(9), ig.Graph.Famous("Petersen")])
def test_a_union_has_the_weakest_guarantee_of_its_parts(other):
    assert (families.grid(900) + other).queue_layout().guarantee == 22


@pytest.mark.parametrize("family", ["delaunay", "grid", "cubic", "stacked", "two_tree", "flat_torus"])
def test_remote_edges_are_the_shortcuts(family):
    base = getattr(families, family)(5000, 1)
    spoiled = with_shortcuts(base, 3, 1)
    graph = simple(spoiled)
    found = shortcuts.remote_edges(graph, ranked(graph), RULES)
    assert as_sets(graph, found) == set(map(frozenset, spoiled.get_edgelist()[base.ecount() :]))


@pytest.mark.parametrize("seed", range(3))
def test_crossing_edges_leave_a_planar_graph(seed):
    spoiled = with_shortcuts(families.cubic(4000, seed), 3, seed)
    graph = simple(spoiled)
    found = shortcuts.crossing_edges(graph, ranked(graph), RULES, Budget())
    rest = nx.Graph(spoiled.get_edgelist())
    rest.remove_edges_from(graph.vertex_id[found].tolist())
    assert len(found) == 3
    assert nx.is_planar(rest)


def test_a_random_graph_is_given_up_early(monkeypatch):
    made = []
    monkeypatch.setattr(shortcuts, "Detours", lambda *arguments: made.append(Detours(*arguments)) or made[0])
    graph = simplify(50_000, np.random.default_rng(0).integers(50_000, size=(200_000, 2), dtype=INT))
    assert len(shortcuts.measured_detours(graph, RULES, Budget())) == 0
    assert made[0].measured < graph.edge_count / 10


@given(families.multigraphs(12))
def test_detours_tell_triangles_cycles_and_bridges_apart(graph):
    whole = simple(graph)
    detours = Detours(whole.standing_for(), 1000)
    while detours.measure(5):
        pass
    detour = {frozenset((u, v)): value for u, v, value in detours.found().tolist()}
    plain = nx.Graph(whole.edges().tolist())
    bridges = set(map(frozenset, nx.bridges(plain)))
    for edge in map(frozenset, plain.edges):
        triangles = len(list(nx.common_neighbors(plain, *edge)))
        expected = 0 if edge in bridges or triangles > 1 else 1 if triangles else 2
        assert min(detour.get(edge, 0), 2) == expected


def test_a_large_graph_is_only_walked_on(monkeypatch):
    monkeypatch.setattr(effort, "LARGE_FROM_EDGES", 0)
    layout = families.shuffled(with_shortcuts(families.delaunay(3000), 10)).queue_layout()
    checker.check_layout(layout)
    assert len(layout) <= layout.guarantee == 33 + 5


def test_ctrl_c_on_the_rest_hands_over_a_layout_of_the_whole():
    def interrupt(message, _):
        if message.startswith("searching"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        with_hubs(families.delaunay(3000), 1).queue_layout(progress=interrupt)
    checker.check_layout(caught.value.layout)
    assert caught.value.layout.guarantee == 33 + 1

"""Tables, Series and mappings: whose row is whose, and what a badly read file is told."""

import io
import itertools
import pickle
from decimal import Decimal

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from matplotlib.figure import Figure

import igraph_queue as iq
from igraph_queue._drawing.style import Style
from igraph_queue._graph.edges import edge_array
from igraph_queue._graph.readers.bags import read_bags
from igraph_queue._graph.readers.coords import read_coords
from igraph_queue._graph.simple import simplify

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

SQUARE = [[0, 0], [1.5, 0], [1.5, 1], [0, 1]]
ROWS = [2, 0, 3, 1]
both_libraries = pytest.mark.parametrize("library", [pd, pl], ids=["pandas", "polars"])


def ring(names=None, attribute="name"):
    return ig.Graph([(0, 1), (1, 2), (2, 3), (3, 0)], vertex_attrs={attribute: list(names)} if names else {})


def nodes(keys, titles=("id", "x", "y")):
    """The columns of a table whose rows are those of the vertices 2, 0, 3 and 1."""
    return dict(
        zip(titles, zip(*((keys[v], *map(float, SQUARE[v])) for v in ROWS), strict=True), strict=True)
    )


def points(graph, coords):
    return read_coords(graph, coords).tolist()


def style(graph, keyword, given):
    return Style(graph, {keyword: given}).get(keyword, None)


def csv(text, library=pd):
    return library.read_csv(io.StringIO(text))


def groups(graph, given):
    return graph.book_drawing(groups=given, time_limit=0).groups


def order_under(graph, *constraints):
    return graph.linear_layout(queues=2, constraints=constraints).order


def test_a_key_in_capitals_is_noticed_even_if_a_cell_repeats():
    with pytest.raises(ValueError, match=r"'A'.*'town'"):
        groups(ring("abcd"), csv("town,group\nA,x\nC,x\nC,y\nB,y"))


def test_the_square_has_no_crossing_and_each_vertex_its_own_label():
    graph = ig.Graph.TupleList(zip("abcd", "bcda", strict=True))
    table = pd.DataFrame({"id": list("acbd"), "x": [0, 1, 1, 0], "y": [0, 1, 0, 1]})
    layout = graph.queue_layout(coords=table)
    assert layout.crossings_per_edge == 0
    scene = layout._picture(None, vertex_label=pd.Series({"d": "D", "c": "C", "b": "B", "a": "A"}))
    assert [text.text for text in sorted(scene.texts)] == ["ABCD"[vertex] for vertex in layout.order]


@both_libraries
@pytest.mark.parametrize("names", ["abcd", [40, 10, 30, 20], ["007", "101", "5", "12"]])
@pytest.mark.parametrize("titles", ["id,x,y", "Station,X,Y", "name,lon,lat", "city,east,north", ",a,b"])
def test_the_column_of_names_is_the_key_whatever_its_title(library, names, titles):
    text = "\n".join([titles, *(f"{names[v]},{SQUARE[v][0]},{SQUARE[v][1]}" for v in ROWS)])
    table, graph = library.read_csv(io.StringIO(text)), ring(names)
    assert points(graph, table) == SQUARE
    assert style(graph, "vertex_label", table[list(table.columns[:2])]) == ["0", "1.5", "1.5", "0"]
    assert graph.queue_layout(order=table).order == ROWS
    assert len(graph.stack_layout(start=table)) == 1


def test_other_kinds_of_table():
    graph, columns = ring("abcd"), nodes("abcd", ("id", "lon", "lat"))
    table = pd.DataFrame(columns)
    for coords in (
        table.to_records(index=False),
        table.set_index("id"),
        table.sort_values("id", ascending=False),
        table.assign(people=[3, 1, 2, 0], kind="town"),
        table.reset_index(),
        table.assign(copy=table["id"]).rename(columns={"lon": "east"}),
        pd.DataFrame({"id": columns["id"], "place": [SQUARE[v] for v in ROWS]}),
        pl.LazyFrame(columns),
        pl.Series(SQUARE, strict=False),
        pl.DataFrame(columns).sort("id").drop("id"),
    ):
        assert points(graph, coords) == SQUARE


def test_igraphs_own_tables_can_be_sorted():
    graph = ring()
    graph.add_edge(0, 1)
    graph.vs["x"], graph.vs["y"], graph.es["weight"] = *zip(*SQUARE, strict=True), [5, 3, 1, 4, 2]
    assert points(graph, graph.get_vertex_dataframe().sort_values("x")) == SQUARE
    assert style(graph, "edge_width", graph.get_edge_dataframe()["weight"].sort_values()) == [5, 3, 1, 4, 2]


def test_the_default_keys_of_networkx_are_names():
    graph = ig.Graph.from_networkx(nx.path_graph(4))
    assert style(graph, "vertex_size", pd.Series({0: 9, 1: 7, 2: 8, 3: 6}).sort_values()) == [9, 7, 8, 6]
    table = pd.DataFrame(nodes(range(4)))
    assert (
        points(graph, table) == points(graph, table.rename(columns={"id": "name"}).sort_values("x")) == SQUARE
    )
    with pytest.raises(ValueError, match="the index and the column 'id' could each be the key"):
        points(graph, table.sort_values("x"))


@both_libraries
@pytest.mark.parametrize("names", [None, "abcd"])
def test_ids_are_a_key_only_under_their_title(library, names):
    with pytest.raises(ValueError, match=r"such as 2 could be ids.* the column 'id' .* 'vertex ID'"):
        points(ring(names), library.DataFrame(nodes(range(4))))
    assert points(ring(names), library.DataFrame(nodes(range(4), ("vertex ID", "x", "y")))) == SQUARE
    for numbers in (range(4), range(1, 5)):
        assert groups(ring(names), library.DataFrame({"row": numbers, "group": [*"xxyy"]})) == [*"xxyy"]


def test_a_series_goes_by_its_index_everywhere():
    series = pd.Series([10, 20, 30, 40], ROWS)
    assert groups(ring(), series) == style(ring(), "vertex_size", series) == [20, 40, 10, 30]
    assert style(ring(), "edge_width", series / 10) == [2, 4, 1, 3]
    assert points(ring(), pd.Series([SQUARE[v] for v in ROWS], ROWS)) == SQUARE
    with pytest.raises(ValueError, match="If the index is the key"):
        points(ring(), pd.DataFrame([SQUARE[v] for v in ROWS], ROWS))


@pytest.mark.parametrize("names", [None, "abc", *itertools.permutations(range(4), 3)])
def test_no_key_is_passed_over_in_silence(names):
    """In every order of the rows, each vertex gets its own value, or the call raises."""
    graph = ig.Graph(3, vertex_attrs={"name": list(names)} if names else {})
    for rows in itertools.permutations(range(3)):
        keys, values = [names[v] if names else v for v in rows], [10.5 + v for v in rows]
        table = pd.DataFrame({"station": keys, "x": values, "y": values})
        for read in (
            lambda table: style(graph, "vertex_size", table.set_index("station")["x"]),
            lambda table: style(graph, "vertex_size", table[["station", "x"]]),
            lambda table: [x for x, _ in points(graph, table)],
            lambda table: [x for x, _ in points(graph, table.set_index("station"))],
            lambda table: [x for x, _ in points(graph, table.rename(columns={"station": "id"}))],
        ):
            try:
                assert read(table) == [10.5, 11.5, 12.5]
            except ValueError:
                assert names is None or max(map(str, names)) == "2"  # the keys could be ids


def test_a_series_without_a_key_is_a_list():
    for graph in (ring(), ring("abcd"), ring(range(4))):
        assert style(graph, "vertex_size", pd.Series([5, 6, 7, 8])) == [5, 6, 7, 8]
        assert style(graph, "vertex_size", pd.Series([5, 6])) == [5, 6, 5, 6]
        assert style(graph, "edge_width", pl.Series([1, 2, 3, 4])) == [1, 2, 3, 4]
    assert style(ring(ROWS), "vertex_size", pd.Series([5, 6, 7, 8])) == [5, 6, 7, 8]


def test_a_style_may_cover_fewer_vertices():
    graph = ring("abcd")
    assert style(graph, "vertex_size", pd.Series({"c": 5, "a": np.nan})) == [None, None, 5, None]
    with pytest.raises(ValueError, match="unknown vertex name 'z'"):
        style(graph, "vertex_size", pd.Series(range(1, 7), list("zdcbay")))
    table = pl.DataFrame({"id": ["d", "b"], "size": [5, 6], "label": ["D", "B"]})
    assert style(graph, "vertex_size", table) == [None, 6, None, 5]
    with pytest.raises(ValueError, match="which of the columns 'size', 'label' to read"):
        style(graph, "vertex_color", table)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("abcx", "unknown vertex name 'x'"),
        ("abca", r"vertex 0 \('a'\) is repeated"),
        ([*"abc", None], "no name"),
    ],
)
def test_a_key_with_a_slip_is_refused(keys, cause):
    table, graph = pd.DataFrame(nodes(keys)), ring("abcd")
    for call in (
        lambda: points(graph, table),
        lambda: points(graph, table.rename(columns={"id": "town"})),
        lambda: points(graph, table.set_index("id")),
        lambda: style(graph, "vertex_size", table.set_index("id")["x"]),
        lambda: style(graph, "vertex_size", table.rename(columns={"id": "town", "x": "size"})),
        lambda: graph.queue_layout(order=table),
    ):
        with pytest.raises(ValueError, match=cause):
            call()


def test_two_columns_of_names():
    graph, table = ring("abcd"), pd.DataFrame(nodes("abcd", ("city", "x", "y"))).assign(town=list("dcba"))
    for call in (
        lambda: points(graph, table),
        lambda: style(graph, "vertex_size", table.drop(columns="y")),
        lambda: graph.queue_layout(order=table),
    ):
        with pytest.raises(ValueError, match="'city' and the column 'town' could each be the key"):
            call()
    assert points(graph, table.rename(columns={"city": "name"})) == SQUARE


def test_igraphs_own_tables_tell_namesakes_and_parallel_edges_apart():
    graph = ring("aabb") + [(0, 1)]  # noqa: RUF005
    graph.vs["size"], graph.es["weight"] = [8, 6, 7, 5], [5, 3, 1, 4, 2]
    assert style(graph, "vertex_size", graph.get_vertex_dataframe().sort_values("size")) == [8, 6, 7, 5]
    assert style(graph, "edge_width", graph.get_edge_dataframe().sort_values("weight")) == [5, 3, 1, 4, 2]


@both_libraries
def test_edge_styles_go_by_their_ends_or_names(library):
    graph = ring("abcd")
    graph.es["name"] = list("pqrs")
    table = {"source": list("dbac"), "target": list("cadb"), "weight": [3.5, 1.5, 4.5, 2.5]}
    for given in (
        library.DataFrame(table),
        library.DataFrame(dict(zip("ijk", table.values(), strict=True))),
        library.DataFrame({"road": list("rpsq"), "weight": table["weight"]}),
        pd.DataFrame(table).set_index(["source", "target"])["weight"],
        pd.Series(table["weight"], list("rpsq")),
        {(u, v): weight for u, v, weight in zip(*table.values(), strict=True)},
        {graph.es[2]: 3.5, "p": 1.5, 3: 4.5, ("b", "c"): 2.5},
    ):
        assert style(graph, "edge_width", given) == [1.5, 2.5, 3.5, 4.5]
    with pytest.raises(ValueError, match="no edge between 'a' and 'c'"):
        style(graph, "edge_width", library.DataFrame({"from": ["a"], "to": ["c"], "weight": [1]}))


def test_parallel_opposite_and_numbered_edges():
    edges = pd.DataFrame({"source": [7, 8, 7], "target": [8, 7, 8], "weight": [1, 2, 3]})
    graph = ig.Graph([(0, 1), (1, 0), (0, 1)], directed=True, vertex_attrs={"name": ["7", "8"]})
    assert style(graph, "edge_width", edges) == [1, 2, 3]
    with pytest.raises(ValueError, match="there are 2 edges between"):
        style(graph, "edge_width", edges.iloc[[1, 0, 2]].reset_index(drop=True))
    graph.delete_edges(2)
    assert style(graph, "edge_width", edges[1:].reset_index(drop=True)) == [3, 2]


def test_the_keys_of_networkx_work_beside_a_name(tmp_path):
    source = nx.cycle_graph("abcd")
    nx.set_node_attributes(source, dict(zip("abcd", ["Ann", "Bo", "Cy", "Di"], strict=True)), "name")
    nx.write_graphml(source, tmp_path / "g.graphml")
    nx.write_gml(source, tmp_path / "g.gml")
    for graph in (ig.Graph.from_networkx(source), *(ig.load(str(path)) for path in tmp_path.iterdir())):
        assert graph.queue_layout(coords=nx.circular_layout(source)).crossings_per_edge == 0
        assert graph.queue_layout(order=["c", "Ann", "d", "Bo"]).order == ROWS
        assert points(graph, pd.DataFrame(nodes("abcd"))) == SQUARE


def test_a_name_wins_over_a_key_and_int_keys_may_be_ambiguous():
    graph = ring("bxyz")
    graph.vs["_nx_name"] = list("abcd")
    assert iq.by_name(graph, ["b", "a", "c"]).indices == [0, 0, 2]
    graph.vs["_nx_name"] = [10, 20, 30, 40]
    assert graph.queue_layout(order=[30, 10, 40, 20]).order == ROWS
    graph.vs["_nx_name"] = ROWS
    with pytest.raises(ValueError, match="valid both as vertex ids and as names"):
        graph.queue_layout(order=ROWS)
    del graph.vs["_nx_name"]
    graph.vs["label"] = ROWS
    assert graph.queue_layout(order=ROWS).order == ROWS


def test_whole_floats_in_an_order():
    floats = np.loadtxt(io.StringIO("2\n0\n3\n1"))
    for graph in (ring(), ring("abcd"), ring(range(4))):
        for order in (floats, floats.astype(np.float32), list(floats), pd.Series(floats), pl.Series(floats)):
            assert graph.queue_layout(order=order).order == ROWS
        assert len(graph.queue_layout(start=floats)) == 1
    assert ring([10, 11, 12, 13]).queue_layout(order=floats + 10).order == ROWS
    with pytest.raises(ValueError, match="valid both as vertex ids and as names"):
        ring(ROWS).queue_layout(order=floats)
    with pytest.raises(TypeError, match=r"2\.5 is not a vertex"):
        ring().queue_layout(order=[2.5, 0.0, 3.0, 1.0])


def test_orders_from_tables():
    names = [*"cadb"]
    for graph, order in (
        (ring(), pl.DataFrame({"v": ROWS})),
        (ring(), pd.DataFrame({"place": range(4), "vertex ID": ROWS})),
        (ring(range(4)), pd.DataFrame({"v": ROWS}, [3, 2, 1, 0])),
        (ring("abcd"), pd.DataFrame({"place": [1, 2, 3, 4], "v": names})),
        (ring("abcd"), pd.DataFrame({"score": [0.5, 0.1, 0.2, 0.3]}, names)),
        (ring("abcd"), pd.DataFrame(np.eye(4), names, names)),
        (ring("abcd"), pd.Series(names, [3, 2, 1, 0])),
    ):
        assert graph.queue_layout(order=order).order == ROWS


def test_places_are_not_taken_for_an_order_in_silence():
    places = pd.Series([1, 3, 0, 2], list("abcd"))
    for series in (places, places / 7, pd.Series([1, 3, 0, 2]).sort_values()):
        with pytest.raises(ValueError, match=r"give series\.sort_values\(\)\.index"):
            ring("abcd").queue_layout(order=series)
    for call in (lambda ranks: ring("abcd").queue_layout(order=ranks), iq.InOrder):
        with pytest.raises(TypeError, match=r"give sorted\(ranks, key=ranks.get\)"):
            call(places.to_dict())
    for table in (places.to_frame("place"), places.reset_index(name="place")):
        with pytest.raises(ValueError, match="the column 'place' gives another order than the rows"):
            ring("abcd").queue_layout(order=table)
    assert ring("abcd").queue_layout(order=places.sort_values().index).order == ROWS


NODES = "id,x,y\nc,1.5,1\na,0,0\nd,0,1\nb,1.5,0\n"


@both_libraries
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (NODES.replace(",", ";"), r"wrong separator\. Read it with ';'"),
        (NODES.replace(",", "\t"), r"wrong separator\. Read it with '\\t'"),
        (NODES.replace(",", " "), r"wrong separator\. Read it with ' '"),
        ("My towns,,\n" + NODES, "title row"),
        ("# towns, with x, and y\n" + NODES, "the comment '# towns' was taken for the header"),
        (NODES.removeprefix("id,x,y\n"), "first row was taken for a header"),
    ],
)
@pytest.mark.parametrize("argument", ["coords", "order"])
def test_a_badly_read_file_is_named_as_the_cause(library, text, cause, argument):
    with pytest.raises(ValueError, match=f"^{argument}: .*{cause}"):
        ring("abcd").queue_layout(**{argument: library.read_csv(io.StringIO(text))})


@both_libraries
@pytest.mark.parametrize(
    "text", [NODES + ",,\n,,\n", NODES.replace("a,", ",,\na,"), NODES.replace("\n", ",\n")]
)
def test_blank_rows_and_columns_do_not_count(library, text):
    graph, table = ring("abcd"), csv(text, library)
    assert points(graph, table) == SQUARE
    assert groups(graph, table[["id", "y"]]) == [0, 0, 1, 1]
    assert graph.queue_layout(order=table).order == graph.queue_layout(order=table["id"]).order == ROWS
    assert order_under(graph, iq.InOrder(table)) == ROWS


GROUPS = "name,group\nd,x\nc,x\nb,y\na,y\n"


@both_libraries
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (GROUPS.replace(",", ";"), "Read it with ';'"),
        ("My groups,\n" + GROUPS, "title row"),
        ("My groups,\n" + GROUPS[:-4], "title row"),
        (GROUPS.removeprefix("name,group\n"), "first row was taken for a header"),
        (GROUPS.replace("name", "town").replace("b,", "B,"), "unknown vertex name 'B'.*'town'"),
        (GROUPS.replace("name", "town").upper(), "unknown vertex name 'D'.*'TOWN'"),
    ],
)
def test_a_table_of_labels_is_never_read_by_position_in_its_place(library, text, cause):
    for read in (groups, lambda graph, table: style(graph, "vertex_label", table)):
        with pytest.raises(ValueError, match=cause):
            read(ring("abcd"), csv(text, library))


def test_groups_match_whatever_their_spelling_and_may_have_gaps():
    graph = ring("abcd")
    assert groups(graph, ["x ", "x", "\xe9", "e\u0301"]) == ["x", "x", "\xe9", "\xe9"]
    assert groups(graph, [7, "007", 7.0, True]) == [7, 7, 7, True]
    for given in (
        ["x", None, "x", np.nan],
        ["x", "", "x", pd.NA],
        {"a": "x", "c": "x"},
        pd.DataFrame({"side": ["x", None, "x", None]}),
        pl.Series(["x", None, "x", None]),
    ):
        assert groups(graph, given) == ["x", None, "x", None]
    drawing = graph.book_drawing(groups=["x", None, "x", None])
    assert abs(drawing.position[1] - drawing.position[3]) == 1
    red, green, blue, _ = drawing.plot(Figure().subplots()).collections[1].get_facecolors()[1]
    assert red == green == blue


@both_libraries
def test_a_table_that_has_lost_its_labels_is_refused(library):
    for text, cause in (
        ("town,group\n", "0 values"),
        ("name,group\n", "no vertex has"),
        ("town\nd\nc\nb\na", "title"),
    ):
        with pytest.raises(ValueError, match=cause):
            groups(ring("abcd"), csv(text, library))
    assert style(ring("abcd"), "vertex_label", csv(GROUPS.replace(",", ", "), library)) == [*"yyxx"]


def test_the_items_of_a_dict_are_no_labels():
    labels = dict(zip("dcba", "xxyy", strict=True))
    for pairs in (labels.items(), [*labels.items()], [*map(list, labels.items())], [*enumerate("xxyy")]):
        for read in (groups, lambda graph, pairs: style(graph, "vertex_label", pairs)):
            with pytest.raises(ValueError, match="Pass a dict"):
                read(ring("abcd"), pairs)
    assert groups(ring("abcd"), [("a", 1), ("a", 1), ("b", 1), ("b", 2)])[1] == ("a", 1)


@pytest.mark.parametrize("dtype", ["S1", "U1", "M8[D]", "M8[ns]", "m8[ns]", "longdouble"])
def test_numpys_labels_are_pickled_without_numpy(dtype):
    labels = np.array([1, 1, 2, 2]).astype(dtype)
    for given in (labels, [(label, 0) for label in labels]):
        stored = pickle.dumps(ring().book_drawing(groups=given))
        first, second, third, _ = pickle.loads(stored).groups
        assert b"numpy" not in stored and first == second != third


@pytest.mark.parametrize("gap", [np.nan, pd.NA, ""])
def test_a_gap_in_a_style_keeps_the_default(gap):
    for keyword, value in (("vertex_size", 9), ("vertex_color", "red"), ("edge_linestyle", ":")):
        assert style(ring(), keyword, [value, gap]) == style(ring(), keyword, [value, None])


def test_a_title_row_without_separators():
    with pytest.raises(ValueError, match="title row"):
        points(ring("abcd"), pd.read_csv(io.StringIO("My towns\n" + NODES)))


@both_libraries
def test_a_cell_that_is_no_number_is_named_with_its_vertex(library):
    graph, table = ring("abcd"), library.read_csv(io.StringIO(NODES.replace("d,0", "d,#DIV/0!")))
    with pytest.raises(ValueError, match=r"vertex 3 \('d'\) has '#DIV/0!', which is not a number"):
        points(graph, table)
    with pytest.raises(ValueError, match=r"'#DIV/0!', for vertex 3 \('d'\), is not a number"):
        style(graph, "vertex_size", table[["id", "x"]])
    with pytest.raises(ValueError, match="decimal comma"):
        points(graph, library.read_csv(io.StringIO(NODES.replace("1.5", '"1,5"'))))
    with pytest.raises(ValueError, match=r"'#REF!' \(in row 1 of the column 'v'"):
        ring().queue_layout(order=library.read_csv(io.StringIO("v\n2\n#REF!\n3\n1")))


PYRAMID = [[0, 1, 2, 3], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]]
COUNTED = [[len(face), *face] for face in PYRAMID]


def table_of(library, faces):
    width = max(map(len, faces))
    rows = [",".join(map(str, [*face, *[""] * width][:width])) for face in ["ijklm"[:width], *faces]]
    return library.read_csv(io.StringIO("\n".join(rows)))


@both_libraries
@pytest.mark.parametrize(
    ("faces", "cause"),
    [
        (COUNTED, "begins with its length"),
        (
            [[*(v + 1 for v in face), 0][:4] for face in PYRAMID],
            "count from 1, and short faces are padded with 0",
        ),
        ([[v + 1 for v in face] for face in PYRAMID], "count from 1, as in an OBJ file"),
        ([[row, *face] for row, face in enumerate(PYRAMID)], "begins with its row number"),
    ],
)
def test_faces_in_another_convention(library, faces, cause):
    graph = ring() + 1 + [(vertex, 4) for vertex in range(4)]
    assert graph.queue_layout(faces=table_of(library, PYRAMID)).euler_genus == 0
    for given in (faces, table_of(library, faces)):
        with pytest.raises(ValueError, match=cause):
            graph.queue_layout(faces=given)


def test_flat_faces_and_bad_cells():
    graph = ring() + 1 + [(vertex, 4) for vertex in range(4)]
    with pytest.raises(ValueError, match="one flat list, in which each face begins with its length"):
        graph.queue_layout(faces=np.concatenate(COUNTED))
    with pytest.raises(ValueError, match=r"'#REF!' \(in face 4"):
        graph.queue_layout(faces=table_of(pd, [*PYRAMID[:4], [3, "#REF!", 4]]))
    with pytest.raises(ValueError, match="wrong separator"):
        graph.queue_layout(faces=pl.read_csv(io.StringIO("i;j;k\n0;1;4")))


@both_libraries
def test_names_as_spreadsheets_spell_them(library):
    graph = ring(["\xe4", "b", "c", "d"])
    assert points(graph, library.DataFrame(nodes(["a\u0308", " b", "c ", "d"], ("town", "x", "y")))) == SQUARE
    with pytest.raises(ValueError, match=r"unknown vertex name 'C'.* the column 'town'"):
        points(graph, library.DataFrame(nodes("ABCD", ("town", "x", "y"))))
    table = library.DataFrame(nodes([10, 20, 30, 40], ("town", "x", "y")))
    with pytest.raises(ValueError, match="has one number"):
        points(ring([10, 20, 30, 40]), table[["town", "x"]])
    faces = library.read_csv(io.StringIO("i, j, k, l\n0, 1, 2, 3\n0, 1, 2, \n0, 2, 3, "))
    assert ig.Graph(4, [*ring().get_edgelist(), (0, 2)]).queue_layout(faces=faces).euler_genus == 0


def test_decimal_commas_between_semicolons():
    with pytest.raises(ValueError, match="wrong separator"):
        points(ring("abcd"), pd.read_csv(io.StringIO("id;x;y\n" + "a;1,5;0,5\n" * 4)))


def test_numbers_with_a_slip():
    with pytest.raises(ValueError, match=r"no vertex is named 110.* 'station'"):
        groups(ring([101, 102, 103, 104]), csv("station,group\n104,a\n103,a\n102,b\n110,b"))
    with pytest.raises(ValueError, match="If the column 'node' is the key"):
        groups(ring([5, 0, 1, 2]), csv("node,group\n0,a\n1,a\n2,b\n3,b"))


def test_an_empty_graph_takes_empty_tables():
    empty = pd.DataFrame({"x": [], "y": []})
    assert points(ig.Graph(), empty) == points(ig.Graph(), empty.set_index(pd.Index([], dtype=str))) == []
    assert style(ig.Graph(), "edge_width", empty["x"]) == []
    assert ig.Graph().queue_layout(order=empty["x"]).order == []


def test_a_table_of_arrow():
    class Arrow:
        def to_pydict(self):
            return {title: list(cells) for title, cells in nodes("abcd").items()}

    assert points(ring("abcd"), Arrow()) == SQUARE


def test_a_layout_of_another_graph_is_read_by_name():
    layout = ig.Graph.TupleList(["ab", "bc", "cd", "de"]).queue_layout(order=list("abcde"))
    other = ig.Graph.TupleList(["cd", "ab", "de", "bc"])
    for call in (other.queue_layout, other.stack_layout, other.book_drawing):
        assert other.vs[call(order=layout).order]["name"] == list("abcde")
    assert other.linear_layout(queues=1, order=layout) is not None


def test_a_layout_of_a_graph_with_other_names_or_none_is_read_by_id():
    layout = ring("abcd").queue_layout(order=ROWS)
    for other in (ring(), ring("abcd"), ring("wxyz"), ring("bbcd")):
        assert other.queue_layout(order=layout).order == ROWS
    with pytest.raises(ValueError, match="exchanged names"):
        ring("badc").queue_layout(order=layout)


@both_libraries
@pytest.mark.parametrize("title", ["name", "town"])
def test_constraints_read_a_table_as_order_does(library, title):
    constraint = iq.InOrder(library.DataFrame({"size": [2.5, 3.5, 1.5, np.nan], title: list("cadb")}))
    stored = pickle.dumps(constraint)
    assert b"igraph_queue._" not in stored and library.__name__.encode() not in stored
    assert {pickle.loads(stored)} == {constraint}
    assert order_under(ring("abcd"), pickle.loads(stored)) == ROWS
    assert order_under(ring("dcba"), constraint) == [1, 3, 0, 2]
    assert order_under(ring(ROWS), iq.InOrder(library.DataFrame({"name": [0, 1, 2, 3]}))) == [1, 3, 0, 2]


@both_libraries
def test_constraints_read_edges_from_a_table(library):
    graph = ring("abcd")
    graph.es["name"] = list("pqrs")
    for columns in (
        {"weight": [1, 2], "target": list("bd"), "source": list("ac")},
        {"one": list("ac"), "other": list("bd")},
        {"size": [2, 3], "road": list("rp")},
        {"edge": [0, 2]},
    ):
        constraints = [iq.OnPages(library.DataFrame(columns), pd.Series([2])), iq.OnPages([1, 3], [0])]
        assert graph.linear_layout(queues=3, constraints=constraints).membership == [2, 0, 2, 0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("town;rank\na;1", "wrong separator"),
        ("# new\ntown\na", "comment"),
        ("2\n1", "header"),
        ("c\na\nb", "header"),
    ],
)
def test_a_constraint_says_how_its_table_was_misread(text, cause):
    with pytest.raises(ValueError, match=f"InOrder: .*{cause}"):
        order_under(ring("abcd"), iq.InOrder(csv(text)))


def test_a_missing_header_whose_numbers_repeat():
    table = pl.read_csv(io.StringIO("a,0,0\nc,1,1\nb,1,0\nd,0,1"))
    with pytest.raises(ValueError, match="first row was taken for a header"):
        read_coords(ring("abcd"), table)


BAGS = [[0, 1, 2], [0, 2, 3]]
SIDES = [[0, 1, 2, 3], [3, 2, 1, 0]]


def calls(graph, keys):
    """A call for each argument that takes vertices, with these keys, and what it must return."""
    listed = [keys[v] for v in ROWS]
    bags, faces = ([[keys[v] for v in row] for row in rows] for rows in (BAGS, SIDES))
    return [
        *(
            (lambda order=order: graph.queue_layout(order=order).order, ROWS)
            for order in (listed, pd.Series(listed))
        ),
        (lambda: graph.queue_layout(start=np.array(listed), time_limit=0).verify(), None),
        (lambda: graph.concentric_representation(keys[3]).root, 3),
        (lambda: graph.linear_layout(queues=2, constraints=[iq.InOrder(listed)]).order, ROWS),
        (lambda: points(graph, dict(zip(keys, SQUARE, strict=True))), SQUARE),
        (lambda: style(graph, "vertex_size", {keys[3]: 5}), [None, None, None, 5]),
        (lambda: style(graph, "edge_width", {(keys[2], keys[3]): 5}), [None, None, 5, None]),
        *(
            (lambda form=form: graph.queue_layout(bags=form(bags)).verify(), None)
            for form in (np.array, pd.DataFrame)
        ),
        *(
            (lambda form=form: graph.queue_layout(faces=form(faces)).euler_genus, 0)
            for form in (list, pd.DataFrame)
        ),
    ]


@pytest.mark.parametrize(
    ("names", "keys"),
    [
        (["\xe4", "b", "c", "d"], ["a\u0308", " b", "c ", "d\t"]),
        ([10, 20, 30, 40], ["10", " 20", "030", "40.0"]),
        ([10, 20, 30, 40], [10.0, 20.0, 30.0, 40.0]),
        (range(4), [0.0, 1.0, 2.0, 3.0]),
        (range(4), [*map(Decimal, range(4))]),
    ],
)
def test_every_argument_matches_names_alike(names, keys):
    for call, expected in calls(ring(names), keys):
        assert call() == expected
    assert points(ring(names), pd.DataFrame(nodes(keys))) == SQUARE


def test_an_exact_name_wins_and_a_loose_one_may_be_ambiguous():
    graph = ring(["a", " a", "7", "007"])
    assert iq.by_name(graph, [" a", "a", "007"]).indices == [1, 0, 3]
    with pytest.raises(ValueError, match="'a ' is ambiguous"):
        iq.by_name(graph, ["a "])


def test_numbers_in_a_table_match_names_that_are_text():
    graph = ring("2143")  # as igraph reads an NCOL file
    assert graph.queue_layout(order=pd.Series([4, 2, 3, 1])).order == ROWS
    graph.queue_layout(bags=pd.DataFrame([[2, 1, 4], [2, 4, 3]])).verify()
    with pytest.raises(ValueError, match="valid both as vertex ids and as names"):
        ring("1032").queue_layout(order=pd.Series(ROWS))


@pytest.mark.parametrize("names", [None, "abcd", range(4)])
def test_every_argument_notices_ids_that_count_from_one(names):
    graph, keys = ring(names), [1, 2, 3, 4]
    table = pd.DataFrame(nodes(keys))
    for call in (
        *(call for call, _ in calls(graph, keys)),
        lambda: points(graph, table),
        lambda: points(graph, table.set_index("id")),
        lambda: style(graph, "vertex_size", table[["id", "x"]]),
        lambda: graph.queue_layout(order=table),
        lambda: graph.linear_layout(queues=2, constraints=[iq.SamePage([1, 4])]),
    ):
        with pytest.raises(ValueError, match="subtract 1"):
            call()


@both_libraries
@pytest.mark.parametrize("argument", ["bags", "faces"])
@pytest.mark.parametrize("names", [None, "pqrs"])
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("v1;v2;v3\n0;1;2\n0;2;3", "wrong separator"),
        ("Mine,,\nu,v,w\n0,1,2\n0,2,3", "title row"),
        ("# one, two, three\nu,v,w\n0,1,2\n0,2,3", "the comment"),
        ("0,1,2\n0,2,3", "first row was taken for a header"),
    ],
)
def test_badly_read_rows_of_vertices(library, argument, names, text, cause):
    header, rows = text.split("0", 1)
    text = header + f"0{rows}".translate(str.maketrans("0123", names or "0123"))
    with pytest.raises(ValueError, match=f"^{argument}: .*{cause}"):
        (ring(names) + [(0, 2)]).queue_layout(**{argument: library.read_csv(io.StringIO(text))})  # noqa: RUF005


@both_libraries
@pytest.mark.parametrize("title", ["size", "", "Bag ID"])
def test_a_column_about_the_bags_holds_no_vertices(library, title):
    graph = ring()
    text = f"{title},v1,v2,v3\n3,0,1,2\n1,0,2,3"
    table = library.read_csv(io.StringIO(text))
    assert read_bags(graph, simplify(4, edge_array(graph)), table).width == 2
    with pytest.raises(ValueError, match="the column 'load' is titled unlike the others"):
        graph.queue_layout(bags=library.read_csv(io.StringIO("load" + text.removeprefix(title))))


@pytest.mark.parametrize("names", [None, "abcd"])
@pytest.mark.parametrize("title", ["id", "town"])
def test_an_empty_key_is_not_passed_over(names, title):
    with pytest.raises(ValueError, match=f"no name .* the column '{title}'"):
        points(ring(names), pd.DataFrame(nodes([np.nan] * 4, (title, "x", "y"))))


@pytest.mark.parametrize("comment", ["# My towns", "# My towns, 2024", "% a b", "// made; by me"])
def test_a_comment_is_not_blamed_on_the_separator(comment):
    with pytest.raises(ValueError, match=r"^coords: the comment"):
        points(ring("abcd"), pd.read_csv(io.StringIO(f"{comment}\n{NODES}")))
    with pytest.raises(ValueError, match=r"^coords: unknown vertex name 'e'"):
        points(ring("abcd"), pd.read_csv(io.StringIO("# " + NODES.replace("b,", "e,"))))


def test_decimals_are_numbers():
    east, north = ([Decimal(str(point[axis])) for point in SQUARE] for axis in (0, 1))
    table = pl.DataFrame({"name": [*"abcd"], "east": east, "north": north}, strict=False)
    assert points(ring("abcd"), table.with_columns(kind=pl.lit("town"))) == SQUARE
    assert style(ring("abcd"), "vertex_size", table["name", "east"]) == [0, 1.5, 1.5, 0]
    with pytest.raises(ValueError, match="cannot tell which of the columns"):
        points(ring("abcd"), table.with_columns(area=1.5, rain=2.5))


def test_a_masked_point_is_missing():
    masked = np.ma.masked_equal([*SQUARE[:3], [-9999, 1]], -9999)
    for coords in (masked, list(masked), dict(enumerate(masked))):
        with pytest.raises(ValueError, match=r"vertex 3 is at \(nan, 1"):
            points(ring(), coords)
    assert points(ring(), np.ma.masked_equal(SQUARE, -9999)) == SQUARE
    assert style(ring(), "vertex_label", masked[:, 0]) == ["0", "1.5", "1.5", ""]


@pytest.mark.parametrize("names", ["abcd", [40, 10, 30, 20], ROWS])
def test_the_views_of_networkx_are_keyed(names):
    graph, source = ring(names), nx.Graph()
    source.add_nodes_from((names[v], {"pos": SQUARE[v]}) for v in ROWS)
    source.add_weighted_edges_from([(names[3], names[2], 5), (names[1], names[2], 7)])
    assert points(graph, source.nodes(data="pos")) == SQUARE
    assert style(graph, "vertex_label", source.degree) == list("0121")
    if names != ROWS:
        assert style(graph, "edge_width", source.edges(data="weight")) == [None, 7, 5, None]
    assert iq.SamePage(source.edges(names[3])) == iq.SamePage([(names[3], names[2])])


def test_text_is_never_an_id_where_the_names_are_text():
    order = pd.Series([*map(str, ROWS)])
    assert ring().queue_layout(order=order).order == ROWS
    with pytest.raises(ValueError, match="unknown vertex name '2'"):
        ring("5678").queue_layout(order=order)


def towns():
    return ig.Graph.Formula("Bonn-Jena-Kiel-Ulm-Bonn")


def test_labels_and_names_that_only_resemble_numbers_stay_apart():
    labels = ["1_11", "11_1", "1_2", "12"]
    assert towns().book_drawing(groups=labels).groups == labels
    sections = ig.Graph.TupleList([("1.1", "1.10"), ("1.10", "1.2")])
    assert sections.queue_layout(order=pd.DataFrame({"name": ["1.10", "1.1", "1.2"]})).order == [1, 0, 2]


@pytest.mark.parametrize(
    ("groups", "message"),
    [
        (ig.VertexClustering(ig.Graph.Formula("Ulm-Kiel-Jena-Trier"), [0, 0, 1, 1]), "name 'Trier'"),
        (pd.read_csv(io.StringIO("Ulm;a\nKiel;a\nJena;b\nBonn;b"), header=None), "separator ';'"),
        (["Ulm\ta\n", "Kiel\ta\n", "Jena\tb\n", "Bonn\tb\n"], "separator"),
        (list(csv("town,group\nUlm,a\nKiel,a\nJena,b\nBonn,b").itertuples(index=False)), "Pass a dict"),
        ([("Ulm", "a", 1), ("Kiel", "a", 2), ("Jena", "b", 3), ("Bonn", "b", 4)], "Pass a dict"),
        ({"a": ("Ulm", "Kiel"), "b": ("Jena", "Bonn")}, "not the members"),
    ],
)
def test_groups_that_are_no_labels_are_refused(groups, message):
    with pytest.raises((TypeError, ValueError), match=message):
        towns().book_drawing(groups=groups)


@pytest.mark.parametrize(
    ("graph", "text"),
    [
        (towns(), "a,b,weight\nULM,BONN,1\nULM,KIEL,2\nJENA,KIEL,3\nJENA,BONN,4"),
        (ig.Graph.Ring(4), "type,src,dst,weight\nx,0,3,1\nx,2,3,2\nx,1,2,3\nx,0,1,4"),
        (ig.Graph.Ring(4), "weight,src,dst\n1,0,3\n2,2,3\n3,1,2\n4,0,1"),
    ],
)
def test_ends_that_are_not_recognised_are_not_ignored(graph, text):
    with pytest.raises(ValueError, match="could be the ends"):
        graph.book_drawing(weights=csv(text))


def test_a_saved_index_is_no_end():
    table = csv(",src,dst,weight\n0,0,3,1\n1,2,3,2\n2,1,2,3\n3,0,1,4")
    assert ig.Graph.Ring(4).book_drawing(weights=table).weights == [4, 3, 2, 1]


def test_ranks_with_gaps_are_not_ignored():
    with pytest.raises(ValueError, match="'rank' gives another order"):
        towns().queue_layout(order=csv("town,rank\nUlm,30\nKiel,10\nJena,20\nBonn,40"))


def test_a_layout_from_before_a_deletion_is_named_as_such():
    graph = towns()
    old = graph.queue_layout()
    graph.delete_vertices("Jena")
    with pytest.raises(ValueError, match="If some were deleted"):
        graph.queue_layout(start=old)


@pytest.mark.parametrize("weight", [10**23, 10**400])
def test_whole_weights_are_not_rounded(weight):
    drawing = pickle.loads(pickle.dumps(ig.Graph.Full(4).book_drawing(weights=[weight] * 6)))
    assert drawing.weighted_crossings == weight**2

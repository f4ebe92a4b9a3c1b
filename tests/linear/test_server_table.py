"""Runs each row of the manual's table of the Tübingen server's constraints, and its negation."""

import random
import re
from collections import Counter
from itertools import pairwise
from pathlib import Path

import igraph as ig
import pytest

import igraph_queue as iq

PAGE = Path(__file__).parents[2] / "docs" / "using" / "server.md"
ROWS = dict(re.findall(r"^\| `([A-Z_]+)` \| `(.+)` \|$", PAGE.read_text("utf-8"), re.MULTILINE))
G = ig.Graph([(0, 1), (1, 2), (2, 3), (3, 4), (0, 4), (0, 2)], directed=True)
U, V, VERTICES, OTHERS, EDGES, PAGES = 2, 4, [0, 3], [1, 4], [1, 4], [1]
ARGUMENTS = {"g": G, "u": U, "v": V, "vertices": VERTICES, "others": OTHERS, "edges": EDGES, "pages": PAGES}


def meanings(layout):
    at, order, page = layout.position, layout.order, layout.membership
    own, ends = [page[edge] for edge in EDGES], G.get_edgelist()
    sides = [set(layout.ways[edge]) for edge in EDGES if layout.kinds[page[edge]] == "biarc"]
    steps = [at[later] - at[earlier] for earlier, later in pairwise(VERTICES)]
    is_path = all({u, v} in map(set, ends) for u, v in pairwise(order))

    def pages_at(*vertices):
        return [page[edge] for edge, pair in enumerate(ends) if set(pair) & set(vertices)]

    return {
        "EDGES_ON_PAGES": set(own) <= set(PAGES),
        "EDGES_SAME_PAGES": len(set(own)) == 1,
        "EDGES_DIFFERENT_PAGES": len(set(own)) == len(own),
        "NOT_ALL_IN_SAME_PAGE": len(set(own)) > 1,
        "EDGES_ON_PAGES_INCIDENT_NODE": set(pages_at(V)) <= set(PAGES),
        "EDGES_SAME_PAGES_INCIDENT_NODE": len(set(pages_at(V))) == 1,
        "EDGES_DIFFERENT_PAGES_INCIDENT_NODE": len(set(pages_at(V))) == G.degree(V),
        "EDGES_FROM_NODES_ON_PAGES": set(pages_at(*VERTICES)) <= set(PAGES),
        "EDGES_TO_SUB_ARC_ON_PAGES": all(
            page[edge] in PAGES
            for edge, pair in enumerate(ends)
            if {U, V} & set(pair) and any(at[U] < at[end] < at[V] for end in pair)
        ),
        "EDGES_SET_STACK_ABOVE": all(side == {"above"} for side in sides),
        "EDGES_SET_STACK_BELOW": all(side == {"below"} for side in sides),
        "EDGES_SET_STACK": all(len(side) == 1 for side in sides),
        "EDGES_SET_BIARC": all(len(side) == 2 for side in sides),
        "NODES_PREDECESSOR": max(at[v] for v in VERTICES) < min(at[v] for v in OTHERS),
        "NODES_REQUIRE_ABSOLUTE_ORDER": set(steps) == {1},
        "NODES_ABSOLUTE_ORDER": set(steps) == {1},
        "NODES_REQUIRE_PARTIAL_ORDER": min(steps) > 0,
        "NODES_FORBID_PARTIAL_ORDER": min(steps) < 0,
        "NODES_CONSECUTIVE": abs(at[U] - at[V]) == 1,
        "NODES_NON_CONSECUTIVE": abs(at[U] - at[V]) > 1,
        "NODES_SET_FIRST": order[0] == V,
        "NODES_SET_NOT_FIRST": order[0] != V,
        "NODES_SET_LAST": order[-1] == V,
        "NODES_SET_NOT_LAST": order[-1] != V,
        "NODES_NON_EXTREMES": {order[0], order[-1]} != {U, V},
        "TREAT_GRAPH_DIRECTED": all(at[source] < at[target] for source, target in ends),
        "HAMILTONIAN_PATH": is_path,
        "HAMILTONIAN_CYCLE": is_path and {order[0], order[-1]} in map(set, ends),
    }


def test_the_table_is_whole():
    assert len(ROWS) == 28
    assert ROWS.keys() == meanings(G.linear_layout(2)).keys()


@pytest.mark.parametrize("identifier", ROWS)
def test_row(identifier):
    random.seed(identifier)
    row, seen = eval(ROWS[identifier], {**vars(iq), **ARGUMENTS, "biarc_pages": [1]}), Counter()
    for order in [None, *(random.sample(range(5), 5) for _ in range(5))]:
        for truth, constraint in ((True, row), (False, ~row)):
            if layout := G.linear_layout(1, biarcs=1, constraints=[constraint], order=order):
                assert meanings(layout)[identifier] == truth
                seen[truth] += 1
    assert len(seen) == 2
    assert seen.total() >= 7

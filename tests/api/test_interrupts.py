"""Whenever Ctrl-C comes, it has a `layout` that is no worse than the start, and half writes nothing."""

import inspect
import sys
from functools import partial
from inspect import signature
from itertools import count, takewhile
from operator import attrgetter
from types import NoneType

import dags
import igraph as ig
import pytest

import igraph_queue as iq

CALLS = [name for name in iq.__all__ if inspect.isfunction(getattr(iq, name)) and name != "by_name"]


def interrupted(call, step):
    """Press Ctrl-C at this line of the public functions and results. Return None if the call ends first."""
    lines = count()

    def trace(frame, event, _):
        if event == "line" and next(lines) == step:
            raise KeyboardInterrupt
        name = frame.f_globals["__name__"]
        is_ours = name.startswith(("igraph_queue._api.", "igraph_queue._results.spine"))
        return trace if is_ours and frame.f_code.co_name != "call" else None

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        call()
    except KeyboardInterrupt as interrupt:
        return interrupt
    finally:
        sys.settrace(before)
    return None


@pytest.mark.parametrize(
    ("lay_out", "cost"),
    [
        (iq.queue_layout, len),
        (iq.stack_layout, len),
        (partial(iq.queue_layout, directed=True), len),
        (partial(iq.stack_layout, directed=True), len),
        (partial(iq.book_drawing, pages=2), attrgetter("crossing_count")),
    ],
)
def test_ctrl_c_at_every_line(lay_out, cost):
    graph = dags.by_ids(ig.Graph.Famous("Heawood"))
    start, layouts = lay_out(graph.copy()), []
    for step in count():
        copy = graph.copy()
        interrupt = interrupted(lambda: lay_out(copy, start=start, time_limit=0), step)  # noqa: B023
        if interrupt is None:
            break
        assert len(copy.vertex_attributes()) == len(copy.edge_attributes())
        if interrupt.layout is None:
            assert not layouts
        else:
            layouts.append(interrupt.layout)
            interrupt.layout.verify()
            assert cost(interrupt.layout) <= cost(start)
    assert 0 < len(layouts) < step


@pytest.mark.parametrize(
    ("call", "kinds"),
    [
        (iq.queue_number, [NoneType, iq.QueueLayout]),
        (iq.track_number, [NoneType, iq.TrackLayout]),
        (iq.two_track_layout, [NoneType]),  # never the queue layout that it is made from
    ],
)
def test_the_layout_is_of_the_kind_that_was_asked_for(call, kinds):
    graph = ig.Graph.Ring(6)
    interrupts = takewhile(bool, (interrupted(lambda: call(graph), step) for step in count()))
    assert list(dict.fromkeys(type(interrupt.layout) for interrupt in interrupts)) == kinds


@pytest.mark.parametrize("name", CALLS)
def test_every_function_answers_ctrl_c_while_it_checks_the_graph(name, tmp_path):
    class Interrupting(ig.Graph):
        def vcount(self):
            raise KeyboardInterrupt

    arguments = {
        "fewest_pages": ["queues"],
        "write_layout_cnf": [tmp_path / "a.cnf"],
        "read_layout_model": [[1]],
    }
    keywords = {"constraints": []} if name == "conflicting_constraints" else {}
    keywords |= {"queues": 1} if "queues" in signature(getattr(iq, name)).parameters else {}
    with pytest.raises(KeyboardInterrupt) as caught:
        getattr(iq, name)(Interrupting(2), *arguments.get(name, []), **keywords)
    assert caught.value.layout is None

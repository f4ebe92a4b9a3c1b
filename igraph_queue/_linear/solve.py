"""The second phase of a decision: the search, and the SAT solver on ever larger formulas."""

from contextlib import closing

import numpy as np

from igraph_queue._arrays import distinct
from igraph_queue._errors import TooLargeError
from igraph_queue._graph.simple import offsets, sorted_by
from igraph_queue._linear.drafts import hosted
from igraph_queue._linear.inquiry import WALKS_PER_PROOF, Inquiry
from igraph_queue._linear.outcome import OPEN, Found, Outcomes, solving
from igraph_queue._linear.walks import step_work
from igraph_queue._model.pages import Placement
from igraph_queue._sat.problem import formula_kind

_PATIENCE = 150  # the most steps of the search before a formula is loaded or refused
_WORK_PER_CLAUSE = 150  # the walker does about so much while the solver loads a clause


def search_and_solve(inquiry: Inquiry) -> Outcomes:
    """Settle the question, or note why its formula is too large."""
    question, reduced = inquiry.question, inquiry.reduced
    # The walker and the subgraphs get about as much time as the formula would take to load.
    clause_count = formula_kind(question).size(reduced.edges, inquiry.latest.order, inquiry.pages)
    steps = _WORK_PER_CLAUSE * clause_count // step_work(len(reduced.edges))
    yield from inquiry.take_turns(min(steps, _PATIENCE) - 1)

    if question.is_free and np.count_nonzero(reduced.graph.component_edge_counts()) > 1:
        yield from _by_components(inquiry)

    yield from inquiry.solve_for_pages(inquiry.latest, inquiry.budget)

    try:
        with closing(solving(inquiry.problem(question), inquiry.budget)) as slices:
            for outcome in slices:
                if isinstance(outcome, Found) and question.broken(outcome.placement) is not None:
                    raise AssertionError("a layout from the formula breaks a constraint")
                yield outcome
                yield from inquiry.take_turns(WALKS_PER_PROOF)
    except TooLargeError as refusal:
        inquiry.refusal = refusal.with_traceback(None)  # its frames would keep the formula in memory


def _by_components(inquiry: Inquiry) -> Outcomes:
    """Decide each component alone. Without constraints, their layouts can lie side by side."""
    graph, edges, draft = inquiry.reduced.graph, inquiry.reduced.edges, inquiry.latest
    edge_counts = graph.component_edge_counts()
    component_of, edge_start = graph.component_of(), offsets(edge_counts)
    side_by_side = draft._replace(order=sorted_by(component_of, draft.order))
    position, page, way, gap = hosted(side_by_side, inquiry.pages)
    unfinished = distinct(component_of[edges[draft.page < 0, 0]])
    # Small components come first, since they are the quickest to refute.
    for component in unfinished[np.argsort(edge_counts[unfinished], kind="stable")].tolist():
        yield OPEN
        begin, end = graph.first[component : component + 2].tolist()
        rows = slice(*edge_start[component : component + 2])
        part = inquiry.question.about(end - begin, edges[rows] - begin)
        outcome = inquiry.ask(part, inquiry.budget)
        if not isinstance(outcome, Found):
            yield outcome
            return
        found = outcome.placement
        position[begin:end], gap[rows] = found.position + begin, found.gap + begin
        page[rows], way[rows] = found.page, found.way
    yield Found(inquiry.reduced.expanded(Placement(position, page, way, gap)))

"""Asks the SAT formula alone. On small graphs the shortcuts would hide its mistakes."""

import numpy as np

from igraph_queue._budget import Budget
from igraph_queue._model.pages import PageCounts
from igraph_queue._model.question import Question
from igraph_queue._results.linear_layout import verified_layout
from igraph_queue._sat.attempt import finish
from igraph_queue._sat.problem import Problem


def by_formula(graph, pages, constraints=(), order=None):
    order = None if order is None else np.array(order, np.int32)
    # As in `fewest_pages`, a mixture may lack the queue that Strict asks for.
    pages = PageCounts(**pages)
    question = Question(graph, pages.plus("queues", not pages.queues), constraints, order).with_pages(pages)
    placement = finish(Problem(question, lambda size: None).solve(Budget()))
    return None if placement is None else verified_layout(graph, question.pages, placement)

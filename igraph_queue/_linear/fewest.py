"""The fewest pages of some kinds, by bisection. docs/theory/linear.md proves the bounds.

One hard question must not keep the call from the easy ones. So it goes in rounds, each of which gives a
question more time and tries more mixtures of the kinds.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import count, islice

import numpy as np

from igraph_queue._arrays import INT, distinct, identity, zeros
from igraph_queue._budget import Budget
from igraph_queue._engine.pipeline import improve
from igraph_queue._errors import TooLargeError
from igraph_queue._linear.decide import decide
from igraph_queue._linear.drafts import as_matchings, fitted, hosted, queue_room, stack_room
from igraph_queue._linear.orders import for_queues, for_stacks
from igraph_queue._linear.outcome import IMPOSSIBLE, OPEN, Found, Outcome
from igraph_queue._linear.reduced import Reduced
from igraph_queue._model.order_constraints import Precedence
from igraph_queue._model.page_constraints import Matchings, OnSide, Strict
from igraph_queue._model.pages import PageCounts, Placement
from igraph_queue._model.question import Question

# What a question gets in the first round: seconds, and more of them for each edge.
_FIRST_SECONDS, _SECONDS_PER_EDGE = 0.1, 2e-5
_FIRST_MIXTURES = 3
_DEFAULT_SHARE = 0.3  # of the time, for each of the searches that precede the rounds
_GROWTH = 4  # of the seconds and the mixtures, from round to round
_TIMED_ROUNDS = 2  # without a time limit, the round after these waits for every answer
# The kinds that can stand in for a page of another kind.
_STAND_INS = {"stacks": {"deques", "riques", "biarcs"}, "queues": {"deques", "riques"}, "riques": {"deques"}}


class FewestPages:
    """Narrows the gap between `lower_bound` and the `best` layout, which is whole whenever Ctrl-C comes.

    The question's pages only say which kinds are allowed.
    """

    def __init__(self, question: Question, budget: Budget, seed: int) -> None:
        self._question, self._budget, self._seed = question, budget, seed
        self._reduced, self._kinds = Reduced(question), _needed_kinds(question)
        self._named = int(np.concatenate([zeros(0), *question.named_pages()]).max(initial=-1)) + 1
        self._enough = self._named + len(question.ends)  # if these pages do not do, no number does
        self._refuted: set[PageCounts] = set()
        self._refused: set[PageCounts] = set()
        self._is_cut_short = False  # the round has left a question open for lack of time
        self.best: tuple[PageCounts, Placement] | None = None
        self.lower_bound = max(self._named, min(len(question.ends), 1))
        self.refusal: TooLargeError | None = None

    @property
    def upper_bound(self) -> int:
        return self._enough + 1 if self.best is None else self.best[0].total

    @property
    def is_settled(self) -> bool:
        """Without a best layout, this means that there is none."""
        return self.lower_bound >= self.upper_bound

    def run(self) -> None:
        """Go on until the bounds meet, the time is up, or the open questions are too large."""
        if self._reduced.is_plain and not self._reduced.has_cycle and self._kinds in (["stacks"], ["queues"]):
            return self._by_exact_method()
        seconds, mixtures = _FIRST_SECONDS + _SECONDS_PER_EDGE * len(self._question.ends), _FIRST_MIXTURES
        self._bound_by_counting()
        self._ask_about_plenty(seconds)
        if all(isinstance(leaf, Precedence | Matchings) for leaf in self._question.leaves):
            self._try_default_layouts()
        for number in count():
            is_last = number == _TIMED_ROUNDS and self._budget.time_limit is None
            self._round(*((None, None) if is_last else (seconds, mixtures)))
            if self.is_settled or self._budget.expired or is_last or not self._is_cut_short:
                break
            seconds, mixtures, self._seed = _GROWTH * seconds, _GROWTH * mixtures, (self._seed + 1) % 2**64
            self._ask_about_plenty(seconds)

    def _bound_by_counting(self) -> None:
        graph = self._reduced.graph
        if self._reduced.wants_matchings:
            self.lower_bound = max(self.lower_bound, graph.max_degree())
        size = graph.vertex_count, graph.edge_count
        while not any(pages.may_hold(*size) for pages in _mixtures(self._kinds, self.lower_bound)):
            self.lower_bound += 1

    def _ask_about_plenty(self, seconds: float) -> None:
        """Get a first layout at once, or learn that there is none."""
        plenty = PageCounts(**dict.fromkeys(self._kinds, self._enough))
        if self.best is None and self._ask(plenty, seconds) is IMPOSSIBLE:
            self.lower_bound = self.upper_bound

    def _try_default_layouts(self) -> None:
        """The searches for stacks and for queues go down by many pages at a time, which bisection cannot."""
        reduced, enough = self._reduced, self._enough
        for find, room in ((for_stacks, stack_room), (for_queues, queue_room)):
            held, name = max((room(PageCounts(**{name: 1})), name) for name in self._kinds)
            if not held or self.best is None or self.is_settled or self._budget.expired:
                continue
            self._report()
            goal = 1 if reduced.wants_matchings else held * self.lower_bound
            book, _ = find(reduced, goal, self._seed, self._budget.share(_DEFAULT_SHARE))
            draft = fitted(reduced.edges, book, *((enough, 0) if find is for_stacks else (0, enough)))
            if reduced.wants_matchings:
                draft = as_matchings(reduced.edges, draft)
            question = self._question.with_pages(PageCounts(**{name: enough}))
            placement = reduced.expanded(hosted(draft, question.pages))
            fewer = self._without_empty_pages(question, placement)
            if fewer[0].total < self.upper_bound and question.broken(placement) is None:
                self.best = fewer

    def _round(self, seconds: float | None, mixtures: int | None) -> None:
        """Bisect twice. An open question sends the first search up, for layouts, and the second down."""
        self._is_cut_short = False
        ask_all = cache(lambda total: self._ask_all(total, seconds, mixtures))
        for wants_layout in (True, False):
            low, high = 0, self.upper_bound
            while (low := max(low, self.lower_bound)) < (high := min(high, self.upper_bound)):
                if self._budget.expired:
                    return
                self._report()
                total = min((low + high) // 2, 2 * low + 1)  # few pages have the smaller formulas
                if not ask_all(total):
                    if seconds is None and self.best is not None:
                        return  # each further refusal would take as long as a search
                    low, high = (total + 1, high) if wants_layout else (low, total)

    def _ask_all(self, total: int, seconds: float | None, most: int | None) -> bool:
        """Ask about the mixtures of so many pages, and tell whether that has moved a bound."""
        waiting = (pages for pages in _mixtures(self._kinds, total) if pages not in self._refuted)
        is_refuted = True
        for pages in islice(waiting, most):
            outcome = OPEN if self._budget.expired else self._ask(pages, seconds)
            if isinstance(outcome, Found):
                return True
            if outcome is OPEN and seconds is None:
                return False
            is_refuted &= outcome is IMPOSSIBLE
        if next(waiting, None) is not None:
            is_refuted, self._is_cut_short = False, True
        if is_refuted:
            self.lower_bound = total + 1
        return is_refuted

    def _ask(self, pages: PageCounts, seconds: float | None) -> Outcome:
        if pages in self._refused:
            return OPEN
        question = self._question.with_pages(pages)
        try:
            outcome = decide(question, self._budget_of(seconds), self._seed)
        except TooLargeError as refusal:
            self._refused.add(pages)
            self.refusal = refusal.with_traceback(None)
            return OPEN
        if isinstance(outcome, Found):
            self.best = self._without_empty_pages(question, outcome.placement)
        elif outcome is IMPOSSIBLE:
            self._refuted.add(pages)
        else:
            self._is_cut_short = True
        return outcome

    def _budget_of(self, seconds: float | None) -> Budget:
        limit = None if seconds is None else max(min(seconds, self._budget.remaining()), 0)
        return Budget(limit, lambda *_: self._report(), self._budget.max_memory)

    def _report(self) -> None:
        bounds = (
            f"between {self.lower_bound} and {self.upper_bound}"
            if self.best
            else f"at least {self.lower_bound}"
        )
        self._budget.report(f"{bounds} pages")

    def _without_empty_pages(self, question: Question, placement: Placement) -> tuple[PageCounts, Placement]:
        """Pages up to the last that a constraint names stay, and so keep their numbers."""
        kept = distinct(np.append(identity(self._named), placement.page[question.placed_edges()]))
        if len(kept) == 0 < len(question.ends):
            kept = zeros(1)  # for the loops
        page = np.searchsorted(kept, placement.page).astype(INT)
        return question.pages.among(kept), placement._replace(page=page)

    def _by_exact_method(self) -> None:
        """Stacks alone and queues alone have a method that keeps its progress from one number to the next."""
        reduced, (name,) = self._reduced, self._kinds
        kind = reduced.kind(name == "stacks")
        best, layout = kind.begin(reduced.graph)
        try:
            with suppress(TooLargeError):
                improve(best, kind, self._seed, self._budget, exact=True)
        finally:
            self.lower_bound = max(self.lower_bound, best.lower_bound.value)
            pages = PageCounts(**{name: max(best.count, self.lower_bound)})
            draft = fitted(reduced.edges, layout(), pages.stacks, pages.queues)
            self.best = pages, reduced.expanded(hosted(draft, pages))


def _needed_kinds(question: Question) -> list[str]:
    """Leave out each kind for which another can stand in."""
    names = [name for name, number in question.pages._asdict().items() if number]
    stand_ins = set(names)
    if any(isinstance(leaf, OnSide) for leaf in question.leaves):
        stand_ins.discard("biarcs")  # it can tell them from stacks
    if any(isinstance(leaf, Strict) for leaf in question.leaves):
        stand_ins -= {"deques", "riques"}  # it can tell them from queues
    return [name for name in names if not stand_ins & _STAND_INS.get(name, set())]


def _mixtures(names: Sequence[str], total: int) -> Iterator[PageCounts]:
    """Yield every way to divide so many pages among the kinds, from both extremes inwards."""
    if len(names) == 1:
        yield PageCounts(**{names[0]: total})
        return
    for step in range(total + 1):
        others = total - step // 2 if step % 2 else step // 2
        yield from (pages.plus(names[0], total - others) for pages in _mixtures(names[1:], others))

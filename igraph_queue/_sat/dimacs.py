"""DIMACS files: formulas for outside solvers, and their models."""

import io
import os
import uuid
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import numpy as np

from igraph_queue._errors import TooLargeError
from igraph_queue._model.pages import Placement
from igraph_queue._model.question import Question
from igraph_queue._sat.problem import Problem

MAX_FILE_CLAUSES = 50_000_000

_CLAUSES_PER_WRITE = 50_000
_ANSWERS = {"SAT", "SATISFIABLE", "UNSAT", "UNSATISFIABLE", "INDET", "INDETERMINATE"}
_Z3_ANSWERS = {"sat", "unsat", "unknown", "timeout"}


def _problem(question: Question) -> Problem:
    transitivity = question.vertex_count**3 // 3 if question.order is None else 0

    def check_size(size: int) -> None:
        if (size := size + transitivity) > MAX_FILE_CLAUSES:
            message = f"the graph is too large: {size:,} clauses, and the limit is {MAX_FILE_CLAUSES:,}"
            raise TooLargeError(f"{message}; try a subgraph", size, MAX_FILE_CLAUSES)

    return Problem(question, check_size)


def write_formula(question: Question, path: Path) -> None:
    """Write the whole formula, with all of transitivity. The file appears complete or not at all."""
    problem = _problem(question)
    formula = problem.constrained()
    if not path.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path}: there is no folder {path.parent}")
    parts = formula.blocks, formula.transitivity_at_edges, formula.other_transitivity
    clause_count = sum(len(block) for part in parts for block in part())
    # A pipe or a device cannot be replaced.
    target = path if path.exists() and not path.is_file() else path.resolve()
    draft = target if target is path else target.with_name(f".{uuid.uuid4().hex}.cnf")
    try:
        with open(draft, "w", encoding="ascii", newline="\n") as file:
            file.writelines(f"c {line}\n" for line in _header(problem))
            file.write(f"p cnf {formula.variable_count} {clause_count}\n")
            for block in chain.from_iterable(part() for part in parts):
                for begin in range(0, len(block), _CLAUSES_PER_WRITE):
                    rows = block[begin : begin + _CLAUSES_PER_WRITE]
                    file.write(("%d " * rows.shape[1] + "0\n") * len(rows) % tuple(rows.ravel().tolist()))
        if draft is not target:
            os.replace(draft, target)
    finally:
        if draft is not target:
            draft.unlink(missing_ok=True)


def _header(problem: Problem) -> Iterator[str]:
    question, count = problem.question, problem.formula.vertex_count
    pages = ", ".join(f"{number} {name}" for name, number in question.pages._asdict().items())
    yield f"{count} vertices, {pages}"
    yield "This formula is satisfiable exactly if a layout exists, but its models are not all layouts."
    yield "It breaks the symmetries that the constraints leave: it can rule out mirror images,"
    yield "rotations, images under automorphisms, and other numberings of the pages."
    if question.order is not None:
        yield "The order is fixed, and variable 1 is true."
    elif count > 1:
        yield f"Variables 1 to {count * (count - 1) // 2} are true if u is left of v,"
        yield "for the vertex ids u < v in the sequence (0, 1), (0, 2), ..., (1, 2), (1, 3), ..."
    yield "Each edge below has a variable for each page, and lies on the first page whose variable is true."
    yield "Other edges are loops on page 0. Other variables are auxiliary."
    for edge in np.flatnonzero(question.placed_edges()).tolist():
        variables = " ".join(map(str, problem.formula.on_page[problem.row[edge]].tolist()))
        yield f"edge {edge} {tuple(question.ends[edge].tolist())}: {variables}"


def _encoding(start: bytes) -> str:
    """PowerShell redirects a solver's output as UTF-16."""
    return "utf-16" if start.startswith((BOM_UTF16_LE, BOM_UTF16_BE)) else "utf-8-sig"


class _Output:
    """What a solver printed: its first answer, its first model, and the first line that is neither."""

    def __init__(self, path: Path) -> None:
        self.literals: list[int] = []
        self.answer = self.stray = ""
        self.has_value_lines = self._is_complete = False
        with open(path, "rb") as raw, io.TextIOWrapper(raw, _encoding(raw.peek(2)), errors="replace") as file:
            for number, line in enumerate(file, 1):
                words = line.removesuffix("-").split()  # a file can be cut off within a literal
                if words[:2] == ["p", "cnf"]:
                    raise ValueError(
                        f"{path} holds no model: it is a formula. Give the solver's output for it"
                    )
                if words and not line.startswith("c") and not self._read(words):
                    self.stray = self.stray or f"line {number}: expected literals, not {line[:40].strip()!r}"

    def _read(self, words: list[str]) -> bool:
        """Take in a line, and tell whether it was understood."""
        if answer := _answer(words):
            self.answer = self.answer or answer
            self._is_complete = bool(self.literals)
        elif not self._is_complete:
            try:
                literals = [int(word) for word in words[words[0] == "v" :]]
            except ValueError:
                return False
            self.has_value_lines |= words[0] == "v"
            self._is_complete = 0 in literals
            self.literals += literals[: literals.index(0) + 1] if self._is_complete else literals
        return True


def _answer(words: list[str]) -> str:
    """Return the answer that a line gives, if any. A solver that lists all models ends with their number."""
    if words[:2] == ["s", "SOLUTIONS"]:
        return "UNSATISFIABLE" if words[2:] == ["0"] else "SATISFIABLE"
    is_answer = words[0] == "s" or words[-1] in _ANSWERS or " ".join(words) in _Z3_ANSWERS
    return words[-1].upper() if is_answer else ""


def read_literals(path: Path) -> list[int]:
    """Read the first model, as SAT competition solvers, MiniSat or z3 write it. It is never empty."""
    output = _Output(path)
    answer, literals, stray = output.answer, output.literals, output.stray
    # Bare literals before a negative answer are lines of its proof.
    if answer not in ("", "SAT", "SATISFIABLE") and not (literals and output.has_value_lines):
        meaning = "no layout exists" if answer.startswith("UNSAT") else "it stopped before it knew"
        raise ValueError(f"{path} holds no model: the solver's answer is {answer!r}, so {meaning}")
    if answer and not literals:
        raise ValueError(
            f"{path} holds no model: the solver found one, but did not print it. Ask it to; MiniSat writes "
            "its model to a second file, named after the formula on its command line"
        )
    if not literals:
        cause = stray or "it is empty, or has only comments"
        raise ValueError(f"{path} holds no model and no answer ({cause}): was the solver cut off?")
    if stray:
        raise ValueError(f"{path}, {stray}")
    return literals


def checked_placement(question: Question, literals: list[int]) -> Placement:
    """Decode a model, and check its order and the constraints. The caller checks the pages."""
    problem = _problem(question)
    formula, doubt = problem.formula, "is it for this graph, these pages and these constraints?"
    if (largest := max(map(abs, literals), default=0)) > formula.variable_count:
        raise ValueError(
            f"the model has variable {largest}, the formula only {formula.variable_count}: {doubt}"
        )
    if largest == 0 and len(question.ends):
        raise ValueError("the model is empty: did the solver find one?")
    model = np.zeros(formula.variable_count + 1, bool)
    model[[literal for literal in literals if literal > 0]] = True
    order, broken = formula.read_order(model)
    if broken:
        raise ValueError(f"the model does not put the vertices in an order: {doubt}")
    if not model[formula.on_page].any(axis=1).all():
        raise ValueError(f"the model leaves an edge without a page: {doubt}")
    placement = problem.placement(order, model)
    if (constraint := question.broken(placement)) is not None:
        raise ValueError(f"the model breaks {constraint!r}: {doubt}")
    return placement

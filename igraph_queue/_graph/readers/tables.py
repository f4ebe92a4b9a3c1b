"""Tables of pandas, polars, Arrow, numpy and networkx as plain lists, and the signs of a misread file."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import igraph as ig
import numpy as np

from igraph_queue._graph.readers.names import UNKNOWN, Names, as_number, is_missing, name_lists, plain

_SEPARATORS = ("\t", ";", ",", "|", " ")
# What pandas and polars call a column without a title.
_NO_TITLE = re.compile(r"(unnamed: \d+|_duplicated_\d+)?")
_COMMENT = re.compile(r"(#|%|//)\s*\S")
_TITLE_ROWS = 10  # a row of titles is looked for among so many


@dataclass(frozen=True, eq=False)
class Column:
    """A column, or an index. The cells of a MultiIndex are tuples."""

    title: Any
    cells: list[Any]

    @property
    def word(self) -> str:
        """The title without capitals, padding or a byte order mark, and empty where the file had none."""
        word = "" if self.title is None else str(self.title).strip("\ufeff \t\xa0").lower()
        return "" if _NO_TITLE.fullmatch(word) else word


@dataclass(frozen=True)
class Table:
    """A Series of pandas is a table of one column. Only pandas has an index."""

    columns: list[Column]
    index: Column | None = None
    is_series: bool = False

    @property
    def row_count(self) -> int:
        return next((len(column.cells) for column in (self.index, *self.columns) if column), 0)

    def rows(self) -> list[tuple[Any, ...]]:
        return list(zip(*(column.cells for column in self.columns), strict=True))

    def titled(self, choices: Iterable[tuple[str, ...]]) -> list[Column]:
        """Return the columns of the first choice of titles that the table has, or none."""
        by_word = {column.word: column for column in self.columns}
        return next(([by_word[one] for one in words] for words in choices if by_word.keys() >= {*words}), [])


def as_table(given: Any) -> Table | None:
    """Return None for what is no table. No library is imported, so none has to be installed."""
    if hasattr(given, "iloc"):
        index = Column(given.index.name, given.index.tolist())
        if given.ndim == 1:
            return Table([Column(given.name, given.tolist())], index, is_series=True)
        return Table([Column(title, cells.tolist()) for title, cells in given.items()], index)
    if isinstance(given, np.ndarray) and given.dtype.names and given.ndim == 1:
        return Table([Column(title, given[title].tolist()) for title in given.dtype.names])
    if hasattr(type(given), "collect_schema") and hasattr(type(given), "collect"):  # a LazyFrame
        given = given.collect()
    if hasattr(given, "get_columns"):
        return Table([Column(column.name, column.to_list()) for column in given.get_columns()])
    if hasattr(given, "to_pydict"):
        return Table([Column(*column) for column in given.to_pydict().items()])
    return _view(given) if type(given).__module__ == "networkx.classes.reportviews" else None


def _view(view: Any) -> Table | None:
    """Read `G.degree`, `G.nodes(data=...)` or `G.edges(data=...)`, which list each key with its value."""
    kind = type(view).__name__
    if not kind.endswith(("DegreeView", "DataView")) or getattr(view, "_data", None) is False:
        return None
    rows = list(view)
    keys = (
        Column(None, [row[:2] for row in rows])
        if "Edge" in kind
        else Column("name", [row[0] for row in rows])
    )
    return Table([Column(None, [row[-1] for row in rows])], keys, is_series=True)


def is_blank(cell: Any) -> bool:
    return not cell.strip() if isinstance(cell, str) else is_missing(cell)


def listed_titles(columns: list[Column]) -> str:
    return ", ".join(repr(column.title) for column in columns) or "none"


def no_number(cell: Any) -> str:
    """Say that a cell is no number, and how to read it if it has a decimal comma."""
    has_comma = isinstance(cell, str) and as_number(cell.replace(",", ".")) is not None
    return "is not a number" + ". If that is a decimal comma, say so when you read the file" * has_comma


@contextmanager
def explained(table: Table | None, argument: str, graph: ig.Graph | None = None) -> Iterator[None]:
    """Let an error about a table begin with its cause, where that is the way in which its file was read."""
    try:
        yield
    except (TypeError, ValueError) as error:
        if not (cause := table and diagnosis(table, graph)):
            raise
        raise ValueError(f"{argument}: {cause} ({str(error).removeprefix(f'{argument}: ')})") from None


def diagnosis(table: Table, graph: ig.Graph | None = None) -> str | None:
    """Say what seems to have gone wrong when the table's file was read. The graph helps to spot its names."""
    cause = _comment(table) or _title_row(table) or wrong_separator(table) or _blank_row(table)
    return cause or _no_titles(table, Names(name_lists(graph) if graph else ()))


def _first_line(table: Table) -> list[Any]:
    """Return the first row. If it is longer than the header, pandas has moved its start into the index."""
    label = table.index.cells[0] if table.index and table.row_count else ()
    start = label if isinstance(label, tuple) else [label] * isinstance(label, str)
    return [*start, *(cell for column in table.columns for cell in column.cells[:1])]


def _separator(table: Table) -> str | None:
    """Return what splits the only title, and the first row too."""
    if table.is_series or len(table.columns) != 1 or not isinstance(title := table.columns[0].title, str):
        return None
    line = ",".join(map(str, _first_line(table)))
    found = next((one for one in _SEPARATORS if one in title.strip() and (one in line or not line)), None)
    # A space is also common within a title, so the row has to split in the same way.
    return None if found == " " and len(line.split()) != len(title.split()) else found


def wrong_separator(table: Table) -> str | None:
    return (separator := _separator(table)) and (
        f"the table has only the column {table.columns[0].title!r}, so its file was read with the wrong "
        f"separator. Read it with {separator!r}"
    )


def _comment(table: Table) -> str | None:
    if not table.columns or not (mark := _COMMENT.match(table.columns[0].word)):
        return None
    # numpy marks a true header in the same way. That has a title for each column, and data below it.
    is_alone = not any(column.word for column in table.columns[1:]) and _separator(table) in (None, " ")
    if is_alone or (len(table.columns) > 1 and all(as_number(cell) is None for cell in _first_line(table))):
        return (
            f"the comment {table.columns[0].title!r} was taken for the header. Skip the rows that begin "
            f"with {mark[1]!r} when you read the file"
        )
    return None


def _title_row(table: Table) -> str | None:
    advice = "so its file has a title row above the header. Skip that row when you read the file"
    for row, cells in enumerate(zip(*(column.cells[:_TITLE_ROWS] for column in table.columns), strict=True)):
        if all(isinstance(cell, str) and cell.strip()[:1].isalpha() for cell in cells) and any(
            _holds_numbers(column.cells[row + 1 :]) for column in table.columns
        ):
            return f"row {row} looks like the header ({', '.join(map(repr, cells))}), {advice}"
    has_own_index = table.index and table.index.word
    width = len(table.columns if has_own_index else _first_line(table))
    if width > 2 and not (table.is_series or _separator(table) or any(one.word for one in table.columns[1:])):
        return f"only the first column has a title, {advice}"
    return None


def _holds_numbers(cells: list[Any]) -> bool:
    filled = [cell for cell in cells if not is_blank(cell)]
    return bool(filled) and all(as_number(cell) is not None for cell in filled)


def _blank_row(table: Table) -> str | None:
    for row, cells in enumerate(table.rows()):
        label = table.index.cells[row] if table.index else row
        if all(map(is_blank, cells)) and (is_blank(label) or plain(label) == row):
            return f"row {row} is blank. Drop the blank rows"
    return None


def _no_titles(table: Table, names: Names) -> str | None:
    # polars marks a title that repeats.
    titles = [
        one.title.partition("_duplicated_")[0] for one in table.columns if one.word and type(one.title) is str
    ]
    are_numbers = not table.is_series and _holds_numbers(titles[-2:])
    if are_numbers or (titles and all(names.find(title) >= 0 for title in titles)):
        return (
            f"the columns are called {listed_titles(table.columns)}, so the file's first row was taken for a "
            "header. Say that it has none when you read it"
        )
    return None


def vertex_cells(names: Names, column: Column, argument: str) -> list[Any]:
    """Return cells that list vertices. Name one, such as #REF!, that has turned their numbers into text."""
    texts = [(row, cell) for row, cell in enumerate(column.cells) if isinstance(cell, str)]
    if not texts or any(names.find(cell) != UNKNOWN for _, cell in texts):
        return column.cells
    odd = [(row, cell) for row, cell in texts if as_number(cell) is None and not is_blank(cell)]
    if 0 < 2 * len(odd) <= len(texts):
        (row, cell), where = odd[0], "" if column.title is None else f" in column {column.title!r}"
        raise ValueError(f"{argument}: row {row} has {cell!r}{where}, which {no_number(cell)}")
    if any(isinstance(name, str) for listed in names.lists for name in listed):
        return column.cells  # these are unknown names, and not ids
    return [cell if (number := as_number(cell)) is None else number for cell in column.cells]

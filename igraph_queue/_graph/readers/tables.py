"""Tables of pandas, polars, Arrow, numpy and networkx as plain lists, and the signs of a misread file."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any

import numpy as np

from igraph_queue._graph.readers.items import Items
from igraph_queue._graph.readers.names import Names, are_ids, as_number, is_blank, name_lists

_SEPARATORS = ("\r", "\t", ";", ",", "|", " ")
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

    def could_be_cell(self, names: Names) -> bool:
        """Tell whether the title is a name or a number. polars marks one that repeats."""
        title = self.title.partition("_duplicated_")[0] if type(self.title) is str else None
        return names.has(title) or as_number(title) is not None


@dataclass(frozen=True)
class Table:
    """A Series is a table of one column. The default index of pandas counts as none."""

    columns: list[Column]
    index: Column | None = None
    is_series: bool = False

    @property
    def with_index(self) -> list[Column]:
        return [self.index, *self.columns] if self.index else self.columns

    @property
    def row_count(self) -> int:
        return next((len(column.cells) for column in self.with_index), 0)

    def titled(self, choices: Sequence[tuple[str, ...]]) -> list[Column]:
        """Return the columns of the first choice of titles that the table has, or none."""
        found = ([one for word in words for one in self.columns if one.word == word] for words in choices)
        return next((ones for ones, words in zip(found, choices, strict=True) if len(ones) == len(words)), [])

    def where(self, column: Column) -> str:
        return (
            "the index"
            if column is self.index
            else "the Series"
            if self.is_series
            else f"the column {column.title!r}"
        )

    def has_row_numbers(self, count: int = 0) -> bool:
        """Tell whether the index may be what sorting or filtering so many rows has left of their numbers."""
        limit = max(count, self.row_count)
        return self.index is not None and not self.index.word and are_ids(self.index.cells, limit)

    def filled(self) -> "Table":
        """Leave out blank rows, and blank columns without a title."""
        columns = [one for one in self.columns if one.word or not all(map(is_blank, one.cells))]
        columns = columns or self.columns
        telling = columns if self.has_row_numbers() or not self.index else [self.index, *columns]
        kept = [not all(map(is_blank, row)) for row in zip(*(one.cells for one in telling), strict=True)]

        def shortened(column: Column) -> Column:
            return replace(column, cells=[*compress(column.cells, kept)]) if kept else column

        return Table([*map(shortened, columns)], self.index and shortened(self.index), self.is_series)


def as_table(given: Any) -> Table | None:
    """Return None for what is no table. No library is imported, so none has to be installed."""
    if hasattr(given, "iloc"):
        index = Column(given.index.name, given.index.tolist())
        is_range = type(given.index).__name__ == "RangeIndex" and index.cells == [*range(len(given))]
        pairs = [(given.name, given)] if given.ndim == 1 else given.items()
        columns = [Column(title, cells.tolist()) for title, cells in pairs]
        return Table(columns, None if is_range and not index.word else index, given.ndim == 1)
    if isinstance(given, np.ndarray) and given.dtype.names and given.ndim == 1:
        return Table([Column(title, given[title].tolist()) for title in given.dtype.names])
    if hasattr(type(given), "collect_schema") and hasattr(type(given), "collect"):  # a LazyFrame
        given = given.collect()
    if type(given).__module__.startswith("polars.") and hasattr(given, "to_list"):
        return Table([Column(given.name, given.to_list())], is_series=True)
    if hasattr(given, "get_columns"):
        return Table([Column(column.name, column.to_list()) for column in given.get_columns()])
    if hasattr(given, "to_pydict"):
        return Table([Column(*column) for column in given.to_pydict().items()])
    if type(given).__module__ == "networkx.classes.reportviews":
        return _view(given)
    return given if isinstance(given, Table) else None


def _view(view: Any) -> Table | None:
    """Read `G.degree`, `G.nodes(data=...)` or `G.edges(data=...)`, which list each key with its value."""
    kind = type(view).__name__
    if not kind.endswith(("DegreeView", "DataView")) or getattr(view, "_data", None) is False:
        return None
    keys = Column(None if "Edge" in kind else "name", [row[:2] if "Edge" in kind else row[0] for row in view])
    return Table([Column(None, [row[-1] for row in view])], keys, is_series=True)


def listed_titles(columns: list[Column]) -> str:
    return ", ".join(repr(column.title) for column in columns) or "none"


def holds_numbers(cells: list[Any]) -> bool:
    filled = [cell for cell in cells if not is_blank(cell)]
    return bool(filled) and all(as_number(cell) is not None for cell in filled)


@contextmanager
def reading(given: Any, items: Items) -> Iterator[Any]:
    """Yield the data, as a Table if it is one. An error then begins with the way its file was misread."""
    table = as_table(given)
    try:
        if table and _separator(table):
            raise ValueError("if that column is right, give it as a Series")
        yield table or given
    except (TypeError, ValueError) as error:
        if not (cause := table and _diagnosis(table, Names(name_lists(items.graph)), items.count)):
            raise
        raise items.error(f"{cause} ({str(error).removeprefix(f'{items.argument}: ')})") from None


def _diagnosis(table: Table, names: Names, count: int) -> str | None:
    if not (columns := table.columns):
        return None
    separator, first = _separator(table), _first_line(table)
    has_one_title = not any(column.word for column in columns[1:])
    # numpy marks a true header like a comment. That has a title for each column, and data below it.
    if (mark := _COMMENT.match(columns[0].word)) and (
        separator in (None, " ") if has_one_title else all(as_number(cell) is None for cell in first)
    ):
        return (
            f"the comment {columns[0].title!r} was taken for the header. Skip the rows that begin "
            f"with {mark[1]!r} when you read the file"
        )
    advice = "so its file has a title row above the header. Skip that row when you read the file"
    if header := _header_below(table, names, count):
        return f"the row ({', '.join(map(repr, header))}) looks like the header, {advice}"
    if separator:
        return (
            f"the table has only the column {columns[0].title!r}, so its file was read with the wrong "
            f"separator. Read it with {separator!r}"
        )
    if any(column.could_be_cell(names) for column in table.with_index[:2]):
        return (
            f"the columns are called {listed_titles(columns)}, so the file's first row was taken for a "
            "header. Say that it has none when you read it"
        )
    if (
        has_one_title
        and len(first) > 1
        and not any(names.has(cell) or holds_numbers([cell]) for cell in first)
    ):
        return None if table.is_series else f"only the first column has a title, {advice}"
    return None


def _first_line(table: Table) -> list[Any]:
    """Return the first row. If it is longer than the header, pandas has moved its start into the index."""
    label = table.index.cells[0] if table.index and not table.index.word and table.row_count else ()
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


def _header_below(table: Table, names: Names, count: int) -> tuple[Any, ...]:
    """Return an early row of words, below which a column holds only numbers, or every name."""
    for row, cells in enumerate(zip(*(column.cells[:_TITLE_ROWS] for column in table.columns), strict=True)):
        if all(
            isinstance(cell, str) and cell.strip()[:1].isalpha() and not names.has(cell) for cell in cells
        ):
            rests = [column.cells[row + 1 :] for column in table.with_index]
            if any(map(holds_numbers, rests[bool(table.index) :])) or count in map(names.count_in, rests):
                return cells
    return ()

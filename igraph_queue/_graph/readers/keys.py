"""Which vertex, or edge, each row of a table belongs to. docs/using/graphs.md states the rule."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from igraph_queue._graph.readers.edge_finder import Edges
from igraph_queue._graph.readers.items import Items
from igraph_queue._graph.readers.names import (
    UNKNOWN,
    Names,
    are_ids,
    as_number,
    is_blank,
    is_int,
    loosely,
    plain,
)
from igraph_queue._graph.readers.tables import Column, Table, holds_numbers, listed_titles

_END_TITLES = (("source", "target"), ("from", "to"), ("u", "v"))


class Key(NamedTuple):
    """By these columns, row i belongs to the item ``ids[i]``."""

    columns: list[Column]
    ids: list[int]


def find_key(items: Items, table: Table, data: Sequence[Column] = ()) -> Key | None:
    """Look in the index, and in each column but `data`. Keys that agree count as one."""
    choices = _choices(items, table, [column for column in table.with_index if column not in data])
    if not choices:
        return None
    ids = read_key(items, table, choices[0])
    for columns in choices[1:]:
        if read_key(items, table, columns, ids) != ids:
            raise items.error(
                f"{table.where(choices[0][0])} and {table.where(columns[0])} could each be the key, and they "
                f"disagree. Leave one out, or title only one 'name' or '{items.noun} ID'"
            )
    return Key([column for columns in choices for column in columns], ids)


def _choices(items: Items, table: Table, unread: list[Column]) -> list[list[Column]]:
    """Return what is titled as a key, with ids first since they tell namesakes apart, or else holds names."""
    titled = [
        [one] for one in unread if one.word == f"{items.noun} id" or (one is table.index and table.is_series)
    ]
    titled += [
        [one] for one in unread if one.word == "name" and (items.names.lists or holds_numbers(one.cells))
    ]
    named = [[one] for one in unread if _holds_names(items, one.cells)]
    if not isinstance(items, Edges):
        return titled or named
    titled += filter(None, [Table(unread).titled(_END_TITLES)])
    titled += ([one] for one in unread if one is table.index and {*map(type, one.cells)} == {tuple})
    # Without the usual titles the ends come first, as igraph reads a table of edges.
    ends = [
        one
        for one in [one for one in table.columns if one.word or not counts_rows(one.cells)][:2]
        if one in unread and any(is_int(plain(cell)) or items.vertices.names.has(cell) for cell in one.cells)
    ]
    return titled or [one for one in named if not holds_numbers(one[0].cells)] or [ends] * (len(ends) == 2)


def _holds_names(items: Items, cells: list[Any]) -> bool:
    return bool(cells) and items.names.has(cells[0]) and items.names.count_in(cells) == len(cells)


def read_key(items: Items, table: Table, columns: list[Column], likely: Sequence[int] = ()) -> list[int]:
    """Resolve a column, or the two of the ends. Rows that spell out the `likely` items may be ambiguous."""
    column, likely = columns[0], likely or range(items.count)
    cells = [*map(plain, zip(*(one.cells for one in columns), strict=True) if columns[1:] else column.cells)]
    is_name = column.word == "name" and bool(items.names.lists)
    if column.word == f"{items.noun} id" and are_ids(cells, items.count):
        return items.distinct(cells)
    if len(cells) == len(likely) and _spell_out(items, cells, likely, is_name):
        return list(likely)
    find = items.named if is_name else items.finder(cells, are_cells=True)
    ids = items.distinct(items.ids(cells, find, lambda row: f"row {row} of {table.where(column)}"))
    names = items.vertices.names if isinstance(items, Edges) and columns[1:] else items.names
    is_usual = tuple(one.word for one in columns) in (("name",), *_END_TITLES)
    if not is_usual and len(ids) < items.count and all(one.could_be_cell(names) for one in columns):
        raise items.error(f"if {column.title!r} is a title, change it")
    return ids


def _spell_out(items: Items, cells: list[Any], ids: Sequence[int], is_name: bool) -> bool:
    if is_name:
        names = [items.names.lists[0][item] for item in ids]
        # "1.10" is close to the name "1.1", but may be a name of its own.
        return all(
            cell == name or (loosely(cell) == loosely(name) and items.names.exactly(cell) == UNKNOWN)
            for cell, name in zip(cells, names, strict=True)
        )
    if not isinstance(items, Edges) or {*map(type, cells)} != {tuple}:
        return False
    ends_of, edges = tuple if items.graph.is_directed() else frozenset, items.graph.get_edgelist()
    given = [ends_of(map(loosely, pair[:2])) for pair in cells]
    return any(
        given == [ends_of(loosely(names[end]) for end in edges[edge]) for edge in ids]
        for names in (*items.vertices.names.lists[:1], range(items.vertices.count))
    )


def check_keyless(items: Items, table: Table, data: Sequence[Column] = ()) -> None:
    """Refuse a table without a key if its index, or a column beside `data`, could be one that failed."""
    names = items.vertices.names if isinstance(items, Edges) and not items.names.lists else items.names
    unread = [column for column in (*table.columns, table.index) if column and column not in data]
    for column in sorted(unread, key=lambda column: -names.count_in(column.cells)) if table.row_count else ():
        cells = [plain(loosely(cell)) for cell in column.cells if not is_blank(cell)]
        is_distinct = {*map(type, cells)} <= {str, int} and len(set(cells)) == len(cells) > 1
        has_name = names.count_in(cells) > 0 or _differ_in_case(cells, items.names)
        is_emptied = column in table.columns[:1] and not cells
        is_harmless = counts_rows(cells) and not (has_name and column.word)
        if (has_name or is_distinct or is_emptied or column is table.index) and not is_harmless:
            try:
                read_key(items, table, [column])
                cause = f"numbers such as {cells[0]!r} could be ids, or data"
            except (TypeError, ValueError) as error:
                cause = str(error).removeprefix(f"{items.argument}: ")
            raise items.error(
                f"{cause}. If {table.where(column)} is the key, correct it, or title it '{items.noun} ID' "
                "for ids. If not, leave it out"
            )
    for ends in pairwise(table.columns) if isinstance(items, Edges) else ():
        rows = [*zip(*([plain(loosely(cell)) for cell in one.cells] for one in ends), strict=True)]
        could_be_ends = {type(cell) for row in rows for cell in row} <= {str, int}
        is_unread = all(one in unread and not counts_rows(one.cells) for one in ends)
        if is_unread and could_be_ends and len(set(rows)) == len(rows) > 1:
            raise items.error(
                f"the columns {listed_titles([*ends])} could be the ends of the edges, as in {rows[0]!r}. If "
                "so, correct them, and title them 'source' and 'target'. If not, leave them out"
            )


def _differ_in_case(cells: list[Any], names: Names) -> bool:
    folded = {name.casefold() for own in names.lists for name in own if isinstance(name, str)}
    return bool(cells) and all(isinstance(cell, str) and cell.casefold() in folded for cell in cells)


def counts_rows(cells: list[Any]) -> bool:
    numbers = [*map(as_number, cells)]
    return bool(cells) and numbers in ([*range(len(cells))], [*range(1, len(cells) + 1)])

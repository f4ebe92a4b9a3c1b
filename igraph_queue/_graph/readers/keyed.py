"""A value for each vertex or edge: from an attribute, a list, a mapping or a table."""

from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

from igraph_queue._graph.readers.items import Items
from igraph_queue._graph.readers.keys import check_keyless, find_key
from igraph_queue._graph.readers.names import are_ids, as_number, is_blank
from igraph_queue._graph.readers.tables import Column, Table, holds_numbers, listed_titles


def values_by_id(items: Items, given: Any, title: str) -> list[Any]:
    """Return one value for each item, or None. Among several columns, that of the values has the `title`."""
    return columns_by_id(items, given, [(title,), (items.argument,)])[0]


def columns_by_id(items: Items, given: Any, titles: Sequence[tuple[str, ...]]) -> list[list[Any]]:
    """Return one list of values, or as many as a choice of `titles` has. Take `given` from `reading`."""
    ids, argument = None, items.argument
    if isinstance(given, Table):
        columns, ids = _lined_up(items, given, titles)
    elif isinstance(given, Mapping):
        columns, ids = [[*given.values()]], items.distinct([*map(items.finder([*given]), given)])
    elif isinstance(given, str):
        if given not in items.sequence.attributes():
            raise items.error(f"the graph has no {items.noun} attribute {given!r}")
        columns = [items.sequence[given]]
    elif isinstance(given, Iterable) and not isinstance(given, Set | bytes):
        columns = [list(given)]
    else:
        raise TypeError(
            f"{argument} must have a {titles[0][0]} for each {items.noun}, not a {type(given).__name__}"
        )
    if ids is not None:
        return [[*map(dict(zip(ids, cells, strict=True)).get, range(items.count))] for cells in columns]
    if len(columns[0]) != items.count:
        plural = "edges" if items.noun == "edge" else "vertices"
        raise ValueError(f"{argument} has {len(columns[0])} values, but the graph has {items.count} {plural}")
    return columns


def _lined_up(
    items: Items, whole: Table, titles: Sequence[tuple[str, ...]]
) -> tuple[list[list[Any]], list[int] | None]:
    """Return the columns of values, and the item of each row if there is a key."""
    table = whole if whole.is_series and not whole.index else whole.filled()
    is_array = len(table.columns) == len(titles[0]) and all(type(one.title) is int for one in table.columns)
    data = table.columns if is_array or table.is_series else table.titled(titles)
    key = find_key(items, table, data)
    rest = [column for column in table.columns if not (key and column in key.columns)]
    if key and not rest and (len(key.columns) > 1 or key.ids == sorted(key.ids)):  # such as names for labels
        rest = table.columns[-1:]
    data = data or _untitled_values(rest, len(titles[0]))
    if key is None:
        check_keyless(items, table, data)
    if not data:
        raise items.error(
            f"cannot tell which of the columns {listed_titles(rest or table.columns)} to read. "
            f"Use the title {' and '.join(map(repr, titles[0]))}"
        )
    if key is None and table.row_count < whole.row_count == items.count:  # the blank rows are gaps
        data = [one for one in whole.columns if one.title in [column.title for column in data]]
    return [[*map(_trimmed, column.cells)] for column in data], key and key.ids


def _trimmed(cell: Any) -> Any:
    return None if is_blank(cell) else cell.strip() if isinstance(cell, str) else cell


def _untitled_values(columns: list[Column], width: int) -> list[Column]:
    """Return the only column, leaving aside a saved index, or else the only two that have numbers."""
    columns = [column for column in columns if column.word or not holds_numbers(column.cells)] or columns
    if width > 1 and len(columns) > 1:
        numeric = [one for one in columns if any(as_number(cell) is not None for cell in one.cells)]
        return next((choice for choice in (numeric, columns) if len(choice) == width and numeric), [])
    return columns if len(columns) == 1 else []


def refuse_pairs(items: Items, values: list[Any]) -> None:
    """Refuse the items of a dict, which would pass for values."""
    if len(values) > 1 and all(isinstance(pair, tuple | list) and len(pair) >= 2 for pair in values):
        keys = [pair[0] for pair in values]
        are_keys = any(map(items.names.has, keys)) or (len(values[0]) == 2 and are_ids(keys, items.count + 1))
        if are_keys and len({*map(repr, keys)}) == len(keys) and not items.names.has(values[0]):
            raise items.error(f"these look like pairs of a {items.noun} and its value. Pass a dict")

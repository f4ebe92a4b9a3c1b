"""Lines up data that carries its own keys with the vertices or the edges. docs/using/tables.md has the rule.

Such data is never read by position without a warning. Where a key could be mere data, the warning
shows both readings.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from igraph_queue._errors import warn
from igraph_queue._graph.readers.keys import Fault, Items, Key, Trust, agree, check_faults, surest_keys
from igraph_queue._graph.readers.tables import Column, Table, is_blank, listed_titles, wrong_separator

_BY_POSITION = "position"


class LinedUp(NamedTuple):
    """The columns that are no key, and the item of each row: negative for none, and None by position."""

    columns: list[Column]
    ids: list[int] | None


def values_by_id(
    items: Items, given: Mapping[Any, Any] | Table, argument: str, title: str, *, is_style: bool = False
) -> list[Any]:
    """Return one column of values, which needs the `title` if there are several. None fills the gaps."""
    data = given.columns if isinstance(given, Table) and len(given.columns) == 1 else []
    columns, ids = line_up(items, given, argument, data, is_style=is_style)
    fitting = [column for column in columns if len(columns) == 1 or column.word in (argument, title)]
    if len(fitting) != 1:
        raise ValueError(
            f"{argument}: cannot tell which of the columns {listed_titles(columns)} holds the values. "
            f"Call it {title!r}"
        )
    cells = [None if is_blank(cell) else cell for cell in fitting[0].cells]
    return cells if ids is None else [*map(dict(zip(ids, cells, strict=True)).get, range(items.count))]


def line_up(
    items: Items,
    given: Mapping[Any, Any] | Table,
    argument: str,
    data: Sequence[Column] = (),
    *,
    is_style: bool = False,
) -> LinedUp:
    """Find the vertex, or edge, of each row. `data` are the columns of values, if the caller knows them.

    A style may have rows beyond the graph's, and an index of ids counts for it only as a doubtful key.
    """
    if isinstance(given, Mapping):
        return LinedUp([Column(None, list(given.values()))], items.ids_of(list(given), argument))
    keys, faults = items.keys_of(given, data, allows_more=is_style)
    surest = surest_keys(keys)
    chosen = surest[0] if surest and surest[0].trust == Trust.SURE and agree(surest) else None
    if chosen is None:
        check_faults([fault for fault in faults if fault.is_fatal], argument)
        chosen = (None if data else _only_column(surest, argument)) or _index_key(keys, is_style)
        is_unfit = given.row_count != items.count and not (is_style and data)  # a short style repeats
        if chosen is None and (is_unfit or wrong_separator(given)):
            check_faults(faults, argument)
        _warn_of_doubts(items, chosen, keys, faults, argument)
    return LinedUp(list(data) or _values(given, chosen, keys), chosen.ids if chosen else None)


def _only_column(surest: list[Key], argument: str) -> Key | None:
    """Take even a doubtful column for the key, since the values can only be found beside one."""
    keys = [key for key in surest if not key.is_index]
    columns = list(dict.fromkeys(key.columns[0] for key in keys))
    if len(columns) > 1 and not agree(keys):
        titles = listed_titles(columns)
        raise ValueError(f"{argument}: each of the columns {titles} could be the key. Give a dict instead")
    return next(iter(keys), None)


def _index_key(keys: list[Key], is_style: bool) -> Key | None:
    return next((key for key in keys if key.is_index and (key.trust > Trust.DOUBTFUL or not is_style)), None)


def _values(table: Table, chosen: Key | None, keys: list[Key]) -> list[Column]:
    """Leave out the key. Unless nothing else is left, also leave out copies of it and untitled columns."""
    columns = [column for column in table.columns if not (chosen and column in chosen.columns)]
    copies = [column for key in keys if chosen and key.ids == chosen.ids for column in key.columns]
    return [column for column in columns if column.word and column not in copies] or columns


def _warn_of_doubts(
    items: Items, chosen: Key | None, keys: list[Key], faults: list[Fault], argument: str
) -> None:
    # A column is more likely meant as the key than the index is.
    likeliest = sorted(keys, key=lambda key: key.is_index)
    rivals = [(key.source, key.ids) for key in likeliest if chosen or not _names_are_in_order(key, keys)]
    if chosen and chosen.trust == Trust.DOUBTFUL:
        rivals.append((_BY_POSITION, list(range(min(len(chosen.ids), items.count)))))
    for source, ids in rivals:
        own = chosen.ids if chosen else range(min(len(ids), items.count))
        for row, (item, other) in enumerate(zip(own, ids, strict=False)):
            if item != other and item >= 0:
                owner = items.describe(other) if other >= 0 else "none"
                warn(
                    f"{argument}: the rows were read by {chosen.source if chosen else _BY_POSITION}, so row "
                    f"{row} belongs to {items.describe(item)}. By {source}, it belongs to {owner}. To be "
                    f"explicit, give a list by id, or call the key 'name' or '{items.noun} ID'",
                    topic="names",
                )
                return
    if faults and chosen is None:
        source, cause, _ = faults[0]
        warn(f"{argument}: {cause}. So {source} is ignored, and row i is taken for {items.noun} i")


def _names_are_in_order(key: Key, keys: list[Key]) -> bool:
    """Tell whether these cells list the items in the graph's order. The reading as names comes last."""
    *_, last = (other for other in keys if other.columns == key.columns)
    return last.ids == [*range(len(last.ids))]

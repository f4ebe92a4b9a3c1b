"""The ways in which a table's index and columns can say which vertex, or edge, each row belongs to."""

import re
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from functools import partial
from typing import Any, NamedTuple

import igraph as ig

from igraph_queue._graph.readers.names import (
    AMBIGUOUS,
    UNKNOWN,
    Names,
    as_number,
    describe_vertex,
    is_int,
    name_lists,
    plain,
)
from igraph_queue._graph.readers.tables import Column, Table, is_blank
from igraph_queue._graph.readers.vertices import FROM_ONE, may_count_from_one, vertex_ids

_KEY_TITLE = re.compile(r"(node|vertex|edge)?[ _]?(id|name|key)|node|vertex")
_ROW_LABEL_TITLES = ("", "index")
_SAMPLE = 100  # a column without a name among so many cells is data
INDEX = "the index"


class Trust(IntEnum):
    """How sure it is that cells which could be a key are meant as one."""

    DOUBTFUL = 0  # numbers that a rank or a count could be too
    ROW_LABELS = 1  # names, but also what is left of the row numbers after sorting
    SURE = 2


class Key(NamedTuple):
    """One reading of a table: row i belongs to the item ``ids[i]``."""

    source: str
    columns: tuple[Column, ...]
    ids: list[int]
    trust: Trust

    @property
    def is_index(self) -> bool:
        return self.source.startswith(INDEX)


class Fault(NamedTuple):
    """Why cells that look like a key are none. It is fatal if reading by position is plainly wrong."""

    source: str
    cause: str
    is_fatal: bool


def surest_keys(keys: list[Key]) -> list[Key]:
    """Among sure keys, the title "name" wins, and then a title such as "id" or the ends of edges."""

    def rank(key: Key) -> tuple[Any, ...]:
        first = key.columns[0]
        is_titled = _is_titled(first) or len(key.columns) == 2
        return (key.trust, first.word == "name", is_titled) if key.trust == Trust.SURE else (key.trust,)

    return [key for key in keys if rank(key) == max(map(rank, keys))]


def agree(keys: list[Key]) -> bool:
    return all(key.ids == keys[0].ids for key in keys)


def check_faults(faults: list[Fault], argument: str) -> None:
    """Raise the fault of a column, or else that of the index."""
    if faults:
        raise ValueError(f"{argument}: {faults[-1].cause}, in {faults[-1].source}")


class Items:
    """The vertices or the edges of a graph, as the rows of a table can name them."""

    noun: str

    def __init__(self, graph: ig.Graph, count: int, names: Iterable[list[Any]]) -> None:
        self.graph, self.count, self._names = graph, count, Names(names)

    def describe(self, item: int) -> str:
        raise NotImplementedError

    def ids_of(self, keys: list[Any], argument: str) -> list[int]:
        """Resolve the keys of a mapping."""
        raise NotImplementedError

    def looked_up(self, cells: list[Any]) -> list[int]:
        """Return the item of each name, or a negative number where there is not exactly one."""
        return [*map(self._names.find, cells)] if self._names.lists else [UNKNOWN] * len(cells)

    def keys_of(
        self, table: Table, data: Sequence[Column] = (), allows_more: bool = False
    ) -> tuple[list[Key], list[Fault]]:
        """Try the index, and each column but `data`. With `allows_more`, rows beyond all items get no id."""
        readings = list(self._readings(table, list(data), allows_more))
        keys = [reading for reading in readings if isinstance(reading, Key)]
        return keys, [reading for reading in readings if isinstance(reading, Fault)]

    def _readings(self, table: Table, data: list[Column], allows_more: bool) -> Iterator[Key | Fault]:
        if table.index:
            yield from self._read(table.index, INDEX, allows_more, is_likely=True)
        for place, column in enumerate(table.columns):
            if column not in data:
                is_likely = _is_titled(column) or (place == 0 and self._opens_like_a_key(column.cells))
                yield from self._read(column, f"the column {column.title!r}", allows_more, is_likely)

    def _opens_like_a_key(self, cells: list[Any]) -> bool:
        """Keys come first. So distinct texts there are likely names, perhaps in another spelling."""
        are_texts = all(isinstance(cell, str) for cell in cells) and len(set(cells)) == len(cells) > 1
        is_from_one = self._counts_from_one(cells) and cells != sorted(cells)
        return are_texts or is_from_one or all(map(is_blank, cells))

    def _read(self, column: Column, source: str, allows_more: bool, is_likely: bool) -> Iterator[Key | Fault]:
        cells, word, sample = column.cells, column.word, column.cells[:_SAMPLE]
        if not (is_likely or self._as_ids(sample) or max(self.looked_up(sample), default=0) >= 0):
            return
        is_label = word in _ROW_LABEL_TITLES
        are_rows = is_label and all(is_int(cell) and cell == row for row, cell in enumerate(cells))
        named, ids = self._named(cells), cells if are_rows else self._as_ids(cells)
        cause = self._fault(cells, named, allows_more)
        # Row numbers say nothing, unless they are also the names of the items in another order.
        if are_rows and (cause or len(cells) < self.count or named[: self.count] == cells[: self.count]):
            return
        key = partial(Key, columns=(column,), trust=Trust.DOUBTFUL)
        is_name = word == "name" and bool(self._names.lists)
        if ids is not None and not is_name and (word == "name" or column.title == f"{self.noun} ID"):
            yield key(source, ids=ids, trust=Trust.SURE)
        elif ids is not None and not is_name and cause:
            yield key(source, ids=ids)
        elif ids is not None and not is_name and ids != named:
            both = f"{source} (whose ints are valid both as {self.noun} ids and as names)"
            yield from (key(f"{both} as ids", ids=ids), key(f"{both} as names", ids=named))
        elif cause:
            yield from self._near_miss(column, source, named, cause, is_likely)
        elif is_label and ids is not None:
            yield key(source, ids=named, trust=Trust.ROW_LABELS)
        else:
            is_sure = source == INDEX or _is_titled(column) or not self._could_be_counts(cells)
            yield key(source, ids=named, trust=Trust.SURE if is_sure else Trust.DOUBTFUL)

    def _near_miss(
        self, column: Column, source: str, named: list[int], cause: str, is_likely: bool
    ) -> Iterator[Fault]:
        """Tell a key with a slip from data."""
        cells, is_titled, numbers = column.cells, _is_titled(column), [*map(as_number, column.cells)]
        is_unsorted = None not in numbers and numbers != sorted(numbers)
        is_mostly_names = 2 * len({item for item in named if item >= 0}) >= min(len(cells), self.count)
        is_shuffled = any(0 <= item != row for row, item in enumerate(named))
        is_fatal = is_mostly_names and is_shuffled and (is_titled or None in numbers)
        is_fatal |= column.word == "name" and source != INDEX and bool(self._names.lists)
        if is_empty := all(map(is_blank, cells)):
            cause = "every cell is empty"
        elif self._counts_from_one(cells):
            cause, is_fatal = f"the ids seem to {FROM_ONE}", is_fatal or (is_titled and is_unsorted)
        elif not self._names.lists:
            cause = f"the graph has no names, and these are not its {self.noun} ids"
        # A graph without names is not contradicted by texts, nor by numbers that rise as its ids do.
        matters = self._names.lists or source == INDEX or is_unsorted or is_empty
        if matters and (is_likely or (is_mostly_names and not self._could_be_counts(cells))):
            yield Fault(source, cause, is_fatal)

    def _could_be_counts(self, cells: list[Any]) -> bool:
        return all(is_int(cell) and 0 <= cell <= self.count for cell in map(plain, cells))

    def _counts_from_one(self, cells: list[Any]) -> bool:
        return (
            self._could_be_counts(cells)
            and len(set(cells)) == len(cells)
            and may_count_from_one(cells, self.count)
        )

    def _as_ids(self, cells: list[Any]) -> list[int] | None:
        ids = [cell if type(cell) is int else plain(cell) for cell in cells]
        are_ids = all(is_int(item) and 0 <= item < self.count for item in ids)
        return ids if are_ids and len(set(ids)) == len(ids) else None

    def _named(self, cells: list[Any]) -> list[int]:
        """Return the item of each name. A copy of all names is in order, even if some of them repeat."""
        named = self.looked_up(cells)
        if min(named, default=0) < 0 and self._names.lists and len(cells) == self.count:
            pairs = zip(cells, self._names.lists[0], strict=True)
            if all(
                str(plain(cell)) == str(plain(name)) or (is_blank(cell) and is_blank(name))
                for cell, name in pairs
            ):
                return list(range(self.count))
        return named

    def _fault(self, cells: list[Any], named: list[int], allows_more: bool) -> str | None:
        found: set[int] = set()
        has_all = allows_more and len(set(named) - {UNKNOWN, AMBIGUOUS}) == self.count
        for row, (cell, item) in enumerate(zip(cells, named, strict=True)):
            if item == AMBIGUOUS:
                return f"the name {plain(cell)!r} is ambiguous; the graph has it several times"
            if item == UNKNOWN and not has_all:
                return (
                    f"row {row} has no name"
                    if is_blank(cell)
                    else f"unknown {self.noun} name {plain(cell)!r}"
                )
            if item >= 0 and item in found:
                return f"{self.describe(item)} is repeated"
            found.add(item)
        return None


class Vertices(Items):
    noun = "vertex"

    def __init__(self, graph: ig.Graph) -> None:
        super().__init__(graph, graph.vcount(), name_lists(graph))

    def describe(self, item: int) -> str:
        return describe_vertex(self.graph, item)

    def ids_of(self, keys: list[Any], argument: str) -> list[int]:
        return vertex_ids(self.graph, keys, argument).tolist()


def _is_titled(column: Column) -> bool:
    return bool(_KEY_TITLE.fullmatch(column.word))

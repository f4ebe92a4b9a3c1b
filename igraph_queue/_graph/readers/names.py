"""What the user calls each vertex, how a name is matched, and how messages say it."""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable, Iterator
from decimal import Decimal
from functools import cached_property
from numbers import Integral, Real
from typing import Any

import igraph as ig
import numpy as np

# igraph's own, then those that its readers fill: from networkx, GraphML and GML.
_NAME_ATTRIBUTES = ("name", "_nx_name", "id", "label")
_NUMBER_START = re.compile(r"\s*[-+.\d]")
_MOST_SHOWN = 15

AMBIGUOUS, UNKNOWN = -1, -2


def vertex_names(graph: ig.Graph) -> list[Any]:
    """Return the name of each vertex, or an empty list if the graph has no names."""
    return next(name_lists(graph), [])


def name_lists(graph: ig.Graph) -> Iterator[list[Any]]:
    """Yield the names, and then what else the vertices answer to, such as the keys of networkx."""
    has_names = False
    for attribute in _NAME_ATTRIBUTES:
        if attribute in graph.vertex_attributes():
            names = graph.vs[attribute]
            if has_names and attribute != "_nx_name":
                # Beside a name, only text can be the key that a file gave. Numbers are data.
                names = [name if isinstance(name, str) else None for name in names]
            # GML's id is a number that the file gave, and GraphML's is text.
            if attribute != "id" or str in map(type, names):
                has_names = True
                yield names


class Names:
    """Finds the id of a name, for every argument. A name that repeats within a list is AMBIGUOUS."""

    def __init__(self, lists: Iterable[list[Any]]) -> None:
        self.lists = list(lists)

    def exactly(self, name: Any) -> int:
        try:
            return self._exact.get(exactly(name), UNKNOWN)
        except TypeError:  # what is not hashable is no name
            return UNKNOWN

    def find(self, name: Any) -> int:
        """Match the name as it is, or else in a form that a file may have given it."""
        found = self.exactly(name)
        if found == UNKNOWN and self.lists and isinstance(name, str | Real | Decimal):
            return self._loose.get(loosely(name), UNKNOWN)
        return found

    def has(self, name: Any) -> bool:
        return bool(self.lists) and self.find(name) != UNKNOWN

    def count_in(self, cells: list[Any]) -> int:
        """Return how many different names the cells hold."""
        return len({*map(self.find, cells)} - {UNKNOWN}) if self.lists else 0

    @cached_property
    def _exact(self) -> dict[Hashable, int]:
        return self._index(exactly)

    @cached_property
    def _loose(self) -> dict[Hashable, int]:
        return self._index(loosely)

    def _index(self, key: Callable[[Any], Hashable]) -> dict[Hashable, int]:
        merged: dict[Hashable, int] = {}
        for names in self.lists:
            ids: dict[Hashable, int] = {}
            for index, name in enumerate(names):
                try:
                    if not is_missing(name) and ids.setdefault(key(name), index) != index:
                        ids[key(name)] = AMBIGUOUS
                except TypeError:
                    continue
            merged = ids | merged  # an earlier list wins
        return merged


def exactly(name: Any) -> Hashable:
    """Return a key that keeps True apart from 1."""
    return (bool, name) if isinstance(name, bool | np.bool_) else name


def loosely(name: Any) -> Hashable:
    """Return what is left of a name after a CSV file: " a" is "a", and "007" is 7."""
    if is_blank(name):
        return None
    if isinstance(name, str):
        return unicodedata.normalize("NFC", name.strip()) if (number := as_number(name)) is None else number
    return exactly(name)


def as_number(cell: Any) -> Any:
    """Return the number that a cell holds or spells, or else None. One bad cell makes a whole column text."""
    if not isinstance(cell, str):
        number = float(cell) if isinstance(cell, Decimal) else cell
        return number if isinstance(number, Real) and not is_missing(number) else None
    for kind in (int, float) if _NUMBER_START.match(cell) and "_" not in cell else ():
        try:
            return as_number(kind(cell))
        except ValueError:
            continue
    return None


def no_number(cell: Any) -> str:
    """Say that a cell is no number, and how to read it if it has a decimal comma."""
    has_comma = isinstance(cell, str) and as_number(cell.replace(",", ".")) is not None
    return "is not a number" + ". If that is a decimal comma, say so when you read the file" * has_comma


def is_int(value: Any) -> bool:
    return type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))


def are_ids(cells: list[Any], count: int) -> bool:
    return all(is_int(cell) and 0 <= cell < count for cell in cells)


def is_blank(cell: Any) -> bool:
    return not cell.strip() if isinstance(cell, str) else is_missing(cell)


def is_missing(value: Any) -> bool:
    """Tell whether this is None, a NaN, a masked cell, or pandas' NA or NaT."""
    try:
        return value is None or value is np.ma.masked or bool(value != value)
    except TypeError:  # NA is neither equal nor unequal
        return True
    except ValueError:  # an array
        return False


def plain(value: Any) -> Any:
    """Return a value as the user wrote it: numpy wraps values, and files turn ints into floats."""
    if type(value) in (int, str):
        return value
    if isinstance(value, tuple):
        return tuple(map(plain, value)) if type(value) is tuple else value
    if isinstance(value, np.integer | np.float64 | np.str_ | np.bool_):
        value = value.item()
    if isinstance(value, Decimal) and value.is_finite() and value == value.to_integral_value():
        return int(value)
    is_whole = isinstance(value, float | np.floating) and value.is_integer() and abs(float(value)) <= 2**53
    return int(value) if is_whole else value


def _name(names: list[Any], vertex: int) -> Any:
    """Return None for a vertex without a name. Files give it an empty one."""
    name = names[vertex] if vertex < len(names) else None
    return None if is_blank(name) else plain(name)


def describe_vertex(graph: ig.Graph, vertex: int) -> str:
    """Return "vertex 3", with its name if it has one."""
    name = _name(vertex_names(graph), vertex)
    if name is None or (type(name) is int and name == vertex):
        return f"vertex {vertex}"
    return f"vertex {vertex} ({'' if isinstance(name, str) else 'named '}{name!r})"


def list_vertices(graph: ig.Graph, vertices: Iterable[int]) -> str:
    """Return "'a', 'b'": the first few by name, or by id where they have none."""
    names, ids = vertex_names(graph), list(vertices)
    shown = [
        str(vertex) if (name := _name(names, vertex)) is None else repr(name) for vertex in ids[:_MOST_SHOWN]
    ]
    return ", ".join(shown + ["..."] * (len(ids) > _MOST_SHOWN))


def describe_edge(graph: ig.Graph, edge: int) -> str:
    """Return "edge 3 ('a', 'b')"."""
    return f"edge {edge} ({list_vertices(graph, graph.es[int(edge)].tuple)})"

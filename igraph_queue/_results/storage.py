"""How results are stored: in pickles and in graph attributes. docs/using/formats.md states both formats."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from numbers import Real
from typing import Any, ClassVar, NamedTuple

import igraph as ig
import numpy as np

from igraph_queue._arrays import INT, Ints
from igraph_queue._graph.edges import small_ints
from igraph_queue._graph.readers.names import describe_edge, describe_vertex, is_missing
from igraph_queue._graph.simple import sorted_by

PICKLE_FORMAT = 4  # the latest that opens

Packed = tuple[str, bytes]


def pack(values: Any) -> Packed:
    """Return non-negative ints as little-endian bytes of the narrowest type, readable by any numpy."""
    array = np.asarray(values)
    kind = np.min_scalar_type(int(array.max(initial=0))).newbyteorder("<")
    return kind.str, array.astype(kind).tobytes()


def unpack(packed: Packed) -> Ints:
    return np.frombuffer(packed[1], packed[0]).astype(INT)


def grouped(key: Ints, items: Ints, count: int) -> Iterator[list[int]]:
    """List the items whose ``key[item]`` is 0, 1, and so on up to `count` - 1."""
    listed, stops = sorted_by(key, items).tolist(), np.cumsum(np.bincount(key[items], minlength=count))
    return (listed[begin:end] for begin, end in pairwise([0, *stops.tolist()]))


def _pack_ids(ids: Ints) -> bytes:
    is_member = np.zeros(int(ids.max(initial=-1)) + 1, bool)
    is_member[ids] = True
    return np.packbits(is_member).tobytes()


def _unpack_ids(bits: bytes) -> Ints:
    return np.flatnonzero(np.unpackbits(np.frombuffer(bits, np.uint8))).astype(INT)


def _unchanged(value: Any) -> Any:
    return value


class Field(NamedTuple):
    """How a pickle holds one attribute. Its key is the attribute's name without a leading underscore."""

    write: Callable[[Any], Any] = _unchanged
    read: Callable[[Any], Any] = _unchanged


PLAIN = Field()
ARRAY = Field(pack, unpack)
ID_SET = Field(_pack_ids, _unpack_ids)
LIST = Field(pack, lambda packed: unpack(packed).tolist())


class Stored:
    """Pickles the attributes that `_stored` declares. One that a pickle lacks keeps its class default."""

    _stored: ClassVar[dict[str, Field]]

    def _format(self) -> int:
        """Return the earliest format whose readers understand this result."""
        return 2

    def __getstate__(self) -> dict[str, Any]:
        state = {name.lstrip("_"): field.write(getattr(self, name)) for name, field in self._stored.items()}
        return {"format": self._format(), **state}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] > PICKLE_FORMAT:
            raise ValueError(f"this pickle has format {state['format']}; upgrade igraph-queue to open it")
        for name, field in self._stored.items():
            if (key := name.lstrip("_")) in state:
                vars(self)[name] = field.read(state[key])


def check_attribute_name(argument: str, name: Any) -> None:
    if name is not None and not isinstance(name, str):
        raise TypeError(f"{argument} must be an attribute name or None, not {name!r}")


def read_attribute(sequence: ig.VertexSeq | ig.EdgeSeq, name: str) -> Ints:
    """Return an attribute of whole numbers, as it was written or as GraphML and GML bring it back."""
    kind = "vertex" if isinstance(sequence, ig.VertexSeq) else "edge"
    if len(sequence) == 0:
        return np.empty(0, INT)  # the writers drop attributes without values
    stored = next((known for known in (name, _in_gml(name)) if known in sequence.attributes()), None)
    if stored is None:
        raise ValueError(f"the graph has no {kind} attribute {name!r}")
    return whole_numbers(sequence[stored], kind, stored, sequence.graph)


def _in_gml(name: str) -> str:
    """Return an attribute's name as igraph's GML writer spells it."""
    return ("" if re.match("[A-Za-z]", name) else "igraph") + re.sub("[^A-Za-z0-9]", "", name)


def whole_numbers(values: list[Any], kind: str, name: str, graph: ig.Graph | None = None) -> Ints:
    """Convert one value per vertex or edge, or name the first that is no place or queue."""
    numbers = small_ints(values)
    if numbers is not None:
        return numbers
    for index, value in enumerate(values):
        if isinstance(value, Real) and 0 <= float(value) < 2**31 and not value % 1:
            continue
        describe = describe_vertex if kind == "vertex" else describe_edge
        item = f"{kind} {index}" if graph is None else describe(graph, index)
        if is_missing(value):
            raise ValueError(f"{item} has no {name!r}: was it added after the layout was made?")
        raise ValueError(f"{item} has {name!r} = {value!r}, not a whole number from 0 up")
    return np.array(values, INT)

"""The checks on arguments that the layout functions share."""

from collections.abc import Collection, Mapping
from numbers import Integral
from typing import Any


def checked_seed(seed: Any) -> int:
    """Return the seed as 64 bits."""
    if type(seed) is not int and (isinstance(seed, bool) or not isinstance(seed, Integral)):
        raise TypeError(f"seed must be an int, not {seed!r}")
    return int(seed) % 2**64


def check_combination(
    method: Any,
    order: Any,
    arguments: Mapping[str, Any],
    taken_by: Mapping[str, Collection[str]],
    taken_with_order: Collection[str] = (),
) -> None:
    """Refuse an unknown method, and any argument that is not None and would be ignored."""
    if not isinstance(method, str) or method not in taken_by:
        raise ValueError(f"unknown method {method!r}; choose from {', '.join(map(repr, taken_by))}")
    if order is not None and method != "auto":
        raise ValueError(f"order fixes the order, so it cannot be combined with method {method!r}")
    for name, value in arguments.items():
        if value is not None and order is not None and name not in taken_with_order:
            raise ValueError(f"order fixes the order, so it cannot be combined with {name}")
        if value is not None and name not in taken_by[method]:
            raise ValueError(f"method {method!r} does not take {name}")

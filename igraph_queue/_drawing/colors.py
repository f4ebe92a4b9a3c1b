"""Colours that readers with a colour vision deficiency can tell apart."""

import colorsys
from collections.abc import Sequence

import numpy as np
from igraph.drawing.colors import color_name_to_rgba

from igraph_queue._drawing.scene import Key
from igraph_queue._drawing.theme import Color, Theme, matplotlib_theme

# Okabe and Ito's palette without its yellow, which is faint on paper; then a grey and four of Paul Tol's.
_DISTINCT = "0072b2 d55e00 009e73 cc79a7 e69f00 56b4e9 000000 882255 999933 332288 888888 117733".split()  # noqa: SIM905
# Viridis without its palest end: lightness alone orders it.
_RAMP = [(68, 1, 84), (65, 68, 135), (42, 120, 142), (34, 168, 132), (122, 209, 81), (223, 208, 30)]
_GOLDEN = (5**0.5 - 1) / 2


def distinct_colors(count: int, theme: Theme) -> list[Color]:
    """Return a colour for each of so many classes: the theme's own, if it has enough."""
    if count <= len(theme.cycle):
        return list(theme.cycle[:count])
    if count <= len(_DISTINCT):
        return [theme.visible(color_name_to_rgba(f"#{code}")) for code in _DISTINCT[:count]]
    return ramp_colors(count, theme)


def nth_color(index: int, theme: Theme) -> Color:
    """Return a colour for a class that has no rank among the others. Past the usual ones, hues spread out."""
    if index < len(theme.cycle):
        return theme.cycle[index]
    if index < len(_DISTINCT) and not theme.cycle:
        return theme.visible(color_name_to_rgba(f"#{_DISTINCT[index]}"))
    return theme.visible((*colorsys.hls_to_rgb(index * _GOLDEN % 1, (0.62, 0.45, 0.32)[index % 3], 0.7), 1.0))


def ramp_colors(count: int, theme: Theme) -> list[Color]:
    """Return colours from dark to light."""
    stops = np.linspace(0, len(_RAMP) - 1, count)
    ramp = np.array([theme.visible((red / 255, green / 255, blue / 255, 1.0)) for red, green, blue in _RAMP])
    channels = [np.interp(stops, range(len(_RAMP)), np.round(255 * part)).round() / 255 for part in ramp.T]
    return [*map(tuple, np.column_stack(channels).tolist())]


def to_hex(color: Color) -> str:
    return "#" + bytes(round(255 * channel) for channel in color[:3]).hex()


def keys_of(names: Sequence[str], colors: Sequence[Color], width: float = 2.0) -> list[Key]:
    """Return a key for each class, or for an even sample of them when their colours form a ramp."""
    shown = range(len(names)) if len(names) <= len(_DISTINCT) else np.linspace(0, len(names) - 1, 6)
    return [Key(names[round(index)], colors[round(index)], width) for index in shown]


def colors_of(classes: Sequence[int], count: int) -> list[str]:
    """Return ``#rrggbb`` for each item, given its class, as `plot` would colour it now."""
    palette = [*map(to_hex, distinct_colors(count, matplotlib_theme()))]
    return [palette[index] for index in classes]

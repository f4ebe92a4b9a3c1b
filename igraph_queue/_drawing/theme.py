"""The colours and the size of text that a picture takes from its surroundings."""

import sys
from typing import Any, NamedTuple

Color = tuple[float, float, float, float]

INK: Color = (34 / 255, 34 / 255, 34 / 255, 1.0)
WHITE: Color = (1.0, 1.0, 1.0, 1.0)

# Ratios of contrast, as WCAG defines them.
_CLEAR_CONTRAST = 3.0
LEAST_CONTRAST = 1.2  # closer colours look the same on a thin line
_MATPLOTLIB_FONT_SIZE = 10.0


class Theme(NamedTuple):
    """The default is dark ink on white paper. `zoom` enlarges the whole picture, and with it the text."""

    ink: Color = INK
    paper: Color = WHITE
    cycle: tuple[Color, ...] = ()
    zoom: float = 1.0

    @property
    def grey(self) -> Color:
        """The colour of captions."""
        return mixed(self.ink, self.paper, 1 / 3)

    @property
    def neutral(self) -> Color:
        """The colour of what belongs to no group."""
        return mixed(self.ink, self.paper, 0.55)

    @property
    def faint(self) -> Color:
        """The colour of the spine and of other guides."""
        return mixed(self.ink, self.paper, 0.77)

    def ink_on(self, fill: Color) -> Color:
        """Return the colour for text on this fill."""
        ground = mixed(self.paper, fill, fill[3])
        dark, light = sorted((self.ink, self.paper), key=_luminance)
        return light if 0.3 * ground[0] + 0.59 * ground[1] + 0.11 * ground[2] < 0.5 else dark

    def visible(self, color: Color) -> Color:
        """Return one of our own colours, made lighter if it would be lost on dark paper."""
        if _luminance(self.paper) > _luminance(self.ink):
            return color
        if max(color[:3]) < 0.2:  # black stands for the ink
            return self.ink
        shades = (mixed(color, WHITE, step / 20) for step in range(20))
        return next((shade for shade in shades if contrast(shade, self.paper) >= _CLEAR_CONTRAST), WHITE)


def matplotlib_theme(ax: Any = None) -> Theme:
    """Return the theme of the current matplotlib style, on the paper of these axes' figure."""
    if sys.modules.get("matplotlib") is None:  # then nobody has chosen a style
        return Theme()
    from matplotlib import rcParams, rcParamsDefault
    from matplotlib.colors import to_rgba

    ink = to_rgba(rcParams["text.color"])
    ink = INK if ink == (0, 0, 0, 1) else ink
    paper = to_rgba(rcParams["figure.facecolor"] if ax is None else ax.figure.get_facecolor())
    # A transparent figure is meant for a ground on which its text can be read.
    paper = mixed(WHITE if contrast(ink, WHITE) >= _CLEAR_CONTRAST else INK, paper, paper[3])
    if contrast(ink, paper) < _CLEAR_CONTRAST:
        ink = max(INK, WHITE, key=lambda color: contrast(color, paper))
    cycle, usual = (
        params["axes.prop_cycle"].by_key().get("color", []) for params in (rcParams, rcParamsDefault)
    )
    colors = dict.fromkeys(mixed(paper, to_rgba(color), 1) for color in cycle if cycle != usual)
    distinct = tuple(color for color in colors if contrast(color, paper) > LEAST_CONTRAST)
    return Theme(ink, paper, distinct, rcParams["font.size"] / _MATPLOTLIB_FONT_SIZE)


def mixed(one: Color, other: Color, share: float) -> Color:
    """Return the opaque colour that lies this share of the way from one to the other."""
    red, green, blue = ((1 - share) * own + share * far for own, far in zip(one[:3], other[:3], strict=True))
    return red, green, blue, 1.0


def contrast(one: Color, other: Color) -> float:
    dark, light = sorted(map(_luminance, (one, other)))
    return (light + 0.05) / (dark + 0.05)


def _luminance(color: Color) -> float:
    red, green, blue = (
        part / 12.92 if part < 0.04 else ((part + 0.055) / 1.055) ** 2.4 for part in color[:3]
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue

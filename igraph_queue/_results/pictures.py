"""How results show themselves. This mixin needs a `summary`, a `verify` and a `_scene`."""

from typing import TYPE_CHECKING, Any

import igraph as ig

from igraph_queue._drawing import to_cairo
from igraph_queue._drawing.chords import ONLY_CROSSINGS
from igraph_queue._drawing.scene import Scene, Size, workable
from igraph_queue._drawing.theme import matplotlib_theme
from igraph_queue._drawing.to_tikz import tikz
from igraph_queue._errors import check_flag

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# A notebook shows a larger result as its summary: a picture must not hold up a cell that never asked for one.
_NOTEBOOK_LIMIT = 500
# Printing a result checks it against a graph of up to so many vertices and edges, which takes a moment.
CHECKED_LIMIT = 10_000
_FLAGS = ("circular", "dashes", "groups", "legend", "math", "panels", "rainbow")


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


class Drawable:
    graph: ig.Graph
    _default_palette = None  # or `igraph.plot` passes its greys as if the user had asked for them

    def summary(self) -> str:
        raise NotImplementedError

    def __str__(self) -> str:
        return self.summary() + ("; stale: it or its graph has changed since" if self._is_stale() else "")

    def __repr__(self) -> str:
        return f"<{self}>"

    def _is_stale(self) -> bool:
        if max(self.graph.vcount(), self.graph.ecount()) > CHECKED_LIMIT:
            return False
        try:
            self._check_fit()
        except ValueError:
            return True
        return False

    def _scene(self, size: Size | None, /, **keywords: Any) -> Scene:
        raise NotImplementedError

    def _circular_scene(self, size: Size | None, /, **keywords: Any) -> Scene:
        raise ValueError(ONLY_CROSSINGS)

    def verify(self) -> None:
        raise NotImplementedError

    def _check_fit(self) -> None:
        """Call this before showing the result on its graph, which may have changed since."""
        try:
            self.verify()
        except ValueError as error:
            raise ValueError(
                f"this result no longer fits its graph ({error}). If the graph has changed, lay it out again"
            ) from None

    def _picture(self, size: Size | None, /, circular: bool = False, **keywords: Any) -> Scene:
        for name, value in {**keywords, "circular": circular}.items():
            if name in _FLAGS:
                check_flag(name, value)
        self._check_fit()
        return (self._circular_scene if circular else self._scene)(size, **keywords).with_room_for_labels()

    def plot(self, ax: "Axes | None" = None, **keywords: Any) -> "Axes":
        """Draw with matplotlib, in its current style, and return the axes.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default a new figure gets the size that the picture needs.
        **keywords
            igraph's `vertex_label`, `vertex_color`, `edge_width` and so on; `edge_linestyle`;
            ``legend=False``; ``math=True``, which typesets what stands between dollars; and ``dashes=True``,
            which tells pages apart without colour. Arc diagrams take ``panels=True``, book drawings and stack
            layouts ``circular=True``, queue layouts ``rainbow=True``, and concentric representations
            ``groups=True``.

        Raises
        ------
        ImportError
            Without matplotlib, which the ``plot`` extra installs.
        ValueError
            If the result no longer fits its graph.
        """
        from igraph_queue._drawing import to_matplotlib

        size = None if ax is None else to_matplotlib.size_of(ax)
        theme = matplotlib_theme(ax)
        scene = self._picture(size and workable(size, theme.zoom), _theme=theme, **keywords)
        to_matplotlib.check_formulas(scene)
        ax = to_matplotlib.new_axes(scene) if ax is None else ax
        to_matplotlib.paint(scene, ax)
        return ax

    def to_tikz(self, *, standalone: bool = False, width: float | None = None, **keywords: Any) -> str:
        """Return the picture as a TikZ ``tikzpicture``.

        Parameters
        ----------
        standalone : bool
            Return a whole LaTeX document, whose one page is the picture.
        width : float, optional
            In points. By default the picture is as wide as it needs: up to 720, unless labels need more.
        **keywords
            As for `plot`.
        """
        check_flag("standalone", standalone)
        if width is not None and not 100 <= width <= 5000:
            raise ValueError(f"width must be from 100 to 5000 points, not {width!r}")
        return tikz(self._picture(None if width is None else (width, width), **keywords), standalone)

    def __plot__(self, backend: str, context: Any, **keywords: Any) -> "Axes | None":
        """Draw for `igraph.plot`."""
        for own in ("inline", "margin", "background"):  # igraph passes on some keywords that are its own
            keywords.pop(own, None)
        if backend == "matplotlib":
            return self.plot(context, **keywords)
        if backend != "cairo":
            raise ValueError(f"this picture needs the back end 'cairo' or 'matplotlib', not {backend!r}")
        if check_flag("math", keywords.get("math", False)):
            raise ValueError(
                "cairo cannot typeset formulas: for math=True, use backend='matplotlib' or to_tikz()"
            )
        box = keywords.pop("bbox")
        if min(box.width, box.height) <= 0:
            raise ValueError("bbox leaves no room for the picture inside its margin")
        to_cairo.paint(self._picture(workable((box.width, box.height)), **keywords), context, box)
        return None

    def _repr_svg_(self) -> str | None:
        if max(self.graph.vcount(), self.graph.ecount()) > _NOTEBOOK_LIMIT:
            return None
        try:
            from igraph_queue._drawing import to_matplotlib

            scene = self._picture(None, _theme=matplotlib_theme())
        except (ImportError, ValueError):
            return None  # the notebook shows the summary, and plot() says what is wrong
        return to_matplotlib.svg(scene, str(self))

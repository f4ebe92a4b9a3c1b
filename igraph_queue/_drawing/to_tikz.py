"""Writes a scene as a TikZ picture that needs no library beyond TikZ itself."""

import math
import re
import unicodedata
from collections.abc import Iterable

from igraph_queue._drawing.colors import to_hex
from igraph_queue._drawing.dashes import in_points
from igraph_queue._drawing.scene import LINE_PITCH, SHAPES, Curve, Mark, Scene, Text, pieces
from igraph_queue._drawing.theme import Color
from igraph_queue._errors import TooLargeError

# The typewriter font holds the signs that LaTeX's default text encoding lacks or turns into others.
_ESCAPES = str.maketrans(
    {
        **{sign: f"\\{sign}" for sign in "#$%&{}"},
        **{sign: f"{{\\ttfamily\\char{ord(sign)}}}" for sign in '_^~"'},
        **{sign: f"{{{sign}}}{{}}" for sign in "-,!?:;"},  # no ligatures
        "\\": r"\textbackslash{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "'": r"\textquotesingle{}",
        "`": r"\textasciigrave{}",
        " ": "\\ ",
    }
)
_LARGEST = 16_000  # TeX has no dimension above 16,383 points
_PREAMBLE = r"""\documentclass{article}
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}\fi
\usepackage{amsmath,amssymb,tikz}
\usepackage[margin=0pt,paperwidth=%.2fbp,paperheight=%.2fbp]{geometry}
\pagestyle{empty}
\begin{document}
\noindent
"""


def tikz(scene: Scene, standalone: bool) -> str:
    """Return a ``tikzpicture``, or a whole document with a page of its size."""
    scene = scene.with_legend_drawn()
    if (size := max(scene.width, scene.height, *(max(text.box()) for text in scene.texts))) > _LARGEST:
        raise TooLargeError(
            f"the picture or a label takes {size:,.0f} points, and TeX's limit is {_LARGEST:,}. Shorten the "
            "labels, or use plot()",
            math.ceil(size),
            _LARGEST,
        )
    writer = _Writer()
    body = [*map(writer.curve, scene.curves), *map(writer.mark, scene.marks), *map(writer.text, scene.texts)]
    lines = [
        r"\begin{tikzpicture}[x=1bp, y=1bp, line cap=round, line join=round, inner sep=1bp]",
        *(f"  \\definecolor{{{name}}}{{HTML}}{{{code}}}" for code, name in writer.color_names.items()),
        f"  \\useasboundingbox (0,0) rectangle {_point((scene.width, scene.height))};",
        *(f"  {line};" for line in body),
        "\\end{tikzpicture}\n",
    ]
    picture = "\n".join(lines)
    if standalone:
        return _PREAMBLE % (scene.width + 1, scene.height + 1) + picture + "\\end{document}\n"
    return picture


class _Writer:
    """Names each colour once, so that an author can change it in one place."""

    def __init__(self) -> None:
        self.color_names: dict[str, str] = {}

    def color(self, role: str, color: Color) -> str:
        code = to_hex(color)[1:].upper()
        name = self.color_names.setdefault(code, f"layout{len(self.color_names)}")
        return f"{role}={name}" + (f", {role} opacity={color[3]:.2f}" if color[3] < 1 else "")

    def curve(self, curve: Curve) -> str:
        start, *rest = map(_point, curve.points.tolist())
        piece, count = (" .. controls {} and {} .. {}", 3) if curve.is_bezier else (" -- {}", 1)
        path = start + (piece * (len(rest) // count)).format(*rest)
        options = f"{self.color('draw', curve.color)}, line width={curve.width:.2f}bp"
        if lengths := in_points(curve.dashes, curve.width):
            options += ", dash pattern=" + " ".join(
                ["on {:.2f}bp off {:.2f}bp"] * (len(lengths) // 2)
            ).format(*lengths)
        return f"\\path[{options}] {path}"

    def mark(self, mark: Mark) -> str:
        corners = [_point((mark.x + mark.size * x, mark.y + mark.size * y)) for x, y in SHAPES[mark.shape]]
        path = (
            " -- ".join([*corners, "cycle"])
            if corners
            else f"{_point(mark[:2])} circle ({mark.size / 2:.2f})"
        )
        options = self.color("fill", mark.color)
        if mark.frame_width:
            options += f", {self.color('draw', mark.frame_color)}, line width={mark.frame_width:.2f}bp"
        return f"\\path[{options}] {path}"

    def text(self, text: Text) -> str:
        lines, side = [*map(_latex, text.text.split("\n"))], round(2 * text.anchor)
        if len(lines) == 1:
            place, body, pitch, drop = (
                ("mid west", "mid", "mid east")[side],
                lines[0],
                text.size,
                0.1 * text.size,
            )
        else:
            place = ("west, align=left", "center, align=center", "east, align=right")[side]
            body, pitch, drop = r"\\".join(rf"\strut {line}" for line in lines), LINE_PITCH * text.size, 0
        options = [
            f"anchor={place}",
            f"font=\\fontsize{{{max(text.size, 0.1):.1f}}}{{{pitch:.1f}}}\\selectfont",
            *[f"rotate={round(text.angle, 2):g}"] * bool(text.angle),
            *["fill=white, fill opacity=0.85, text opacity=1"] * text.is_backed,
            self.color("text", text.color),
        ]
        angle = math.radians(text.angle)
        point = _point((text.x + drop * math.sin(angle), text.y - drop * math.cos(angle)))
        return f"\\node[{', '.join(options)}] at {point} {{{body}}}"


def _latex(line: str) -> str:
    """Escape all but the formulas. In those, only a bare % is escaped, which would swallow the node's end."""
    # pdflatex knows few invisible signs and special spaces. Some scripts need the two joiners.
    line = "".join(
        " " if kind == "Zs" and sign != "\xa0" else sign
        for sign, kind in zip(line, map(unicodedata.category, line), strict=True)
        if kind != "Cf" or sign in "\u200c\u200d"
    )
    return "".join(
        "$" + re.sub(r"(\\.)|%", lambda sign: sign[1] or r"\%", piece) + "$"
        if is_formula
        else piece.translate(_ESCAPES)
        for piece, is_formula in pieces(line)
    )


def _point(point: Iterable[float]) -> str:
    return "({:.2f},{:.2f})".format(*point)

"""The book's figure style, and the marks that its drawings share."""

import io
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from PIL import Image

# The Okabe-Ito colours, which colour-blind readers can tell apart. Lines differ in dash as well.
BLUE, ORANGE, GREEN, PURPLE, INK, GREY = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#222222", "#777777"
CONCRETE, COMPRESSED, WOOD = "#e4e4e4", "#9fc7e3", "#ecd2a4"
Point = tuple[float, float]
STYLE: Any = {
    "font.size": 9.5,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.prop_cycle": cycler(color=[BLUE, ORANGE, GREEN, PURPLE], linestyle=["-", "--", "-.", ":"]),
    "grid.color": "#e8e8e8",
    "legend.frameon": False,
    "lines.linewidth": 1.8,
}


def png_on_white(fig: Figure, **options: Any) -> bytes:
    """A figure as a PNG file, without the transparency that would make it a tenth heavier."""
    drawn, packed = io.BytesIO(), io.BytesIO()
    fig.savefig(drawn, format="png", facecolor="white", pil_kwargs={"compress_level": 0}, **options)
    Image.open(drawn).convert("RGB").save(packed, format="png")
    return packed.getvalue()


class BookFigure(Figure):
    """Shows itself in a notebook, on a white card that reads the same in a light and a dark theme."""

    def _repr_png_(self) -> bytes:
        return png_on_white(self, dpi=150, bbox_inches="tight", pad_inches=0.12)


def figure(columns: int = 1, rows: int = 1, height: float = 3.3, **options: Any) -> tuple[BookFigure, Any]:
    matplotlib.rcParams.update(STYLE)
    fig = BookFigure(figsize=(7, height), layout="constrained")
    return fig, fig.subplots(rows, columns, **options)


def sketch(ax: Axes, *, to_scale: bool = True) -> None:
    ax.set_axis_off()
    if to_scale:
        ax.set_aspect("equal")


def box(ax: Axes, x0: float, x1: float, y0: float, y1: float, colour: str, edge: str = INK) -> None:
    ax.fill(
        [x0, x1, x1, x0], [y0, y0, y1, y1], facecolor=colour, edgecolor=edge, linewidth=0.8, linestyle="-"
    )


def line(ax: Axes, start: Point, end: Point, colour: str = INK, style: str = "-", width: float = 1.0) -> None:
    ax.plot(*zip(start, end, strict=True), color=colour, linestyle=style, linewidth=width)


def label(ax: Axes, at: Point, text: str, side: str = "right", colour: str = INK) -> None:
    offset, ha, va = {
        "right": ((4, 0), "left", "center"),
        "left": ((-4, 0), "right", "center"),
        "above": ((0, 4), "center", "bottom"),
        "below": ((0, -4), "center", "top"),
        "on": ((0, 0), "center", "center"),
    }[side]
    ax.annotate(
        text, at, offset, textcoords="offset points", ha=ha, va=va, color=colour, annotation_clip=False
    )


def arrow(
    ax: Axes, start: Point, end: Point, colour: str = INK, heads: str = "-|>", width: float = 1.4
) -> None:
    ax.update_datalim([start, end])
    ax.autoscale_view()
    properties = {"arrowstyle": heads, "color": colour, "linewidth": width, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", end, start, arrowprops=properties, annotation_clip=False)


def dimension(ax: Axes, start: Point, end: Point, text: str, side: str = "right") -> None:
    arrow(ax, start, end, GREY, "<->", 0.8)
    label(ax, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), text, side)


def support(ax: Axes, at: Point) -> None:
    ax.plot(*at, marker=[(0, 0), (-0.6, -1), (0.6, -1), (0, 0)], markersize=20, color=GREY, clip_on=False)


def stress_diagram(ax: Axes, heights: list[float], stresses: list[float]) -> None:
    """Compression to the left in blue, tension to the right in orange."""
    for sign, colour in ((-1, BLUE), (1, ORANGE)):
        where = [sign * stress >= 0 for stress in stresses]
        ax.fill_betweenx(
            heights, stresses, where=where, interpolate=True, color=colour, alpha=0.3, linewidth=0
        )
    ax.plot(
        [0, *stresses, 0, 0], [heights[0], *heights, heights[-1], heights[0]], "-", color=INK, linewidth=0.8
    )
    sketch(ax, to_scale=False)
    ax.margins(x=0.35)

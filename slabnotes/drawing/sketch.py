"""The chapters' figures: narrow enough to read on a phone, and drawn with few words."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import matplotlib
import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from slabnotes.drawing import style

Point = Sequence[float]
WIDTH = 4.8
_COLOURS = {
    "ink": style.INK,
    "grey": style.GREY,
    "blue": style.BLUE,
    "orange": style.ORANGE,
    "green": style.GREEN,
    "concrete": style.CONCRETE,
    "wood": style.WOOD,
    "steel": "#9aa5ad",
    "sky": style.COMPRESSED,
    "peach": "#f5cfb0",
}


class PageFigure(Figure):
    """Every one is as wide as the next, so that their lettering has one size on the page."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return style.png_on_white(self, dpi=200), {"width": 540}


def chart(
    x: str = "", y: str = "", *, height: float = 3.0, rows: int = 1, columns: int = 1, **options: Any
) -> tuple[Figure, Any]:
    """A figure and its axes, labelled `x` and `y`. `height` is in inches; `options` go to `subplots`."""
    matplotlib.rcParams.update(style.STYLE | {"font.size": 10, "legend.fontsize": 9.5})
    fig = PageFigure(figsize=(WIDTH, height), layout="constrained")
    axes = fig.subplots(rows, columns, squeeze=False, **options)
    for ax in axes[-1]:
        ax.set_xlabel(x)
    for ax in axes[:, 0]:
        ax.set_ylabel(y)
    return fig, axes.item() if axes.size == 1 else axes.squeeze()


class Sketch:
    """A drawing 100 units wide and `height` high, in which a letter is about 3 units tall.

    A point is (x, y), or (x, depth, y) in an oblique view. Colours are ink, grey, blue (compression), orange
    (tension) and green, and the fills concrete, steel, wood, sky and peach. Later marks cover earlier ones.
    """

    def __init__(self, height: float) -> None:
        self.figure = PageFigure(figsize=(WIDTH, WIDTH * height / 100))  #: For matplotlib's own calls.
        self._ax = self.figure.add_axes((0, 0, 1, 1), xlim=(0, 100), ylim=(0, height))
        self._ax.set_axis_off()
        self._origin = np.zeros(2)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.figure._repr_png_()

    def _flat(self, *points: Point) -> Any:
        flat = [(p[0] + 0.6 * p[1], p[2] + 0.42 * p[1]) if len(p) == 3 else p for p in points]
        return np.array(flat, float) + self._origin

    def at(self, x: float, y: float) -> None:
        """Put the origin of what follows at this point of the drawing."""
        self._origin = np.array([x, y])

    def line(self, *points: Point, colour: str = "ink", dash: str = "-", width: float = 1.0) -> None:
        """A line through the points."""
        x, y = self._flat(*points).T
        self._ax.plot(x, y, color=_COLOURS.get(colour, colour), linestyle=dash, linewidth=width, zorder=2)

    def shape(self, *points: Point, fill: Any = "concrete", edge: str = "ink") -> None:
        """A polygon."""
        face, rim = _COLOURS.get(fill, fill), _COLOURS.get(edge, edge)
        self._ax.fill(
            *self._flat(*points).T, facecolor=face, edgecolor=rim, linewidth=0.8, linestyle="-", zorder=2
        )

    def box(
        self, x0: float, x1: float, y0: float, y1: float, fill: str = "concrete", edge: str = "ink"
    ) -> None:
        """A rectangle."""
        self.shape((x0, y0), (x1, y0), (x1, y1), (x0, y1), fill=fill, edge=edge)

    def disc(self, centre: Point, radius: float = 0.7, fill: str = "ink", edge: str = "ink") -> None:
        """A circle."""
        angles = np.linspace(0, 2 * np.pi, 60)
        self.shape(*self._arc(centre, radius, angles), fill=fill, edge=edge)

    def _arc(self, centre: Point, radius: float, angles: Any) -> Any:
        return self._flat(centre) - self._origin + radius * np.c_[np.cos(angles), np.sin(angles)]

    def prism(self, outline: Sequence[Point], near: float, far: float, fill: str = "concrete") -> None:
        """A section, whose `outline` runs anticlockwise, drawn out from the depth `near` to `far`."""
        sides = [
            (a, b) for a, b in pairwise([*outline, outline[0]]) if 0.6 * (b[1] - a[1]) > 0.42 * (b[0] - a[0])
        ]
        for a, b in sorted(sides, key=lambda side: max(0.6 * p[0] + 0.42 * p[1] for p in side)):
            shade = 0.82 if abs(b[1] - a[1]) > abs(b[0] - a[0]) else 1.05
            tint = tuple(min(1, shade * part) for part in to_rgb(_COLOURS.get(fill, fill)))
            self.shape(
                (a[0], near, a[1]), (b[0], near, b[1]), (b[0], far, b[1]), (a[0], far, a[1]), fill=tint
            )
        self.shape(*((x, near, y) for x, y in outline), fill=fill)

    def block(self, x: Point, depth: Point, y: Point, fill: str = "concrete") -> None:
        """A cuboid, from its three ranges."""
        self.prism([(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])], depth[0], depth[1], fill)

    def text(self, at: Point, words: str, side: str = "on", colour: str = "ink") -> None:
        """Words "on" a point, or to its "left" or "right", or "above" or "below" it."""
        style.label(self._ax, tuple(self._flat(at)[0]), words, side, _COLOURS.get(colour, colour))
        self._ax.texts[-1].set(fontsize=10.5 if words.startswith("$") else 10, zorder=5)

    def _arrow(self, start: Point, end: Point, colour: str, heads: str, width: float) -> None:
        look = {
            "arrowstyle": heads,
            "color": _COLOURS[colour],
            "linewidth": width,
            "shrinkA": 0,
            "shrinkB": 0,
        }
        tail, head = self._flat(start, end)
        self._ax.annotate("", head, tail, arrowprops=look | {"mutation_scale": 6 + 3 * width}, zorder=4)

    def force(
        self, start: Point, end: Point, words: str = "", side: str = "above", colour: str = "ink"
    ) -> None:
        """An arrow, with its words at whichever end lies towards `side`, or else at its middle."""
        self._arrow(start, end, colour, "-|>", 1.5)
        ends = self._flat(start, end) - self._origin
        reach = ends @ {"above": (0, 1), "below": (0, -1), "left": (-1, 0), "right": (1, 0)}[side]
        self.text(ends[reach.argmax()] if np.ptp(reach) > 0.1 else ends.mean(axis=0), words, side, colour)

    def moment_vector(
        self, start: Point, end: Point, words: str = "", side: str = "above", colour: str = "ink"
    ) -> None:
        """A moment as an arrow with two heads along its axis. It turns as a right-handed screw advances."""
        self.force(start, end, words, side, colour)
        tail, head = self._flat(start, end) - self._origin
        self._arrow(tail, head - 1.7 * (head - tail) / np.hypot(*(head - tail)), colour, "-|>", 1.5)

    def moment(
        self,
        centre: Point,
        radius: float,
        start: float,
        end: float,
        words: str = "",
        side: str = "right",
        colour: str = "ink",
    ) -> None:
        """A curved arrow from the angle `start` to `end`, in degrees."""
        arc = self._arc(centre, radius, np.radians(np.linspace(start, end, 25)))
        self.line(*arc[:-2], colour=colour, width=1.4)
        self._arrow(arc[-4], arc[-1], colour, "-|>", 1.4)
        self.text(arc[12], words, side, colour)

    def load(self, x0: float, x1: float, y: float, words: str = "", height: float = 4.0) -> None:
        """A uniform load that presses down on the level `y`."""
        for x in np.linspace(x0, x1, max(3, round((x1 - x0) / 5))):
            self._arrow((x, y + height), (x, y), "ink", "-|>", 0.7)
        self.line((x0, y + height), (x1, y + height), width=0.7)
        self.text(((x0 + x1) / 2, y + height), words, "above")

    def dimension(self, start: Point, end: Point, words: str, side: str = "right") -> None:
        """A dimension line."""
        self._arrow(start, end, "grey", "<|-|>", 0.6)
        self.text(self._flat(start, end).mean(axis=0) - self._origin, words, side)

    def note(self, at: Point, target: Point, words: str, side: str = "right") -> None:
        """Words, with a leader to what they name."""
        self.line(at, target, colour="grey", width=0.7)
        self.disc(target, 0.3)
        self.text(at, words, side)

    def support(self, x: float, y: float) -> None:
        """A simple support under a point."""
        self.shape((x, y), (x - 1.8, y - 3), (x + 1.8, y - 3), fill="grey")

    def stress(self, x: float, *levels: Point) -> None:
        """A diagram on the line `x`, through (y, value) pairs. Compression is negative, to the left."""
        y, values = np.array(levels, float).T
        base, heights = x + self._origin[0], y + self._origin[1]
        for sign, fill in ((-1, _COLOURS["sky"]), (1, _COLOURS["peach"])):
            where = list(sign * values >= 0)
            self._ax.fill_betweenx(heights, base, base + values, where, interpolate=True, color=fill, lw=0)
        self.line((x, y[0]), *np.c_[x + values, y], (x, y[-1]), (x, y[0]), width=0.8)

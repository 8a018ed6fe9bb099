"""A figure that moves: by widgets in a notebook, and by frames drawn beforehand on the static site."""

import json
import os
import re
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import Any

from IPython.display import Image, display
from matplotlib.text import Text

# While the site is built, this names the folder that takes the frames.
FRAMES = "SLABNOTES_FRAMES"
_MOST_FRAMES = 25


def _values(spec: Any) -> tuple[list[Any], int]:
    """A control's positions, and the one at which it starts."""
    if len(spec) == 2:
        return list(spec[1]), 0
    _, low, high, step, start = spec
    values = [round(low + n * step, 10) for n in range(round((high - low) / step) + 1)]
    return values, round((start - low) / step)


def _reading(picture: Any) -> str:
    """What the figure says of itself in its titles and results, for those who cannot see it."""
    figure = picture.figure
    texts = [figure.get_suptitle(), *(ax.get_title() for ax in figure.axes)]
    texts += [text.get_text() for text in figure.findobj(Text) if " = " in text.get_text()]
    return re.sub(r"[$\\{}]", "", "; ".join(filter(None, dict.fromkeys(texts))))


def _draw_frames(draw: Callable[..., Any], controls: dict[str, Any], folder: Path) -> None:
    """Draw the figure at each position of its control, and display the one at which it starts."""
    (name, spec), *others = controls.items()
    values, start = _values(spec)
    if others or len(values) > _MOST_FRAMES:
        display(draw(**{key: spec[4] if len(spec) == 5 else spec[1][0] for key, spec in controls.items()}))
        return
    frames, files = [], []
    for position, value in enumerate(values):
        picture = draw(**{name: value})
        drawn = picture._repr_png_()
        png = drawn if isinstance(drawn, bytes) else drawn[0]
        # The site names an image by this hash, which is how it finds the frames of a still.
        files.append(folder / f"{sha256(png).hexdigest()}.png")
        files[-1].write_bytes(png)
        shown = value if isinstance(value, str) else f"{value:g}"
        frames.append({"file": files[-1].name, "value": shown, "reading": _reading(picture)})
        if position == start:
            display(Image(png, width=540))
    files[start].with_suffix(".json").write_text(
        json.dumps({"label": spec[0], "start": start, "frames": frames})
    )


def explore(draw: Callable[..., Any], **controls: Any) -> None:
    """Redraw `draw` as its controls move. A control is (label, low, high, step, start), or (label, choices).

    On the static site, a figure with one control of up to 25 positions moves too. Any other is a still.
    """
    if folder := os.environ.get(FRAMES):
        return _draw_frames(draw, controls, Path(folder))
    import ipywidgets

    def widget(label: str, *spec: Any) -> Any:
        look = {"description": label, "style": {"description_width": "14em"}, "layout": {"width": "36em"}}
        if len(spec) == 1:
            return ipywidgets.Dropdown(options=spec[0], **look)
        low, high, step, start = spec
        return ipywidgets.FloatSlider(start, min=low, max=high, step=step, continuous_update=False, **look)

    widgets = {name: widget(*spec) for name, spec in controls.items()}

    def picture() -> Any:
        return draw(**{name: control.value for name, control in widgets.items()})

    # The figure is a plain output and no widget, so that a saved notebook still shows it without a kernel.
    still = display(picture(), display_id=True)

    def redraw(_change: Any) -> None:
        try:
            still.update(picture())
        except (ValueError, ArithmeticError) as error:
            still.update({"text/plain": f"There is no figure for these values: {error}"}, raw=True)

    for control in widgets.values():
        control.observe(redraw, names="value")
    display(ipywidgets.VBox(list(widgets.values())))

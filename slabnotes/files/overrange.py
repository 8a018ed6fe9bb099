"""The words and the numbers that a logger writes when it has no reading."""

import re

import numpy as np
from numpy.typing import NDArray

from slabnotes.files.numbers import Cell

_WORDS = re.compile(
    r"(?i)[+-]?(inf(inity)?|1[.,]#(inf|ind|qnan)\d*|o[./]?l\.?|ov(e?r|f|l|ld|rflw)|off"
    r"|(over|under)[ _-]?(range|flow|load)?|out of range|burn ?out|open|err(or)?"
    r"|#(num|value|div/0)!|[*#+]{3,})"
)
_ALL_NINES = [round(10**digits - 10**-decimals, 3) for digits in range(3, 8) for decimals in range(4)]
_CODES = (6999, 7999, 32767, 32768, 65535, *_ALL_NINES)
# Instruments write 9.9e37 and the like. No reading is nearly as large.
_HUGE = 1e9


def is_overrange(cell: Cell) -> bool:
    return isinstance(cell, str) and _WORDS.fullmatch(cell) is not None


def coded(values: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Which of a channel's values, as the file has them, are codes.

    A true reading may be 7999 too. So one counts as a code only if it is far from the readings on both
    sides of it, or if the channel stays at it and never goes further.
    """
    size = np.abs(values)
    is_code = size >= _HUGE
    suspects = np.isin(size.round(3), _CODES)
    # A code that is not listed still shows as one value, repeated, far above all the others.
    at_top = size == size.max()
    if at_top.sum() > 1 and size.max() > 5 * size[~at_top].max(initial=0) and (~at_top).sum() > 20:
        suspects |= at_top
    sound = np.flatnonzero(~suspects & ~is_code)
    if not suspects.any() or len(sound) < 3:
        return is_code
    at = np.flatnonzero(suspects)
    following = np.searchsorted(sound, at)
    before, after = (values[sound[np.clip(following + side, 0, len(sound) - 1)]] for side in (-1, 0))
    jump = np.minimum(np.abs(values[at] - before), np.abs(values[at] - after))
    is_far = jump > max(0.1 * np.ptp(values[sound]), 3 * np.median(np.abs(np.diff(values[sound]))))
    is_ceiling = (size[at] > size[sound].max()) & (len(at) > 2)
    is_code[at[is_far | is_ceiling]] = True
    return is_code


def without_codes(
    readings: NDArray[np.float64], factors: list[float], notes: list[str]
) -> NDArray[np.float64]:
    """Leave out each reading whose load or slip is a code, and say what that may have cost."""
    in_load, in_slip = (coded(channel / factor) for channel, factor in zip(readings.T, factors, strict=True))
    missing = in_load | in_slip
    if not missing.any() or missing.all():
        return readings
    first = int(missing.argmax())
    channel = 0 if in_load[first] else 1
    notes.append(
        f"Warning: {missing.sum()} readings were left out as missing, since the {('load', 'slip')[channel]} "
        f"shows a logger's overrange code, {readings[first, channel] / factors[channel]:g}. The first is "
        f"point {first + 1}."
    )
    load = np.abs(readings[:, 0])
    kept_peak, recorded_peak = load[~missing].max(), load[~in_load].max()
    if recorded_peak > kept_peak:
        notes.append(
            f"Warning: the load reached {recorded_peak / 1e3:.4g} kN while the slip was missing. The results "
            "use only the whole readings, so the peak and the slip at it are too small."
        )
    beside_missing_load = np.convolve(in_load, [1, 0, 1], "same").astype(bool) & ~missing
    if (load[beside_missing_load] >= 0.98 * kept_peak).any():
        notes.append("Warning: the load is missing near its peak, so P_max is only a lower bound.")
    return readings[~missing]

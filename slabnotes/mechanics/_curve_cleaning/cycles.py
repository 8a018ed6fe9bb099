"""Tell a cyclic test from a single loading, and find its envelope."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from slabnotes.mechanics._arrays import Array
from slabnotes.mechanics._curve_cleaning.noise import noise_level


def excursions(load: Array, slip: Array) -> list[NDArray[np.intp]]:
    """The readings at a new greatest slip, in groups between which the joint was unloaded and moved back."""
    new = np.flatnonzero(slip >= np.maximum.accumulate(slip))
    lowest, farthest_back = (np.minimum.reduceat(values, new)[:-1] for values in (load, slip))
    reached = np.maximum.accumulate(load)[new[:-1]]
    unloaded = (lowest < 0.3 * reached) & (reached > max(0.03 * load.max(), 10 * noise_level(load)))
    retreat = slip[new[:-1]] - farthest_back
    moved = retreat > np.maximum(max(8 * noise_level(slip), 0.002), 0.01 * (slip[new[:-1]] - slip[0]))
    # What the joint does once it has let go is no cycle.
    reloaded = np.maximum.accumulate(load[::-1])[::-1][new[1:]] > 0.25 * load.max()
    return np.split(new, np.flatnonzero(unloaded & moved & reloaded) + 1)


def envelope_of_cycles(load: Array, slip: Array, groups: list[NDArray[np.intp]]) -> tuple[Array, Array]:
    """Through the first cycle at each new amplitude. Its repeats are weaker, and are left out."""
    kept, amplitude, peaks = [np.array([0])], 0.0, [float(load[group].max()) for group in groups]
    for position, group in enumerate(groups):
        reach, later = slip[group[-1]] - slip[0], max(peaks[position + 1 :], default=0)
        is_weaker = peaks[position] < min(load[kept[-1][-1]], later)
        if reach <= (1.25 if is_weaker else 1.05) * amplitude:
            continue
        group = group[(slip[group] - slip[0] > 1.05 * amplitude) | (position == 0)]
        peak = int(load[group].argmax())
        rising, falling, ends = group[:peak], group[peak + 1 :], [kept[-1][-1], group[peak]]
        # A joint that is loaded again starts below its envelope.
        rising = rising[(load[rising] > np.interp(slip[rising], slip[ends], load[ends])) | (position == 0)]
        # A fall that a later cycle makes good was only unloading. So was one with little more slip.
        gives_way = reach > 1.15 * (slip[group[peak]] - slip[0])
        kept.append(np.r_[rising, group[peak], falling[gives_way & (load[falling] >= later)]])
        amplitude = reach
    chosen = np.unique(np.concatenate(kept))
    return load[chosen], slip[chosen]


def through_peak(load: Array, slip: Array, peak_load: float, peak_slip: float) -> tuple[Array, Array]:
    """Add to an envelope the record's peak, where that came in a repeated cycle or at the turn of one."""
    place = int(np.searchsorted(slip, peak_slip))
    # A peak that is hardly higher than the envelope's own takes that one's place, and so keeps its slip.
    if load.max() >= 0.98 * peak_load:
        return np.where(load == load.max(), peak_load, load), slip
    return np.insert(load, place, peak_load), np.insert(slip, place, peak_slip)


def reverses(load: Array) -> bool:
    """Whether the joint is loaded well in the other direction, before its last good load in this one."""
    top = load.max()
    return bool(top > 0 and load[: np.flatnonzero(load > 0.25 * top)[-1] + 1].min() < -0.25 * top)


def is_cyclic(load: Array, slip: Array) -> bool:
    """Whether the record has cycles, whichever way its slip runs."""
    return reverses(load) or max(len(excursions(load, way * slip)) for way in (1, -1)) > 3


def at_turns(slip: Array) -> NDArray[np.bool_]:
    """Which readings lie within three of one at which the slip turns back."""
    window = sliding_window_view(np.pad(slip, 5, mode="edge"), 11)
    is_turn = (slip == window.max(axis=1)) | (slip == window.min(axis=1))
    return np.convolve(is_turn & (np.ptp(window, axis=1) > 0), np.ones(7), "same") > 0

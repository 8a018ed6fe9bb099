"""Match a heading in the reader's own words to a field.

A heading names a field if it holds one of the field's names, and every other word in it is harmless. A word
is harmless only if it is known to be: it is in another of that field's names, or is as empty as "value".
So "Tebal pelat h" is the thickness, while "Stud spacing" is no spacing and "q service" is no q.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from slabnotes.files import units
from slabnotes.files.fields import Field, simplify, splits

_EMPTY_WORDS = frozenset(
    {"of", "the", "in", "for", "along", "direction", "value", "input", "data", "design"}
    | {"given", "specified", "actual", "provided", "used", "chosen"}
    | {"nilai", "dalam", "untuk", "arah", "rencana", "aktual", "pakai", "dipakai", "digunakan", "terpasang"}
    | {"yang", "yg"}
)
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(([^()]*)\)|\{([^{}]*)\}")


class _Reading(NamedTuple):
    """A heading's words, once this unit, or none, has been taken out of it."""

    words: tuple[str, ...]
    unit: str


class Naming(NamedTuple):
    """How a heading names a field."""

    unit: str
    name: str  #: The one that was found in it, simplified.
    is_exact: bool  #: Whether the heading has no other words.


def _words(text: str) -> tuple[str, ...]:
    parts = re.split(r"[\s,:=()\[\]{}/_.*^-]+", re.sub(r"[+&]", " plus ", text.replace("%", " percent ")))
    return tuple(filter(None, map(simplify, parts)))


@lru_cache(maxsize=16_384)
def _readings(heading: str) -> tuple[_Reading, ...]:
    """Each way to read a heading, those with a unit first."""
    is_several_headings = re.search(r"[;|\t]|,.*,.*,|,\d", heading)  # A line, under the wrong delimiter.
    if len(heading) > 70 or is_several_headings:
        return ()
    ways = [
        (heading[: found.start()] + " " + heading[found.end() :], "".join(found.groups("")).strip())
        for found in _BRACKETS.finditer(heading)
    ]
    with_units = (
        _Reading(_words(name), unit) for name, unit in (*ways, *splits(heading)) if units.is_unit(unit)
    )
    readings = (*with_units, _Reading(_words(heading), ""))
    # An empty word may stand within a name, as in "Bentang arah x".
    shorter = (_Reading(tuple(w for w in words if w not in _EMPTY_WORDS), unit) for words, unit in readings)
    return tuple(dict.fromkeys((*readings, *shorter)))


def _runs(words: tuple[str, ...]) -> Iterable[tuple[int, int]]:
    """The start and the end of each run of neighbouring words, the longest first."""
    count = len(words)
    return ((start, start + size) for size in range(count, 0, -1) for start in range(count - size + 1))


@lru_cache(maxsize=16_384)
def phrases_in(heading: str) -> frozenset[str]:
    """Every name that the heading could hold, by which most fields are ruled out at once."""
    phrases = {simplify(heading), *(simplify(split.name) for split in splits(heading[:100]))}
    for words, _ in _readings(heading):
        phrases.update("".join(words[start:end]) for start, end in _runs(words))
    return frozenset(phrases)


@lru_cache(maxsize=4096)
def _vocabulary(names: tuple[str, ...]) -> tuple[frozenset[str], frozenset[str]]:
    """These names, simplified, and the words that are harmless beside them."""
    simplified = frozenset(map(simplify, names))
    return simplified, _EMPTY_WORDS.union(
        simplified, *(_words(name) for name in names if not name.startswith("="))
    )


def naming(heading: str, field: Field, names: tuple[str, ...]) -> Naming | None:
    """How the heading names the field by one of `names`, if it does."""
    simplified, harmless = _vocabulary(names)
    if field.is_counted_by(heading) or simplified.isdisjoint(phrases_in(heading)):
        return None
    for words, unit in _readings(heading):
        if unit and not units.fits(unit, field.unit):
            continue
        for start, end in _runs(words):
            name, others = "".join(words[start:end]), words[:start] + words[end:]
            # "Balok A" is no area: a single letter needs more evidence, unless the field must be there.
            is_evident = len(name) > 1 or not others or field.required or unit or len(others) > 1
            if name in simplified and harmless.issuperset(others) and is_evident:
                return Naming(unit, name, not others)
    return None

"""Tell whether a name or an id, as a website or a student wrote it, is one of the roster's."""

import re
import unicodedata
from difflib import SequenceMatcher
from functools import cache


def short_id(student: str) -> str:
    """An id without what typing or a spreadsheet may change: its case and its leading zeros."""
    return student.casefold().lstrip("0")


@cache
def _words(text: str) -> list[str]:
    """Split a name into its words, without case, accents or apostrophes."""
    return re.findall(
        r"[^\W\d_]+", re.sub(r"[\u0300-\u036f'’]", "", unicodedata.normalize("NFKD", text)).casefold()
    )


def _run_together(name: str) -> list[str]:
    """The ways in which Canvas could write the name, with the family name first."""
    words = _words(name)
    return ["".join(words[first:] + words[:first]) for first in range(len(words))]


def is_named(text: str, name: str) -> bool:
    """Whether the text is this name, in any order of its words, or run together."""
    given = _words(text)
    return bool(given) and (sorted(given) == sorted(_words(name)) or "".join(given) in _run_together(name))


def resembles(text: str, name: str) -> bool:
    """Whether the text could be this name shortened, as "M. Fajar" is, or lengthened, or misspelt."""
    given, own = _words(text), _words(name)
    shares_a_word = any(word in own and len(word) > 2 for word in given)
    is_shortened = all(any(full.startswith(word) for full in own) for word in given)
    is_lengthened = all(any(full.startswith(word) for full in given) for word in own)
    if shares_a_word and (is_shortened or is_lengthened):
        return True
    return any(SequenceMatcher(None, "".join(given), form).ratio() > 0.8 for form in _run_together(name))

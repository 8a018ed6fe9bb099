"""Say how a file's columns were understood, so that its author can see what to change."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence

from slabnotes.files.columns import Column
from slabnotes.files.fields import Field, simplify
from slabnotes.files.places import Places, in_other_words
from slabnotes.files.words import phrases_in

_MOST_LINES = 60


def _why_unread(heading: str, absent: Sequence[Field]) -> str:
    phrases = phrases_in(heading)
    if near := [field.name for field in absent if not phrases.isdisjoint(field.every_name)]:
        return f"was not read: its other words or its unit may make it something other than {near[0]}"
    return "is not known, and was not read"


def understanding(
    headings: Sequence[str],
    places: Places,
    columns: Sequence[Column],
    set_aside: Collection[int],
    worded: Collection[int],
) -> list[str]:
    """One line for each of the file's headings."""
    absent = [field for field, found in places.items() if not found and not field.is_label]
    stated_units = {column.index: column.unit for column in columns}
    lines = []
    for index, heading in [(index, text) for index, text in enumerate(headings) if text][:_MOST_LINES]:
        if fields := [field for field, found in places.items() if index in found]:
            unit = f", in {stated_units[index]}" if stated_units.get(index) else ""
            reading = f"is {' and '.join(field.name for field in fields)}{unit}"
        elif index in worded:
            reading = "was not read, since it holds no numbers"
        else:
            reading = "was left out" if index in set_aside else _why_unread(heading, absent)
        lines.append(f"{heading[:60]!r} {reading}")
    return lines


def note_on_other_words(columns: Sequence[Column]) -> list[str]:
    """Name the columns that were read under the reader's own words, if there are any."""
    by_own_name = {column.index for column in columns if column.has_own_name or column.field.is_label}
    inputs = defaultdict(list)
    for column in sorted(columns, key=lambda column: column.index):
        if column.index not in by_own_name:
            inputs[column.heading].append(column.field.name)
    readings = [f"{heading!r} was read as {' and '.join(names)}" for heading, names in inputs.items()]
    shortened = [*readings[:1], *(reading.replace(" was read as ", " as ") for reading in readings[1:])]
    return [f"The column {'; '.join(shortened)}."] if readings else []


def _is_indonesian(column: Column) -> bool:
    found, groups = in_other_words(column.heading, column.field), column.field.words
    english = {simplify(name) for group in groups for name in group.english}
    indonesian = {simplify(name) for group in groups for name in group.indonesian}
    return found is not None and found.name in indonesian - english


def own_words(fields: Sequence[Field], columns: Sequence[Column]) -> dict[str, str]:
    """What the file calls each field. For one that it lacks, it is the usual name in the file's language."""
    reworded = [column for column in columns if not column.has_own_name and not column.field.is_label]
    if not reworded:
        return {}
    is_indonesian = any(map(_is_indonesian, reworded))
    read = {column.field for column in columns}
    words = {column.field.name: column.heading for column in reworded if column.part is None}
    for field in fields:
        usual = [
            name for group in field.words for name in (group.indonesian if is_indonesian else group.english)
        ]
        if field not in read and usual and simplify(usual[0]) != simplify(field.name):
            words[field.name] = usual[0].removeprefix("=")
    return words


def in_own_words(text: str, words: dict[str, str]) -> str:
    """Follow each input that a message asks for by the file's own words for it."""

    def explained(found: re.Match[str]) -> str:
        name = found[0]
        is_asked_for = re.search(r"\b(give|needs|value of) (\w+(, | and | or ))*$", text[: found.start()])
        return f"{name} ({words[name]!r})" if name in words and ("_" in name or is_asked_for) else name

    return re.sub(r"(?<![\w'\"])\w+(?![\w'\"])", explained, text) if words else text

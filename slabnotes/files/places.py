"""Settle which columns could hold each field: by its own name, or else by the reader's words for it."""

from collections.abc import Sequence

from slabnotes.files.fields import Field, Words, match, simplify
from slabnotes.files.words import Naming, naming, phrases_in

#: For each field, the columns that could hold it, counted from 0.
Places = dict[Field, list[int]]
Headings = dict[int, str]


def columns_in(places: Places) -> set[int]:
    return {index for found in places.values() for index in found}


def in_other_words(heading: str, field: Field) -> Naming | None:
    """How a heading that is not the field's own name, but was matched to it, names it."""
    names = field.names(field.words) + (field.pair.names if field.pair else ())
    return naming(heading, field, names)


def _by_own_name(headings: Headings, field: Field) -> list[int]:
    if field.column is not None:
        return [field.column]
    return [
        index
        for index, text in headings.items()
        if (field.keywords or not field.own_names.isdisjoint(phrases_in(text)))
        and match(text, field) is not None
    ]


def _by_words(headings: Headings, field: Field, groups: Sequence[Words]) -> dict[int, Naming]:
    if field.keywords or field.chosen:
        return {}
    names = field.names(groups)
    return {index: found for index, text in headings.items() if (found := naming(text, field, names))}


def _applies(group: Words, present: set[str]) -> bool:
    return present.isdisjoint(group.unless) and present.issuperset(group.beside)


def _add_words(places: Places, headings: Headings) -> None:
    """Give the free columns to the fields that have none. A field's whole name beats part of another's."""
    taken = columns_in(places)
    free = {index: text for index, text in headings.items() if index not in taken}
    absent = [field for field, found in places.items() if not found]
    plain = {field: _by_words(free, field, [g for g in field.words if g.is_plain]) for field in absent}
    present = {field.name for field, found in places.items() if found or plain[field]}
    namings = {
        field: plain[field]
        if all(group.is_plain for group in field.words)
        else _by_words(free, field, [group for group in field.words if _applies(group, present)])
        for field in absent
    }
    exact = {index for found in namings.values() for index, how in found.items() if how.is_exact}
    for field, found in namings.items():
        kept = [index for index, how in found.items() if how.is_exact or index not in exact]
        if field.is_label and kept:
            order = list(map(simplify, field.names(field.words)))
            kept = [min(kept, key=lambda index: order.index(found[index].name))]
        places[field] = kept


def _add_pairs(places: Places, headings: Headings) -> None:
    """Give two fields the column that holds both, such as a size of 300x500, unless one has another."""
    for pair in {field.pair for field in places if field.pair}:
        members = [field for field in places if field.pair == pair]
        own = {index for field in members for index in places[field]}
        others = columns_in(places) - own
        found = [
            index
            for index, text in headings.items()
            if index not in others and any(naming(text, field, pair.names) for field in members)
        ]
        if found and own <= set(found) and len(own) <= 1:
            for field in members:
                places[field] = sorted(own) or found


def places_of(headings: Sequence[str], fields: Sequence[Field]) -> Places:
    """Match headings to fields. The reader's words for a field count only if no heading has its own name."""
    texts = {index: text for index, text in enumerate(headings) if text}
    if not any(field.keywords for field in fields):
        known = frozenset().union(*(field.every_name for field in fields))
        texts = {index: text for index, text in texts.items() if not known.isdisjoint(phrases_in(text))}
    places = {field: _by_own_name(texts, field) for field in fields}
    if texts:
        _add_words(places, texts)
        _add_pairs(places, texts)
    return places

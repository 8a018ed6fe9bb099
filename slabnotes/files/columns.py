"""Under a header, settle which column holds each field, and in what unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile

from slabnotes.errors import InputError
from slabnotes.files import units
from slabnotes.files.fields import Field, bare, match, simplify, splits
from slabnotes.files.grids import Row, cell_at
from slabnotes.files.header import (
    MOST_CHANNEL_NOTES,
    UNIT_WORD,
    Header,
    as_units,
    is_reading,
)
from slabnotes.files.numbers import Cell, is_number
from slabnotes.files.places import Places, columns_in, in_other_words


@dataclass(frozen=True)
class Column:
    """A column of the file that holds one field."""

    field: Field
    index: int  #: Its place, from 0.
    heading: str
    factor: float  #: What one of its units is in N, mm and MPa.
    unit: str  #: As the file states it. It is empty if the file does not.
    unit_beside: bool = False  #: Whether the next column may hold each value's unit.
    part: int | None = None  #: Which of the two values in each cell is this field's, if they share it.
    #: Whether such a column is headed as the second, so that a lone value is that.
    names_second: bool = False

    @cached_property
    def has_own_name(self) -> bool:
        """Whether it is headed by the field's name in the manual, and so has the manual's unit by default."""
        return self.field.column is not None or match(self.heading, self.field) is not None

    @cached_property
    def has_bar_numbers(self) -> bool:
        """Whether it is headed as "Bar #" is, so that 10 means a No. 10 bar."""
        is_numbered = re.search(r"(?i)#|\b(no|number)\b", self.heading)
        return self.field.form == "diameter" and not self.unit and bool(is_numbered)


@dataclass(frozen=True)
class UnitRow:
    """A row that gives the columns' units. A table without one has its header's number, and no units."""

    number: int
    units: list[str]


def _has_units(rows: list[Row], places: Places) -> bool:
    """Whether one of these rows is labelled as the units, and has them."""
    return any(re.match(UNIT_WORD, str(cells[0])) and as_units(cells, places) for _, cells in rows)


def units_under_header(header: Header, places: Places, *, curve: bool) -> UnitRow:
    """Find the row of units between the header and the first values."""
    if curve:
        reach = MOST_CHANNEL_NOTES
    elif header.grid.turned:
        reach = 3
    else:
        reach = 1
    below = header.rows_below[:reach]
    rows = list(takewhile(lambda row: not is_reading(row[1], list(places)), below))
    if curve:
        # A table of the channels may have numbers, such as their ranges, above their units.
        rows_with_notes = list(takewhile(lambda row: not is_number(row[1][0]), below))
        rows = max(rows, rows_with_notes, key=len) if _has_units(rows_with_notes, places) else rows
    for number, cells in rows:
        if found := as_units(cells, places):
            return UnitRow(number, found)
    # Short words under a machine's header are units too. Those that we do not know must be refused.
    if curve and rows and all(len(str(cell)) <= 6 and not is_number(cell) for cell in rows[0][1]):
        number, cells = rows[0]
        return UnitRow(number, [bare(str(cell)) for cell in cells])
    return UnitRow(header.row_number, [])


def units_of_turned_table(header: Header, places: Places) -> list[UnitRow]:
    """Find every column of units, which in a turned table may stand before or after the cases."""
    rows = header.rows_below if header.grid.turned else []
    return [UnitRow(number, found) for number, cells in rows if (found := as_units(cells, places))]


def _unit_in_heading(heading: str, field: Field) -> str:
    if field.column is None:
        if (unit := match(heading, field)) is not None:
            return "" if field.form == "diameter" and unit == "#" else unit
        found = in_other_words(heading, field)
        return found.unit if found else ""
    readings = splits(heading)
    return next((unit for _, unit in readings if units.is_unit(unit)), readings[0].unit)


def _unit_above(rows: list[Row], index: int, field: Field) -> str:
    """The unit in a title or a group's heading over this column, but only if that unit fits the field."""
    for _, cells in reversed(rows):
        if field.unit and index < len(cells) and not any(map(is_number, cells)):
            text = str(cells[index])
            for unit in (bare(text), *(split.unit for split in splits(text))):
                if units.fits(unit, field.unit):
                    return unit
    return ""


def _unit_in_preamble(header: Header, index: int, field: Field, readings: list[Cell]) -> str:
    """The unit that a machine's preamble gives this channel.

    It stands in a row that is labelled as units, or in one that is labelled as this channel. Where the
    readings begin with no column for that label, a row of units is one cell wider than the header.
    """
    name = simplify(splits(str(cell_at(header.headings, index)))[0].name)
    rows = [[bare(str(cell)) for cell in cells] for _, cells in reversed(header.head[1 : header.first])]
    for label, *rest in rows:
        fitting = [text for text in rest if units.fits(text, field.unit)]
        if name and fitting and name in map(_without_unit_word, (label, *rest[:2])):
            return fitting[0]
    for label, *rest in rows:
        if not re.search(rf"(?<![a-z]){UNIT_WORD[4:]}(?![a-z])", label.casefold()):
            continue
        stated, fitting = list(filter(None, rest)), [text for text in rest if units.fits(text, field.unit)]
        place = index if len(stated) >= len(readings) else index - 1
        above = str(cell_at(rest, place)) if place >= 0 else ""
        if units.fits(above, field.unit):
            return above
        if len(set(fitting)) == 1:
            return fitting[0]
        if len(stated) > 1 and not units.is_blank(above):
            return above  # It is not known, or is a voltage, and will be refused.
    return ""


def _unit_of_channel(header: Header, index: int, field: Field) -> str:
    """A channel's unit from wherever else a machine may have put it, or none."""
    readings = next((cells for _, cells in header.rows_below if is_reading(cells, [field])), [])
    heading = str(cell_at(header.headings, index))
    for unit in (bare(str(cell_at(readings, index + 1))), *re.findall(r"(?<=[a-z])[A-Z][A-Za-z]*$", heading)):
        if units.fits(unit, field.unit):
            return unit
    if unit := _unit_in_preamble(header, index, field, readings):
        return unit
    # A line such as "Load unit: kgf". One with a value in it, such as a capacity, may be in another unit.
    lines = (" ".join(map(str, cells)).strip() for _, cells in header.head[: header.first])
    endings = (re.search(r"(?:[:=]|[\[(])\s*([^\s\])]+)[\])]?$", line) for line in lines)
    stated = {found[1] for found in endings if found and units.fits(found[1], field.unit)}
    return stated.pop() if len(stated) == 1 else ""


def _without_unit_word(label: str) -> str:
    return simplify(re.sub(UNIT_WORD, "", label))


def column_of(field: Field, index: int, header: Header, unit_row: UnitRow, *, curve: bool) -> Column:
    """Take the column's unit from its heading or the row of units, or else from the rows above."""
    heading, below = str(cell_at(header.headings, index)), str(cell_at(unit_row.units, index))
    is_count_of_bars = field.pair and not field.unit  # A unit over "12D22" belongs to the diameter.
    if field.kind == "text" or is_count_of_bars:
        return Column(field, index, heading, 1.0, "")
    if below == bare(heading):
        below = ""  # A heading that is merged over two rows shows in both.
    stated = [unit for unit in (_unit_in_heading(heading, field), below) if not units.is_blank(unit)]
    if len({units.factor(unit, field.unit) for unit in stated}) > 1:
        raise InputError(f"the header and the row of units disagree ({' and '.join(stated)})")
    rows_above = header.head[max(header.first - (1 if curve else 2), 0) : header.last]
    unit = stated[0] if stated else _unit_above(rows_above, index, field)
    if curve and not unit:
        unit = _unit_of_channel(header, index, field)
    factor = units.factor(unit or field.unit, field.unit)
    return Column(field, index, heading or f"number {index + 1}", factor, unit)


def with_units_beside(columns: Sequence[Column], headings: list[str], places: Places) -> list[Column]:
    """Mark each column whose neighbour on the right is headed "unit", or has no heading."""
    taken = columns_in(places)

    def has_unit_beside(column: Column) -> bool:
        neighbour = column.index + 1
        is_for_units = re.fullmatch(UNIT_WORD + "?", str(cell_at(headings, neighbour)))
        return bool(column.field.unit and is_for_units) and neighbour not in taken

    return [replace(column, unit_beside=has_unit_beside(column)) for column in columns]

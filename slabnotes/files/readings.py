"""From a layout to the readings of a machine's record, which notes and repeated headers may interrupt."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np

from slabnotes.errors import InputError
from slabnotes.files import units
from slabnotes.files.cases import summary_labels
from slabnotes.files.fields import Field, bare
from slabnotes.files.grids import cell_at
from slabnotes.files.header import UNIT_WORD, fields_named
from slabnotes.files.layout import Layout
from slabnotes.files.numbers import Cell, Notation, holds_number, is_number
from slabnotes.files.overrange import is_overrange
from slabnotes.files.progress import progress
from slabnotes.files.text import split_lines

_NO_READING = {"", "-", "--", "---", "nan", "n/a", "#n/a", "na"}
_SAMPLE_ROWS = 1000
_LONGEST_BULK, _SHORTEST_BULK = 20_000, 17
#: A row's number, with either that row's cells or an array of the plain readings from there on.
Piece = tuple[int, Any]


@dataclass
class Block:
    """Readings with no text between them."""

    first_row: int
    has_same_columns: bool  #: False once a header or a row of units has contradicted the first.
    pieces: list[Piece] = field(default_factory=list)


def _plain_numbers(lines: list[str], layout: Layout, mark: str) -> Any:
    """Parse these lines as one array, or give None unless they hold only numbers in the file's notation."""
    text, delimiter = "".join(lines), layout.grid.delimiter.strip()
    per_line = len(lines[0].split(delimiter or None))
    ends_with_delimiter = bool(delimiter) and lines[0].rstrip("\n").endswith(delimiter)
    is_too_wide = (per_line - 1 if ends_with_delimiter else per_line) > layout.width
    cells = text.count(delimiter) + len(lines) if delimiter else len(text.split())
    other_characters = text.encode().translate(None, delete=b"0123456789eE+-.,;:/| \t\n")
    if is_too_wide or cells != per_line * len(lines) or other_characters:
        return None
    if mark == ",":
        # A point would be a separator of thousands, so it is spoilt and left to the reader of single rows.
        lines = text.replace(".", "x").replace(",", ".").splitlines()
    wanted = [column.index for column in layout.columns]
    try:
        values = np.loadtxt(lines, delimiter=delimiter or None, usecols=wanted, ndmin=2)
    except ValueError:
        return None
    return values if len(values) == len(lines) else None


def _in_bulk(layout: Layout, mark: str, start: int, end: int) -> Iterator[Piece]:
    """Halve a stretch of lines until each part is plain numbers, or is short enough to read row by row."""
    lines = layout.grid.lines[start:end] if end - start <= _LONGEST_BULK else []
    if end - start < _SHORTEST_BULK:
        yield from split_lines(lines, layout.grid.delimiter, start)
    elif lines and lines[0].strip() and (values := _plain_numbers(lines, layout, mark)) is not None:
        yield start + 1, values
    else:
        yield from _in_bulk(layout, mark, start, (start + end) // 2)
        yield from _in_bulk(layout, mark, (start + end) // 2, end)


def _channels(cells: list[Cell], layout: Layout) -> list[Cell]:
    """The row's load and slip."""
    return [cell_at(cells, column.index) for column in layout.columns]


def sample(layout: Layout) -> list[list[Cell]]:
    """The readings among the first thousand rows below the header."""
    rows = islice((cells for number, cells in layout.grid.rows() if number > layout.last_row), _SAMPLE_ROWS)
    return [cells for cells in rows if all(map(holds_number, _channels(cells, layout)))]


def _contradicts(cells: list[Cell], layout: Layout, fields: Sequence[Field]) -> bool:
    """Whether this row is a header, or a row of units, unlike the first."""
    if fields_named(cells, fields) >= len(fields):
        return _channels(cells, layout) != [column.heading for column in layout.columns]
    for column in layout.columns:
        unit, like = bare(str(cell_at(cells, column.index))), column.field.unit
        if units.fits(unit, like) and units.factor(unit, like) != column.factor:
            return True
    return False


def _is_no_reading(cell: Cell) -> bool:
    return str(cell).casefold() in _NO_READING or is_overrange(cell)


class _Sorter:
    """Goes through a record row by row, and sorts its readings into blocks."""

    def __init__(self, layout: Layout, fields: Sequence[Field], notes: list[str]) -> None:
        self.layout, self.fields, self.notes = layout, fields, notes
        self.blocks: list[Block] = []
        self.blank_rows: list[int] = []
        self.worded_rows: list[int] = []
        self.overrange_rows: list[int] = []
        readings = sample(layout)
        self._starts_with_number = 2 * sum(is_number(cells[0]) for cells in readings) > len(readings)
        self._width = layout.width
        self._is_interrupted = True
        self._has_same_columns = True
        self._summary_follows = False

    def add(self, piece: Piece) -> None:
        number, content = piece
        if isinstance(content, list) and not self._takes(number, content):
            return
        if self._is_interrupted:
            self.blocks.append(Block(number, self._has_same_columns))
        self.blocks[-1].pieces.append(piece)
        self._is_interrupted = False

    def _is_plain(self, cells: list[Cell]) -> bool:
        """Whether this is a workbook's row of bare numbers, as nearly all are."""
        is_whole = len(cells) == self._width and not self._summary_follows
        return is_whole and all(type(cell) is float for cell in cells)

    def _takes(self, number: int, cells: list[Cell]) -> bool:
        """Whether the row belongs to the curve. A reading with a bad cell does, so that it is reported."""
        if number > self.layout.last_row and self._is_plain(cells):
            return True
        filled = [cell for cell in cells if cell != ""]
        if number <= self.layout.last_row or not filled or str(cells[0]).startswith("#"):
            return False
        if self._summary_follows or summary_labels(filled[:1]):
            # A label on a line of its own announces the numbers on the next.
            self._summary_follows = bool(self.blocks) and not any(map(holds_number, cells))
            self.notes.append(f"Row {number} is a summary, and was not read.")
            return False
        channels = _channels(cells, self.layout)
        numbers = sum(map(holds_number, channels))
        has_label = self._starts_with_number and not holds_number(cells[0]) and not _is_no_reading(cells[0])
        if not has_label and all(holds_number(cell) or _is_no_reading(cell) for cell in channels):
            if numbers < len(channels):
                (self.overrange_rows if any(map(is_overrange, channels)) else self.blank_rows).append(number)
            return numbers == len(channels)
        starts_with_channel = any(column.index == 0 for column in self.layout.columns)
        is_remark = has_label and (self._is_interrupted or not starts_with_channel)
        if numbers and not is_remark:
            return True
        self._is_interrupted = True
        if _contradicts(cells, self.layout, self.fields):
            if re.fullmatch(UNIT_WORD, str(cells[0])) and not all(
                column.unit for column in self.layout.columns
            ):
                raise InputError(
                    f"row {number}: its units stand below the readings; move them under the header"
                )
            self._has_same_columns = False
        if numbers:
            self.worded_rows.append(number)
        return False


def blocks(layout: Layout, fields: Sequence[Field], notation: Notation, notes: list[str]) -> list[Block]:
    """Split the record wherever text interrupts it, and note the rows that were left out."""
    pieces: Iterator[Piece] = layout.grid.rows()
    if notation.mark and notation.proven and len(layout.grid.lines) > 2 * _SAMPLE_ROWS:
        pieces = _in_bulk(layout, notation.mark, layout.last_row, len(layout.grid.lines))
    sorter = _Sorter(layout, fields, notes)
    for piece in progress(pieces, "Reading", "rows"):
        sorter.add(piece)
    if sorter.blocks:
        number, content = sorter.blocks[-1].pieces[-1]
        if isinstance(content, list) and summary_labels(content):
            sorter.blocks[-1].pieces.pop()
            notes.append(f"Row {number} is a summary, and was not read.")
    for what, rows in (("a blank reading", sorter.blank_rows), ("words beside a number", sorter.worded_rows)):
        if rows:
            notes.append(
                f"Rows with {what} were left out: {len(rows)} in all, the first being row {rows[0]}."
            )
    if rows := sorter.overrange_rows:
        notes.append(
            f"Warning: rows with an overrange reading were left out as missing: {len(rows)} in all, the "
            f"first being row {rows[0]}. If the load was at its peak there, P_max is too small."
        )
    return [block for block in sorter.blocks if block.pieces]


def _carries_on(kept: list[Any], slip: float) -> bool:
    """Whether a block that starts at this slip is nearer to the end of the test so far than to its start."""
    start, end = kept[0][0, 1], kept[-1][-1, 1]
    travel = max(np.ptp(values[:, 1]) for values in kept)
    return bool(abs(slip - end) <= max(abs(slip - start), 0.05 * travel))


def joined(parts: list[tuple[Block, Any]], notes: list[str]) -> Any:
    """Join the blocks of one test, and refuse a second. Each array has the load and the slip as columns."""
    longest = max(len(values) for _, values in parts)
    kept: list[Any] = []
    for position, (block, values) in enumerate(parts):
        carries_on = not kept or (block.has_same_columns and _carries_on(kept, slip=values[0, 1]))
        is_at_an_end = not kept or position == len(parts) - 1
        # A machine may add a block with the least and greatest readings, which is too short to be a curve.
        if len(values) <= 2 < longest and (is_at_an_end or not carries_on):
            last_row = block.pieces[-1][0]
            notes.append(f"The rows from {block.first_row} to {last_row} stand apart, and were not read.")
        elif carries_on:
            kept.append(values)
        else:
            raise InputError(f"row {block.first_row}: a second table starts here; keep one test in a file")
    return np.concatenate(kept)

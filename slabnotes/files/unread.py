"""Find the numbers in a file that were not read, since a case that has any cannot pass.

A heading's words never decide that a column matters. They only excuse one that is plainly a label.
"""

import re
from collections.abc import Sequence

from slabnotes.files import units
from slabnotes.files.grids import Row, cell_at
from slabnotes.files.numbers import Cell, is_number

_LABEL = re.compile(
    "#|no|nr|nomor|number|id|mark|label|tag|ref|reference|name|nama|kode|index|row|item|case|kasus"
    "|type|tipe|floor|level|storey|story|lantai|grid|zone|zona|room|ruang|location|lokasi"
    "|project|proyek|drawing|page|rev|revision|date|tanggal|year|tahun|unnamed"
    "|notes?|remarks?|comments?|description|keterangan|catatan"
)
# These may stand beside a label's word, as in "Beam no". Alone, "Column" could be a size.
_LABELLED = re.compile("beam|balok|slab|pelat|plat|panel|column|kolom|member|specimen|urut")
_STARTS_AS_NUMBER = re.compile(r"(?:\w{1,3}\s*[=/@]|[D#Øø∅]|[<>≤≥~≈±+−-])?\s*[.,]?\d")
_NUMBER_AND_WORD = re.compile(r"\d\s*([^\W\d_]\S*)")


def is_label(heading: str) -> bool:
    """Whether the heading plainly names a case, and so cannot be one of its quantities."""
    words = re.findall(r"#|[^\W\d_]+", re.sub(r"load (case|no|id|type)", r"\1", heading.casefold()))
    others = [word for word in words if not _LABEL.fullmatch(word)]
    return len(others) < len(words) and all(_LABELLED.fullmatch(word) for word in others)


def states_a_number(cell: Cell) -> bool:
    """Whether the cell holds a quantity in any form, such as 7.5, "2 x 1.2", "L/600" or "wall 7 kN/m"."""
    if not isinstance(cell, str):
        return True
    has_unit = any(units.is_unit(word.rstrip(".,;)")) for word in _NUMBER_AND_WORD.findall(cell))
    return has_unit or _STARTS_AS_NUMBER.match(cell) is not None


def _counts_the_rows(cells: Sequence[Cell]) -> bool:
    texts = [f"{cell:g}" if is_number(cell) and not isinstance(cell, str) else str(cell) for cell in cells]
    return any(texts == [str(first + offset) for offset in range(len(cells))] for first in (0, 1))


def unread_numbers(
    headings: Sequence[str], spare: Sequence[int], rows: Sequence[Row]
) -> dict[int, list[str]]:
    """For each row, which of the `spare` columns hold a number in it.

    A column is named by its heading, or without one by its place from 1.
    """
    unread: dict[int, list[str]] = {}
    for index in spare:
        heading = headings[index]
        column = [cell_at(cells, index) for _, cells in rows]
        is_first = not any(headings[:index])
        if is_label(heading) or (not heading and is_first and _counts_the_rows(column)):
            continue
        for (row, _), cell in zip(rows, column, strict=True):
            if states_a_number(cell):
                unread.setdefault(row, []).append(heading or str(index + 1))
    return unread

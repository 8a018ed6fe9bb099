"""Every printed cell beside its recomputed value."""

import csv
import io
import re
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from slabnotes.errors import InputError
from slabnotes.sources.printed import IN_TEXT, SOURCES, PrintedCell, matches, printed_tables

if TYPE_CHECKING:
    import pandas

__all__ = ["Entry", "ledger"]

COLUMNS = ("source", "table", "row", "column", "printed", "computed", "replayed", "status", "note")
# Rounded intermediate values may move a result this far, and no further, without being an erratum.
_ROUNDING = 0.03


@dataclass(frozen=True)
class Entry:
    """One printed cell."""

    source: str  #: "yulianto", "thesis", "akbar", "adityawarman" or "prasetya".
    table: str  #: The paper's table number, or "text".
    row: str  #: The row's label.
    column: str  #: The column's heading, in English.
    printed: str  #: The paper's digits, with a decimal point.
    computed: float | None  #: The right value, in the cell's unit.
    replayed: float | None  #: What the paper's own route gives, where that differs and was found.
    status: str  #: "given", "reproduced", "inferred", "erratum" or "unrecoverable".
    note: str  #: The cause, the inferred input or the missing data.
    finding: str  #: A key that the cells with one note share.
    holds: bool  #: Whether today's computation still bears out the status.


def plain(markup: str) -> str:
    """A heading without its subscript braces."""
    return re.sub(r"_\{(.*?)\}", r"\1", markup)


def _holds(cell: PrintedCell, computed: float | None, replayed: float | None) -> bool:
    if cell.status in ("given", "unrecoverable") or computed is None:
        return cell.status in ("given", "unrecoverable") and computed is None
    if replayed is not None and not matches(replayed, cell.text):
        return False
    if cell.status == "erratum":
        anchored = matches(computed, cell.right) if cell.right else replayed is not None
        return anchored and not matches(computed, cell.text)
    rounded = replayed is not None and abs(computed - replayed) <= _ROUNDING * abs(replayed)
    return matches(computed, cell.text) or rounded


def _entries(source: str) -> list[Entry]:
    results = import_module(f"{__package__}.{source}").recompute()
    entries = []
    for number, table in printed_tables(source).items():
        for label, row in table.rows.items():
            for key, cell in row.items():
                result = results.pop((number, label, key), None)
                computed, replayed = result if isinstance(result, tuple) else (result, None)
                if cell.text:
                    place = source, number, plain(label), plain(table.headings[key]), plain(cell.text)
                    verdict = cell.status, cell.note, cell.note_key, _holds(cell, computed, replayed)
                    entries.append(Entry(*place, computed, replayed, *verdict))
    assert not results, f"{source}: results for cells that are not printed: {list(results)}"
    return entries


def _chosen(entries: list[Entry], in_text: bool) -> list[Entry]:
    return [entry for entry in entries if in_text or entry.table != IN_TEXT]


def ledger(source: str | None = None, *, in_text: bool = False) -> list[Entry]:
    """Recompute the tables of one source, or of all five. `in_text` adds the numbers of the running text."""
    if source not in (None, *SOURCES):
        raise InputError(f"source must be one of {', '.join(SOURCES)}, not {source!r}", "source")
    entries = [entry for name in ([source] if source else SOURCES) for entry in _entries(name)]
    return _chosen(entries, in_text)


def tables(source: str | None = None, *, in_text: bool = False) -> "pandas.DataFrame":
    """The ledger as a DataFrame: each printed cell of the five studies, with our value and its status.

    `source` picks one study, such as "akbar". `in_text` adds the numbers of the running text.
    """
    import pandas

    rows = [[getattr(entry, column) for column in COLUMNS] for entry in ledger(source, in_text=in_text)]
    return pandas.DataFrame(rows, columns=COLUMNS)


def as_csv(entries: list[Entry], *, in_text: bool = False) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(COLUMNS)
    for entry in _chosen(entries, in_text):
        values = (getattr(entry, column) for column in COLUMNS)
        writer.writerow(f"{value:.10g}" if isinstance(value, float) else value for value in values)
    return text.getvalue()


def broken(entries: list[Entry]) -> list[str]:
    return [
        f"{e.source}, table {e.table}, row {e.row}, column {e.column}: no longer {e.status} "
        f"(printed {e.printed}, computed {e.computed}, replayed {e.replayed})"
        for e in entries
        if not e.holds
    ]

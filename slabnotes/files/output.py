"""Write tables so that text stays text, and files so that none is left half-written."""

import csv
import io
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from slabnotes.errors import InputError

Rows = Sequence[Sequence[Any]]
_FORMULA_START = ("=", "+", "-", "@", "\t", "\r")


def unguard(text: str) -> str:
    """Take off the apostrophe that `csv_bytes` put before a would-be formula."""
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA_START) else text


def csv_bytes(rows: Rows, delimiter: str = ",", mark: str = ".") -> bytes:
    """Write CSV, with an apostrophe before would-be formulas, and the mark that Excel needs for UTF-8."""
    text = io.StringIO()

    def written(cell: Any) -> Any:
        if isinstance(cell, float):
            return str(cell).replace(".", mark)
        is_formula = isinstance(cell, str) and cell.startswith(_FORMULA_START) and cell != "-"
        return f"'{cell}" if is_formula else cell

    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(map(written, row) for row in rows)
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """Write a workbook with one worksheet for each table, in which no text becomes a formula."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for index, heading in enumerate(rows[0], 1):
            sheet.column_dimensions[get_column_letter(index)].width = max(12, len(heading) + 2)
        for row in rows:
            cells = list(row)
            for index, value in enumerate(row):
                if isinstance(value, str):
                    cells[index] = WriteOnlyCell(sheet, re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", " ", value))
                    cells[index].data_type = "s"
            sheet.append(cells)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def write_whole(path: Path, data: bytes) -> None:
    """Write the file beside its place and then move it there, so that a failure leaves the old one whole."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        try:
            partial.write_bytes(data)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: it cannot be written ({error.strerror})") from error

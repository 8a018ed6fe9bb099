"""Save a template or results, in the form that the file's extension asks for."""

from pathlib import Path

from slabnotes.calculations import us_units
from slabnotes.calculations.declaration import Calculation
from slabnotes.calculations.runner import Case
from slabnotes.errors import InputError
from slabnotes.files.opening import open_grids
from slabnotes.files.output import csv_bytes, write_whole, xlsx_bytes
from slabnotes.files.table import MAX_CASES
from slabnotes.sheets import tabular


def _suffix(path: Path, *allowed: str) -> str:
    if path.suffix.lower() not in allowed:
        raise InputError(f"{path}: the output must end in {' or '.join(allowed)}")
    if not path.parent.is_dir():
        raise InputError(f"{path}: its folder does not exist")
    return path.suffix.lower()


def _holds_earlier_results(calc: Calculation, path: Path) -> bool:
    """Whether the file is a result of this calculation to which nothing has been added."""
    if path.suffix.lower() == ".dxf":
        # We cannot tell whether a drafter has worked on a drawing.
        return False
    try:
        if path.suffix.lower() == ".html":
            return b'<meta name="generator" content="slabnotes' in path.read_bytes()[:300]
        in_either_units = (calc, us_units.calculation_in_us_units(calc))
        ours = {
            text for each in in_either_units for text in tabular.result_headings(each, nested=True).values()
        }
        ours |= {"sized", "sized [mm]", "sized [in]"}
        grids = open_grids(path, MAX_CASES)
        if any(grid.sheet not in ("", "results", "checks", *calc.results) for grid in grids):
            return False
        tables = ([cells for _, cells in grid.rows()] for grid in grids if grid.delimiter in ("", ","))
        rows = next(tables, [])
        # An earlier release wrote fewer columns.
        is_ours = bool(rows) and len(rows[0]) > 5 and ours >= set(rows[0]) and rows[0][-1] == "notes"
        return is_ours and max(map(len, rows)) == len(rows[0])
    except (InputError, OSError):
        return False


def check_destination(calc: Calculation, sources: list[Path], path: Path, *, force: bool) -> None:
    """Refuse, before any work is done, an output that would overwrite something of the user's."""
    if path.exists() and any(source.exists() and path.samefile(source) for source in sources):
        raise InputError(f"{path}: the output would overwrite the input; choose another name")
    _suffix(path, ".csv", ".xlsx", ".html", *([".dxf"] if "schedule" in calc.results else []))
    if path.exists() and path.stat().st_size and not force and not _holds_earlier_results(calc, path):
        raise InputError(
            f"{path}: it exists and is not an earlier result, or has been added to; choose another name, "
            "or add --force"
        )


def _bar_plans(cases: list[Case], path: Path) -> bytes:
    """Draw every case that has bars, each under its name and its verdict."""
    from slabnotes.drawing.dxf import dxf_bytes

    if without_bars := [case.name for case in cases if case._detail is None]:
        raise InputError(
            f"{path}: there are no bars to draw for {', '.join(without_bars)}. Give fc, fy, cover and bar, "
            "or run it without -o to see why none were found"
        )
    return dxf_bytes([(f"{case.name}. {case._headline()}", case._detail) for case in cases if case._detail])


def save_results(calc: Calculation, cases: list[Case], sources: list[Path], path: Path) -> None:
    if path.suffix.lower() == ".html":
        from slabnotes.sheets.html import calculation_sheet

        data = calculation_sheet(calc, cases, ", ".join(source.name for source in sources)).encode()
    elif path.suffix.lower() == ".dxf":
        data = _bar_plans(cases, path)
    elif path.suffix.lower() == ".xlsx":
        data = xlsx_bytes(tabular.workbook(calc, cases))
    else:
        data = csv_bytes(tabular.result_table(calc, cases, nested=True))
    write_whole(path, data)


def save_template(calc: Calculation, path: Path) -> None:
    suffix, rows = _suffix(path, ".csv", ".xlsx"), tabular.template(calc)
    if path.exists():
        raise InputError(f"{path}: it exists, and a template never overwrites a file; choose another name")
    write_whole(path, xlsx_bytes({"inputs": rows}) if suffix == ".xlsx" else csv_bytes(rows))

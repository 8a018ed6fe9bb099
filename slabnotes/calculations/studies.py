"""Studies of one design in a notebook: over a grid of inputs, or down to its least size."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import prod
from typing import TYPE_CHECKING, Any

from slabnotes.calculations import sizing, us_units
from slabnotes.calculations.case import Case, frame_of
from slabnotes.calculations.declaration import Calculation
from slabnotes.calculations.findings import Given
from slabnotes.calculations.judging import case_of, solve_row
from slabnotes.calculations.reading import Reading, calculation, explaining_refusals, read, records_of
from slabnotes.errors import InputError, NotApplicable
from slabnotes.files.fields import match
from slabnotes.files.progress import progress
from slabnotes.files.result import Table
from slabnotes.files.table import MAX_CASES, Source, read_table

if TYPE_CHECKING:
    import pandas

_OPTIONS = ("decimal", "sheet", "load", "slip", "ignore")


def _input_named(calc: Calculation, heading: str) -> str:
    """The input that this heading names, perhaps with a unit. Of a curve, only a setting can be varied."""
    inputs = [spec for spec in calc.fields if not (calc.curve and spec.required)]
    found = [spec.name for spec in inputs if heading == spec.name or match(heading, spec) is not None]
    if not found:
        names = ", ".join(spec.name for spec in inputs)
        raise InputError(
            f"{heading!r} is not an input of {calc.name} that can be varied; choose from {names}"
        )
    return found[0]


def _converted(calc: Calculation, values: Mapping[str, Any]) -> Given:
    """Read a few inputs as a file's cells would be read."""
    names = [_input_named(calc, heading) for heading in values]
    if calc.curve:
        units = {spec.name: spec.unit for spec in calc.fields}
        return {
            name: value * calc.factor(units[name]) for name, value in zip(names, values.values(), strict=True)
        }
    fields = [replace(spec, required=True, pair=None) for spec in calc.fields if spec.name in names]
    try:
        table = read_table(values, fields)
        table.raise_problems()
    except InputError as error:
        raise InputError(f"{dict(values)}: {str(error).rpartition(': row 1, ')[2]}") from None
    ((_, given),) = records_of(calc, table, {})
    return given


def _read(
    calc: Calculation, inputs: Source | Case, reading: Reading
) -> tuple[Table, list[tuple[int, Given]]]:
    """The table and the rows of the inputs, or of a case that was solved before."""
    if isinstance(inputs, Case):
        if not (inputs._origin and inputs._calc and inputs._calc.name == calc.name):
            raise InputError(f"the case {inputs.name!r} is not one of {calc.name}")
        table, row = inputs._origin
        return replace(table, problems={}), [(row, inputs.inputs)]
    with explaining_refusals(calc):
        table = read(calc, inputs, reading)
        table.raise_problems()
    return table, records_of(calc, table, {})


def _as_list(values: Any) -> list[Any]:
    return list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]


def sweep(calc: str, inputs: Source | Case, /, **values: Any) -> "pandas.DataFrame":
    """Solve `inputs` with every combination of the `values`, such as `h=[120, 140], fc=[25, 30]`.

    Gives a DataFrame with a row for each: those inputs, the verdict, what governs, its utilisation and the
    single results, whose units are in `attrs["units"]`. A value is in its input's documented unit, unless
    it is text such as "14 cm". A combination that is impossible has the verdict "refused", and its cause in
    `notes`. `inputs` is anything that `run` takes, with the same options, or a Case. If it has several
    cases, each is swept, and the column `name` tells them apart.
    """
    spec, in_us_units = calculation(calc), us_units.is_asked_for(values.pop("units", "si"))
    options = {name: values.pop(name) for name in _OPTIONS if name in values}
    lists = {heading: _as_list(each) for heading, each in values.items()}
    if not lists or not all(lists.values()):
        raise InputError("give at least one input to vary, and values for each, such as h=[120, 140, 160]")
    names = [_input_named(spec, heading) for heading in lists]
    if len(set(names)) < len(names):
        raise InputError("an input is named twice")
    choices = [
        [(value, _converted(spec, {heading: value})) for value in each] for heading, each in lists.items()
    ]
    table, records = _read(spec, inputs, Reading(**options, supplied=names))
    if len(records) * prod(map(len, choices)) > MAX_CASES:
        raise InputError(f"there are too many combinations; the limit is {MAX_CASES}")

    rows, refusals, shown = [], [], spec
    for (row, given), *combination in progress(list(product(records, *choices)), "Solving", "cases"):
        label = {"name": given.get("name", f"row {row}")} if len(records) > 1 else {}
        varied = dict(zip(lists, (value for value, _ in combination), strict=True))
        changed = {name: value for _, change in combination for name, value in change.items()}
        try:
            case = case_of(
                spec, table, solve_row(spec, row, sizing.with_inputs(given, changed), records_steps=False)
            )
        except InputError as refusal:
            refusals.append(refusal)
            rows.append(label | varied | {"verdict": "refused", "notes": str(refusal)})
            continue
        case = us_units.converted([case])[0] if in_us_units else case
        shown = case._calc or spec
        results = {f"{key}_result" if key in varied else key: value for key, value in case._as_row().items()}
        rows.append(label | varied | results)
    if len(refusals) == len(rows):
        raise refusals[0]
    frame = frame_of(rows, shown)
    frame.attrs["units"] |= {each.name: each.unit for each in spec.fields if each.name in lists and each.unit}
    return frame[[*frame.columns.drop("notes"), "notes"]]


def size(
    calc: str,
    inputs: Source | Case,
    name: str = "h",
    *,
    among: Sequence[Any] = (),
    units: str = "si",
    **options: Any,
) -> Case:
    """The case with the least `name` that passes: "h" for a slab or a column, or "section" for a beam.

    Its result `sized` is that size, and its first note says what governs and why the next smaller does not
    pass. If none passes, NotApplicable says what prevents it. `inputs` is one case, in any form that `run`
    takes, with the same options, or a Case.

    `among` lists sizes of your own, which are tried in that order, and then `name` may be any input. An
    entry may be a dict, to change other inputs along with it: `dict(section="W16x26", camber=20)`.
    """
    spec, in_us_units = calculation(calc), us_units.is_asked_for(units)
    entries = [entry if isinstance(entry, Mapping) else {name: entry} for entry in among]
    sizes = [sizing.Size(", ".join(map(str, entry.values())), _converted(spec, entry)) for entry in entries]
    if not all(name in each.inputs for each in sizes):
        raise InputError(f"each entry of among must give {name}", "among")
    supplied = [key for each in sizes for key in each.inputs] or sizing.supplied(spec, name)
    table, records = _read(spec, inputs, Reading(**options, supplied=supplied))
    if len(records) > 1:
        raise InputError(f"size takes one case; for several, use run({calc!r}, inputs, size={name!r})")
    with explaining_refusals(spec):
        cases = sizing.size_rows(spec, table, records, name, in_us_units=in_us_units, among=sizes)
    (case,) = us_units.converted(cases) if in_us_units else cases
    if case.results["sized"] is None:
        raise NotApplicable(case.notes[0], name)
    return case

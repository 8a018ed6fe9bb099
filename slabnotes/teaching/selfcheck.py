"""What students' notebooks call. It knows units, signs and plausible sizes, but no answers.

Each check also reports the value that it saw, which the grader marks outside the student's kernel.
"""

from collections.abc import Mapping, MutableMapping
from math import isclose, isfinite
from numbers import Number
from typing import Any

import numpy as np
from IPython.display import display

ANSWER_TYPE = "application/vnd.slabnotes.answer+json"
Dimension = tuple[int, int]
"""Powers of length and of force."""
Point = dict[str, float]
_KEPT = "_numbers_before_symbols"
_YES, _NO = ("yes", "y", "true", "ya", "benar"), ("no", "n", "false", "tidak", "salah")


def sample_points(names: list[str]) -> list[Point]:
    """Fixed values from 1 to 2, at which no term of an expression is too small to show."""
    return [
        {name: 1 + ((i + 1) * (j + 2) * 0.6180339887 + 0.1 * i * i) % 1 for i, name in enumerate(names)}
        for j in range(6)
    ]


def real_points(sizes: Mapping[str, float]) -> list[Point]:
    """Fixed values within a fifth of the symbols' real sizes."""
    points = sample_points(list(sizes))
    return [{name: sizes[name] * (0.4 + 0.4 * value) for name, value in point.items()} for point in points]


def value_at(expression: Any, point: Point) -> float | None:
    """The expression's value, or None where it is not a real number."""
    try:
        value = float(expression.subs({symbol: point[str(symbol)] for symbol in expression.free_symbols}))
    except (TypeError, ValueError, ArithmeticError):
        return None
    return value if isfinite(value) else None


def scale(dimension: Dimension) -> float:
    """How a quantity grows when lengths are doubled and forces tripled, which shows its dimension."""
    length, force = dimension
    return 2.0**length * 3.0**force


def _is_symbolic(value: Any) -> bool:
    return not isinstance(value, type) and bool(getattr(value, "free_symbols", None))


def keep_numbers(variables: Mapping[str, Any]) -> None:
    """Note the notebook's numbers, so that they can be put back if a derivation takes their names."""
    if isinstance(variables, MutableMapping):
        plain = (Number, list, tuple, np.ndarray)
        numbers = {name: value for name, value in variables.items() if isinstance(value, plain)}
        variables[_KEPT] = variables.get(_KEPT, {}) | {n: v for n, v in numbers.items() if n[0] != "_"}


def _put_numbers_back(variables: Mapping[str, Any], answer: str) -> str:
    """Give each name that has become a symbol its number again, and say which they are."""
    kept = variables.get(_KEPT, {})
    taken = [name for name in kept if name != answer and _is_symbolic(variables.get(name))]
    if not (taken and isinstance(variables, MutableMapping)):
        return ""
    variables.update({name: kept[name] for name in taken})
    return f" From here on, these are your numbers again: {', '.join(taken)}."


def _report(name: str, message: str, value: Any = None) -> None:
    display({"text/plain": f"{name}: {message}", ANSWER_TYPE: {"value": value}}, raw=True)


def _keep_numbers_too(variables: Mapping[str, Any]) -> None:
    """Add the numbers so far. An older notebook keeps none, and its students may rely on their symbols."""
    if _KEPT in variables:
        keep_numbers(variables)


def _as_number(answer: Any, *, is_yes_or_no: bool) -> float:
    """The one number that an answer holds. A word for yes is 1, and one for no is 0."""
    if isinstance(answer, np.ndarray):
        return float(answer.item())
    word = str(answer).strip(" .").casefold()
    return float(word in _YES) if is_yes_or_no and word in _YES + _NO else float(answer)


def check_number(name: str, variables: Mapping[str, Any], unit: str, low: float, high: float) -> None:
    """Report whether the answer is one number, with a plausible sign and size."""
    _keep_numbers_too(variables)
    if name not in variables:
        return _report(name, "not answered yet.")
    answer, is_yes_or_no = variables[name], (low, high) == (0, 1) and not unit
    try:
        value = _as_number(answer, is_yes_or_no=is_yes_or_no)
    except (TypeError, ValueError, OverflowError):
        if isinstance(answer, tuple | str) and "," in str(answer):
            return _report(name, "a comma makes two numbers in Python. Write one, with a decimal point.")
        return _report(name, f"this must be a single number{', or True or False' if is_yes_or_no else ''}.")
    if not isfinite(value):
        return _report(name, "this is not a finite number.")
    if low <= value <= high:
        return _report(name, "the sign and size are plausible. That does not show that it is right.", value)
    if low <= -value <= high:
        return _report(name, "check the sign.", value)
    wanted = f"The answer is wanted in {unit}." if unit else "The answer is a pure number."
    return _report(name, f"this size is not plausible; check the units. {wanted}", value)


def check_numbers(name: str, variables: Mapping[str, Any], form: str, low: float, high: float) -> None:
    """Report whether the answer is a list of plausible sizes."""
    _keep_numbers_too(variables)
    if name not in variables:
        return _report(name, "not answered yet.")
    wanted = form or "a list of numbers"
    try:
        values = [float(value) for value in variables[name]]
    except (TypeError, ValueError, OverflowError):
        return _report(name, f"this must be a list: {wanted}.")
    if all(low <= value <= high for value in values):
        return _report(name, "the sizes are plausible. That does not show that the design passes.", values)
    return _report(name, f"a size is not plausible; check the units. It is wanted as {wanted}.")


def _judged(
    expression: Any,
    points: list[Point],
    symbols: dict[str, Dimension],
    dimension: Dimension | None,
    sign: int,
) -> str | None:
    """What to say of the expression's dimension and sign at these points, unless it is not real there."""
    values = [value for point in points if (value := value_at(expression, point)) is not None]
    if len(values) < len(points):
        return None
    rescaled = value_at(expression, {key: value * scale(symbols[key]) for key, value in points[0].items()})
    if dimension and not isclose(rescaled or 0, values[0] * scale(dimension), rel_tol=1e-6):
        return "check the units: the expression has the wrong dimension."
    if sign and min(sign * value for value in values) <= 0:
        return "check the sign."
    return "the dimension and sign are right. That does not show that the formula is."


def check_expression(
    name: str,
    variables: Mapping[str, Any],
    symbols: dict[str, Dimension],
    dimension: Dimension | None,
    sizes: Point | None = None,
    sign: int = 1,
) -> None:
    """Report whether the answer is an expression in these symbols, with the right dimension and sign.

    Both are judged near the symbols' real `sizes`. A `dimension` of None, or a `sign` of 0, is not checked.
    """
    import sympy as sp

    numbers_again = _put_numbers_back(variables, name)
    if name not in variables:
        return _report(name, f"not answered yet.{numbers_again}")
    if not isinstance(variables[name], sp.Expr):
        cause = "this must be one sympy expression, not a number, a list or an equation."
        return _report(name, cause + numbers_again)
    # One of the student's own numbers may stand in the answer as a symbol.
    numbers = {key: value for key, value in variables.get(_KEPT, {}).items() if isinstance(value, Number)}
    others = [symbol for symbol in variables[name].free_symbols if str(symbol) not in symbols]
    if unknown := sorted(str(symbol) for symbol in others if str(symbol) not in numbers):
        cause = f"use only {', '.join(symbols)}; it still holds {', '.join(unknown)}."
        return _report(name, f"{cause} If that is one of your numbers, put in its value.{numbers_again}")
    expression = variables[name].subs({symbol: numbers[str(symbol)] for symbol in others}).doit()

    plain = sample_points(list(symbols))
    message = _judged(expression, real_points(sizes) if sizes else plain, symbols, dimension, sign)
    if message is None:
        return _report(
            name, f"this does not give a real number when its symbols are positive.{numbers_again}"
        )
    values: Any = [value_at(expression, point) for point in plain]
    if sizes:
        real = [value_at(expression, point) for point in real_points(sizes)]
        values = {"text": str(expression)[:500], "plain": values, "sizes": sizes, "real": real}
    return _report(name, message + numbers_again, values)

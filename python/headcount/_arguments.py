"""Python values, checked and put in the forms that the extension takes."""

import contextlib
import itertools
import json
import math
import numbers
import os
import reprlib
from collections.abc import Callable, Iterable, Mapping, Sequence, Set, Sized
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import NDArray

from . import _core
from .errors import InputError, LimitError

Number: TypeAlias = "int | float | Fraction | Decimal | str | np.integer[Any] | np.floating[Any]"
Numbers: TypeAlias = "Iterable[Number]"
Path: TypeAlias = "str | os.PathLike[str]"
Arithmetic: TypeAlias = Literal["certified", "double", "mpfr", "exact"]
Rounding: TypeAlias = Literal["refuse", "up", "nearest"]  # In the order of the library's.
Progress: TypeAlias = Callable[[str, float], object]

_DEEPEST = 32

# The types of column that pandas, polars and Arrow widen to a Python float, by their names there.
_NARROW_FLOATS: dict[str, Callable[[float], object]] = {
    "float32": np.float32,
    "float": np.float32,
    "float16": np.float16,
    "halffloat": np.float16,
}


def refusal(name: str, value: object, allowed: str) -> InputError:
    try:
        shown = reprlib.repr(value)
    except ValueError:  # Python refuses to print a very long integer.
        shown = "very long"
    return InputError(f"{name} is {shown}, but must be {allowed}")


def whole(value: object, name: str, low: int = 0, high: int = _core.max_level) -> int:
    if isinstance(value, numbers.Integral) and not isinstance(value, bool | np.timedelta64):
        integer = int(value)
        if low <= integer <= high:
            return integer
    raise refusal(name, value, f"a whole number from {low} to {high}")


def choice(value: object, name: str, names: Sequence[str]) -> int:
    """The place of `value` among `names`."""
    if not isinstance(value, str) or value not in names:
        raise refusal(name, value, "one of " + ", ".join(names))
    return names.index(value)


def text(value: object, name: str) -> str:
    if not isinstance(value, str) or any("\ud800" <= each <= "\udfff" for each in value):
        raise refusal(name, value, "text")
    return str(value)


def path_bytes(path: Path) -> bytes:
    with contextlib.suppress(UnicodeError):
        if isinstance(path, str | os.PathLike) and b"\0" not in os.fsencode(path):
            return os.fsencode(path)
    raise refusal("the path", path, "the name of a file")


def _at_own_width(entries: list[Any], source: object) -> list[Any]:
    kind = getattr(source, "dtype", None)
    kind = getattr(source, "type", None) if kind is None else kind
    narrow = _NARROW_FLOATS.get(str(kind).lower().removesuffix("[pyarrow]"))
    if narrow is None:
        return entries
    return [narrow(each) if isinstance(each, float) else each for each in entries]


def plain(value: Any) -> Any:
    """The content of an Arrow scalar, None for pandas' NA, and otherwise the value itself."""
    if hasattr(type(value), "as_py"):
        return _at_own_width([value.as_py()], value)[0]
    return None if type(value).__name__ == "NAType" else value


def exact(value: object, name: str) -> int | Fraction | str:
    """A number as an int or a Fraction, or as text for the library to read.

    A float is spelled as the shortest decimal of its own width.
    """
    if type(value) is int:
        return value
    value = value[()] if isinstance(value, np.ndarray) and value.ndim == 0 else plain(value)
    if isinstance(value, Fraction):
        return value
    if isinstance(value, numbers.Rational) and not isinstance(value, bool | np.timedelta64):
        if value.denominator == 1:
            return int(value.numerator)
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, float):
        return float.__repr__(value)
    if isinstance(value, np.floating | Decimal | str):
        return text(str(value), name)
    raise refusal(name, value, "a number")


def double(value: object, name: str) -> float:
    if isinstance(value, float):
        return float(value)
    return _core.nearest_double(exact(value, name), name)


def is_list(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    if hasattr(type(value), "column_names"):  # An Arrow table has no iterator.
        return True
    return isinstance(value, Iterable) and not isinstance(
        value, str | bytes | bytearray | Mapping | Set
    )


def _records(frame: Any, name: str) -> list[dict[Any, Any]]:
    keys = list(frame.column_names if hasattr(type(frame), "column_names") else frame.columns)
    if len(set(keys)) < len(keys):
        raise refusal(name, keys, "a table whose columns have different names")
    columns = [items(frame[key], name) for key in keys]
    return [dict(zip(keys, row, strict=True)) for row in zip(*columns, strict=True)]


def items(value: Any, name: str) -> list[Any]:
    """The entries of a list, an array, a column or an iterator. A data frame gives its records."""
    if not is_list(value):
        raise refusal(name, value, "a list")
    most = _core.max_level + 1
    try:
        too_long = isinstance(value, Sized) and len(value) > most
    except OverflowError:
        too_long = True
    if not too_long:
        if hasattr(value, "columns"):
            return _records(value, name)
        entries = list(itertools.islice(value, most + 1))
        if len(entries) <= most:
            return _at_own_width(entries, value)
    raise LimitError(f"{name} has more entries than the limit, which is {most}")


def exact_list(values: object, name: str) -> list[int | Fraction | str]:
    return [exact(each, f"{name}({x})") for x, each in enumerate(items(values, name))]


def double_array(values: object, name: str) -> NDArray[np.float64]:
    if type(values) is np.ndarray and values.ndim == 1 and values.dtype == np.float64:
        return np.ascontiguousarray(values)
    doubles = [double(each, f"{name}({x})") for x, each in enumerate(items(values, name))]
    return np.array(doubles, dtype=np.float64)


def to_json(value: object, name: str, round_long: bool = False, depth: int = 0) -> str:
    """JSON in which every number is exact.

    With `round_long`, a fraction too long for the readers is rounded to 100 digits instead.
    """
    if depth > _DEEPEST:
        raise LimitError(f"{name} nests deeper than the limit, which is {_DEEPEST}")
    value = plain(value)
    if value is None or isinstance(value, bool | str):
        return json.dumps(value)
    if isinstance(value, np.bool_):
        return json.dumps(bool(value))
    if isinstance(value, Mapping):
        members = (
            f"{json.dumps(str(key))}: {to_json(each, str(key), round_long, depth + 1)}"
            for key, each in value.items()
        )
        return "{" + ", ".join(members) + "}"
    if is_list(value):
        entries = (to_json(each, name, round_long, depth + 1) for each in items(value, name))
        return "[" + ", ".join(entries) + "]"
    number = exact(value, name)
    if isinstance(value, float | np.floating) and not math.isfinite(value):
        return json.dumps(float(value))
    if not isinstance(number, str):
        fraction = _core.fraction_text(number)
        too_long = round_long and len(fraction) > _core.max_digits
        number = _core.decimal_text(number, 100) if too_long else fraction
    return number if number.isdigit() and len(number) < 19 else json.dumps(number)


def run_of(progress: Progress | None, force: bool) -> tuple[Progress | None, bool]:
    if progress is not None and not callable(progress):
        raise refusal("progress", progress, "a function of the stage and the fraction done")
    return progress, bool(force)


def reading_choices(round_staff: object, periods_per_year: object) -> tuple[int, int | None]:
    return (
        choice(round_staff, "round_staff", get_args(Rounding)),
        None if periods_per_year is None else whole(periods_per_year, "periods_per_year", 1),
    )


def threads_of(threads: int | None) -> int:
    return 0 if threads is None else whole(threads, "threads", 0, 1024)


def seed_of(seed: int) -> int:
    return whole(seed, "seed", 0, 2**64 - 1)


_ARITHMETICS = get_args(Arithmetic)


def digits_of(arithmetic: Arithmetic, digits: int | None) -> int:
    choice(arithmetic, "arithmetic", _ARITHMETICS)
    if digits is None:
        return 30
    if arithmetic not in ("mpfr", "exact"):
        raise InputError('digits needs arithmetic="mpfr" or arithmetic="exact"')
    return whole(digits, "digits", 1, _core.max_digits)

"""A data frame as the sheet that it shows, so that the one reader of sheets reads it."""

import csv
import datetime
import io
import math
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, Protocol, TypeGuard

import numpy as np

from ._arguments import is_list, items, plain, refusal, to_json


class Frame(Protocol):
    """A DataFrame of pandas or polars."""

    @property
    def columns(self) -> Any: ...


def is_frame(source: object) -> TypeGuard[Frame]:
    return hasattr(type(source), "columns")


def _cell(value: Any) -> str:
    value = plain(value)
    if value is None or type(value).__name__ == "NaTType":
        return ""
    if isinstance(value, datetime.datetime):
        is_a_day = value.time() == datetime.time()
        return value.date().isoformat() if is_a_day else f"{value:%Y-%m-%d %H:%M:%S}"
    if isinstance(value, float | np.floating | Decimal):
        if math.isnan(value):
            return ""
        # One missing value makes floats of whole numbers. And 1.234 must not pass for 1234.
        digits = str(value).removesuffix(".0")
        return digits + "0" if re.fullmatch(r"-?\d+\.\d{3}", digits) else digits
    return to_json(value, "a cell") if is_list(value) or isinstance(value, Mapping) else str(value)


def _heading(key: object) -> str:
    return " ".join(map(_cell, key)).strip() if isinstance(key, tuple) else _cell(key)


def _columns(frame: Any) -> list[tuple[object, Any]]:
    if not hasattr(type(frame), "iloc"):
        names = frame.column_names if hasattr(type(frame), "column_names") else frame.columns
        return [(name, frame[name]) for name in names]
    # An index without a name that only numbers the rows is no part of the table.
    levels = map(frame.index.get_level_values, range(frame.index.nlevels))
    index = [
        (level.name, level)
        for level in levels
        if level.name is not None or level.inferred_type not in ("integer", "empty")
    ]
    return [*index, *frame.items()]


def sheet_of(frame: Frame) -> bytes:
    """The frame as CSV. Its headings are row 1."""
    if hasattr(type(frame), "collect"):
        raise refusal("the frame", type(frame).__name__, "a DataFrame, as collect() gives")
    columns = [
        [_heading(key), *map(_cell, items(values, "a column"))] for key, values in _columns(frame)
    ]
    if len(columns) == 1:  # A missing value would be a blank row, which a sheet may have anywhere.
        columns = [[cell or "NaN" for cell in columns[0]]]
    sheet = io.StringIO()
    csv.writer(sheet).writerows(zip(*columns, strict=True))
    return sheet.getvalue().encode("utf-8-sig", errors="backslashreplace")

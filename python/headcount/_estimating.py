"""What an employer's past says about its turnover."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import field
from typing import TypedDict, Unpack

from . import _core
from ._arguments import Rounding
from ._messages import warn
from ._reading import DecimalMark, Format, Source, _opened, _prefix, file_choices
from ._result import Record, Result, Value
from .errors import InputError, PlanWarning, ReadingNote


class HistoryOptions(TypedDict, total=False):
    """How to read a history."""

    format: Format
    columns: Mapping[str, str | Iterable[str]]
    sheet: str
    round_staff: Rounding
    periods_per_year: int
    decimal_mark: DecimalMark
    encoding: str
    select: str


class Backtest(Value):
    """The share of the last `periods` whose leavers fell in the 90% band predicted for them."""

    periods: int
    coverage: float
    binomial_coverage: float


class Estimate(Result):
    """Statistics of one team's history. `fields` are keywords for a plan."""

    name: str
    periods: int
    periods_per_year: int | None = field(repr=False)
    turnover: float
    turnover_interval: tuple[float, float]
    dispersion: float | None
    binomial_fits: bool
    fields: Record = field(repr=False, hash=False)
    backtest: Backtest | None
    note: str = field(repr=False)
    _json: str

    def to_records(self) -> list[Record]:
        """One dict of the figures, as ``pandas.DataFrame`` takes it."""
        low, high = self.turnover_interval
        return [
            {
                "name": self.name,
                "periods": self.periods,
                "turnover": self.turnover,
                "turnover_low": low,
                "turnover_high": high,
                "dispersion": self.dispersion,
                "binomial_fits": self.binomial_fits,
            }
        ]


def _estimate_from(result: str, place: str) -> Estimate:
    record = json.loads(result)
    team = f'"{record["name"]}": ' if record["name"] else ""
    warn(record.get("warnings", ()), PlanWarning, place + team)
    return Estimate._of(
        record,
        turnover_interval=tuple(map(float, record["turnover_interval"])),
        backtest=record["backtest"] and Backtest._of(record["backtest"]),
        note=record["summary"],
        _json=result,
    )


def estimate_all(history: Source, **options: Unpack[HistoryOptions]) -> list[Estimate]:
    """An estimate for each team in a file or a data frame.

    It has `staff` and `leavers` for each period, or the dates `hired` and `left` for each employee.
    The keywords say how to read it, as for `read_instances`.
    """
    rest: Record = dict(options)
    choices = file_choices(rest)
    if rest:
        raise InputError(f"{', '.join(rest)}: no such keyword for reading a history")
    with _opened(history) as (content, path):
        results, notes = _core.estimate(content, path, choices)
    warn(notes, ReadingNote, _prefix(path))
    return [_estimate_from(result, _prefix(path)) for result in results]


def estimate(history: Source, **options: Unpack[HistoryOptions]) -> Estimate:
    """The turnover of the only team in a history, which is read as by `estimate_all`.

    >>> found = estimate(b"staff,leavers\\n100,3\\n100,1\\n100,2")
    >>> found.fields, found.binomial_fits
    ({'turnover': 0.02}, True)
    """
    estimates = estimate_all(history, **options)
    if len(estimates) > 1:
        raise InputError(f"the history has {len(estimates)} teams; use estimate_all, or select=")
    return estimates[0]

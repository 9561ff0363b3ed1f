"""The paper's functions, and thinning."""

from collections.abc import Callable
from dataclasses import field, fields
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import (
    Arithmetic,
    Number,
    Numbers,
    Progress,
    choice,
    digits_of,
    double_array,
    exact,
    exact_list,
    items,
    refusal,
    run_of,
    whole,
)
from ._instance import Instance, plan_of, reviewed
from ._result import Record, Result, Value, html_table

Array: TypeAlias = NDArray[Any]
Levels: TypeAlias = range | tuple[int, int]

_FUNCTIONS = ("g", "L", "G", "C")


def _same(left: Value, right: object) -> bool:
    return type(left) is type(right) and all(
        np.array_equal(getattr(left, each.name), getattr(right, each.name)) for each in fields(left)
    )


class Table(Result):
    """g, L, G and C of one period, and of one `regime` if there are any, at the levels `y`.

    The arrays hold floats that are within `error_bound` of the truth, or Decimals, or Fractions.
    `note` says what they mean when the plan repeats or has a lead time.
    """

    name: str
    arithmetic: Arithmetic
    period: int
    label: str | None
    error_bound: float | None
    y: NDArray[np.int64] = field(repr=False)
    g: Array = field(repr=False)
    L: Array = field(repr=False)
    G: Array = field(repr=False)
    C: Array = field(repr=False)
    note: str = field(repr=False)
    _digits: int
    _warnings: tuple[str, ...] = ()
    regime: str | None = field(default=None, repr=False)

    def _records(self, count: int) -> list[Record]:
        keys = ("y", *_FUNCTIONS)
        columns = (getattr(self, key)[:count].tolist() for key in keys)
        return [dict(zip(keys, row, strict=True)) for row in zip(*columns, strict=True)]

    def to_records(self) -> list[Record]:
        """One dict for each level."""
        return self._records(len(self.y))

    def to_dict(self) -> Record:
        """The table as ``headcount table --format json`` prints it."""

        def spell(value: object) -> object:
            if isinstance(value, Decimal):
                return _core.decimal_text(Fraction(value), self._digits)
            return _core.fraction_text(value) if isinstance(value, Fraction) else value

        keys = ("name", "arithmetic", "period", "label", "regime", "error_bound")
        head = {key: getattr(self, key) for key in keys if getattr(self, key) is not None}
        rows = [{key: spell(value) for key, value in row.items()} for row in self.to_records()]
        return (
            head | ({"warnings": list(self._warnings)} if self._warnings else {}) | {"rows": rows}
        )

    def __eq__(self, other: object) -> bool:
        return _same(self, other)

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, y={self.y[0]}..{self.y[-1]})"

    def _repr_html_(self) -> str:
        return html_table(self._records(100), len(self.y), [self.note])


def _span(levels: Levels | None) -> tuple[int, int | None, int]:
    """The first level, the last, and the step."""
    if levels is None:
        return 0, None, 1
    if isinstance(levels, range):
        if not levels or levels.step < 0:
            raise refusal("levels", levels, "a rising range that is not empty")
        ends, step = [levels[0], levels[-1]], min(levels.step, _core.max_level + 1)
    else:
        ends, step = items(levels, "levels"), 1
    if len(ends) != 2:
        raise refusal("levels", levels, "a range, or the first and the last level")
    first = whole(ends[0], "the first level")
    return first, whole(ends[1], "the last level", first), step


def _tables(
    plan: Instance,
    period: int | None,
    levels: Levels | None,
    arithmetic: Arithmetic,
    digits: int | None,
    run: "_core.Run",
) -> list[Table]:
    first, last, step = _span(levels)
    digits = digits_of(arithmetic, digits)
    note = _core.table_note(plan._plan)
    warnings = tuple(reviewed(plan).get("warnings", ()))
    tables: list[Table] = []
    for t, error, *columns in _core.tables(
        plan._plan, period, first, last, arithmetic, digits, run
    ):
        y = np.arange(first, first + len(columns[0]), step, dtype=np.int64)
        g, L, G, C = (np.asarray(column)[::step] for column in columns)
        label = plan.labels[t - 1] if plan.labels else None
        head = plan.name, arithmetic, t, label, error
        regime = plan._regime_name(len(tables))
        tables.append(Table(*head, y, g, L, G, C, note, digits, warnings, regime))
    return tables


def tabulate(
    plan: Instance,
    period: int,
    levels: Levels | None = None,
    arithmetic: Arithmetic = "double",
    *,
    regime: str | None = None,
    digits: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> Table:
    """The table of `period`, counted from 1, in the `regime` of that name or else the initial one.

    `levels` is a range, or the first and last level. By default they run from 0 to the period's
    level bound, so that the arrays are indexed by level.

    >>> plan = Instance(required_staff=[1], turnover=0.5, fixed_cost=1, hire_cost=1, salary=1,
    ...                 penalty=20)
    >>> tabulate(plan, 1, range(3), "exact").G.tolist()
    [Fraction(20, 1), Fraction(23, 2), Fraction(8, 1)]
    """
    plan_of(plan)
    period = whole(period, "period", 1, plan.horizon)
    names = [each.name for each in plan.regimes]
    if regime is not None and not names:
        raise refusal("regime", regime, "left out, since the plan has no regimes")
    name = plan.initial_regime or None if regime is None else regime
    index = 0 if name is None else choice(name, "regime", names)
    return _tables(plan, period, levels, arithmetic, digits, run_of(progress, force))[index]


def tabulate_all(
    plan: Instance,
    levels: Levels | None = None,
    arithmetic: Arithmetic = "double",
    *,
    digits: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> list[Table]:
    """The tables of all periods in order, and in each of all regimes, for the price of one."""
    plan_of(plan)
    return _tables(plan, None, levels, arithmetic, digits, run_of(progress, force))


class BoundedValues(Value):
    """A function on 0, 1, 2, ... Each true value is within `error` of the one given.

    It acts as the array `values`, and the checkers take its error into account.
    """

    values: Array
    error: float | Decimal | Fraction

    def __eq__(self, other: object) -> bool:
        return _same(self, other)

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, index: Any) -> Any:
        return self.values[index]

    def __iter__(self) -> Any:
        return iter(self.values)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self.values, dtype=dtype)


def thin(
    f: "Numbers | Callable[[int], Number]",
    survival: Number,
    arithmetic: Arithmetic = "double",
    *,
    up_to: int | None = None,
    digits: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> BoundedValues:
    """E f(Binomial(y, survival)) for each y. `f` is its values, or a function on 0 to `up_to`.

    The error covers all rounding here, but no error that the values already had.

    >>> thin(lambda x: x * x, "1/2", "exact", up_to=2).values.tolist()
    [Fraction(0, 1), Fraction(1, 2), Fraction(3, 2)]
    """
    digits, run = digits_of(arithmetic, digits), run_of(progress, force)
    if callable(f):
        f = [f(x) for x in range(whole(up_to, "up_to") + 1)]
    elif up_to is not None:
        raise refusal("f", f, "a function, since up_to is given")
    given = exact_list(f, "f") if arithmetic in ("mpfr", "exact") else double_array(f, "f")
    values, error = _core.thin(given, exact(survival, "survival"), arithmetic, digits, run)
    return BoundedValues(np.asarray(values), error)

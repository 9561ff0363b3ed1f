"""The cost and the outlook of a given policy."""

import json
from dataclasses import field
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _core
from ._arguments import Arithmetic, Progress, digits_of, run_of, seed_of, threads_of, whole
from ._instance import Instance, plan_of, reviewed
from ._messages import warn
from ._policy import PolicyLike, policy_json
from ._result import Record, Result, Value, joined
from .errors import PlanWarning


def policy_cost(
    plan: Instance,
    policy: PolicyLike,
    arithmetic: Arithmetic = "double",
    *,
    digits: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> Any:
    """The expected cost of following `policy`: a float, a Decimal or a Fraction.

    A policy is a solution, a list with an (s, S) pair or a PeriodPolicy for each period, one pair
    for all periods, or a dict in the shape of a result. `evaluate` adds proved bounds.

    >>> plan = Instance(required_staff=[1], turnover=0.5, fixed_cost=1, hire_cost=1, salary=1,
    ...                 penalty=20)
    >>> policy_cost(plan, (1, 1), "exact")
    Fraction(25, 2)
    """
    digits, run = digits_of(arithmetic, digits), run_of(progress, force)
    reviewed(plan)
    return _core.policy_cost(plan_of(plan), policy_json(policy), arithmetic, digits, run)


class PeriodForecast(Value):
    """What to expect in one period. The costs are discounted to period 1.

    `expected_cover` has the shortage that each tier of cover meets. Under a lead time the staff are
    those at work, and `expected_committed_staff` adds those still to start.
    """

    period: int
    label: str | None
    required_staff: int
    hiring_probability: float
    shortage_probability: float
    expected_hires: float
    expected_staff_after_hiring: float = field(repr=False)
    expected_staff: float
    expected_shortage: float
    hiring_cost: float = field(repr=False)
    salary_cost: float = field(repr=False)
    shortage_cost: float = field(repr=False)
    expected_dismissals: float = field(default=0.0, repr=False)
    dismissal_cost: float = field(default=0.0, repr=False)
    expected_cover: tuple[float, ...] = field(default=(), repr=False)
    expected_committed_staff: float | None = field(default=None, repr=False)


class Forecast(Result):
    """A sequence with one PeriodForecast for each period, and a `note` on how to read them."""

    _rows = "periods"

    periods: tuple[PeriodForecast, ...]
    note: str = field(repr=False)
    _json: str

    def __len__(self) -> int:
        return len(self.periods)

    def __getitem__(self, index: int) -> PeriodForecast:
        return self.periods[index]


def forecast(
    plan: Instance, policy: PolicyLike, *, progress: Progress | None = None, force: bool = False
) -> Forecast:
    """Carries the distribution of staff forward through every period, without sampling."""
    given, run = plan_of(plan), run_of(progress, force)
    text, warnings = _core.forecast(given, plan._origin, policy_json(policy), run)
    warn(warnings, PlanWarning)
    rows = json.loads(text)
    return Forecast(
        tuple(
            PeriodForecast._of(row, expected_cover=tuple(map(float, row.get("expected_cover", ()))))
            for row in rows
        ),
        _core.forecast_note(plan._plan),
        joined({"periods": rows}, {"warnings": warnings} if warnings else {}),
    )


class Evaluation(Result):
    """A policy's cost beside the optimum, and its forecast.

    What needs the optimum is None when the plan has none, or only a range is known for its
    cost. Only certified arithmetic gives bounds.
    """

    _rows = "periods"

    arithmetic: Arithmetic
    expected_cost: float | Decimal | Fraction
    optimal_cost: float | Decimal | Fraction | None
    gap_percent: float | None
    expected_cost_bounds: tuple[float, float] | None
    optimal_cost_bounds: tuple[float, float] | None
    periods: tuple[PeriodForecast, ...] = field(repr=False)
    note: str = field(repr=False)
    _json: str


def evaluate(
    plan: Instance,
    policy: PolicyLike,
    arithmetic: Arithmetic = "certified",
    *,
    digits: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> Evaluation:
    """Prices `policy`, compares it with the optimum, and forecasts its staff and shortages."""
    digits, run = digits_of(arithmetic, digits), run_of(progress, force)
    given = policy_json(policy)
    text, cost, optimum = _core.price(plan_of(plan), given, arithmetic, digits, run)
    outlook = forecast(plan, json.loads(given), progress=progress, force=force)
    record = json.loads(text)
    members: Record = {}
    for key, value in (("expected_cost", cost), ("optimal_cost", optimum)):
        bounds = record.get(f"{key}_bounds")
        members[f"{key}_bounds"] = tuple(map(float, bounds)) if bounds else None
        if value is None or arithmetic == "exact":
            members[key] = value
        else:
            members[key] = (
                Decimal(record[f"{key}_decimal"]) if arithmetic == "mpfr" else float(value)
            )
    whole_result = joined({"name": plan.name}, record, outlook._json)
    return Evaluation._of(
        record, **members, periods=outlook.periods, note=outlook.note, _json=whole_result
    )


class Simulation(Result):
    """The cost of a whole horizon, over all runs.

    `confidence_interval` is Student's 95% interval for the expected cost, which is an estimate.
    ``percentiles[k]`` is the least cost that at least k% of the runs do not exceed.
    """

    runs: int
    seed: int
    mean: float
    standard_deviation: float
    standard_error: float
    confidence_interval: tuple[float, float]
    percentiles: tuple[float, ...] = field(repr=False)
    _json: str

    def to_records(self) -> list[Record]:
        """One dict for each percentile."""
        return [{"percentile": k, "cost": cost} for k, cost in enumerate(self.percentiles)]


def simulate(
    plan: Instance,
    policy: PolicyLike,
    runs: int = 10_000,
    *,
    seed: int = 1,
    threads: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> Simulation:
    """Follows `policy`, drawing who leaves at random. The result does not depend on `threads`."""
    options = whole(runs, "runs", 2, 2**32 - 1), seed_of(seed), threads_of(threads)
    run = run_of(progress, force)
    reviewed(plan)
    text, percentiles = _core.simulate(plan_of(plan), policy_json(policy), *options, run)
    record = json.loads(text)
    interval = tuple(map(float, record["confidence_interval"]))
    return Simulation._of(
        record, confidence_interval=interval, percentiles=tuple(percentiles), _json=text
    )

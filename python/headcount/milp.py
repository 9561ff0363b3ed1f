"""The MILP approximation of Chen, Rossi, Martin-Barragan and Tarim."""

import json
from contextvars import ContextVar
from dataclasses import field
from typing import Literal, NamedTuple, TypeAlias, get_args

from . import _core
from ._arguments import Number, Progress, choice, double, exact, run_of, whole
from ._instance import Instance, plan_of, reviewed, test_bed
from ._policy import Policy, policy_from_core
from ._result import Result, Value, joined
from .errors import Error

__all__ = [
    "Approximation",
    "PlannedPeriod",
    "Tangent",
    "approximate",
    "tangents",
    "test_bed",
    "to_lp_format",
]

# In the order of the library's enumerations.
Formulation: TypeAlias = Literal["tight", "published", "direct", "automatic"]
Thresholds: TypeAlias = Literal["corrected", "published", "none"]

# CBC runs one model at a time, so a callback that started another would wait for ever.
_is_solving = ContextVar("is_solving", default=False)


class PlannedPeriod(Value):
    """One period of the MILP's plan, which fixes each hire in advance."""

    period: int
    label: str | None
    hires: bool
    staff_after_hiring: float
    expected_staff: float
    expected_shortage: float


class Approximation(Result):
    """What the MILP gives, and what it loses. Gaps are percentages of the optimal cost."""

    _rows = "plan"

    formulation: Formulation
    tangents: int
    thresholds: Thresholds
    optimal_cost: float
    certified: bool
    milp_objective: float
    milp_gap_percent: float | None
    policy_cost: float | None
    gap_percent: float | None
    policy: Policy | None
    plan: tuple[PlannedPeriod, ...] = field(repr=False)
    _json: str


def approximate(
    plan: Instance,
    *,
    tangents: int = 15,
    formulation: Formulation = "automatic",
    thresholds: Thresholds = "corrected",
    time_limit: "Number | None" = None,
    progress: Progress | None = None,
    force: bool = False,
) -> Approximation:
    """Solves the MILP, reads an (s, S) policy off it, and prices that against the optimum."""
    tangents = whole(tangents, "tangents")
    arguments = (
        plan_of(plan),
        tangents,
        choice(formulation, "formulation", get_args(Formulation)),
        choice(thresholds, "thresholds", get_args(Thresholds)),
        None if time_limit is None else double(time_limit, "time_limit"),
        run_of(progress, force),
    )
    if _is_solving.get():
        raise Error("approximate cannot be called from its own progress callback")
    warnings = reviewed(plan)
    token = _is_solving.set(True)
    try:
        figures, used, policy = _core.approximate(*arguments)
    finally:
        _is_solving.reset(token)
    options = {"formulation": get_args(Formulation)[used], "tangents": tangents}
    text = joined({"name": plan.name}, options, {"thresholds": thresholds}, figures, warnings)
    record = json.loads(text)
    periods = tuple(map(PlannedPeriod._of, record["plan"]))
    return Approximation._of(
        record, policy=policy_from_core(policy) or None, plan=periods, _json=text
    )


def to_lp_format(
    plan: Instance,
    *,
    tangents: int = 15,
    formulation: Literal["tight", "published"] = "tight",
    progress: Progress | None = None,
    force: bool = False,
) -> str:
    """The MILP in the CPLEX LP format, for another solver."""
    kind = choice(formulation, "formulation", get_args(Formulation)[:2])
    reviewed(plan)
    return _core.lp_text(plan_of(plan), whole(tangents, "tangents"), kind, run_of(progress, force))


class Tangent(NamedTuple):
    """The line through the expected shortage at `level` and at `level + 1`."""

    level: float
    slope: float
    intercept: float


def tangents(need: int, survival: Number, count: int = 15) -> list[Tangent]:
    """At most `count` tangents to E (need - Binomial(y, survival))+, in rising order of level."""
    lines = _core.tangents(whole(need, "need"), exact(survival, "survival"), whole(count, "count"))
    return [Tangent(*line) for line in lines]

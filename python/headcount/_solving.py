"""The optimal policy."""

import html
import json
from collections.abc import Iterable
from dataclasses import field
from decimal import Decimal
from fractions import Fraction
from typing import Any, Generic, Literal, TypeVar, overload

from . import _core
from ._arguments import Arithmetic, Progress, digits_of, run_of, threads_of
from ._instance import Instance, instances_of
from ._messages import warn, with_keywords
from ._policy import Policy, policy_from_core, policy_json
from ._result import Record, Result, html_table
from .errors import PlanWarning

Cost = TypeVar("Cost", float, Decimal, Fraction)


class Solution(Result, Generic[Cost]):
    """An optimal policy, and its expected cost from the initial staff.

    `certified` says that the policy is proved optimal, as it always is in exact arithmetic. A
    certified solve also gives `expected_cost_bounds`, which hold the optimal cost, and `max_loss`,
    the most that an uncertified policy can lose. If the search of a plan that repeats leaves only
    those bounds, then `expected_cost` is NaN.
    """

    instance: Instance = field(repr=False)
    arithmetic: Arithmetic
    policy: Policy
    expected_cost: Cost
    certified: bool
    expected_cost_bounds: tuple[float, float] | None = field(default=None, repr=False)
    max_loss: float | None = field(default=None, repr=False)
    _summary: str | None = None
    _warnings: tuple[str, ...] = field(default=(), compare=False)

    def _certificate(self) -> tuple[Any, ...]:
        bounds, loss = self.expected_cost_bounds, self.max_loss
        return policy_json(self), self.expected_cost, self.certified, bounds, loss

    def _describe(self) -> tuple[str, str]:
        """The JSON before the policy, and a sentence on what is proved."""
        if self._summary is not None:
            return self._summary, f"Arithmetic: {self.arithmetic}."
        return _core.describe_certified(self.instance._plan, self._certificate())

    def _advice(self) -> tuple[str, list[str]]:
        plan = self.instance
        return _core.advise(plan._plan, plan._origin, policy_json(self), run_of(None, False))

    @property
    def today(self) -> str:
        """What to do now, in words."""
        return with_keywords(self._advice()[0])

    @property
    def first_change(self) -> int:
        """The offers to make now, or minus the dismissals."""
        plan = self.instance
        names = (None, plan.initial_regime or plan._regime_name(0))
        decision = next(each for each in self.policy if each.regime in names)
        return decision.change(plan.committed_staff, plan.periods[0].hire_limit)

    def to_dict(self) -> Record:
        """The solution as ``headcount solve --format json`` prints it."""
        policy = _core.policy_json(self.instance._plan, policy_json(self))
        record: Record = json.loads(self._describe()[0])
        record["policy"] = json.loads(policy)
        return record | ({"warnings": list(self._warnings)} if self._warnings else {})

    def to_records(self) -> list[Record]:
        """For each period, and each regime, the need, s, S and the decision in words."""
        plan = self.instance
        _, words = self._advice()
        per_period = len(self.policy) // plan.horizon
        return [
            plan._place(i // per_period)
            | ({} if each.regime is None else {"regime": each.regime})
            | {"required_staff": plan.required_staff[i // per_period], "s": each.s, "S": each.S}
            | {"decision": words[i]}
            for i, each in enumerate(self.policy)
        ]

    def _repr_html_(self) -> str:
        plan = self.instance._plan
        summary, certificate = self._describe()
        record = json.loads(summary)
        if (cost := record.get("expected_cost_decimal")) is None:
            figure = float(self.expected_cost)
            cost = _core.show_cost(figure, *(self.expected_cost_bounds or (figure, figure)))
        notes = [f"{_core.cost_in_words(plan)}: {cost}", certificate]
        notes += (f"Warning: {warning}." for warning in self._warnings)
        notes += _core.policy_notes(plan, policy_json(self))
        table = html_table(self.to_records(), len(self.policy), map(with_keywords, notes))
        return f"<p><b>{html.escape(self.today)}</b></p>{table}"


def solution_of(plan: Instance, arithmetic: Arithmetic, solved: "_core.Solved") -> Solution[Any]:
    policy, cost, certificate, summary, warnings = solved
    certified, bounds, loss = certificate or (arithmetic == "exact", None, None)
    decisions = policy_from_core(policy, _core.regime_names(plan._plan))
    return Solution(
        plan, arithmetic, decisions, cost, certified, bounds, loss, summary, tuple(warnings)
    )


@overload
def solve(
    plan: Instance,
    arithmetic: Literal["certified", "double"] = ...,
    *,
    progress: Progress | None = ...,
    force: bool = ...,
) -> Solution[float]: ...
@overload
def solve(
    plan: Instance,
    arithmetic: Literal["mpfr"],
    *,
    digits: int | None = ...,
    progress: Progress | None = ...,
    force: bool = ...,
) -> Solution[Decimal]: ...
@overload
def solve(
    plan: Instance,
    arithmetic: Literal["exact"],
    *,
    digits: int | None = ...,
    progress: Progress | None = ...,
    force: bool = ...,
) -> Solution[Fraction]: ...
@overload
def solve(
    plan: Iterable[Instance],
    arithmetic: Arithmetic = ...,
    *,
    digits: int | None = ...,
    threads: int | None = ...,
    progress: Progress | None = ...,
    force: bool = ...,
) -> list[Solution[Any]]: ...
def solve(
    plan: Instance | Iterable[Instance],
    arithmetic: Arithmetic = "certified",
    *,
    digits: int | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> Solution[Any] | list[Solution[Any]]:
    """The best policy of a plan, or of each in a list, on all cores unless `threads` says.

    The cost is a float, a Decimal with `digits` digits for "mpfr", or a Fraction for "exact".

    >>> plan = Instance(required_staff=[1], turnover=0.5, fixed_cost=1, hire_cost=1, salary=1,
    ...                 penalty=20)
    >>> best = solve(plan, "exact")
    >>> best.policy, best.expected_cost
    ((PeriodPolicy(s=2, S=3),), Fraction(8, 1))
    """
    is_single = isinstance(plan, Instance)
    instances = [plan] if isinstance(plan, Instance) else instances_of(plan)
    plans = [each._plan for each in instances]
    digits = digits_of(arithmetic, digits)
    threads, run = threads_of(threads), run_of(progress, force)
    origins = [each._origin for each in instances]
    found = _core.solve(plans, origins, arithmetic, digits, threads, run)
    solutions: list[Solution[Any]] = []
    for each, solved in zip(instances, found, strict=True):
        solutions.append(solution_of(each, arithmetic, solved))
        if warnings := solutions[-1]._warnings:
            warn(warnings, PlanWarning, "" if is_single else f"instance {len(solutions)}: ")
    return solutions[0] if is_single else solutions

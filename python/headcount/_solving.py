"""The optimal policy."""

import json
from collections.abc import Iterable
from dataclasses import field
from decimal import Decimal
from fractions import Fraction
from typing import Any, Generic, Literal, TypeVar, overload

from . import _core
from ._arguments import Arithmetic, Progress, digits_of, run_of, threads_of
from ._instance import Instance, instances_of
from ._policy import Policy, policy_from_core, policy_json
from ._result import Record, Result, html_table

Cost = TypeVar("Cost", float, Decimal, Fraction)


class Solution(Result, Generic[Cost]):
    """An optimal policy, and its expected cost from the initial staff.

    `certified` says that the policy is proved optimal, as it always is in exact arithmetic. A
    certified solve also gives `expected_cost_bounds`, which hold the optimal cost, and `max_loss`,
    the most that an uncertified policy can lose.
    """

    instance: Instance = field(repr=False)
    arithmetic: Arithmetic
    policy: Policy
    expected_cost: Cost
    certified: bool
    expected_cost_bounds: tuple[float, float] | None = field(default=None, repr=False)
    max_loss: float | None = field(default=None, repr=False)
    _summary: str | None = None

    def _certificate(self) -> tuple[Any, ...]:
        bounds, loss = self.expected_cost_bounds, self.max_loss
        return policy_json(self), self.expected_cost, self.certified, bounds, loss

    def _describe(self) -> tuple[str, str]:
        """The JSON before the policy, and a sentence on what is proved."""
        if self._summary is not None:
            return self._summary, f"Arithmetic: {self.arithmetic}."
        return _core.describe_certified(self.instance._plan, self._certificate())

    def to_dict(self) -> Record:
        """The solution as ``headcount solve --format json`` prints it."""
        policy, _ = _core.describe_policy(self.instance._plan, policy_json(self))
        record: Record = json.loads(self._describe()[0])
        return record | {"policy": json.loads(policy)}

    def to_records(self) -> list[Record]:
        """For each period its need, s, S and the decision in words."""
        plan = self.instance
        _, words = _core.describe_policy(plan._plan, policy_json(self))
        return [
            plan._place(i)
            | {"required_staff": plan.required_staff[i], "s": each.s, "S": each.S}
            | {"decision": words[i]}
            for i, each in enumerate(self.policy)
        ]

    def _repr_html_(self) -> str:
        plan = self.instance._plan
        summary, certificate = self._describe()
        record = json.loads(summary)
        cost = record.get("expected_cost_decimal") or _core.show_cost(record["expected_cost"])
        notes = [f"{_core.cost_in_words(plan)}: {cost}", certificate]
        notes += _core.policy_notes(plan, policy_json(self))
        return html_table(self.to_records(), len(self.policy), notes)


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
    solutions: list[Solution[Any]]
    if arithmetic == "certified":
        found = _core.solve_certified(plans, threads, run)
        solutions = [
            Solution(each, arithmetic, policy_from_core(policy), cost, certified, bounds, loss)
            for each, (policy, cost, certified, bounds, loss) in zip(instances, found, strict=True)
        ]
    else:
        plain = _core.solve_plainly(plans, arithmetic, digits, threads, run)
        is_exact = arithmetic == "exact"
        solutions = [
            Solution(each, arithmetic, policy_from_core(policy), cost, is_exact, _summary=summary)
            for each, (policy, cost, summary) in zip(instances, plain, strict=True)
        ]
    return solutions[0] if is_single else solutions

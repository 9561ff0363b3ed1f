"""A plan solved again for other values of one field."""

import dataclasses
import json
from collections.abc import Iterable
from typing import Any

from . import _core
from ._arguments import Arithmetic, Progress, digits_of, items, refusal, run_of, text
from ._instance import Instance, plan_of, spelled_out
from ._messages import warn
from ._reading import as_flag
from ._result import Record, Result
from ._solving import Solution, solution_of
from .errors import PlanWarning


class Variation(Result):
    """The answer when `field` has `value`.

    `first_change` is the offers to make now, or minus the dismissals. `base_policy_loss` is what
    the plan's own policy would lose here, over the optimal cost. It is None when that policy cannot
    be followed, and negative only if it misses the service level.
    """

    field: str
    value: Any
    first_change: int
    base_policy_loss: float | None
    solution: Solution[Any] = dataclasses.field(repr=False)
    _json: str

    def to_dict(self) -> Record:
        """One line of ``headcount solve --vary`` with ``--format json``."""
        return self.solution.to_dict() | super().to_dict()

    def to_records(self) -> list[Record]:
        """A single dict, with the value, the decision, the cost and the loss."""
        return [
            {
                self.field: self.value,
                "first_change": self.first_change,
                "expected_cost": self.solution.expected_cost,
                "base_policy_loss": self.base_policy_loss,
            }
        ]


def vary(
    plan: Instance,
    field: str,
    values: Iterable[object],
    arithmetic: Arithmetic = "certified",
    *,
    digits: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> list[Variation]:
    """Solves `plan` for each of the `values` of `field`, and prices its own policy on each.

    >>> plan = Instance(required_staff=[1], turnover=0.5, fixed_cost=1, hire_cost=1, salary=1,
    ...                 penalty=20)
    >>> [(each.first_change, each.base_policy_loss) for each in vary(plan, "penalty", [2, 20])]
    [(0, 1.875), (3, 0.0)]
    """
    given, name = plan_of(plan), text(field, "field").replace("-", "_")
    texts = [as_flag(name, spelled_out(name, value)) for value in items(values, "values")]
    if not texts:
        raise refusal("values", values, "at least one value")
    digits, run = digits_of(arithmetic, digits), run_of(progress, force)
    found = _core.vary(given, plan._origin, name, texts, arithmetic, digits, run)
    variations = []
    for spelling, (varied, origin, solved, members) in zip(texts, found, strict=True):
        instance = Instance._around(varied, origin)
        solution = solution_of(instance, arithmetic, solved)
        warn(solution._warnings, PlanWarning, f"with {name}={spelling}: ")
        own = {"field": name, "value": getattr(instance, name), "solution": solution}
        variations.append(Variation._of(json.loads(members), **own, _json=members))
    return variations

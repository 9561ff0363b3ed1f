"""Generated instances, and the search for counterexamples."""

import json
from collections.abc import Callable, Iterable
from dataclasses import field
from fractions import Fraction
from typing import Literal, TypeAlias, TypedDict, Unpack

import numpy as np

from . import _core
from ._arguments import Progress, items, refusal, run_of, seed_of, text, threads_of, whole
from ._auditing import AuditReport, Proof
from ._checks import Check, Claims
from ._instance import Instance, plan_of
from ._result import Record, Result, Value

Structure: TypeAlias = Literal["s_S", "threshold", "offers_fall", "k_convex", "one_ceiling"]


class Family(TypedDict, total=False):
    """Which instances to draw.

    `with_fields` names fields beyond the paper's model, or "rising_fixed_cost". By default there
    are at most 4 periods, needs up to 6, and up to 12 staff at the start.
    """

    with_fields: str | Iterable[str]
    max_periods: int
    max_need: int
    max_initial_staff: int


def _family(options: Family) -> "_core.Family":
    for key in options.keys() - Family.__annotations__.keys():
        raise refusal("a keyword", key, "one of " + ", ".join(Family.__annotations__))
    fields = options.get("with_fields", ())
    names = [fields] if isinstance(fields, str) else items(fields, "with_fields")
    periods, need, staff = (
        whole(options.get(key), key) if key in options else None
        for key in ("max_periods", "max_need", "max_initial_staff")
    )
    return [text(name, "with_fields") for name in names], periods, need, staff


def draw_instance(seed: int, **family: Unpack[Family]) -> Instance:
    """A small random plan, the same for a seed on every platform. Corner cases are frequent."""
    return Instance._around(_core.draw_plan(_family(family), seed_of(seed)))


class Breach(Value):
    """Where a structure breaks: rising `levels` in `period`, and the optimal `offers` at each.

    Dismissals count as negative offers. For K-convexity, `amount` is how much larger K would have
    to be.
    """

    claim: Structure
    period: int
    levels: tuple[int, ...]
    offers: tuple[int, ...]
    amount: Fraction
    regime: str | None = field(default=None, repr=False)


def _breach(plan: Instance | None, parts: "_core.Breach | None") -> Breach | None:
    if plan is None or parts is None:
        return None
    claim, period, levels, offers, amount, regime = parts
    return Breach(claim, period, tuple(levels), tuple(offers), amount, plan._regime_name(regime))


def find_breach(
    plan: Instance, claim: Structure, *, progress: Progress | None = None, force: bool = False
) -> Breach | None:
    """The breach of `claim` in the earliest period that has one, found exactly."""
    run = run_of(progress, force)
    return _breach(plan, _core.find_breach(plan_of(plan), text(claim, "claim"), run))


class Refutation(Result):
    """The simplest plan found on which a claim is false, after `cases` were tried."""

    refuted: bool
    cases: int
    instance: Instance | None
    witness: Breach | None
    summary: str = field(repr=False)
    _json: str

    def to_records(self) -> list[Record]:
        """The periods of the counterexample, if there is one."""
        return self.instance.to_records() if self.instance else []


def refute(
    claim: Structure | Callable[[Instance], object],
    *,
    cases: int = 50_000,
    seed: int = 1,
    threads: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
    **family: Unpack[Family],
) -> Refutation:
    """Searches for a small plan on which `claim` is false. Finding none proves nothing.

    `claim` names a structure, or is your own function of a plan, which is called on this thread.
    It returns a bool, or the result of a check or an audit.

    >>> refute(lambda plan: plan.horizon < 3).instance.horizon
    3
    """

    def holds(plan: _core.Plan) -> bool:
        assert callable(claim)
        verdict = claim(Instance._around(plan))
        if not isinstance(verdict, bool | np.bool_ | Check | Claims | AuditReport | Proof):
            raise refusal("what the claim returned", verdict, "True or False")
        return bool(verdict)

    found, plan, breach = _core.refute(
        holds if callable(claim) else text(claim, "claim"),
        _family(family),
        seed_of(seed),
        whole(cases, "cases", 1, 2**63),
        threads_of(threads),
        run_of(progress, force),
    )
    instance = None if plan is None else Instance._around(plan)
    return Refutation._of(
        json.loads(found), instance=instance, witness=_breach(instance, breach), _json=found
    )

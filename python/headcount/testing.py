"""One line of pytest for the author of a solver.

>>> import headcount as hc
>>> assert_optimal(hc.solve, generated=20)
"""

from collections.abc import Callable, Iterable
from typing import Unpack

from . import _core
from ._arguments import Number, refusal
from ._auditing import Required, audit
from ._instance import Instance, instances_of, test_bed
from ._searching import Family, refute
from .errors import InputError

__all__ = ["assert_optimal"]


def assert_optimal(
    solver: Callable[[Instance], object],
    plans: Instance | Iterable[Instance] | None = None,
    *,
    generated: int | None = None,
    seed: int = 1,
    tolerance: Number = 1e-9,
    require: Required = None,
    **family: Unpack[Family],
) -> None:
    """Audits `solver`, and raises AssertionError with the smallest plan on which it fails.

    It runs on the paper's test bed, on `plans`, or on so many `generated` plans, which are then
    shrunk. It may return whatever `audit` takes as a result. An exception is a failure too.
    """
    __tracebackhide__ = True
    if not callable(solver):
        raise refusal("solver", solver, "a function of a plan")
    if generated is None and (family or seed != 1):
        raise InputError(f"{next(iter(family), 'seed')} needs generated")
    if generated is not None and plans is not None:
        raise InputError("give either plans or generated")

    failures: dict[Instance, tuple[str, Exception | None]] = {}

    def passes(plan: Instance) -> bool:
        try:
            result = solver(plan)
        except Exception as error:
            failures[plan] = f"it raised {error!r}", error
            return False
        try:
            entry = audit(plan, result, tolerance=tolerance, require=require).instances[0]
        except InputError as error:
            audit(plan, 0, tolerance=tolerance, require=require)  # Raises if these are at fault.
            failures[plan] = f"its result cannot be read: {error}", None
            return False
        if not entry.passed:
            figures = ("optimal_cost", "claimed_cost", "policy_cost")
            known = [f"{k} = {getattr(entry, k)}" for k in figures if getattr(entry, k) is not None]
            failures[plan] = f"{entry.reason} ({', '.join(known)})", None
        return entry.passed

    if generated is None:
        instances = test_bed() if plans is None else instances_of(plans)
        if not instances:
            raise refusal("plans", plans, "at least one plan")
        failed = [plan for plan in instances if not passes(plan)]
        smallest = min(failed, key=lambda plan: _core.complexity(plan._plan), default=None)
        where = f"{len(failed)} of {len(instances)} plans"
    else:
        found = refute(passes, cases=generated, seed=seed, **family)
        smallest = found.instance
        where = f"case {found.cases} of seed {seed}"
    if smallest is not None:
        reason, cause = failures[smallest]
        message = f"The solver fails on {where}. The smallest failure is\n  {smallest!r}\n{reason}"
        raise AssertionError(message) from cause

"""Certified optimal hiring under binomial turnover.

>>> import headcount as hc
>>> plan = hc.Instance(required_staff=[40, 50, 80, 60], turnover=0.1, fixed_cost=1000,
...                    hire_cost=20, salary=30, penalty=250)
>>> best = hc.solve(plan)
>>> best.certified, best.policy[0].s, best.policy[0].S
(True, 42, 64)

Long calls release the GIL and stop on Ctrl-C. They take ``progress(stage, fraction)``, which may
return False to cancel, and ``force=True``, which starts work however long it is estimated to take.
"""

from . import _core, milp, testing
from ._auditing import AuditEntry, AuditReport, Proof, ProofEntry, audit, prove
from ._checks import (
    Check,
    Claim,
    Claims,
    ConvexityWitness,
    ShapeWitness,
    Witness,
    check_binomial_k_convex,
    check_claims,
    check_convex,
    check_decisions,
    check_k_convex,
    check_s_S,
    smallest_K,
)
from ._estimating import Backtest, Estimate, estimate, estimate_all
from ._instance import (
    CoverTier,
    Instance,
    NeedScenario,
    Period,
    Regime,
    Shock,
    cost_is_per_cycle,
    extensions,
    guarantees_s_S,
    level_bounds,
    test_bed,
)
from ._policy import Dismissal, PeriodPolicy, Rule
from ._pricing import (
    Evaluation,
    Forecast,
    PeriodForecast,
    Simulation,
    evaluate,
    forecast,
    policy_cost,
    simulate,
)
from ._reading import read_instance, read_instances, read_numbers, read_policy
from ._report import Report, report
from ._searching import Breach, Refutation, draw_instance, find_breach, refute
from ._solving import Solution, solve
from ._tables import BoundedValues, Table, tabulate, tabulate_all, thin
from ._varying import Variation, vary
from .errors import (
    Cancelled,
    Error,
    InputError,
    LimitError,
    NoOptimumError,
    PlanWarning,
    ReadingNote,
    SolverError,
    TimeLimitError,
)
from .milp import approximate

__version__ = _core.version

__all__ = [
    "AuditEntry",
    "AuditReport",
    "Backtest",
    "BoundedValues",
    "Breach",
    "Cancelled",
    "Check",
    "Claim",
    "Claims",
    "ConvexityWitness",
    "CoverTier",
    "Dismissal",
    "Error",
    "Estimate",
    "Evaluation",
    "Forecast",
    "InputError",
    "Instance",
    "LimitError",
    "NeedScenario",
    "NoOptimumError",
    "Period",
    "PeriodForecast",
    "PeriodPolicy",
    "PlanWarning",
    "Proof",
    "ProofEntry",
    "ReadingNote",
    "Refutation",
    "Regime",
    "Report",
    "Rule",
    "ShapeWitness",
    "Shock",
    "Simulation",
    "Solution",
    "SolverError",
    "Table",
    "TimeLimitError",
    "Variation",
    "Witness",
    "approximate",
    "audit",
    "check_binomial_k_convex",
    "check_claims",
    "check_convex",
    "check_decisions",
    "check_k_convex",
    "check_s_S",
    "cost_is_per_cycle",
    "draw_instance",
    "estimate",
    "estimate_all",
    "evaluate",
    "extensions",
    "find_breach",
    "forecast",
    "guarantees_s_S",
    "level_bounds",
    "milp",
    "policy_cost",
    "prove",
    "read_instance",
    "read_instances",
    "read_numbers",
    "read_policy",
    "refute",
    "report",
    "simulate",
    "smallest_K",
    "solve",
    "tabulate",
    "tabulate_all",
    "test_bed",
    "testing",
    "thin",
    "vary",
]

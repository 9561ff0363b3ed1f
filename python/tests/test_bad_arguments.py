"""Each argument of each call is given each odd value, and gives a result or one of our errors."""

import inspect
import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import headcount as hc

PLAN = hc.Instance(
    required_staff=[2, 3], turnover=0.1, fixed_cost=5, hire_cost=1, salary=1, penalty=9
)
LOOP = []
LOOP.append(LOOP)

ODD = [
    *(None, True, -1, 0, 0.5, 2**64, -(2**63), 10**5000, 1j, math.nan, math.inf, 1e308, 5e-324),
    *(Decimal("sNaN"), Decimal("1e999999999"), Fraction(1, 10**5000), np.timedelta64(1), pd.NA),
    *("", "1/0", "a\0b", "\ud800", b"\xff", object(), {1, 2}, {1: 2}, range(10**30), LOOP),
    *([], [[]], [None], [math.nan] * 3, (-1, -1), (5, 2), (0, 10**9), [PLAN, None]),
    *(np.zeros((2, 2, 2)), np.array([]), np.array(None), np.ma.array([1.0, 2.0], mask=[0, 1])),
    *(hc.PeriodPolicy(), [hc.PeriodPolicy(rules=((3, 1, 0),))] * 2),
]

F = [0, 2, 3]
CALLS = [
    (hc.Instance, PLAN._fields),
    (hc.solve, {"plan": PLAN, "arithmetic": "mpfr"}),
    (hc.tabulate, {"plan": PLAN, "period": 1}),
    (hc.tabulate_all, {"plan": PLAN, "arithmetic": "exact"}),
    *((hc.thin, {"f": F, "survival": 0.5, "arithmetic": a}) for a in ("double", "mpfr", "exact")),
    *(
        (call, {"plan": PLAN, "policy": (2, 3)})
        for call in (hc.policy_cost, hc.evaluate, hc.forecast)
    ),
    (hc.simulate, {"plan": PLAN, "policy": (2, 3), "runs": 10}),
    (hc.check_convex, {"f": F}),
    (hc.check_k_convex, {"f": F, "K": 1, "error": 0}),
    (hc.check_binomial_k_convex, {"f": F, "K": 1, "p": 0.5}),
    (hc.check_s_S, {"G": F, "K": 1}),
    (hc.check_decisions, {"staff_after_hiring": F}),
    (hc.smallest_K, {"f": F}),
    *(
        (call, {"plan": PLAN})
        for call in (hc.check_claims, hc.level_bounds, hc.report, hc.milp.to_lp_format)
    ),
    (hc.approximate, {"plan": PLAN, "formulation": "direct"}),
    (hc.milp.tangents, {"need": 3, "survival": 0.5}),
    *((call, {"plans": PLAN, "results": 1}) for call in (hc.audit, hc.prove)),
    (hc.refute, {"claim": "s_S", "cases": 2, "with_fields": (), "max_periods": 2, "max_need": 2}),
    (hc.find_breach, {"plan": PLAN, "claim": "s_S"}),
    (hc.draw_instance, {"seed": 1, "max_initial_staff": 2}),
    (
        hc.read_instance,
        {
            "source": PLAN.to_json().encode(),
            "columns": {},
            "sheet": "",
            "encoding": "",
            "salary": 1,
            "turnover_shocks": None,
        },
    ),
    *((call, {"source": b"[]"}) for call in (hc.read_policy, hc.read_numbers)),
    (hc.PeriodPolicy(2, 3).offers, {"staff": 1}),
]


@pytest.mark.filterwarnings("ignore::headcount.ReadingNote")
@pytest.mark.parametrize(("call", "usual"), CALLS, ids=[call.__name__ for call, _ in CALLS])
def test_no_argument_escapes_the_family_of_errors(call, usual):
    parameters = inspect.signature(call).parameters.values()
    names = {each.name for each in parameters if each.kind != each.VAR_KEYWORD} | usual.keys()
    refused = 0
    for name in names - {"force", "check"}:
        for value in ODD:
            try:
                call(**(usual | {name: value}))
            except (hc.InputError, hc.LimitError, hc.NoOptimumError, hc.TimeLimitError):
                refused += 1
    assert refused > len(ODD) // 2


@pytest.mark.parametrize(
    "value", [True, math.nan, None, pd.NA, {0.1, 0.2}, np.ma.array([0.1, 0.2], mask=[0, 1])]
)
def test_what_is_not_a_number_is_never_taken_for_one(value):
    with pytest.raises(ValueError, match="turnover"):
        PLAN.replace(turnover=value)

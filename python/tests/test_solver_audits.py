import math
import re

import pytest

import headcount as hc
from headcount.testing import assert_optimal


def plan_in(caught):
    return eval(re.search(r"Instance\(.*\)", str(caught.value)).group(), vars(hc))


def test_a_right_solver_passes():
    assert_optimal(hc.solve, require="both")
    assert_optimal(lambda plan: hc.solve(plan, "exact"), generated=100, with_fields=["hire_limit"])


def test_the_test_bed_gives_a_plan_that_fails():
    def hires_at_s_too(plan):
        return [(s + 1, max(S, s + 1)) for s, S in hc.solve(plan).policy]

    with pytest.raises(AssertionError, match=r"of 324 plans(.|\n)*not optimal") as caught:
        assert_optimal(hires_at_s_too)
    assert not hc.audit(plan_in(caught), hires_at_s_too)


def test_the_smallest_of_the_plans_given_is_named(clinic):
    small = clinic.replace(required_staff=[2])
    with pytest.raises(AssertionError, match="3 of 3") as caught:
        assert_optimal(lambda plan: 0, [clinic, small, clinic.replace(salary=31)])
    assert plan_in(caught) == small


def test_a_generated_failure_is_shrunk():
    def ignores_the_start(plan):
        return hc.solve(plan.replace(initial_staff=0)).expected_cost

    with pytest.raises(AssertionError) as caught:
        assert_optimal(ignores_the_start, generated=200)
    assert (plan_in(caught).horizon, plan_in(caught).initial_staff) == (1, 1)


def test_an_exception_is_a_failure_with_its_cause():
    def divides_by_turnover(plan):
        1 / plan.period(1).turnover
        return hc.solve(plan)

    with pytest.raises(AssertionError, match="ZeroDivisionError") as caught:
        assert_optimal(divides_by_turnover, generated=200)
    assert plan_in(caught).period(1).turnover == 0
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


@pytest.mark.parametrize("nothing", [None, math.nan, math.inf, {}, {"answer": 1}, object()])
def test_an_empty_answer_fails(clinic, nothing):
    with pytest.raises(AssertionError, match="clinic"):
        assert_optimal(lambda plan: nothing, clinic)


def test_a_bad_option_is_not_blamed_on_the_solver(clinic):
    with pytest.raises(hc.InputError, match="tolerance"):
        assert_optimal(hc.solve, clinic, tolerance=-1)


def test_each_form_of_a_result_is_read_whole(clinic):
    best = hc.solve(clinic)
    pairs, cost = [tuple(decision) for decision in best.policy], best.expected_cost
    for result in (
        best,
        best.to_dict(),
        (cost, pairs),
        (pairs, cost),
        {"cost": cost, "policy": pairs},
    ):
        assert hc.audit(clinic, result, require="both")
    assert hc.audit(clinic, cost)
    assert not hc.audit(clinic, cost, require="policy")
    assert not hc.audit(clinic, (cost + 1, pairs))
    assert [e.passed for e in hc.audit([clinic] * 3, [cost, 1]).instances] == [True, False, False]


def test_a_refutation_is_a_breach():
    found = hc.refute("s_S", with_fields=["rising_fixed_cost"])
    assert found.witness is not None
    assert hc.find_breach(found.instance, "s_S") == found.witness
    assert not hc.refute("s_S", cases=200).refuted
    assert hc.draw_instance(5, max_periods=1) == hc.draw_instance(5, max_periods=1)


def test_a_claim_must_give_a_verdict_and_its_exception_comes_through():
    with pytest.raises(hc.InputError, match="True or False"):
        hc.refute(lambda plan: None)
    with pytest.raises(KeyError):
        hc.refute(lambda plan: {}[plan])

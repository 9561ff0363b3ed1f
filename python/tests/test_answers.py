import json
import pickle
from decimal import Decimal
from fractions import Fraction
from math import comb

import numpy as np
import pandas as pd
import pytest

import headcount as hc

ARITHMETICS = {"certified": float, "double": float, "mpfr": Decimal, "exact": Fraction}


@pytest.fixture
def plan(clinic):
    return clinic.replace(required_staff=[4, 5, 8], fixed_cost=100, labels=["<Jan>", "Feb", "Mar"])


def expected(data, name):
    lines = (data / f"{name}-expected.jsonl").read_text().splitlines()
    return zip(hc.read_instances(data / f"{name}.jsonl"), map(json.loads, lines), strict=True)


@pytest.mark.parametrize("name", ["extended", "repeating"])
def test_exact_answers_match_a_separate_implementation(data, name):
    for plan, known in expected(data, name):
        best = hc.solve(plan, "exact")
        assert best.expected_cost == Fraction(known["expected_cost_exact"])
        for decision, period, offers in zip(
            best.policy, plan.periods, known["offers"], strict=True
        ):
            assert [decision.offers(x, period.hire_limit) for x in range(13)] == offers


@pytest.mark.parametrize(("arithmetic", "kind"), ARITHMETICS.items())
def test_each_arithmetic_gives_its_type_and_the_commands_json(plan, command, arithmetic, kind):
    flags = "--arithmetic", arithmetic
    best = hc.solve(plan, arithmetic)
    assert type(best.expected_cost) is kind
    assert best.to_dict() == command("solve", plan, *flags)

    priced = hc.evaluate(plan, (5, 9), arithmetic)
    assert type(priced.expected_cost) is type(priced.optimal_cost) is kind
    assert priced.expected_cost == hc.policy_cost(plan, [(5, 9)] * 3, arithmetic)
    assert priced.optimal_cost == best.expected_cost
    assert priced.to_dict() == command("evaluate", plan, "--policy", "5,9", *flags)

    table = hc.tabulate(plan, 1, arithmetic=arithmetic)
    assert isinstance(table.G, np.ndarray)
    assert isinstance(table.G[0], kind)
    assert float(table.C[0]) == pytest.approx(float(best.expected_cost), rel=1e-12)
    assert table.to_dict() == command("table", plan, "--period", 1, *flags)


def test_other_results_give_the_commands_json(plan, rising, command, tmp_path):
    assert hc.solve(rising).to_dict() == command("solve", rising)
    assert hc.check_claims(rising).to_dict() == command("check", rising)
    for options in (
        {},
        {"formulation": "published", "thresholds": "published"},
        {"formulation": "direct", "thresholds": "none"},
    ):
        flags = [f"--{name}={value}" for name, value in options.items()]
        assert hc.approximate(plan, **options).to_dict() == command("approximate", plan, *flags)
    limited = plan.replace(hire_limit=3, acceptance=0.5)
    assert hc.check_claims(limited).to_dict() == command("check", limited)
    sampled = command("evaluate", plan, "--policy", "5,9", "--simulate", 500, "--seed", 7)
    assert hc.simulate(plan, (5, 9), 500, seed=7).to_dict() == sampled["simulation"]
    result = tmp_path / "result.json"
    result.write_text('{"s": 5, "S": 9, "cost": 1, "seconds": 2}')
    assert hc.audit(plan, result).to_dict() == command("audit", plan, "--results", result)
    assert hc.prove(plan).to_dict() == command("prove", plan, "--output", tmp_path / "plan.v")
    assert hc.prove(plan).source == (tmp_path / "plan.v").read_text()
    found = hc.refute("s_S", with_fields="acceptance", seed=3, cases=50)
    assert found.to_dict() == command(
        "refute", None, "--claim=s_S", "--with=acceptance", "--seed=3", "--cases=50"
    )


RESULTS = {
    "solution": hc.solve,
    "exact": lambda plan: hc.solve(plan, "exact"),
    "mpfr": lambda plan: hc.solve(plan, "mpfr", digits=5),
    "table": lambda plan: hc.tabulate(plan, 1),
    "exact table": lambda plan: hc.tabulate(plan, 1, arithmetic="exact"),
    "evaluation": lambda plan: hc.evaluate(plan, (5, 9), "exact"),
    "forecast": lambda plan: hc.forecast(plan, hc.solve(plan)),
    "simulation": lambda plan: hc.simulate(plan, (5, 9), 100),
    "check": lambda plan: hc.check_convex([0, plan.period(1).turnover, 0]),
    "claims": lambda plan: hc.check_claims(plan),
    "audit": lambda plan: hc.audit(plan, (5, 9)),
    "proof": hc.prove,
    "approximation": hc.approximate,
    "refutation": lambda plan: hc.refute(lambda other: other.horizon < plan.horizon),
}


@pytest.mark.parametrize("make", RESULTS.values(), ids=RESULTS)
def test_results_are_python_values(plan, make):
    result = make(plan)
    assert result == make(plan) == pickle.loads(pickle.dumps(result))
    assert result != make(plan.replace(turnover=0.3, required_staff=[9, 30], labels=[]))
    assert repr(result).startswith(type(result).__name__ + "(")
    assert len(repr(result)) < 1000
    assert json.loads(json.dumps(result.to_dict())) == result.to_dict()
    assert len(pd.DataFrame(result.to_records())) > 0
    assert "<table>" in result._repr_html_()
    assert "<Jan>" not in result._repr_html_()


def test_a_cost_too_long_for_python_to_print_still_shows_and_audits(clinic):
    plan = clinic.replace(turnover="0.1234567890123456789012345")
    best = hc.solve(plan, "exact")
    assert best.expected_cost.denominator > 10**4300
    assert "about" in repr(best)
    assert "Expected cost" in best._repr_html_()
    assert len(best.to_dict()["expected_cost_exact"]) > 8600
    assert hc.audit(plan, best).instances[0].checked == "both"
    assert hc.audit(plan, best)


def test_the_report_shows_inline_and_is_saved(plan, tmp_path):
    page = hc.report(plan)
    assert page._repr_html_().startswith("<iframe sandbox")
    assert "&lt;Jan&gt;" in page.html
    page.save(tmp_path / "plan.html")
    assert (tmp_path / "plan.html").read_text() == page.html


def test_each_form_of_a_policy_has_the_same_cost(plan, rising):
    best = hc.solve(plan, "exact")
    pairs = [tuple(decision) for decision in best.policy]
    frame = pd.DataFrame(best.to_records())
    for policy in (best, best.policy, best.to_dict(), pairs, np.array(pairs), frame[["s", "S"]]):
        assert hc.policy_cost(plan, policy, "exact") == best.expected_cost
    rough = hc.approximate(plan)
    assert hc.policy_cost(plan, rough.to_dict()) == hc.policy_cost(plan, rough) == rough.policy_cost
    ruled = hc.solve(rising, "exact")
    assert ruled.policy[0].rules == ((0, 0, 1), (2, 2, 3))
    assert hc.policy_cost(rising, ruled, "exact") == ruled.expected_cost


def test_tables_cover_the_levels_asked_for(plan):
    whole = hc.tabulate(plan, 2, (0, 30), "exact")
    part = hc.tabulate(plan, 2, range(5, 31, 5), "exact")
    assert part.y.tolist() == [5, 10, 15, 20, 25, 30]
    assert part.G.tolist() == whole.G[5::5].tolist()
    assert hc.tabulate_all(plan, (0, 30), "exact")[1] == whole
    assert tuple(table.y[-1] for table in hc.tabulate_all(plan)) == hc.level_bounds(plan)


@pytest.mark.parametrize("arithmetic", ["double", "mpfr", "exact"])
def test_thinning_is_the_binomial_sum(arithmetic):
    q = Fraction(3, 10)
    thinned = hc.thin(lambda x: (x - 3) ** 2, 0.3, arithmetic, up_to=20)
    assert len(thinned) == 21
    for y, value in enumerate(thinned):
        truth = sum(comb(y, k) * q**k * (1 - q) ** (y - k) * (k - 3) ** 2 for k in range(y + 1))
        assert abs(Fraction(value) - truth) <= Fraction(thinned.error) < 1e-10


@pytest.mark.parametrize(
    "options", [{}, {"arithmetic": "mpfr", "digits": 1}, {"arithmetic": "mpfr"}]
)
@pytest.mark.parametrize("survival", [1, "1/7"])
def test_the_error_of_thinning_covers_the_conversions(options, survival):
    f = [Fraction(1, 3), Fraction(-22, 7), Fraction(100, 9)]
    rounded = hc.thin(f, survival, **options)
    for value, truth in zip(rounded, hc.thin(f, survival, "exact"), strict=True):
        assert 0 < abs(Fraction(value) - truth) <= Fraction(rounded.error)


def test_a_witness_fails_the_definition_by_its_amount():
    f, K = [0, 5, 7, 3, Fraction(1, 3), 9], 2
    at = hc.check_k_convex(f, K).witness
    assert at.amount == Fraction(at.a, at.b) * (f[at.x] - f[at.x - at.b]) - (
        K + f[at.x + at.a] - f[at.x]
    )
    assert hc.smallest_K(f) == K + at.amount
    assert hc.check_k_convex(f, K + at.amount)
    assert hc.check_binomial_k_convex(f, K, 1).fails
    assert hc.check_decisions([3, 3, 2, 3])
    assert str(hc.check_decisions([1, 1, 3, 3]).witness).startswith("fails at x = 2: offers are 1")


def test_floats_are_decimals_unless_they_carry_an_error(rising):
    line = np.array([0.1, 0.2, 0.3])
    assert hc.check_convex(line)
    unsure = hc.check_convex(line, error=1e-9)
    assert (unsure.holds, unsure.fails) == (False, False)
    with pytest.raises(hc.Error, match="undecided"):
        bool(unsure)
    assert hc.check_convex(hc.thin(range(50), 0.3)).verdict == "undecided"
    table = hc.tabulate(rising, 1)
    assert hc.check_s_S(table.G, 1, error=table.error_bound).fails


def test_a_wrong_answer_gets_no_proof(plan, tmp_path):
    proof = hc.prove(plan, (5, 9))
    assert not proof
    assert proof.instances[0].period is not None
    with pytest.raises(hc.Error, match="wrong"):
        proof.save(tmp_path / "plan.v")
    right = hc.prove(plan, hc.solve).instances[0]
    assert right.cost_low <= hc.solve(plan, "exact").expected_cost <= right.cost_high


def test_the_milp_is_written_and_its_tangents_are_below_the_shortage(plan):
    assert "minimize" in hc.milp.to_lp_format(plan).lower()
    shortage = hc.thin(lambda x: max(8 - x, 0), 0.9, up_to=20)
    lines = hc.milp.tangents(8, 0.9)
    assert len(lines) > 1
    assert all(t.slope * y + t.intercept <= g + 1e-9 for t in lines for y, g in enumerate(shortage))

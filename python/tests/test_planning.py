"""Uncertain needs, lead time, service levels, dismissals and regimes, and advice for planners."""

import math
import pickle
from fractions import Fraction

import pytest

import headcount as hc

pytestmark = pytest.mark.filterwarnings("ignore::headcount.PlanWarning")

REGIMES = [
    hc.Regime("calm", (0.9, 0.1), turnover_factor=0.5),
    {"name": "tight", "need_factor": "3/2", "next": [0.5, 0.5]},
]


@pytest.fixture
def employers(data):
    return {plan.name: plan for plan in hc.read_instances(data / "employers.jsonl")}


def test_keywords_mean_the_same_in_a_plan_and_in_a_reader(clinic, root):
    fields = {
        "need_scenarios": [(0.9, 0.5), {"factor": 1.1, "probability": "1/2"}],
        "cover": "10%:1.5,20%:2",
        "lead_time": 2,
        "incoming_staff": [0, 3],
        "service_level": [None, None, 0.9, "95%"],
        "dismissal_cost": 0,
        "regimes": REGIMES,
        "initial_regime": "tight",
    }
    plan = clinic.replace(**fields)
    assert plan == hc.read_instance(root / "examples" / "clinic.json", **fields)
    assert plan == pickle.loads(pickle.dumps(plan))
    assert plan == clinic.replace(**{name: getattr(plan, name) for name in fields})
    assert plan == plan.replace(dismissal_cost=[0, 0, 0, 0]) != plan.replace(dismissal_cost=None)
    assert plan.cover[1] == hc.CoverTier(Fraction(1, 5), Fraction(2))
    assert plan.regimes[1].need_factor == Fraction(3, 2)
    assert plan.committed_staff == 3
    assert plan.to_records()[3]["service_level"] == Fraction(19, 20)
    assert set(hc.extensions(plan)) == set(fields)


def test_results_are_those_of_the_command(employers, command, tmp_path):
    for plan in employers.values():
        best = hc.solve(plan)
        assert best.to_dict() == command("solve", plan)
        assert best == pickle.loads(pickle.dumps(best))
        assert hc.audit(plan, best, require="both")
        stored = tmp_path / "policy.json"
        stored.write_text(hc._policy.policy_json(best))
        assert hc.read_policy(stored) == best.policy
        assert hc.evaluate(plan, best).to_dict() == command("evaluate", plan, "--policy", stored)


def test_today(employers):
    best = hc.solve(list(employers.values()))
    assert [each.first_change for each in best] == [4, 10, 0, 0]
    assert best[0].today.startswith("You have 118 at work and 8 to come. Make 4 offers now")
    assert best[0].today in best[0]._repr_html_()
    assert hc.solve(employers["warehouse"].replace(initial_staff=230)).first_change == -18
    assert hc.solve(employers["tight-market"].replace(initial_staff=152)).first_change == 10


def test_dismissals(employers):
    plan = employers["warehouse"]
    first = hc.solve(plan).policy[0]
    assert first.dismissals == (hc.Dismissal(213, None, 212),)
    assert (first.change(220), first.dismissed(220), first.offers(220)) == (-8, 8, 0)
    assert (
        hc.forecast(plan.replace(dismissal_cost=0, initial_staff=220), first)[0].expected_dismissals
        == 8
    )
    with pytest.warns(hc.PlanWarning, match="give dismissal_cost="):
        hc.solve(plan.replace(dismissal_cost=None))


def test_regimes(clinic):
    plan = clinic.replace(regimes=REGIMES, initial_regime="tight")
    best = hc.solve(plan)
    assert [each.regime for each in best.policy] == ["calm", "tight"] * 4
    assert [row["period"] for row in best.to_records()] == [1, 1, 2, 2, 3, 3, 4, 4]
    assert hc.tabulate(plan, 1).C[0] == pytest.approx(best.expected_cost)
    assert hc.tabulate(plan, 2, regime="calm") == hc.tabulate_all(plan)[2]
    swapped = [best.policy[i ^ 1] for i in range(8)]
    assert hc.policy_cost(plan, swapped) == hc.policy_cost(plan, best)
    assert hc.evaluate(plan, hc.solve(clinic)).gap_percent > 1
    assert hc.check_claims(plan.replace(required_staff=[2, 3]))[-1].regime == "tight"


def test_a_missed_service_level_warns(clinic):
    with pytest.warns(hc.PlanWarning, match="too few staff"):
        hc.forecast(clinic.replace(service_level=0.95), (40, 45))


def test_vary(clinic, command):
    [low, own] = hc.vary(clinic, "penalty", [100, 250])
    assert low.to_dict() == command("solve", clinic, "--vary", "penalty=100")
    assert low.solution == hc.solve(clinic.replace(penalty=100))
    assert low.base_policy_loss > 0 == own.base_policy_loss
    assert hc.vary(clinic, "cover", [[(0.1, 2)]])[0].value == (hc.CoverTier(Fraction(1, 10), 2),)
    with pytest.raises(hc.InputError, match="with turnover=7"):
        hc.vary(clinic, "turnover", [0.1, 7])


def test_teams(employers, data):
    assert hc.read_instance(data / "employers.jsonl", select="ward") == employers["ward"]
    page = hc.report(employers.values()).html
    assert all(f"<h2>{name}</h2>" in page for name in employers)


def test_a_search_that_did_not_converge_gives_no_figure():
    plan = hc.Instance(
        required_staff=[469],
        turnover=0.02,
        fixed_cost=5000,
        hire_cost=1000,
        salary=4000,
        penalty=12000,
        hire_limit=18,
        workload_turnover=0.5,
        repeat_from=1,
    )
    best = hc.solve(plan)
    assert math.isnan(best.expected_cost)
    assert best.to_dict()["expected_cost"] is None
    assert "cycle: between" in best._repr_html_()
    assert pickle.loads(pickle.dumps(best)).expected_cost_bounds == best.expected_cost_bounds
    assert hc.evaluate(plan, [(0, 0)]).optimal_cost is None

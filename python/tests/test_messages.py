import pytest

import headcount as hc

COSTS = {"turnover": 0.02, "fixed_cost": 5000, "hire_cost": 800, "salary": 3000, "penalty": 7000}

USES = {
    "solve": hc.solve,
    "exact": lambda plan: hc.solve(plan, "exact"),
    "list": lambda plan: hc.solve([plan]),
    "tabulate": lambda plan: hc.tabulate(plan, 1),
    "policy_cost": lambda plan: hc.policy_cost(plan, (1, 2)),
    "evaluate": lambda plan: hc.evaluate(plan, (1, 2)),
    "forecast": lambda plan: hc.forecast(plan, (1, 2)),
    "simulate": lambda plan: hc.simulate(plan, (1, 2), 10),
    "check_claims": hc.check_claims,
    "audit": lambda plan: hc.audit(plan, 1),
    "prove": hc.prove,
    "approximate": hc.approximate,
    "report": hc.report,
}


@pytest.fixture
def yearly_pay():
    return hc.Instance(required_staff=[3, 4], labels=["Jan", "Feb"], **COSTS).replace(salary=36000)


@pytest.mark.parametrize("name", USES)
def test_each_use_of_an_odd_plan_warns_once_at_the_call(yearly_pay, name):
    with pytest.warns(hc.PlanWarning, match='salary="36000/year"') as caught:
        USES[name](yearly_pay)
    assert [each.filename for each in caught] == [__file__]


@pytest.mark.filterwarnings("ignore::headcount.PlanWarning")
def test_results_have_the_warnings_of_the_command(yearly_pay, command):
    assert hc.solve(yearly_pay).to_dict() == command("solve", yearly_pay)
    evaluation = command("evaluate", yearly_pay, "--policy", "1,2")
    assert hc.evaluate(yearly_pay, (1, 2)).to_dict() == evaluation
    assert len(evaluation["warnings"]) == 1
    assert "<b>Warning:</b>" in hc.report(yearly_pay).html


@pytest.mark.filterwarnings("ignore::headcount.ReadingNote")
@pytest.mark.parametrize(
    ("sheet", "advice", "keywords"),
    [
        ("required_staff\n3.5", 'round_staff="up"', {"round_staff": "up"}),
        (
            "Month,Demand (beds)\nJan,4",
            'columns={"required_staff": "Demand (beds)"}',
            {"columns": {"required_staff": "Demand (beds)"}},
        ),
        (
            "Brand,Month,Scenario,Demand\nA,Jan,Low,1\nB,Jan,Low,2",
            'columns={"name": ["Brand", "Scenario"]}',
            {"columns": {"name": ["Brand", "Scenario"]}},
        ),
    ],
)
def test_an_error_names_the_keyword_that_resolves_it(sheet, advice, keywords):
    with pytest.raises(hc.InputError) as caught:
        hc.read_instances(sheet.encode(), **COSTS)
    assert advice in str(caught.value)
    assert "--" not in str(caught.value)
    assert hc.read_instances(sheet.encode(), **COSTS, **keywords)


@pytest.mark.filterwarnings("ignore::headcount.ReadingNote")
def test_the_constructor_has_the_keywords_that_its_errors_name():
    with pytest.raises(hc.InputError, match="round_staff="):
        hc.Instance(required_staff=[3.5], **COSTS)
    assert hc.Instance(required_staff=[3.5], round_staff="up", **COSTS).required_staff == (4,)
    yearly = COSTS | {"required_staff": [3], "salary": "36000/year"}
    with pytest.raises(hc.InputError, match="periods_per_year="):
        hc.Instance(**yearly)
    assert hc.Instance(**yearly, periods_per_year=12).salary == 3000


def test_a_refusal_of_work_names_force(clinic):
    with pytest.raises(hc.LimitError, match="force=True"):
        hc.solve(clinic.replace(required_staff=[10**6] * 4), "exact")


def test_a_proof_says_that_coq_has_not_run(clinic):
    proof = hc.prove(clinic)
    assert proof
    assert not proof.checked
    assert "Coq has not run" in repr(proof)
    assert "Coq has not run" in proof._repr_html_()

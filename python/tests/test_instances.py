import copy
import json
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import headcount as hc
from headcount._instance import Fields

EVERY_FIELD = {
    "name": "Süd <b>",
    "labels": ["Jan", "Feb", "Mar", "Apr"],
    "initial_staff": 7,
    "discount": Fraction(2, 3),
    "hire_limit": [30, None, 40, 5],
    "acceptance": "90%",
    "workload_turnover": [0, 0.1, 0, 0],
    "turnover_shocks": [(1, 0.9), {"factor": 3, "probability": 0.1}],
    "repeat_from": 2,
}
# Some fields exclude others, so these take a plan of their own.
PLANNING_FIELDS = {
    "forecast_error": [0, 0.1, 0, 0],
    "need_scenarios": [(0.9, 0.5), (1.1, 0.5)],
    "cover": [(0.1, 1.5)],
    "lead_time": 1,
    "incoming_staff": [2],
    "service_level": 0.9,
    "dismissal_cost": [None, 0, None, 5],
    "regimes": [{"name": "calm", "next": [1]}],
    "initial_regime": "calm",
}


@pytest.mark.parametrize(
    "tenth",
    [
        0.1,
        "0.1",
        "10%",
        "1/10",
        Fraction(1, 10),
        Decimal("1E-1"),
        np.float32(0.1),
        np.array(0.1),
        [0.1] * 4,
        np.full(4, 0.1),
        np.full(8, 0.1, dtype=np.float32)[::2],
        pd.Series([0.1] * 4, index=[9, 3, 5, 1], dtype="float32"),
        pd.Series([0.1] * 4, dtype="Float32"),
        pd.Series([0.1] * 4, dtype="Float64"),
        pd.Series([0.1] * 4, dtype="float32[pyarrow]"),
        pl.Series([0.1] * 4, dtype=pl.Float32),
        pl.Series([0.1] * 4),
        pa.array([0.1] * 4, pa.float32()),
        pa.chunked_array([[0.1] * 2] * 2, pa.float32()),
        pa.scalar(0.1, pa.float32()),
    ],
)
def test_each_spelling_of_a_tenth_is_exact(clinic, tenth):
    plan = clinic.replace(turnover=tenth)
    assert [period.turnover for period in plan.periods] == [Fraction(1, 10)] * 4
    assert plan == clinic
    assert hash(plan) == hash(clinic)


def test_columns_of_a_data_frame_go_in(clinic):
    frame = pd.DataFrame(
        {"need": [40.0, 50, 80, 60]}, pd.period_range("2025-01", periods=4, freq="M")
    )
    plan = clinic.replace(required_staff=frame.need, labels=frame.index)
    assert plan.required_staff == (40, 50, 80, 60)
    assert plan.labels == ("2025-01", "2025-02", "2025-03", "2025-04")


def test_a_missing_value_is_none_only_where_none_is_allowed(clinic, root):
    limits = [30, None, 40, 5]
    expected = clinic.replace(hire_limit=limits)
    for column in pd.Series(limits, dtype="Int64"), pl.Series(limits), pa.array(limits):
        assert clinic.replace(hire_limit=column) == expected
        assert hc.read_instance(root / "examples" / "clinic.json", hire_limit=column) == expected
        with pytest.raises(hc.InputError, match="salary"):
            clinic.replace(salary=column)
    assert clinic.replace(hire_limit=pd.NA) == clinic


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame, pa.table])
def test_a_frame_of_shocks_keeps_its_width(clinic, frame):
    shocks = frame({"factor": [1, 3], "probability": np.array([0.9, 0.1], dtype=np.float32)})
    assert clinic.replace(turnover_shocks=shocks).turnover_shocks[1] == (3, Fraction(1, 10))


def test_every_field_of_the_library_is_a_keyword_and_an_attribute(clinic):
    plan = clinic.replace(**EVERY_FIELD)
    assert list(plan._fields) == list(Fields.__annotations__)
    assert set(plan._fields) - set(plan.to_dict()) == set(PLANNING_FIELDS)
    planning = clinic.replace(**PLANNING_FIELDS | {"need_scenarios": None})
    assert planning.replace(**planning._fields) == planning
    for name, value in plan._fields.items():
        assert getattr(plan, name) == value
        assert plan.replace(**{name: value}) == plan
    assert plan.hire_limit == (30, None, 40, 5)
    assert plan.turnover_shocks[1] == hc.Shock(3, Fraction(1, 10))
    assert len(hc.extensions(plan)) == 5


def test_defaults_go_back_in(clinic):
    assert hc.Instance(**clinic._fields) == clinic


@pytest.mark.parametrize(
    ("name", "value"), [*EVERY_FIELD.items(), ("salary", "30.000000000000000001")]
)
def test_a_change_in_any_field_is_a_difference(clinic, name, value):
    assert clinic.replace(**{name: value}) != clinic


def test_a_plan_survives_each_round_trip(clinic):
    plan = clinic.replace(**EVERY_FIELD, salary=Fraction(10**400 + 1, 3 * 10**399))
    assert pickle.loads(pickle.dumps(plan)) == plan
    assert copy.deepcopy(plan) == plan
    assert eval(repr(plan), vars(hc)) == plan
    assert hc.read_instance(plan.to_json().encode()) == plan


def test_a_plan_never_changes(clinic):
    with pytest.raises(AttributeError, match="replace"):
        clinic.salary = 1


@pytest.mark.parametrize(
    "change", [{"turnover": 1.5}, {"salary": [1, 2]}, {"salry": 3}, {"penalty": "x"}]
)
def test_errors_are_those_of_the_command(clinic, command, change):
    with pytest.raises(ValueError, match=next(iter(change))) as caught:
        clinic.replace(**change)
    assert command("solve", clinic.to_dict() | change).endswith(str(caught.value))


def test_errors_are_one_family(clinic):
    with pytest.raises(hc.NoOptimumError):
        hc.solve(clinic.replace(hire_cost=0, salary=0))
    with pytest.raises(hc.LimitError):
        hc.solve(clinic.replace(required_staff=[10**6] * 4), "exact")
    with pytest.raises(hc.TimeLimitError):
        hc.approximate(clinic, time_limit=1e-9)


COSTS = {"fixed_cost": 500, "hire_cost": 20, "salary": 30, "penalty": 250}


def test_reading_notes_are_warnings_at_the_call(tmp_path):
    path = tmp_path / "plan.csv"
    path.write_text("FTE wanted,turnover,colour\n3.5,10%,red\n4,10%,blue\n")
    with pytest.warns(hc.ReadingNote, match="plan.csv") as notes:
        plan = hc.read_instance(
            path, columns={"required_staff": "FTE wanted"}, round_staff="up", **COSTS
        )
    assert plan.required_staff == (4, 4)
    assert any("colour" in str(note.message) for note in notes)
    assert {note.filename for note in notes} == {__file__}


def test_keywords_replace_the_values_in_a_file(clinic, root):
    with open(root / "examples" / "clinic.json") as file:
        assert hc.read_instance(file, **EVERY_FIELD) == clinic.replace(**EVERY_FIELD)


@pytest.mark.filterwarnings("ignore::headcount.ReadingNote")
def test_a_workbook_is_read_as_the_command_reads_it(data, command):
    path = data / "sheets" / "workbook.xlsx"
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in COSTS.items()]
    assert hc.solve(hc.read_instance(path, **COSTS)).to_dict() == command(
        "solve", None, path, *flags
    )


def test_reading_errors_name_the_file(data, tmp_path):
    with pytest.raises(hc.InputError, match=r"missing\.csv"):
        hc.read_instance(tmp_path / "missing.csv")
    with pytest.raises(hc.InputError, match="324 plans"):
        hc.read_instance(data / "testbed.jsonl")
    (tmp_path / "bad.json").write_text("{")
    with pytest.raises(hc.InputError, match=r"bad\.json: "):
        hc.read_instance(tmp_path / "bad.json")


def test_stored_files_open(data, root):
    stored = data / "stored-1.0"
    assert hc.audit(hc.read_instance(stored / "plan.json"), stored / "exact.json")
    periods = json.loads((stored / "exact.json").read_text())["policy"]
    assert [each.S for each in hc.read_policy(stored / "exact.json")] == [p["S"] for p in periods]
    assert hc.read_numbers(b'[1, "1/3"]') == (1, Fraction(1, 3))

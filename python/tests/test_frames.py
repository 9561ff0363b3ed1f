import datetime
from fractions import Fraction

import pandas as pd
import polars as pl
import pytest

import headcount as hc

pytestmark = pytest.mark.filterwarnings("ignore::headcount.ReadingNote")

COSTS = {"fixed_cost": 9, "hire_cost": 1, "salary": 2, "penalty": 7}


@pytest.mark.parametrize("library", [pd, pl])
def test_a_frame_is_read_as_its_sheet_is(root, library):
    path = root / "examples" / "clinic.csv"
    assert hc.read_instance(library.read_csv(path)) == hc.read_instance(path)


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_dates_floats_and_gaps_keep_their_meaning(frame):
    columns = {
        "Team": ["A, north", "A, north", "B"],
        "Month": [datetime.datetime(2027, month, 1) for month in (2, 1, 1)],
        "Demand": [5.0, 4.0, 3.0],
        "turnover": [1e-5, 0.125, 0.5],
        "hire_limit": [None, 1234.0, 2.0],
    }
    first, second = hc.read_instances(frame(columns), **COSTS)
    assert (first.name, second.name) == ("A, north", "B")
    assert first.labels == ("2027-01-01", "2027-02-01")
    assert first.required_staff == (4, 5)
    assert first.turnover == (Fraction(1, 8), Fraction(1, 100_000))
    assert first.hire_limit == (1234, None)
    with pytest.raises(hc.InputError, match="row 3"):
        hc.read_instance(frame({"need": [4.0, None, 5.0]}), turnover=0.1, **COSTS)
    with pytest.raises(hc.InputError, match="whole"):
        hc.read_instance(frame({"need": [1.234]}), turnover=0.1, **COSTS)


def test_an_index_is_a_column_unless_it_only_counts():
    frame = pd.DataFrame({"need": [4, 5], "turnover": [0.1, 0.2]}).astype({"turnover": "float32"})
    assert hc.read_instance(frame[::-1], **COSTS).labels == ()
    frame.index = pd.period_range("2027-01", periods=2, freq="M")
    plan = hc.read_instance(frame, **COSTS)
    assert plan.labels == ("2027-01", "2027-02")
    assert plan.turnover == (Fraction(1, 10), Fraction(1, 5))
    across = pd.DataFrame({"Jan": [4, 0.1], "Feb": [5, 0.2]}, index=["need", "turnover"])
    assert hc.read_instance(across, **COSTS) == plan.replace(labels=["Jan", "Feb"])
    with pytest.raises(hc.InputError, match="collect"):
        hc.read_instance(pl.LazyFrame({"need": [4]}))

import datetime
import pickle
from fractions import Fraction

import pandas as pd
import polars as pl
import pytest

import headcount as hc

pytestmark = pytest.mark.filterwarnings("ignore::headcount.ReadingNote")


def test_an_estimate_is_the_commands(root, command, clinic):
    path = root / "examples" / "leavers.csv"
    found = hc.estimate(path)
    assert found.to_dict() == command("estimate", None, path)
    assert found.backtest.coverage > found.backtest.binomial_coverage
    assert pickle.loads(pickle.dumps(found)) == found
    assert "not certificates" in found._repr_html_()
    merged = clinic.replace(**found.fields)
    assert len(merged.regimes) == 2
    assert hc.read_instance(root / "examples" / "clinic.json", history=path) == merged


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_a_roster_in_a_frame_has_an_estimate_for_each_team(frame):
    day = datetime.datetime
    roster = frame(
        {
            "crew": ["A", "A", "B"],
            "hired": [day(2025, 1, 1)] * 3,
            "left": [day(2025, 2, 28), None, None],
        }
    )
    with pytest.warns(hc.PlanWarning, match='"B": nobody leaves'):
        first, second = hc.estimate_all(roster, columns={"team": "crew"})
    assert (first.name, first.turnover, first.backtest, second.turnover) == ("A", 0.25, None, 0)
    assert hc.estimate(roster, columns={"team": "crew"}, select="A") == first
    plan = b'{"required_staff": [3], "fixed_cost": 1, "hire_cost": 1, "salary": 1, "penalty": 4}'
    assert hc.read_instance(plan, history=roster).turnover == Fraction(167, 1000)
    with pytest.warns(hc.ReadingNote) as notes:
        hc.read_instance(plan, history=b"hired,left\n2025-01,")
    assert any("warning: nobody leaves" in str(note.message) for note in notes)


def test_bad_histories_are_refused():
    with pytest.raises(hc.InputError, match="row 2: leavers is 5"):
        hc.estimate(b"staff,leavers\n4,5")
    with pytest.raises(hc.InputError, match="estimate_all"):
        hc.estimate(b"team,month,staff,leavers\nA,Jan,4,1\nB,Jan,4,1")
    with pytest.raises(hc.InputError, match="turnover"):
        hc.estimate(b"staff,leavers\n4,1", turnover=0.1)

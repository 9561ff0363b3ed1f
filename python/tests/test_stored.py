"""The pickle stands for those that users keep, so it must never be regenerated."""

import dataclasses
import json
import pickle

import pytest

import headcount as hc


@pytest.fixture
def stored(data):
    return pickle.loads((data / "stored-2" / "objects.pickle").read_bytes())


def test_pickled_plans_are_those_of_the_files(stored, data):
    assert len(stored["plans"]) == 7
    for name, plan in stored["plans"].items():
        assert plan == hc.read_instance(data / "stored-2" / f"{name}.json")
        assert plan.replace(salary=4).salary == 4


def values_in(value):
    if isinstance(value, dict | list | tuple):
        for each in value.values() if isinstance(value, dict) else value:
            yield from values_in(each)
    elif dataclasses.is_dataclass(value):
        yield value
        yield from values_in([getattr(value, each.name) for each in dataclasses.fields(value)])


def test_pickled_results_open_whole(stored):
    values = list(values_in(stored))
    assert len({type(value) for value in values}) >= 20
    for value in values:
        assert repr(value)
        assert pickle.loads(pickle.dumps(value)) == value
        if hasattr(value, "to_dict"):
            assert json.dumps(value.to_dict())
        if hasattr(value, "_repr_html_"):
            assert value._repr_html_()


def test_pickled_solutions_are_still_optimal(stored):
    solutions = [value for value in values_in(stored) if isinstance(value, hc.Solution)]
    assert {each.arithmetic for each in solutions} == {"certified", "double", "mpfr", "exact"}
    for solution in solutions:
        assert hc.audit(solution.instance, solution, require="both")

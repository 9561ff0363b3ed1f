import os
import signal
import threading

import pytest

import headcount as hc


def endless_calls(plan):
    """Calls that would take minutes or more."""
    large = plan.replace(required_staff=[3000] * 12)
    long = plan.replace(required_staff=[10**6, 2 * 10**6] * 5000)
    seasons = plan.replace(required_staff=[40, 50, 80, 60] * 10)
    return {
        "certified": lambda **run: hc.solve(long, **run),
        "mpfr": lambda **run: hc.solve(long.replace(required_staff=[10**4] * 5000), "mpfr", **run),
        "exact": lambda **run: hc.solve(large, "exact", **run),
        "list": lambda **run: hc.solve([plan, large, large], "exact", **run),
        "table": lambda **run: hc.tabulate(large, 1, arithmetic="exact", **run),
        "bounds": lambda **run: hc.tabulate(long, 1, **run),
        "claims": lambda **run: hc.check_claims(large, **run),
        "simulate": lambda **run: hc.simulate(long, (10**6, 10**6), 10**6, **run),
        "audit": lambda **run: hc.audit([long, long], [1, 1], **run),
        "milp": lambda **run: hc.approximate(seasons, formulation="published", **run),
        "refute": lambda **run: hc.refute("s_S", cases=10**12, **run),
    }


CALLS = [
    "certified",
    "mpfr",
    "exact",
    "list",
    "table",
    "bounds",
    "claims",
    "simulate",
    "audit",
    "milp",
    "refute",
]


@pytest.mark.parametrize("name", CALLS)
def test_ctrl_c_stops_a_long_call(clinic, name):
    """The signal is sent by a Python thread, which can run only if the GIL is released."""
    call = endless_calls(clinic)[name]
    timer = threading.Timer(0.5, signal.raise_signal, [signal.SIGINT])
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            call(force=True)
    finally:
        timer.cancel()


def test_ctrl_c_stops_a_read_that_waits(tmp_path):
    pipe = tmp_path / "plan.json"
    os.mkfifo(pipe)
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        hc.read_instance(pipe)
    pipe.write_text("{}")  # Lets the abandoned read end.


def test_progress_comes_on_the_calling_thread_and_can_cancel(clinic):
    heard = []

    def progress(stage, fraction):
        heard.append((stage, fraction, threading.get_ident()))
        return len(heard) < 3

    with pytest.raises(hc.Cancelled):
        endless_calls(clinic)["list"](progress=progress, force=True)
    assert len(heard) == 3
    assert all(stage == "solve" and 0 <= done <= 1 for stage, done, _ in heard)
    assert {thread for _, _, thread in heard} == {threading.get_ident()}


def test_an_exception_in_the_callback_comes_through(clinic):
    with pytest.raises(ZeroDivisionError):
        hc.solve(clinic, progress=lambda stage, done: 1 / 0)
    with pytest.raises(hc.Error, match="own progress callback"):
        hc.approximate(clinic, progress=lambda stage, done: hc.approximate(clinic))


def test_a_list_is_solved_in_order_on_any_number_of_threads():
    plans = hc.test_bed()
    assert hc.solve(plans) == hc.solve(plans, threads=1) == [hc.solve(plan) for plan in plans]
    assert hc.solve([]) == []


def test_an_error_in_a_list_names_the_plan(clinic):
    with pytest.raises(hc.NoOptimumError, match=r"^instance 2: "):
        hc.solve([clinic, clinic.replace(hire_cost=0, salary=0), clinic])

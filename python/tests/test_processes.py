"""Each case ends or forks an interpreter, so it runs in one of its own."""

import os
import signal
import subprocess
import sys

import pytest

PRELUDE = """
import os, signal, threading, time
import headcount as hc

plan = hc.Instance(required_staff=[40, 50, 80, 60], turnover=0.1, fixed_cost=1000,
                   hire_cost=20, salary=30, penalty=250)
seasons = plan.replace(required_staff=[40, 50, 80, 60] * 10)

def keep_calling(call):
    def loop():
        while True:
            call()
    threading.Thread(target=loop, daemon=True).start()
    time.sleep(0.3)
"""


def run(script, **environment):
    return subprocess.run(
        [sys.executable, "-c", PRELUDE + script],
        capture_output=True,
        text=True,
        timeout=120,
        env=os.environ | environment,
    )


@pytest.mark.parametrize(
    "call",
    [
        "hc.solve(plan)",
        "hc.solve([plan] * 50, 'mpfr')",
        "hc.solve(seasons, 'exact', force=True, progress=lambda *_: time.sleep(0.01))",
        "hc.tabulate(plan, 1, arithmetic='mpfr')",
        "hc.read_instance(plan.to_json().encode())",
        "hc.approximate(seasons, formulation='published')",
        "hc.refute(lambda plan: time.sleep(0.001) is None)",
    ],
)
def test_the_interpreter_exits_while_a_daemon_thread_is_in_a_call(call):
    done = run(f"keep_calling(lambda: {call})")
    assert (done.returncode, done.stderr) == (0, "")


def test_a_child_forked_during_a_milp_solves_its_own():
    done = run("""
expected = hc.approximate(plan)
keep_calling(lambda: hc.approximate(seasons, formulation="published"))
if os.fork() == 0:
    signal.alarm(60)
    os._exit(hc.approximate(plan) != expected)
print(os.wait()[1])
""")
    assert done.stdout == "0\n"


def test_sigterm_ends_coq_and_leaves_no_folder(tmp_path):
    slow = tmp_path / "slow"
    slow.write_text(f"#!/bin/sh\necho $$ >'{tmp_path}/pid'\nkill $PPID\nexec sleep 60\n")
    slow.chmod(0o755)
    folders = dict.fromkeys(["TMPDIR", "XDG_CACHE_HOME"], str(tmp_path))
    done = run("hc.prove(plan, check=True)", COQC=str(slow), **folders)
    assert done.returncode == -signal.SIGTERM
    assert not list(tmp_path.rglob("headcount-*"))
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)

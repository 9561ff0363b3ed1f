"""These tests run against the installed package. HEADCOUNT_COMMAND names the built command."""

import json
import os
import subprocess
from pathlib import Path

import pytest

import headcount as hc

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def data():
    return ROOT / "proofs-tests" / "data"


@pytest.fixture
def clinic():
    return hc.read_instance(ROOT / "examples" / "clinic.json")


@pytest.fixture
def rising():
    """A plan whose optimal policy is not (s, S)."""
    return hc.read_instance(ROOT / "examples" / "rising-fixed-cost.json")


@pytest.fixture
def command():
    """Runs the command on a plan, and gives its JSON, or else its message."""
    program = os.environ.get("HEADCOUNT_COMMAND", ROOT / "build" / "bin" / "headcount")

    def run(name, plan, *flags):
        arguments = [program, name, *(["-"] if plan else []), *map(str, flags), "--format", "json"]
        text = plan.to_json() if isinstance(plan, hc.Instance) else json.dumps(plan)
        done = subprocess.run(arguments, input=text, capture_output=True, text=True)
        return json.loads(done.stdout) if done.stdout else done.stderr.strip()

    return run

"""The examples in the docstrings, the manual and examples/ all run."""

import doctest
import importlib
import os
import pkgutil
import re
import shutil
import subprocess
import sys
from importlib.resources import files

import pytest

import headcount as hc


def test_the_docstrings():
    names = ["", *(f".{module.name}" for module in pkgutil.iter_modules(hc.__path__))]
    results = [doctest.testmod(importlib.import_module(f"headcount{name}")) for name in names]
    assert sum(result.attempted for result in results) > 20
    assert sum(result.failed for result in results) == 0


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual(root, page, tmp_path, monkeypatch):
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```pycon\n(.*?)^```", (root / page).read_text(), re.M | re.S)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.attempted > 0
    assert result.failed == 0


def test_the_example(root, tmp_path):
    script = root / "examples" / "plot_and_refute.py"
    environment = os.environ | {"MPLCONFIGDIR": str(tmp_path)}
    printed = subprocess.check_output(
        [sys.executable, script], cwd=tmp_path, env=environment, text=True
    )
    assert "G is K-convex: survived" in printed
    assert "G is convex: false for Instance(" in printed
    assert "<svg" in (tmp_path / "G.svg").read_text()


def test_the_types_are_shipped():
    assert files(hc).joinpath("py.typed").is_file()
    declared = re.findall(
        r"^(?:def |class )?([a-zP]\w+)[(:]", files(hc).joinpath("_core.pyi").read_text(), re.M
    )
    assert set(declared) == {name for name in vars(hc._core) if not name.startswith("_")}

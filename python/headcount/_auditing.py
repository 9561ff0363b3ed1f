"""Other solvers' answers, audited or proved."""

import json
import os
import signal
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import field
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from . import _core
from ._arguments import (
    Number,
    Path,
    Progress,
    choice,
    double,
    items,
    path_bytes,
    run_of,
    threads_of,
)
from ._instance import Instance, instances_of, reviewed
from ._policy import result_json
from ._result import Result, Value, joined
from .errors import Error

Required: TypeAlias = Literal["cost", "policy", "both"] | None


def _claimed(instances: list[Instance], is_single: bool, results: Any) -> bytes:
    """The results as a file that the library reads."""
    if isinstance(results, os.PathLike):
        return _core.read_file(path_bytes(results))
    if callable(results):
        answers = [results(instance) for instance in instances]
    else:
        answers = [results] if is_single else items(results, "results")
    return "\n".join(map(result_json, answers)).encode()


class AuditEntry(Value):
    """How one result compares with the certified optimum. Errors and losses are relative."""

    name: str
    passed: bool
    reason: str | None
    checked: Literal["cost", "policy", "both", "nothing"]
    optimal_cost: float | None
    claimed_cost: float | None
    cost_error: float | None
    policy_cost: float | None
    policy_loss: float | None
    unread_keys: tuple[str, ...]


class AuditReport(Result):
    """One entry for each plan. It is true when all of them passed."""

    _rows = "instances"

    passed: bool
    tolerance: float
    instances: tuple[AuditEntry, ...]
    _json: str

    def __bool__(self) -> bool:
        return self.passed


def audit(
    plans: Instance | Iterable[Instance],
    results: Any,
    *,
    tolerance: Number = 1e-9,
    require: Required = None,
    threads: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> AuditReport:
    """Checks another solver's costs and policies against the certified optimum.

    `results` is a result for one plan, a list for several, the solver itself, or a `pathlib.Path`.
    A result is a cost, a policy, a tuple of both, a dict in the command's shape, or an object with
    `expected_cost` or `policy`. One that lacks the part named by `require` fails.

    >>> plan = Instance(required_staff=[1], turnover=0.5, fixed_cost=1, hire_cost=1, salary=1,
    ...                 penalty=20)
    >>> audit(plan, (8.0, [(2, 3)])).passed, audit(plan, 8.1).passed
    (True, False)
    """
    if require is not None:
        choice(require, "require", ("cost", "policy", "both"))
    options = (
        double(tolerance, "tolerance"),
        require in ("cost", "both"),
        require in ("policy", "both"),
        threads_of(threads),
        run_of(progress, force),
    )
    instances = instances_of(plans)
    claimed = _claimed(instances, isinstance(plans, Instance), results)
    warnings = reviewed(*instances)
    text = joined(_core.audit([each._plan for each in instances], claimed, *options), warnings)
    record = json.loads(text)
    entries = (
        AuditEntry._of(row, unread_keys=tuple(row["unread_keys"])) for row in record["instances"]
    )
    return AuditReport._of(record, instances=tuple(entries), _json=text)


class ProofEntry(Value):
    """Bounds on the optimal cost of one plan, or why its answer is wrong and where."""

    name: str
    given: Literal["cost", "policy", "both"] | None
    right: bool
    cost_low: Fraction | None
    cost_high: Fraction | None
    period: int | None
    staff: int | None
    reason: str | None
    unread_keys: tuple[str, ...]


class Proof(Result):
    """The text of a Coq file, unless an answer is wrong.

    It is true when headcount's own arithmetic finds every answer `right`, even though Coq has not
    run. Only `checked` says that Coq accepted the file.
    """

    _rows = "instances"

    right: bool
    checked: bool
    checker: str | None
    instances: tuple[ProofEntry, ...]
    source: str | None = field(repr=False)
    _json: str

    def __bool__(self) -> bool:
        return self.right

    @property
    def note(self) -> str:
        """What has been established, in words."""
        if not self.right:
            return "An answer is wrong."
        return "Coq accepts it." if self.checked else "Coq has not run; pass check=True to run it."

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, note={self.note!r})"

    def save(self, path: Path) -> None:
        """Writes the Coq file, whole or not at all."""
        if self.source is None:
            raise Error("an answer is wrong, so there is no proof to write")
        _core.write_file(path_bytes(path), self.source)


@contextmanager
def _unwinding_on_sigterm() -> Iterator[None]:
    """Lets Coq be ended and its folders removed, before an unhandled SIGTERM ends the process."""
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        yield
        return
    came = []

    def unwind(number: int, frame: object) -> None:
        came.append(number)
        raise SystemExit

    signal.signal(signal.SIGTERM, unwind)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        if came:
            signal.raise_signal(signal.SIGTERM)


def prove(
    plans: Instance | Iterable[Instance],
    results: Any = None,
    *,
    check: bool = False,
    threads: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> Proof:
    """A Coq proof that the answers are optimal: ours, or `results` as `audit` takes them.

    With `check`, Coq is run on it, which needs Coq and Flocq. Without it Coq has not run, though
    the result is true.
    """
    instances, run = instances_of(plans), run_of(progress, force)
    claimed = None if results is None else _claimed(instances, isinstance(plans, Instance), results)
    warnings = reviewed(*instances)
    rows, source = _core.prove(
        [each._plan for each in instances], claimed, threads_of(threads), run
    )
    head: dict[str, Any] = {"right": source is not None, "checked": False, "checker": None}
    if check and source is not None:
        with _unwinding_on_sigterm():
            accepted, message, checker = _core.run_coq(source, run)
        if not accepted:
            raise Error(f"Coq did not accept the proof: {message}")
        head |= {"checked": True, "checker": checker or None}
    entries = tuple(
        ProofEntry._of(
            row,
            unread_keys=tuple(row["unread_keys"]),
            **{k: Fraction(row[k]) for k in ("cost_low", "cost_high") if row["right"]},
        )
        for row in json.loads(rows, parse_float=Fraction)
    )
    text = joined(head, {"instances": json.loads(rows)}, warnings)
    return Proof._of(head, instances=entries, source=source, _json=text)

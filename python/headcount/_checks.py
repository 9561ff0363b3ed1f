"""Convexity and shape checks, and the claims of the paper."""

import json
from dataclasses import field
from fractions import Fraction
from typing import Literal, TypeAlias

from . import _core
from ._arguments import (
    Number,
    Numbers,
    Progress,
    double,
    double_array,
    exact,
    exact_list,
    items,
    refusal,
    run_of,
    threads_of,
    whole,
)
from ._instance import Instance, plan_of, reviewed
from ._result import Record, Result, Value, joined
from ._tables import BoundedValues
from .errors import Error

Function: TypeAlias = "Numbers | BoundedValues"


class Witness(Value):
    """A level `x` at which something fails by `amount`. As a string it is a sentence."""

    x: int
    amount: Fraction
    _words: str

    def __str__(self) -> str:
        return self._words

    def to_dict(self) -> Record:
        """The witness as the command prints it."""
        place = {key: value for key, value in vars(self).items() if key != "_words"}
        return place | {"amount": _core.fraction_text(self.amount)}


class ConvexityWitness(Witness):
    """The inequality fails at `x`, `a` and `b`, where K would have to be larger by `amount`."""

    a: int
    b: int


class ShapeWitness(Witness):
    """At `x` the decision is `hire_up_to`, where the (s, S) rule so far gives `expected`."""

    hire_up_to: int
    expected: int


def _witness(members: Record | None) -> Witness | None:
    if members is None:
        return None
    kind = (
        ConvexityWitness if "a" in members else ShapeWitness if "expected" in members else Witness
    )
    return kind._of(members, _words=members["words"])


class Check(Result):
    """A verdict, and a witness when it is "fails". It is true when it holds.

    Only values with an error can be "undecided", which is neither true nor false.
    """

    verdict: Literal["holds", "fails", "undecided"]
    witness: Witness | None

    @property
    def holds(self) -> bool:
        return self.verdict == "holds"

    @property
    def fails(self) -> bool:
        return self.verdict == "fails"

    def __bool__(self) -> bool:
        if self.verdict == "undecided":
            raise Error("the check is undecided within the error; check exact values")
        return self.holds

    def to_dict(self) -> Record:
        """The verdict, and the witness as the command prints it."""
        return {"verdict": self.verdict, "witness": self.witness and self.witness.to_dict()}

    def to_records(self) -> list[Record]:
        """One dict, of the verdict and the members of the witness."""
        return [{"verdict": self.verdict} | (self.witness.to_dict() if self.witness else {})]


def _check(answer: "_core.Verdict") -> Check:
    return Check(answer[0], _witness(answer[1]))


def _function(f: Function, error: "Number | None") -> "_core.Function":
    if isinstance(f, BoundedValues) and error is None:
        if f.values.dtype == float:
            error = f.error
        elif f.error != 0:
            raise refusal("f", f, "in double or exact, for its error to count; or pass its values")
    if error is None:
        return exact_list(f, "f")
    return double_array(f, "f"), double(error, "error")


def check_convex(f: Function, *, error: "Number | None" = None) -> Check:
    """Whether the values f(0), f(1), ... are convex.

    Values are judged exactly, and a float means its shortest decimal. With `error`, such as a
    table's `error_bound`, a verdict is true of every function that is so close to the doubles.

    >>> check_convex([0, 2, 3]).witness
    ConvexityWitness(x=1, amount=Fraction(1, 1), a=1, b=1)
    """
    return _check(_core.check_convex(_function(f, error)))


def check_k_convex(f: Function, K: Number, *, error: "Number | None" = None) -> Check:
    """Whether f is K-convex. The witness is the place that fails by most.

    >>> bool(check_k_convex([0, 2, 3], K=1)), str(check_k_convex([0, 2, 3], K=0.5).witness)
    (True, 'fails by 1/2 at x = 1, a = 1, b = 1')
    """
    return _check(_core.check_k_convex(_function(f, error), exact(K, "K")))


def check_binomial_k_convex(
    f: Function,
    K: Number,
    p: Number,
    *,
    error: "Number | None" = None,
    progress: Progress | None = None,
    force: bool = False,
) -> Check:
    """Whether f is Binomial-K-convex, where `p` is the chance of success."""
    arguments = _function(f, error), exact(K, "K"), exact(p, "p"), run_of(progress, force)
    return _check(_core.check_binomial_k_convex(*arguments))


def check_s_S(G: Function, K: Number, *, error: "Number | None" = None) -> Check:
    """Whether the best decisions under the costs G and the fixed cost K are (s, S)."""
    return _check(_core.check_s_S(_function(G, error), exact(K, "K")))


def check_decisions(staff_after_hiring: Numbers) -> Check:
    """Whether the staff after hiring, listed for 0, 1, 2, ... staff before, are (s, S)."""
    levels = items(staff_after_hiring, "staff_after_hiring")
    return _check(_core.check_decisions([whole(each, "staff_after_hiring") for each in levels]))


def smallest_K(f: Numbers) -> Fraction:
    """The least K for which the values are K-convex."""
    return _core.smallest_K(exact_list(f, "f"))


class Claim(Value):
    """One claim of the paper, checked exactly in one period on the levels in `range`."""

    name: str
    source: str
    statement: str = field(repr=False)
    period: int
    range: range
    holds: bool
    hypothesis_met: bool
    witness: Witness | None
    regime: str | None = field(default=None, repr=False)


class Claims(Result):
    """A sequence of claims. It is true when all of them hold."""

    _rows = "claims"

    holds: bool
    hypotheses_met: bool
    claims: tuple[Claim, ...] = field(repr=False)
    _json: str

    def __bool__(self) -> bool:
        return self.holds

    def __len__(self) -> int:
        return len(self.claims)

    def __getitem__(self, index: int) -> Claim:
        return self.claims[index]


def check_claims(
    plan: Instance,
    up_to: int = 0,
    *,
    threads: int | None = None,
    progress: Progress | None = None,
    force: bool = False,
) -> Claims:
    """Checks each claim of the paper exactly, on all levels in reach and at least to `up_to`."""
    warnings = reviewed(plan)
    text, witnesses = _core.check_claims(
        plan_of(plan), whole(up_to, "up_to"), threads_of(threads), run_of(progress, force)
    )
    record = json.loads(text)
    claims = tuple(
        Claim._of(
            row,
            range=range(row["range"]["from"], row["range"]["to"] + 1),
            witness=_witness(witness),
        )
        for row, witness in zip(record["claims"], witnesses, strict=True)
    )
    return Claims._of(record, claims=claims, _json=joined({"name": plan.name}, record, warnings))

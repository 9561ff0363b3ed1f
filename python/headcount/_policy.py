"""Policies, and other solvers' results."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, TypeAlias

from . import _core
from ._arguments import is_list, items, refusal, to_json, whole
from ._result import Record


class Rule(NamedTuple):
    """With `from_` to `to` staff, both included, hire up to `hire_up_to`."""

    from_: int
    to: int
    hire_up_to: int


@dataclass(frozen=True, slots=True, repr=False)
class PeriodPolicy:
    """With fewer than `s` staff, hire up to `S`. It unpacks as ``s, S = decision``.

    A decision that has no such form is given by `rules`, and then `s` and `S` are None.

    >>> PeriodPolicy(42, 64).offers(30), PeriodPolicy(42, 64).offers(30, hire_limit=10)
    (34, 10)
    """

    s: int | None = None
    S: int | None = None
    rules: tuple[Rule, ...] = ()

    def offers(self, staff: int, hire_limit: int | None = None) -> int:
        """The offers made with `staff`, under the period's limit."""
        limit = None if hire_limit is None else whole(hire_limit, "hire_limit")
        return _core.offers(policy_json([self]), whole(staff, "staff"), limit)

    def staff_after_hiring(self, staff: int) -> int:
        """The level that is hired up to from `staff`."""
        return self.offers(staff) + int(staff)

    def __iter__(self) -> Iterator[int]:
        if self.s is None or self.S is None:
            raise refusal("the decision", self, "an (s, S) pair to be unpacked")
        return iter((self.s, self.S))

    def __repr__(self) -> str:
        members = f"rules={self.rules}" if self.rules else f"s={self.s}, S={self.S}"
        return f"PeriodPolicy({members})"


Policy: TypeAlias = tuple[PeriodPolicy, ...]


class HasPolicy(Protocol):
    @property
    def policy(self) -> Policy | None: ...


PolicyLike: TypeAlias = HasPolicy | Iterable[Any] | Mapping[str, Any]


def policy_from_core(periods: "Iterable[_core.Decision]") -> Policy:
    return tuple(
        [
            PeriodPolicy(s, S, tuple(map(Rule._make, rules)) if rules else ())
            for s, S, rules in periods
        ]
    )


def _entry(decision: object) -> object:
    if not isinstance(decision, PeriodPolicy):
        return decision
    if not decision.rules:
        return {"s": decision.s, "S": decision.S}
    keys = ("from", "to", "hire_up_to")
    rules = [dict(zip(keys, rule, strict=True)) for rule in decision.rules]
    return {"s": decision.s, "S": decision.S, "rules": rules}


def _is_scalar(value: object) -> bool:
    return not is_list(value) and not isinstance(value, Mapping)


def _policy_record(policy: object) -> Record:
    """A result that holds only `policy`, in a shape that the library reads."""
    if isinstance(policy, PeriodPolicy) and policy.rules:
        return {"policy": [_entry(policy)]}
    if not is_list(policy):
        return {"policy": policy}
    entries = items(policy, "policy")
    if len(entries) == 2 and all(map(_is_scalar, entries)):
        return {"s": entries[0], "S": entries[1]}
    return {"policy": [_entry(entry) for entry in entries]}


def _mapping_record(result: Mapping[str, Any]) -> Record:
    others = {key: value for key, value in result.items() if key != "policy"}
    return others | _policy_record(result["policy"]) if "policy" in result else others


def policy_json(policy: object) -> str:
    if isinstance(policy, Mapping):
        return to_json(_mapping_record(policy), "policy", round_long=True)
    given = getattr(policy, "policy", policy)
    if not is_list(given):
        raise refusal("the policy", given, "an (s, S) pair, or a list with one for each period")
    return to_json(_policy_record(given), "policy")


def result_json(result: Any) -> str:
    """What a solver returned: a cost, a policy, both in a tuple, a dict, or an object with them."""
    record: Record
    if isinstance(result, Mapping):
        record = _mapping_record(result)
    elif hasattr(result, "policy") or hasattr(result, "expected_cost"):
        parts = ("expected_cost", "policy")
        record = _mapping_record(
            {key: getattr(result, key) for key in parts if hasattr(result, key)}
        )
    elif not is_list(result):
        record = {"expected_cost": result}
    elif isinstance(result, tuple) and len(result) == 2 and sum(map(_is_scalar, result)) == 1:
        cost, policy = result if _is_scalar(result[0]) else reversed(result)
        record = _mapping_record({"expected_cost": cost, "policy": policy})
    else:
        record = _policy_record(result)
    return to_json(record, "the result", round_long=True)

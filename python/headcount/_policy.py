"""Policies, and other solvers' results."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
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


class Dismissal(NamedTuple):
    """With `from_` to `to` staff, go down to `down_to`. A `to` of None means no upper end."""

    from_: int
    to: int | None
    down_to: int


@dataclass(frozen=True, slots=True, repr=False)
class PeriodPolicy:
    """With fewer than `s` staff, hire up to `S`. It unpacks as ``s, S = decision``.

    A decision that has no such form is given by `rules`, and then `s` and `S` are None. All of
    these are about hiring alone. In a plan with regimes, `regime` names the one that it is for.

    >>> PeriodPolicy(42, 64).offers(30), PeriodPolicy(42, 64).offers(30, hire_limit=10)
    (34, 10)
    """

    s: int | None = None
    S: int | None = None
    rules: tuple[Rule, ...] = ()
    dismissals: tuple[Dismissal, ...] = ()
    regime: str | None = None

    def change(self, staff: int, hire_limit: int | None = None) -> int:
        """The offers made with `staff`, or minus the dismissals."""
        limit = None if hire_limit is None else whole(hire_limit, "hire_limit")
        return _core.change(policy_json([self]), whole(staff, "staff"), limit)

    def dismissed(self, staff: int) -> int:
        """How many of `staff` are let go."""
        return max(-self.change(staff), 0)

    def offers(self, staff: int, hire_limit: int | None = None) -> int:
        """The offers made with `staff`, under the period's limit."""
        return max(self.change(staff, hire_limit), 0)

    def staff_after_hiring(self, staff: int) -> int:
        """The level that is hired up to from `staff`."""
        return self.offers(staff) + int(staff)

    def __iter__(self) -> Iterator[int]:
        if self.s is None or self.S is None:
            raise refusal("the decision", self, "an (s, S) pair to be unpacked")
        return iter((self.s, self.S))

    def __repr__(self) -> str:
        members = f"rules={self.rules}" if self.rules else f"s={self.s}, S={self.S}"
        members += f", dismissals={self.dismissals}" if self.dismissals else ""
        members += "" if self.regime is None else f", regime={self.regime!r}"
        return f"PeriodPolicy({members})"


# A pickle lists the members, and an early one has only the first three. This stands outside the
# class, where Python before 3.11.4 would replace it.
PeriodPolicy.__setstate__ = lambda self, state: self.__init__(*state)  # type: ignore[attr-defined]


Policy: TypeAlias = tuple[PeriodPolicy, ...]


class HasPolicy(Protocol):
    @property
    def policy(self) -> Policy | None: ...


PolicyLike: TypeAlias = HasPolicy | Iterable[Any] | Mapping[str, Any]


def policy_from_core(periods: "Iterable[_core.Decision]", regimes: Sequence[str] = ()) -> Policy:
    return tuple(
        [
            PeriodPolicy(
                s,
                S,
                tuple(map(Rule._make, rules)) if rules else (),
                tuple(map(Dismissal._make, dismissals)) if dismissals else (),
                regimes[i % len(regimes)] if regimes else None,
            )
            for i, (s, S, rules, dismissals) in enumerate(periods)
        ]
    )


def _entry(decision: object) -> object:
    if not isinstance(decision, PeriodPolicy):
        return decision
    entry: Record = {"s": decision.s, "S": decision.S}
    for name, target in (("rules", "hire_up_to"), ("dismissals", "down_to")):
        if rules := getattr(decision, name):
            entry[name] = [dict(zip(("from", "to", target), rule, strict=True)) for rule in rules]
    return entry if decision.regime is None else entry | {"regime": decision.regime}


def _is_scalar(value: object) -> bool:
    return not is_list(value) and not isinstance(value, Mapping)


def _policy_record(policy: object) -> Record:
    """A result that holds only `policy`, in a shape that the library reads."""
    if isinstance(policy, PeriodPolicy) and (policy.rules or policy.dismissals):
        return {"policy": [_entry(policy)] if policy.rules else _entry(policy)}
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

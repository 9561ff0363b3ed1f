"""The plan."""

import json
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any, Generic, NamedTuple, Self, TypeAlias, TypedDict, TypeVar, Unpack

from . import _core
from ._arguments import (
    Number,
    Numbers,
    Progress,
    Rounding,
    is_list,
    items,
    plain,
    reading_choices,
    refusal,
    run_of,
    to_json,
    whole,
)
from ._messages import warn
from ._result import Record, html_table
from .errors import PlanWarning, ReadingNote

PerPeriod: TypeAlias = Fraction | tuple[Fraction, ...]
OptionalPerPeriod: TypeAlias = Fraction | tuple[Fraction | None, ...] | None
_Pairs: TypeAlias = "Iterable[tuple[Number, Number] | Mapping[str, Number]] | str | None"
_Value = TypeVar("_Value")


class Shock(NamedTuple):
    """With this probability, everyone's turnover in a period is multiplied by the factor."""

    factor: Fraction
    probability: Fraction


class NeedScenario(NamedTuple):
    """With this probability, a period's need is its forecast times the factor."""

    factor: Fraction
    probability: Fraction


class CoverTier(NamedTuple):
    """Overtime or agency staff: up to `share` of the forecast, at `factor` times the salary."""

    share: Fraction
    factor: Fraction


class Regime(NamedTuple):
    """A lasting state of the world. `next` has the chance of each regime in the next period."""

    name: str
    next: tuple[Fraction, ...]
    need_factor: Fraction = Fraction(1)
    turnover_factor: Fraction = Fraction(1)


# The fields whose value is a list of records.
ENTRY_TYPES: dict[str, type[Shock | NeedScenario | CoverTier | Regime]] = {
    "turnover_shocks": Shock,
    "need_scenarios": NeedScenario,
    "cover": CoverTier,
    "regimes": Regime,
}
# These vary by period too. A Period does without them, so that it unpacks as it always has.
_LATER_PER_PERIOD = ("forecast_error", "service_level", "dismissal_cost")


class Period(NamedTuple):
    """The data of one period. `survival` is 1 - `turnover`."""

    required_staff: int
    turnover: Fraction
    survival: Fraction
    fixed_cost: Fraction
    hire_cost: Fraction
    salary: Fraction
    penalty: Fraction
    hire_limit: int | None
    acceptance: Fraction
    workload_turnover: Fraction


class Fields(TypedDict, total=False):
    """The keywords of a plan, which are the keys of its JSON."""

    name: str
    required_staff: Numbers
    turnover: "Number | Numbers"
    fixed_cost: "Number | Numbers"
    hire_cost: "Number | Numbers"
    salary: "Number | Numbers"
    penalty: "Number | Numbers"
    initial_staff: Number
    discount: Number
    labels: Iterable[object]
    hire_limit: "Number | Iterable[Number | None] | None"
    acceptance: "Number | Numbers"
    workload_turnover: "Number | Numbers"
    turnover_shocks: _Pairs
    repeat_from: int | None
    forecast_error: "Number | Numbers"
    need_scenarios: _Pairs
    cover: _Pairs
    lead_time: Number
    incoming_staff: Numbers
    service_level: "Number | Iterable[Number | None] | None"
    dismissal_cost: "Number | Iterable[Number | None] | None"
    regimes: Iterable[Regime | Mapping[str, object]] | str | None
    initial_regime: str | None


def spelled_out(name: str, value: object) -> object:
    """A field's value as its JSON has it: labels are text, and an entry names its parts."""
    if name == "labels" and is_list(value):
        return [None if label is None else str(label) for label in map(plain, items(value, name))]
    if name in ENTRY_TYPES and is_list(value):
        return [_with_keys(name, entry) for entry in items(value, name)]
    return value


def _with_keys(name: str, entry: object) -> object:
    if isinstance(entry, Regime):
        return entry._asdict()
    if name == "regimes" or not is_list(entry):
        return entry
    keys, pair = ENTRY_TYPES[name]._fields, items(entry, name)
    if len(pair) != 2:
        raise refusal(f"an entry of {name}", entry, "a " + " and a ".join(keys))
    return dict(zip(keys, pair, strict=True))


class _Field(Generic[_Value]):
    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, plan: "Instance | None", owner: type) -> _Value:
        value: _Value = self if plan is None else plan._fields[self._name]  # type: ignore[assignment]
        return value


class Instance:
    """A hiring problem. It is valid once built, and never changes.

    `required_staff` has one need for each period. `turnover`, `fixed_cost`, `hire_cost`, `salary`
    and `penalty` take one value or one for each period. The other fields are optional: `name`,
    `labels`, `initial_staff`, `discount`, `hire_limit`, `acceptance`, `workload_turnover`,
    `turnover_shocks`, `repeat_from`, `forecast_error`, `need_scenarios`, `cover`, `lead_time`,
    `incoming_staff`, `service_level`, `dismissal_cost`, `regimes` and `initial_regime`. Under a
    service level the penalty is optional too. A float means its shortest decimal. `round_staff`
    and `periods_per_year` are as for `read_instances`.

    >>> plan = Instance(required_staff=[4, 5], turnover=[0.1, "1/3"], fixed_cost=10,
    ...                 hire_cost=2, salary=3, penalty=25)
    >>> plan.turnover, plan.salary
    ((Fraction(1, 10), Fraction(1, 3)), Fraction(3, 1))
    >>> plan.replace(salary=4).periods[1].salary
    Fraction(4, 1)
    """

    name = _Field[str]()
    required_staff = _Field[tuple[int, ...]]()
    turnover = _Field[PerPeriod]()
    fixed_cost = _Field[PerPeriod]()
    hire_cost = _Field[PerPeriod]()
    salary = _Field[PerPeriod]()
    penalty = _Field[PerPeriod]()
    initial_staff = _Field[int]()
    discount = _Field[Fraction]()
    labels = _Field[tuple[str, ...]]()
    hire_limit = _Field[int | tuple[int | None, ...] | None]()
    acceptance = _Field[PerPeriod]()
    workload_turnover = _Field[PerPeriod]()
    turnover_shocks = _Field[tuple[Shock, ...]]()
    repeat_from = _Field[int | None]()
    forecast_error = _Field[PerPeriod]()
    need_scenarios = _Field[tuple[NeedScenario, ...]]()
    cover = _Field[tuple[CoverTier, ...]]()
    lead_time = _Field[int]()
    incoming_staff = _Field[tuple[int, ...]]()
    service_level = _Field[OptionalPerPeriod]()
    dismissal_cost = _Field[OptionalPerPeriod]()
    regimes = _Field[tuple[Regime, ...]]()
    initial_regime = _Field[str]()

    _plan: _core.Plan
    # The periods in a year, or 0, and whether the initial staff is assumed. A pickle has neither.
    _origin: "_core.Origin" = (0, False)

    def __init__(
        self,
        *,
        round_staff: Rounding = "refuse",
        periods_per_year: int | None = None,
        **fields: Unpack[Fields],
    ) -> None:
        given = {name: spelled_out(name, value) for name, value in fields.items()}
        if isinstance(given.get("labels"), list) and not given["labels"]:
            del given["labels"]
        choices = reading_choices(round_staff, periods_per_year)
        [(plan, origin)], notes = _core.plan_from_json(to_json(given, "the plan"), *choices)
        vars(self).setdefault("_plan", plan)
        vars(self).setdefault("_origin", origin)
        warn(notes, ReadingNote)

    @classmethod
    def _around(cls, plan: _core.Plan, origin: "_core.Origin" = _origin) -> Self:
        instance = cls.__new__(cls)
        vars(instance).update(_plan=plan, _origin=origin)
        return instance

    @cached_property
    def _fields(self) -> Record:
        fields = _core.fields(self._plan)
        for name, entry_type in ENTRY_TYPES.items():
            fields[name] = tuple(map(entry_type._make, fields[name]))
        return fields

    @cached_property
    def periods(self) -> tuple[Period, ...]:
        """The data of each period, whether it was given once or for each."""
        return tuple(map(Period._make, _core.periods(self._plan)))

    def period(self, t: int) -> Period:
        """Period `t`, counted from 1 as in the paper."""
        return self.periods[whole(t, "period", 1, self.horizon) - 1]

    @property
    def horizon(self) -> int:
        """The number of periods."""
        return len(self.required_staff)

    @property
    def committed_staff(self) -> int:
        """The initial and the incoming staff, which is the level at which period 1 decides."""
        return self.initial_staff + sum(self.incoming_staff)

    def _regime_name(self, index: int) -> str | None:
        return self.regimes[index % len(self.regimes)].name if self.regimes else None

    def _each(self, name: str) -> tuple[object, ...]:
        value = self._fields[name]
        return value if isinstance(value, tuple) else (value,) * self.horizon

    def replace(self, **changes: Unpack[Fields]) -> Self:
        """A copy with these fields changed."""
        fields: Record = {**self.to_dict(), **changes}
        per_year, is_assumed = self._origin
        if not is_assumed:
            fields.setdefault("initial_staff", 0)
        changed = type(self)(**fields)
        if changed._origin[0] == 0 and "labels" not in changes:
            vars(changed)["_origin"] = per_year, changed._origin[1]
        return changed

    __replace__ = replace

    def to_json(self) -> str:
        """The plan as a line of JSON, with every number exact."""
        return _core.plan_json(self._plan)

    def to_dict(self) -> Record:
        """The same as a dict, so that ``Instance(**plan.to_dict()) == plan``."""
        record: Record = json.loads(self.to_json())
        return record

    def to_records(self) -> list[Record]:
        """One dict for each period, as ``pandas.DataFrame`` takes them."""
        more = {name: self._each(name) for name in _LATER_PER_PERIOD if name in extensions(self)}
        return [
            self._place(i) | period._asdict() | {name: each[i] for name, each in more.items()}
            for i, period in enumerate(self.periods)
        ]

    def _place(self, index: int) -> Record:
        return {"period": index + 1} | ({"label": self.labels[index]} if self.labels else {})

    def _key(self) -> tuple[object, ...]:
        rest = (
            self._each(name) if name in _LATER_PER_PERIOD else value
            for name, value in self._fields.items()
            if name not in Period._fields
        )
        return (self.periods, *rest)

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Instance) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"an Instance never changes; use replace({name}=...)")

    def __getstate__(self) -> str:
        return self.to_json()

    def __setstate__(self, state: str) -> None:
        [(plan, _)], _ = _core.plan_from_json(state, 0, None)
        vars(self).setdefault("_plan", plan)

    def __repr__(self) -> str:
        return f"Instance({', '.join(f'{k}={v!r}' for k, v in self.to_dict().items())})"

    def _repr_html_(self) -> str:
        return html_table(self.to_records(), self.horizon)


def plan_of(instance: object) -> _core.Plan:
    if not isinstance(instance, Instance):
        raise refusal("the plan", instance, "an Instance")
    return instance._plan


def instances_of(plans: Any) -> list[Instance]:
    """One instance or several, as a list."""
    instances = items(plans, "plans") if is_list(plans) else [plans]
    for instance in instances:
        plan_of(instance)
    return instances


def reviewed(*plans: Instance) -> Record:
    """Issues the warnings about the plans, and gives them as a result's JSON has them."""
    found = [
        f"instance {number}: {warning}" if len(plans) > 1 else warning
        for number, plan in enumerate(plans, 1)
        for warning in _core.review(plan_of(plan), plan._origin)
    ]
    warn(found, PlanWarning)
    return {"warnings": found} if found else {}


def level_bounds(plan: Instance, *, progress: Progress | None = None) -> tuple[int, ...]:
    """For each period, a level that no optimal hire goes past."""
    return tuple(_core.level_bounds(plan_of(plan), run_of(progress, False)))


def guarantees_s_S(plan: Instance) -> bool:
    """Whether a theorem makes the optimal policy (s, S)."""
    return _core.guarantees_s_S(plan_of(plan))


def cost_is_per_cycle(plan: Instance) -> bool:
    """Whether the plan repeats without a discount, so that its cost is that of one cycle."""
    return _core.cost_is_per_cycle(plan_of(plan))


def extensions(plan: Instance) -> tuple[str, ...]:
    """The names of the fields that take the plan beyond the paper's model."""
    return tuple(_core.extensions(plan_of(plan)))


def test_bed() -> list[Instance]:
    """The 324 instances of the paper's computational study."""
    return [Instance._around(plan) for plan in _core.test_bed()]


vars(test_bed)["__test__"] = False  # Or pytest would run it, wherever it is imported.

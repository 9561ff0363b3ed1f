"""What all results share: a dict, records, a short repr, and a table in a notebook."""

import dataclasses
import html
import json
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, ClassVar, Self, TypeAlias, dataclass_transform

from . import _core

Record: TypeAlias = dict[str, Any]

_MOST_ROWS = 60
_MOST_ITEMS = 12


def brief(value: object) -> str:
    """A repr that stays short. An exact cost can have more digits than Python will print."""
    if isinstance(value, Fraction):
        shown = _core.show_fraction(value)
        return f"<Fraction, {shown}>" if shown.startswith("about") else repr(value)
    if type(value) is tuple:
        shown = ", ".join(map(brief, value[:_MOST_ITEMS]))
        return f"({shown}{', ...' if len(value) > _MOST_ITEMS else ',' * (len(value) == 1)})"
    return repr(value)


def html_table(rows: Sequence[Mapping[str, object]], count: int, notes: Iterable[str] = ()) -> str:
    """The first rows of `count`, with notes below."""

    def cells(tag: str, values: Iterable[object]) -> str:
        texts = (
            _core.show_fraction(each) if isinstance(each, Fraction) else str(each)
            for each in ("" if value is None else value for value in values)
        )
        return "<tr>" + "".join(f"<{tag}>{html.escape(each)}</{tag}>" for each in texts) + "</tr>"

    rows = rows[:_MOST_ROWS]
    head = cells("th", rows[0]) if rows else ""
    body = "".join(cells("td", row.values()) for row in rows)
    left_out = [f"The first {len(rows)} of {count} rows."] if count > len(rows) else []
    below = "".join(f"<p>{html.escape(note)}</p>" for note in [*left_out, *notes] if note)
    return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>{below}"


@dataclass_transform(frozen_default=True, field_specifiers=(dataclasses.field,))
class Value:
    """Makes each subclass a frozen dataclass whose repr is brief."""

    __dataclass_fields__: ClassVar[dict[str, dataclasses.Field[Any]]]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        dataclasses.dataclass(cls, frozen=True, repr=False)

    def __repr__(self) -> str:
        shown = (each.name for each in dataclasses.fields(self) if each.repr)
        members = (f"{name}={brief(getattr(self, name))}" for name in shown if name[0] != "_")
        return f"{type(self).__name__}({', '.join(members)})"

    @classmethod
    def _of(cls, record: Mapping[str, Any], **others: Any) -> Self:
        """Takes each field from `others`, or else from a record in the command's JSON."""
        members = {}
        for field in dataclasses.fields(cls):
            value = record.get(field.name)
            is_float = value is not None and field.type in (float, float | None)
            members[field.name] = float(record[field.name]) if is_float else value
        return cls(**(members | others))


class Result(Value):
    """An answer that the command can print too."""

    # The key of the list that `to_records` gives.
    _rows: ClassVar[str]

    def to_dict(self) -> Record:
        """The result as the command prints it with ``--format json``."""
        record: Record = json.loads(vars(self)["_json"])
        return record

    def to_records(self) -> list[Record]:
        """One dict for each row, as ``pandas.DataFrame`` takes them."""
        rows: list[Record] = self.to_dict()[self._rows]
        return rows

    def _repr_html_(self) -> str:
        rows = self.to_records()
        return html_table(rows, len(rows), [getattr(self, "note", "")])


def joined(*parts: str | Record) -> str:
    """The members of several JSON objects, or dicts, in one."""
    members: Record = {}
    for part in parts:
        members |= json.loads(part) if isinstance(part, str) else part
    return json.dumps(members)

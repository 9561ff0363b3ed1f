"""Files of plans, policies and numbers."""

import io
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from typing import IO, Any, Literal, TypeAlias, Unpack, cast, get_args

from . import _core
from ._arguments import (
    Path,
    Rounding,
    choice,
    exact,
    is_list,
    items,
    path_bytes,
    plain,
    reading_choices,
    refusal,
    text,
    to_json,
)
from ._frames import Frame, is_frame, sheet_of
from ._instance import ENTRY_TYPES, Fields, Instance, spelled_out
from ._messages import warn
from ._policy import Policy, policy_from_core
from .errors import Error, InputError, ReadingNote

Source: TypeAlias = "Path | bytes | IO[bytes] | IO[str] | Frame"

# In the order of the library's enumerations.
Format: TypeAlias = Literal["detect", "json", "jsonl", "csv", "xlsx"]
DecimalMark: TypeAlias = Literal["detect", "point", "comma"]


class ReadOptions(Fields, total=False):
    """How to read a file. A field of a plan supplies or replaces the value in the file."""

    history: Source
    format: Format
    columns: Mapping[str, str | Iterable[str]]
    sheet: str
    round_staff: Rounding
    periods_per_year: int
    decimal_mark: DecimalMark
    encoding: str
    select: str


@contextmanager
def _opened(source: Source) -> Iterator[tuple[bytes, bytes]]:
    """Gives the content and the path, and names the file in any error."""
    path = b""
    if isinstance(source, bytes):
        content = source
    elif is_frame(source):
        content = sheet_of(source)
    elif isinstance(source, io.IOBase) or hasattr(source, "read"):
        read = source.read()
        content = read.encode(errors="surrogatepass") if isinstance(read, str) else bytes(read)
    else:
        path = path_bytes(cast(Path, source))
        content = _core.read_file(path)
    try:
        yield content, path
    except Error as error:
        raise type(error)(f"{_prefix(path)}{error}") from None


def _prefix(path: bytes) -> str:
    return f"{os.fsdecode(path)}: " if path else ""


def as_flag(name: str, value: object, nested: bool = False) -> str:
    """The value of a field as its flag would spell it."""
    value = plain(value)
    if value is None and name not in ("name", "labels"):
        return "" if name == "initial_regime" else "none"
    if name in ENTRY_TYPES and not isinstance(value, str):
        return to_json(value, name)
    if is_list(value) and not nested:
        return "[" + ",".join(as_flag(name, each, True) for each in items(value, name)) + "]"
    number = exact(value, name)
    if not isinstance(number, str):
        return _core.fraction_text(number)
    if nested and "," in number:
        raise refusal(f"an entry of {name}", value, "without a comma")
    return number


def headings_of(columns: object) -> list[tuple[str, str]]:
    if not isinstance(columns, Mapping):
        raise refusal("columns", columns, "a dict from fields to headings")
    return [
        (text(name, "a field"), text(heading, "a heading"))
        for name, given in columns.items()
        for heading in (items(given, "columns") if is_list(given) else [given])
    ]


def _history(source: "Source | None") -> tuple[bytes, str] | None:
    if source is None:
        return None
    with _opened(source) as (content, path):
        return content, path.decode(errors="replace")


def file_choices(options: dict[str, Any]) -> "_core.FileChoices":
    """Takes the keywords that say how to read a file out of `options`."""
    return (
        choice(options.pop("format", "detect"), "format", get_args(Format)),
        headings_of(options.pop("columns", {})),
        text(options.pop("sheet", ""), "sheet"),
        *reading_choices(
            options.pop("round_staff", "refuse"), options.pop("periods_per_year", None)
        ),
        choice(options.pop("decimal_mark", "detect"), "decimal_mark", get_args(DecimalMark)),
        text(options.pop("encoding", ""), "encoding"),
        text(options.pop("select", ""), "select"),
    )


def _read(source: Source, options: dict[str, Any]) -> list[Instance]:
    arguments = (
        _history(options.pop("history", None)),
        file_choices(options),
        {text(k, "a keyword"): as_flag(k, spelled_out(k, v)) for k, v in options.items()},
    )
    with _opened(source) as (content, path):
        plans, notes = _core.read_plans(content, path, *arguments)
    warn(notes, ReadingNote, _prefix(path))
    return [Instance._around(*plan) for plan in plans]


def read_instances(source: Source, **options: Unpack[ReadOptions]) -> list[Instance]:
    """All plans in JSON, JSON Lines, CSV or xlsx, from a path, an open file, bytes or a frame.

    The keywords are the command's flags: `format`, `columns`, `sheet`, `round_staff`,
    `periods_per_year`, `decimal_mark`, `encoding`, `select`, and any field of a plan. What the
    reader leaves out or infers is a ReadingNote warning.
    """
    return _read(source, dict(options))


def read_instance(source: Source, **options: Unpack[ReadOptions]) -> Instance:
    """The only plan in a file, which is read as by `read_instances`.

    >>> read_instance(b"required_staff,turnover\\n40,10%\\n50,5%", fixed_cost=1000, hire_cost=20,
    ...               salary=30, penalty=250).turnover
    (Fraction(1, 10), Fraction(1, 20))
    """
    instances = _read(source, dict(options))
    if len(instances) > 1:
        raise InputError(f"the input has {len(instances)} plans; use read_instances, or select=")
    return instances[0]


def read_policy(source: Source) -> Policy:
    """The policy of the only result in a file."""
    with _opened(source) as (content, _):
        return policy_from_core(*_core.read_policy(content))


def read_numbers(source: Source) -> tuple[Fraction, ...]:
    """A function's values: a JSON array, or one on each line."""
    with _opened(source) as (content, _):
        return _core.read_numbers(content)

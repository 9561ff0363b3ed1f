"""The library's messages, which name the command's flags, as Python's errors and warnings."""

import inspect
import json
import re
import shlex
import warnings
from collections.abc import Iterable

from . import errors

_PHRASES = {
    "--force (Control::force)": "force=True",
    "--force": "force=True",
    "solve --vary": "vary()",
    "--from and --to": "levels=",
    "solve --format json prints": "Solution.to_dict() gives",
    "--round-staff up or nearest": 'round_staff="up" or "nearest"',
    "--decimal-mark point or comma": 'decimal_mark="point" or "comma"',
    "iconv --list": "iconv --list",
}
_QUOTED = r'"[^"]*"'
_SHELL_WORD = r"(?:'[^']*'|\\'|[^\s;,'\"\\])*"
_PARTS = re.compile(
    rf"(?P<phrase>{'|'.join(map(re.escape, _PHRASES))})"
    rf"|(?P<columns>--column \w+={_SHELL_WORD}(?: --column \w+={_SHELL_WORD})*)"
    rf"|(?<![\w-])--(?P<flag>[a-z][a-z-]*)(?: (?P<value>{_QUOTED}|\d[^\s;,]*))?"
    rf"|{_QUOTED}"  # The user's own text stays as it is.
)


def _columns(flags: str) -> str:
    headings: dict[str, list[str]] = {}
    for pair in shlex.split(flags)[1::2]:
        field, _, heading = pair.partition("=")
        headings.setdefault(field, []).append(heading)
    columns = {field: each[0] if len(each) == 1 else each for field, each in headings.items()}
    return "columns=" + json.dumps(columns, ensure_ascii=False)


def _keyword(found: re.Match[str]) -> str:
    if found["phrase"]:
        return _PHRASES[found["phrase"]]
    if found["columns"]:
        return _columns(found["columns"])
    if not found["flag"]:
        return found[0]
    name = "columns" if found["flag"] == "column" else found["flag"].replace("-", "_")
    value = found["value"] or ""
    return f'{name}="{value}"' if value[:1].isdigit() else f"{name}={value}"


def with_keywords(message: str) -> str:
    """A message with a keyword for each flag.

    >>> with_keywords("give --salary 36000/year, or --column salary='Pay (net)'")
    'give salary="36000/year", or columns={"salary": "Pay (net)"}'
    """
    return _PARTS.sub(_keyword, message)


def error_of(kind: str, message: str) -> errors.Error:
    """What the extension raises for an exception of the library."""
    error: errors.Error = getattr(errors, kind)(with_keywords(message))
    return error


def warn(messages: Iterable[str], category: type[Warning], place: str = "") -> None:
    """Issues each message from the first caller outside this package."""
    for message in messages:
        level, frame = 1, inspect.currentframe()
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(place + with_keywords(message), category, stacklevel=level)

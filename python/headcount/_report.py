"""The page that explains a plan's best policy."""

import html
from collections.abc import Iterable
from dataclasses import field

from . import _core
from ._arguments import Path, Progress, path_bytes, run_of
from ._instance import Instance
from ._result import Value
from ._solving import solve


class Report(Value):
    """A web page that needs no network. A notebook shows it inline."""

    name: str
    html: str = field(repr=False)

    def save(self, path: Path) -> None:
        """Writes the page, whole or not at all."""
        _core.write_file(path_bytes(path), self.html)

    def _repr_html_(self) -> str:
        # In a frame, the page's styles leave the notebook's alone.
        style = "width: 100%; height: 50em; border: 0"
        return f'<iframe sandbox style="{style}" srcdoc="{html.escape(self.html)}"></iframe>'


def report(
    plan: Instance | Iterable[Instance], *, progress: Progress | None = None, force: bool = False
) -> Report:
    """The best policy in words, with its forecast and charts. Several plans share one page."""
    solutions = (
        [solve(plan, progress=progress, force=force)]
        if isinstance(plan, Instance)
        else solve(plan, progress=progress, force=force)
    )
    parts = [
        (each.instance._plan, each.instance._origin, each._certificate()) for each in solutions
    ]
    page = _core.report(parts, run_of(progress, force))
    return Report(solutions[0].instance.name if len(solutions) == 1 else "", page)

"""A saved solution, recomputed from its input."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from . import _native
from ._answer import Answer
from ._calls import Call
from ._columns import text_of
from ._errors import refusal
from ._inputs import table_of
from ._points import Systems
from ._solution import Solution
from ._types import File, Table


@dataclass(frozen=True)
class Verdict:
    """What a check found in one solution."""

    valid: bool
    objective: float | None
    """As it is recomputed, if the solution is whole enough to have one."""
    faults: list[str]
    """The rules that the solution or its certificate breaks."""
    misstatements: list[str]
    """The figures that do not follow from the solution."""
    stated_bound: float | None
    verified_bound: float | None
    """The bound that the certificate proves."""
    remarks: list[str]
    """What was filled in."""


class Check:
    """What a check found. It is true if nothing is wrong, and `print` gives the command's report."""

    def __init__(self, written: str, report: str) -> None:
        self._written = written
        self._report = report

    @property
    def verdicts(self) -> list[Verdict]:
        """One, or one for each solution of a range."""
        written = self.to_dict()
        found = written if isinstance(written, list) else [written]
        return [Verdict(**{field.name: verdict[field.name] for field in fields(Verdict)}) for verdict in found]

    @property
    def valid(self) -> bool:
        """Whether every solution keeps every rule, and its figures are right."""
        return all(verdict.valid for verdict in self.verdicts)

    @property
    def objective(self) -> float | None:
        """That of the last solution, as it is recomputed."""
        return self.verdicts[-1].objective

    @property
    def faults(self) -> list[str]:
        """The broken rules and the wrong figures of all solutions."""
        return [fault for verdict in self.verdicts for fault in verdict.faults + verdict.misstatements]

    def to_dict(self) -> Any:
        """The verdict as the command's JSON has it. For a range it is a list of them."""
        return json.loads(self._written)

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self._report.rstrip()

    def __repr__(self) -> str:
        return f"<Check: {'valid' if self.valid else 'not valid'}, objective {self.objective}>"


def check(
    solution: Answer | Solution | Mapping[str, Any] | list[Any] | File,
    table: Table,
    *,
    problem: str | None = None,
    **keywords: Any,
) -> Check:
    """Does a solution keep every rule, and what does it cost?

    Args:
        solution: An answer, its dict, a saved file, or a solution written by hand, such as {"open": [3, 7]}.
        table: The problem's main table.
        problem: The name of its function, if neither the solution nor the keywords show it.
        keywords: As they were given to that function.
    """
    return verify(solution, table, problem, keywords)


def verify(solution: Any, table: Table, problem: str | None, keywords: dict[str, Any]) -> Check:
    if keywords.get("output") is not None:
        raise refusal("output", "check writes no files, so output= cannot be used")
    if isinstance(solution, Answer):
        solution = solution._contents("json").encode()
    if isinstance(solution, Solution):
        solution = solution._written
    if isinstance(solution, Mapping | list):
        solution = json.dumps(plain(solution)).encode()
    if hasattr(solution, "shape"):
        raise refusal("solution", 'solution= must be an answer, a file, or a dict such as {"open": [3, 7]}')
    saved = table_of("solution", solution, Systems(needs_degrees=False))
    is_network = "nodes" in keywords or "demand" in keywords
    first = "links" if is_network else "table"
    call = Call(first, {**keywords, first: table})
    with call.watcher:
        return Check(*_native.check(saved, problem, call.table, call.keywords, call.watcher))


def plain(value: Any) -> Any:
    """The same in JSON's types. A whole float is written as an id of that number is."""
    for method in ["tolist", "to_list"]:
        if hasattr(value, method):
            return plain(getattr(value, method)())
    if isinstance(value, Mapping):
        return {text_of(name): plain(part) for name, part in value.items()}
    if isinstance(value, list | tuple | set | range):
        return [plain(part) for part in value]
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    return value if value is None or isinstance(value, str | int) else text_of(value)

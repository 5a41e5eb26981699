"""From the arguments of a call to those of the native module."""

import os
from collections.abc import Iterable
from typing import Any

from . import _native
from ._answer import Answer
from ._columns import is_of
from ._errors import OutputError
from ._inputs import ids_of, path_of, table_of
from ._points import Systems
from ._progress import Watcher
from ._types import Library

TABLES = ["sites", "depots", "nodes", "costs", "roads"]
ID_LISTS = ["open", "closed"]


class Call:
    """`arguments` has the main table under the name `first`, and every keyword."""

    def __init__(self, first: str, arguments: dict[str, Any]) -> None:
        self.keywords = {name: value for name, value in arguments.items() if value is not None}
        given = self.keywords.pop(first, None)
        self.watcher = Watcher(self.keywords.pop("progress", None))
        self.library: Library | None = "polars" if is_of(given, "polars", "DataFrame", "LazyFrame") else None
        self.systems = Systems(needs_degrees="roads" in self.keywords or first == "places")
        self.table = table_of(first, given, self.systems)
        for name in TABLES:
            if name in self.keywords:
                self.keywords[name] = table_of(name, self.keywords[name], self.systems)
        for name in ID_LISTS:
            if name in self.keywords:
                self.keywords[name] = ids_of(self.keywords[name])
        if "output" in self.keywords:
            self.keywords["output"] = paths_of(self.keywords["output"])


def paths_of(value: Any) -> list[str]:
    is_one = isinstance(value, str | os.PathLike) or not isinstance(value, Iterable)
    return [path_of("output", path) for path in ([value] if is_one else value)]


def solve(problem: str, first: str, arguments: dict[str, Any]) -> Answer:
    call = Call(first, arguments)
    with call.watcher:
        forms = _native.solve(problem, call.table, call.keywords, call.watcher)
    answer = Answer(problem, forms, call.library, call.systems.definition())
    for path in call.keywords.get("output", []):
        try:
            answer.write(path)
        except OutputError as error:
            # An exception would cost the caller the answer.
            call.watcher.warn(str(error))
    return answer

"""The solvers. Only `haichi` itself uses this module."""

import pathlib
from collections.abc import Callable, Sequence
from typing import Any, final

from ._columns import Column
from ._progress import Watcher

__all__ = ["VERSION", "Answer", "Table", "check", "command", "example", "matrix", "solve", "write_stored"]

VERSION: str

@final
class Table:
    """An input of the library. Messages call it by its path, or else by its `name`."""

    @staticmethod
    def path(path: str) -> Table: ...
    @staticmethod
    def contents(name: str, contents: bytes) -> Table: ...
    @staticmethod
    def frame(
        name: str,
        index: Column | None,
        columns: Sequence[Column],
        points: tuple[bytes, bytes] | None,
        system: str | None,
    ) -> Table:
        """`points` are all x and all y, in `system`."""
    @staticmethod
    def array(name: str, rows: int, values: bytes) -> Table:
        """`values` holds one column after the other."""

@final
class Answer:
    def figures(self) -> list[dict[str, Any]]: ...
    def warnings(self) -> list[str]: ...
    def inputs(self) -> list[pathlib.Path]: ...
    def is_geographic(self) -> bool: ...
    def id_kinds(self) -> list[str]:
        """Of those that are served, and of those that serve them."""
    def summary(self) -> str: ...
    def columns(self) -> list[tuple[Any, ...]]:
        """The fields of each `Column`."""
    def contents(self, ending: str) -> bytes | None:
        """What a file with this ending would hold. None if the answer has no such form."""
    def planar_shapes(self) -> bytes | None:
        """GeoJSON but for its coordinates, if the places lie in a plane."""
    def write(self, path: str) -> None: ...

def solve(problem: str, table: Table, keywords: dict[str, Any], watcher: Watcher) -> Answer: ...
def check(
    solution: Table, problem: str | None, table: Table, keywords: dict[str, Any], watcher: Watcher
) -> tuple[str, str]:
    """Returns the verdict as JSON, and in words."""

def matrix(table: Table, keywords: dict[str, Any], watcher: Watcher) -> tuple[list[tuple[Any, ...]], list[str]]:
    """Returns the routes' columns, and how the inputs were read."""

def example(problem: str) -> str: ...
def command(arguments: Sequence[str]) -> int:
    """Runs the command, and returns its exit code."""

def write_stored(path: str, inputs: Sequence[str], contents: Callable[[str], bytes | None]) -> None:
    """Writes what `contents` gives for the file's ending, unless `path` is one of the `inputs`."""

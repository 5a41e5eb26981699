"""The exceptions and the warning."""

import json
from collections.abc import Sequence
from typing import Any


class Error(Exception):
    """Why there is no answer."""

    keywords: tuple[str, ...] = ()
    """Those that the message names."""
    result: dict[str, Any] | None = None
    """The JSON result, if the problem is infeasible or unsolved."""


class InputError(Error, ValueError):
    """A table or a keyword has a fault, or the algorithm cannot take this problem."""


class Infeasible(Error):
    """It is proved that no solution exists."""


class Unsolved(Error):
    """No solution was found in time, and none was ruled out."""


class OutputError(Error, OSError):
    """A file cannot be written."""


class HaichiWarning(UserWarning):
    """A part of the input has no effect, a guess may be wrong, or the search was interrupted."""


def make(name: str, message: str, keywords: Sequence[str], result: str | None) -> Error:
    """The native module makes its exceptions here."""
    classes = {kind.__name__: kind for kind in [Error, InputError, Infeasible, Unsolved, OutputError]}
    error = classes[name](message)
    error.keywords = tuple(keywords)
    error.result = None if result is None else json.loads(result)
    return error


def refusal(keyword: str, message: str) -> Error:
    return make("InputError", message, [keyword], None)

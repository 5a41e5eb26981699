"""Holds the signatures of every release, so that a break fails a test."""

import inspect
from pathlib import Path

import haichi

RELEASED = Path(__file__).parent / "released/signatures.txt"


def lines_of_function(name, function):
    yield f"{name}()"
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        position = "" if parameter.kind in (parameter.KEYWORD_ONLY, parameter.VAR_KEYWORD) else f"#{place} "
        default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
        yield f"{name}({position}{parameter.name}{default})"


def lines_of_class(name, kind):
    ours = [base for base in kind.__mro__ if base.__module__.startswith("haichi")]
    yield from (f"{name} is {base.__name__}" for base in kind.__mro__[1:-1] if not base.__name__.startswith("_"))
    if issubclass(kind, tuple):
        yield f"{name} unpacks to {', '.join(kind._fields)}"
    members = {member for base in ours for member in [*vars(base), *inspect.get_annotations(base)]}
    for member in (member for member in members if not member.startswith("_")):
        value = getattr(kind, member, None)
        if inspect.isfunction(value):
            yield from lines_of_function(f"{name}.{member}", value)
        else:
            yield f"{name}.{member}"


def present_lines():
    lines = set()
    for name in haichi.__all__:
        item = getattr(haichi, name)
        lines.update(lines_of_class(name, item) if inspect.isclass(item) else lines_of_function(name, item))
    return lines


def test_every_released_signature_is_still_there():
    assert sorted(set(RELEASED.read_text().splitlines()) - present_lines()) == []


def test_every_signature_is_listed():
    new = sorted(present_lines() - set(RELEASED.read_text().splitlines()))
    assert not new, "add to released/signatures.txt:\n" + "\n".join(new)

"""An answer as it is pickled: every form of it, since the instance that they are made from stays behind.

Later releases must read what earlier ones have stored, so a change to the state needs a new `FORMAT`.
"""

import zlib
from typing import Any

from . import _native
from ._errors import Error

FORMAT = 1
ENDINGS = ["json", "csv", "geojson", "svg", "html"]
# The fastest level already takes four fifths off.
COMPRESSION = 1


def packed(contents: bytes | None) -> bytes | None:
    return None if contents is None else zlib.compress(contents, COMPRESSION)


def unpacked(contents: bytes | None) -> bytes | None:
    return None if contents is None else zlib.decompress(contents)


def state_of(forms: "_native.Answer | Stored") -> dict[str, Any]:
    if isinstance(forms, Stored):
        return forms.state
    return {
        "format": FORMAT,
        "figures": forms.figures(),
        "warnings": forms.warnings(),
        "inputs": [str(path) for path in forms.inputs()],
        "is_geographic": forms.is_geographic(),
        "id_kinds": forms.id_kinds(),
        "summary": forms.summary(),
        "columns": forms.columns(),
        "files": {ending: packed(forms.contents(ending)) for ending in ENDINGS},
        "planar_shapes": packed(forms.planar_shapes()),
    }


class Stored:
    """It stands in for a `_native.Answer`."""

    def __init__(self, state: dict[str, Any]) -> None:
        if state["format"] != FORMAT:
            raise Error("this answer was pickled by a later release of Haichi")
        self.state = state

    def figures(self) -> list[dict[str, Any]]:
        return list(self.state["figures"])

    def warnings(self) -> list[str]:
        return list(self.state["warnings"])

    def is_geographic(self) -> bool:
        return bool(self.state["is_geographic"])

    def id_kinds(self) -> list[str]:
        return list(self.state["id_kinds"])

    def summary(self) -> str:
        return str(self.state["summary"])

    def columns(self) -> list[tuple[Any, ...]]:
        return list(self.state["columns"])

    def contents(self, ending: str) -> bytes | None:
        return unpacked(self.state["files"][ending])

    def planar_shapes(self) -> bytes | None:
        return unpacked(self.state["planar_shapes"])

    def write(self, path: str) -> None:
        _native.write_stored(path, self.state["inputs"], self.contents)

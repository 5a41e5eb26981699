"""What the functions take."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import timedelta
from typing import IO, Any, Literal, Protocol, TypeAlias

from ._progress import Progress


class Shaped(Protocol):
    """A frame or an array, of a package that need not be installed."""

    @property
    def shape(self) -> Any: ...


Path: TypeAlias = str | os.PathLike[str]
File: TypeAlias = Path | bytes | IO[str] | IO[bytes]
Table: TypeAlias = File | Mapping[str, Any] | Shaped | Sequence[Any]
Id: TypeAlias = str | int | float
Ids: TypeAlias = Id | Iterable[Id]
Headers: TypeAlias = Mapping[str, str | int | None]
Sheet: TypeAlias = str | int
Seconds: TypeAlias = float | timedelta
Outputs: TypeAlias = Path | Iterable[Path]
Listener: TypeAlias = Callable[[Progress], object] | bool
Library: TypeAlias = Literal["pandas", "polars"]
Mode: TypeAlias = Literal["car", "foot", "bike"]
Measure: TypeAlias = Literal["km", "minutes"]
Mark: TypeAlias = Literal["point", "comma"]

"""The routes by road between the places of tables."""

from typing import Any

from . import _native
from ._calls import Call
from ._columns import Column
from ._frames import frame_of, list_of
from ._types import File, Headers, Library, Listener, Mark, Mode, Sheet, Table


class Routes:
    """The fastest route for each pair of places that has one: "from", "to", "km" and "minutes"."""

    def __init__(self, columns: list[tuple[Any, ...]], readings: list[str], library: Library | None) -> None:
        self._columns = columns
        self._readings = readings
        self._library = library

    @property
    def readings(self) -> list[str]:
        """How the inputs were read, and which place lies farthest from a road."""
        return list(self._readings)

    def to_frame(self, library: Library | None = None) -> Any:
        """A row for each route. It is a Polars frame if the places were one, and otherwise a pandas frame."""
        return frame_of([Column(*column) for column in self._columns], library or self._library)

    def to_dict(self) -> dict[str, list[Any]]:
        """The same as a list for each column."""
        columns = [Column(*column) for column in self._columns]
        return {column.name: list_of(column) for column in columns}

    def __repr__(self) -> str:
        return f"<Routes: {len(list_of(Column(*self._columns[-1]))):,} pairs>"


def matrix(
    places: Table,
    *,
    roads: File,
    sites: Table | None = None,
    by: Mode | None = None,
    max_snap: float | None = None,
    column: Headers | None = None,
    site_column: Headers | None = None,
    skip_incomplete: bool = False,
    sheet: Sheet | None = None,
    site_sheet: Sheet | None = None,
    encoding: str | None = None,
    decimal: Mark | None = None,
    no_header: bool = False,
    instance: int | None = None,
    threads: int | None = None,
    progress: Listener | None = None,
) -> Routes:
    """How far is it by road between these places, in km and in minutes?

    Args:
        places: A table with lat and lon.
        roads: An OpenStreetMap extract, as an .osm.pbf file.
        sites: The places to go to. Without it they are the same.

    `help(haichi)` describes the other keywords.
    """
    return route(locals())


def route(arguments: dict[str, Any]) -> Routes:
    call = Call("places", arguments)
    with call.watcher:
        columns, readings = _native.matrix(call.table, call.keywords, call.watcher)
    return Routes(columns, readings, call.library)

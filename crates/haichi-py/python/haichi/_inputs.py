"""Whatever the caller gives as a table, as an input of the native module."""

import os
import sys
from array import array
from collections.abc import Iterable, Mapping, Sized
from typing import Any

from . import _native
from ._columns import Column, column_of, is_of
from ._errors import Error, refusal
from ._points import Systems

# In any other table, such as one of links, a geometry is not used.
TABLES_OF_PLACES = {"clients", "customers", "places", "sites", "depots", "nodes", "table"}
# What a lone column without a name holds.
LONE_ROLES = {"clients": "weight", "table": "weight", "depots": "id"}


def table_of(keyword: str, value: Any, systems: Systems) -> _native.Table:
    """Messages call it by its `keyword`, unless it is a path."""
    try:
        return converted(keyword, value, systems)
    except (Error, MemoryError):
        raise
    except Exception as error:
        # Each package has exceptions of its own.
        raise refusal(keyword, f"{keyword}: cannot be read: {error}") from error


def converted(keyword: str, value: Any, systems: Systems) -> _native.Table:
    if isinstance(value, str | os.PathLike):
        return _native.Table.path(path_of(keyword, value))
    if hasattr(value, "read") and not hasattr(value, "shape"):
        contents = value.read()
        value = contents.encode(errors="replace") if isinstance(contents, str) else contents
    if isinstance(value, bytes | bytearray):
        return _native.Table.contents(keyword, bytes(value))
    if is_of(value, "pandas", "DataFrame", "Series"):
        return from_pandas(keyword, value, systems)
    if is_of(value, "polars", "DataFrame", "LazyFrame"):
        frame = value.collect() if is_of(value, "polars", "LazyFrame") else value
        return from_columns(keyword, frame.to_dict())
    if is_of(value, "polars", "Series"):
        return from_columns(keyword, {lone_role(keyword, value.name): value})
    if isinstance(value, Mapping) and any(is_of(column, "pandas", "Series") for column in value.values()):
        # pandas aligns them by their indexes.
        return from_pandas(keyword, sys.modules["pandas"].DataFrame(dict(value)), systems)
    if isinstance(value, Mapping):
        return from_columns(keyword, value)
    if is_of(value, "numpy", "ndarray"):
        return from_array(keyword, value)
    if isinstance(value, list | tuple):
        return from_lists(keyword, list(value))
    expected = "a path, a data frame, a dict of columns or an array"
    raise refusal(keyword, f"{keyword}= must be {expected}, not {type(value).__name__}")


def path_of(keyword: str, value: object) -> str:
    if not isinstance(value, str | os.PathLike):
        raise refusal(keyword, f"{keyword}= must be a path, not {type(value).__name__}")
    return os.path.expanduser(os.fsdecode(value))


def ids_of(value: Any) -> Column:
    if is_of(value, "numpy", "ndarray"):
        value = value.ravel()
    is_one = isinstance(value, str) or not isinstance(value, Iterable)
    return column_of("", [value] if is_one else value)


def lone_role(keyword: str, name: object) -> object:
    """The header of a series. The name of one of weights may say that they are demands."""
    if name in (None, "") or keyword == "depots":
        return "cost" if keyword == "costs" else LONE_ROLES.get(keyword, keyword)
    return name


def from_pandas(keyword: str, frame: Any, systems: Systems) -> _native.Table:
    if frame.ndim == 1:
        frame = frame.to_frame("geometry" if is_of(frame, "geopandas", "GeoSeries") else lone_role(keyword, frame.name))
    if frame.index.nlevels > 1:
        frame = frame.reset_index(allow_duplicates=True)
    index = column_of(None if frame.index.name in frame.columns else frame.index.name, frame.index)
    geometry = geometry_of(frame) if keyword in TABLES_OF_PLACES else None
    if geometry is None:
        columns = [column_of(label, values) for label, values in frame.items()]
        return _native.Table.frame(keyword, index, columns, None, None)
    columns = [column_of(label, values) for label, values in frame.items() if label != geometry.name]
    return _native.Table.frame(keyword, index, columns, *systems.points(keyword, geometry))


def geometry_of(frame: Any) -> Any:
    """None if the frame has no active geometry."""
    return getattr(frame, "geometry", None) if is_of(frame, "geopandas", "GeoDataFrame") else None


def from_columns(keyword: str, given: Mapping[Any, Any]) -> _native.Table:
    for label, values in given.items():
        if isinstance(values, str | bytes | Mapping | set) or not isinstance(values, Sized):
            cause = f'the column "{label}" must be a list or an array, not {type(values).__name__}'
            raise refusal(keyword, f"{keyword}: {cause}")
    columns = [column_of(label, values) for label, values in given.items()]
    return _native.Table.frame(keyword, None, columns, None, None)


def from_array(keyword: str, values: Any) -> _native.Table:
    if values.dtype.names:
        return from_columns(keyword, {name: values[name] for name in values.dtype.names})
    if values.shape[1:] in [(), (1,)] and keyword in LONE_ROLES:
        return from_columns(keyword, {LONE_ROLES[keyword]: values.ravel()})
    if values.ndim != 2 or values.dtype.kind not in "iuf":
        found = f"{values.dtype} in the shape {values.shape}"
        raise refusal(keyword, f"{keyword}: an array must have numbers in rows and columns, not {found}")
    numbers = values.astype("float64", copy=False)
    if hasattr(numbers, "mask"):
        numbers = numbers.filled(float("nan"))
    return _native.Table.array(keyword, len(numbers), numbers.tobytes(order="F"))


def from_lists(keyword: str, rows: list[Any]) -> _native.Table:
    if all(isinstance(row, Mapping) for row in rows):
        labels = dict.fromkeys(label for row in rows for label in row)
        return from_columns(keyword, {label: [row.get(label) for row in rows] for label in labels})
    if keyword in LONE_ROLES and all(isinstance(row, str) or not isinstance(row, Sized) for row in rows):
        return from_columns(keyword, {LONE_ROLES[keyword]: rows})
    try:
        values = array("d", (value for column in zip(*rows, strict=True) for value in column))
    except (TypeError, ValueError, OverflowError):
        raise refusal(keyword, f"{keyword}: a list must hold equally long rows of numbers") from None
    return _native.Table.array(keyword, len(rows), values.tobytes())

"""The native module's columns and shapes as data frames."""

import importlib
import json
import math
from array import array
from collections.abc import Sequence
from typing import Any

from ._columns import Column, is_installed
from ._errors import refusal
from ._points import DEGREES
from ._types import Library

DTYPES = {"numbers": "float64", "integers": "int64", "flags": "bool"}
TYPE_CODES = {"numbers": "d", "integers": "q", "flags": "b"}


def require(package: str, method: str) -> Any:
    if not is_installed(package):
        raise ImportError(f"{method}() needs {package}: pip install {package}. to_dict() needs nothing", name=package)
    return importlib.import_module(package)


def frame_of(columns: Sequence[Column], library: Library | None) -> Any:
    if library is None:
        library = "polars" if is_installed("polars") and not is_installed("pandas") else "pandas"
    if library == "pandas":
        pandas = require("pandas", "to_frame")
        return pandas.DataFrame({column.name: for_pandas(column, pandas) for column in columns})
    if library == "polars":
        polars = require("polars", "to_frame")
        return polars.DataFrame([for_polars(column, polars) for column in columns])
    raise refusal("library", f"library= must be 'pandas' or 'polars', not {library!r}")


def for_pandas(column: Column, pandas: Any) -> Any:
    if column.kind == "text":
        return column.values
    numpy = importlib.import_module("numpy")
    values = numpy.frombuffer(column.values, DTYPES[column.kind])
    if column.missing is None:
        return values
    return pandas.arrays.IntegerArray(values, numpy.frombuffer(column.missing, "bool"), copy=True)


def for_polars(column: Column, polars: Any) -> Any:
    if column.kind != "text" and column.missing is None and is_installed("numpy"):
        values = importlib.import_module("numpy").frombuffer(column.values, DTYPES[column.kind])
        return polars.Series(column.name, values, nan_to_null=True)
    dtypes = {"text": polars.String, "numbers": polars.Float64, "integers": polars.Int64, "flags": polars.Boolean}
    return polars.Series(column.name, list_of(column), dtype=dtypes[column.kind])


def list_of(column: Column) -> list[Any]:
    """A missing value is None."""
    if column.kind == "text":
        return list(column.values)
    values = array(TYPE_CODES[column.kind], column.values)
    if column.kind == "flags":
        return [bool(value) for value in values]
    missing = column.missing or map(math.isnan, values)
    return [None if is_missing else value for value, is_missing in zip(values, missing, strict=True)]


def geoframe_of(features: bytes, is_geographic: bool, system: str | None) -> Any:
    """`system` is the caller's, in which the `features` are unless they are geographic."""
    geopandas = require("geopandas", "to_geoframe")
    frame = geopandas.GeoDataFrame.from_features(json.loads(features), crs=DEGREES if is_geographic else system)
    return frame.to_crs(system) if is_geographic and system else frame

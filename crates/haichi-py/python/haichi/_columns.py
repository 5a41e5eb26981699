"""Columns as the native module takes and gives them: numbers as one buffer, and anything else as text."""

import importlib.util
import math
import sys
from array import array
from datetime import datetime, timedelta
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, Literal, NamedTuple, TypeAlias

Kind: TypeAlias = Literal["text", "integers", "numbers", "flags"]

LARGEST_INTEGER = 2**63 - 1
# A float holds every integer up to this one.
LARGEST_EXACT_FLOAT = 2**53


class Column(NamedTuple):
    name: str
    kind: Kind
    values: Any
    """A list for text, and otherwise bytes: 8 for each number, and 1 for each flag."""
    missing: bytes | None = None
    """For integers with gaps, a byte for each that says whether it is one."""


def is_installed(package: str) -> bool:
    return importlib.util.find_spec(package) is not None


def is_of(value: object, package: str, *classes: str) -> bool:
    """A package that has not been imported has made no values, so none is imported here."""
    module = sys.modules.get(package)
    return module is not None and isinstance(value, tuple(getattr(module, name) for name in classes))


def column_of(label: object, values: Any) -> Column:
    name = text_of(label)
    if is_of(values, "pandas", "Series", "Index"):
        return from_pandas(name, values)
    if is_of(values, "polars", "Series"):
        return from_polars(name, values)
    if is_of(values, "numpy", "ndarray"):
        return from_numpy(name, values)
    return from_objects(name, list(values))


def from_pandas(name: str, values: Any) -> Column:
    kind = values.dtype.kind
    if kind == "f":
        return from_numpy(name, values.to_numpy("float64", na_value=math.nan))
    if kind in "iu" and not values.hasnans:
        return from_numpy(name, values.to_numpy("int64" if kind == "i" else "uint64"))
    if values.dtype.name == "geometry":
        # Writing shapes as text takes long, and no role could use them.
        return Column(name, "text", [""] * len(values))
    return from_objects(name, values.tolist())


def from_polars(name: str, values: Any) -> Column:
    is_integer = values.dtype.is_integer() and "128" not in str(values.dtype)
    is_buffer = values.dtype.is_float() or (is_integer and values.null_count() == 0)
    if is_buffer and is_installed("numpy"):
        return from_numpy(name, values.to_numpy())
    return from_objects(name, values.to_list())


def from_numpy(name: str, values: Any) -> Column:
    kind = values.dtype.kind
    if kind in "Mm":
        # With nanoseconds, `tolist` would give integers.
        values = values.astype(f"{kind}8[us]")
    if values.ndim != 1 or hasattr(values, "mask"):
        return from_objects(name, values.tolist())
    if kind == "f":
        return Column(name, "numbers", values.astype("float64", copy=False).tobytes())
    if kind == "i" or (kind == "u" and values.max(initial=0) <= LARGEST_INTEGER):
        return Column(name, "integers", values.astype("int64", copy=False).tobytes())
    return from_objects(name, values.tolist())


def from_objects(name: str, values: list[Any]) -> Column:
    if set(map(type, values)) <= {str}:
        return Column(name, "text", values)
    if is_of(values[0], "numpy", "datetime64", "timedelta64"):
        return from_numpy(name, sys.modules["numpy"].array(values))
    present = [value for value in values if not is_missing(value)]
    types = set(map(type, present))
    if bool not in types and all(issubclass(kind, Real | Decimal) for kind in types):
        are_integers = all(issubclass(kind, Integral) for kind in types)
        largest = max((abs(int(value)) for value in present if isinstance(value, Integral)), default=0)
        if are_integers and len(present) == len(values) and largest <= LARGEST_INTEGER:
            return Column(name, "integers", array("q", values).tobytes())
        if largest <= LARGEST_EXACT_FLOAT:
            numbers = [math.nan if is_missing(value) else float(value) for value in values]
            return Column(name, "numbers", array("d", numbers).tobytes())
    return Column(name, "text", [text_of(value) for value in values])


def is_missing(value: object) -> bool:
    if isinstance(value, float):
        return math.isnan(value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def text_of(value: object) -> str:
    """As a file would have it."""
    if is_missing(value):
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime):
        return value.isoformat(sep=" ")
    if isinstance(value, timedelta):
        return f"PT{value.total_seconds():.6f}".rstrip("0").rstrip(".") + "S"
    return str(value)

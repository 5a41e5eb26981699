"""The points of GeoPandas frames, in one coordinate system for the whole call."""

from typing import Any, NamedTuple

from ._errors import refusal

DEGREES = "EPSG:4326"


class Points(NamedTuple):
    axes: tuple[bytes, bytes]
    system: str | None


class Systems:
    """The first frame that has a coordinate system decides.

    A projection is measured as a plane, in its own unit. Any other system becomes degrees, as do all for the roads.
    """

    def __init__(self, needs_degrees: bool) -> None:
        self.needs_degrees = needs_degrees
        self.first: Any = None
        self.lacking: str | None = None

    def points(self, keyword: str, geometry: Any) -> Points:
        require_points(keyword, geometry)
        if geometry.crs is None:
            self.lacking = keyword
        elif self.first is None:
            self.first = geometry.crs
        if self.first is None:
            return Points(axes_of(geometry), None)
        if self.lacking:
            cause = "the geometry has no coordinate system, and that of another table has; set_crs() gives it one"
            raise refusal(self.lacking, f"{self.lacking}: {cause}")
        if self.needs_degrees or self.first.is_geographic or self.first.is_geocentric:
            return Points(axes_of(geometry.to_crs(DEGREES)), DEGREES)
        code = self.first.to_epsg()
        return Points(axes_of(geometry.to_crs(self.first)), f"EPSG:{code}" if code else self.first.name)

    def definition(self) -> str | None:
        return None if self.first is None else str(self.first.to_wkt())


def axes_of(geometry: Any) -> tuple[bytes, bytes]:
    return geometry.x.to_numpy("float64").tobytes(), geometry.y.to_numpy("float64").tobytes()


def require_points(keyword: str, geometry: Any) -> None:
    """A missing geometry is left to the reader, which may skip its row."""
    shapes = geometry.geom_type.dropna()
    for row, shape in shapes[shapes != "Point"].head(1).items():
        raise refusal(
            keyword,
            f"{keyword}, row {row}: the geometry is a {shape}, and only points can be read; "
            "frame.set_geometry(frame.representative_point()) gives one for each",
        )

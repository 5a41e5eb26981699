"""An answer, and the forms that it takes."""

import html
import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from . import _native
from ._columns import Column
from ._errors import Error
from ._frames import frame_of, geoframe_of
from ._inputs import path_of
from ._solution import Solution
from ._stored import Stored, state_of
from ._types import Library, Path

# In pixels: the key figures and the map. The tables below them scroll.
PAGE_HEIGHT = 1130


@dataclass(frozen=True)
class Figures:
    """How good the solution for one p of a range is. `Answer` describes the fields."""

    p: int | None
    status: Literal["optimal", "feasible"]
    objective: float
    lower_bound: float | None
    upper_bound: float | None
    gap: float | None


class Answer:
    """A solution, and how close to optimal it is.

    `print` gives the command's summary, and a notebook shows the page with its map. For a range of p, the figures and
    the solution are those of the largest p that has one.
    """

    def __init__(
        self, problem: str, forms: _native.Answer | Stored, library: Library | None, system: str | None
    ) -> None:
        self._problem = problem
        self._forms = forms
        self._library = library
        self._system = system
        self._figures = [Figures(**fields) for fields in forms.figures()]

    @property
    def problem(self) -> str:
        """The function that made it, such as "pmedian"."""
        return self._problem

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        """Whether the solution is proved optimal."""
        return self._figures[-1].status

    @property
    def objective(self) -> float:
        """What the solution costs, or for `mclp` the weight that it covers."""
        return self._figures[-1].objective

    @property
    def lower_bound(self) -> float | None:
        """No solution costs less. None for `mclp`, and for an algorithm without a bound."""
        return self._figures[-1].lower_bound

    @property
    def upper_bound(self) -> float | None:
        """For `mclp`: no solution covers more."""
        return self._figures[-1].upper_bound

    @property
    def gap(self) -> float | None:
        """The share of the objective that a better solution could save or add at most: 0.01 is one percent."""
        return self._figures[-1].gap

    @property
    def range(self) -> list[Figures]:
        """The figures of each p that has a solution. It is empty unless p was a range."""
        return [figures for figures in self._figures if figures.p is not None]

    @property
    def warnings(self) -> list[str]:
        """The parts of the input that had no effect, and the guesses that may be wrong."""
        return self._forms.warnings()

    @cached_property
    def solution(self) -> Solution:
        """The open sites, the tours or the like, by id."""
        written = self.to_dict()
        results = written if isinstance(written, list) else [written]
        solutions = [result["solution"] for result in results if result.get("solution")]
        return Solution(solutions[-1], self._forms.id_kinds())

    def to_dict(self) -> Any:
        """The JSON result, in which every id is text. For a range it is a list of them."""
        return json.loads(self._contents("json"))

    def to_frame(self, library: Library | None = None) -> Any:
        """The table of the CSV output, with ids of the kind that the input had, so that it joins back onto that.

        It is a Polars frame if the main table was one, and otherwise a pandas frame, unless `library` says.
        """
        return frame_of([Column(*column) for column in self._forms.columns()], library or self._library)

    def to_geoframe(self) -> Any:
        """The points and lines of the GeoJSON output as a GeoDataFrame, in the input's coordinate system.

        The column "kind" tells them apart. Its ids are text.
        """
        is_geographic = self._forms.is_geographic()
        features = self._forms.contents("geojson") if is_geographic else self._forms.planar_shapes()
        if features is None:
            cause = "a range of p has no one plan" if self.range else "the input has no coordinates"
            raise Error(f"there is nothing to draw: {cause}")
        return geoframe_of(features, is_geographic, self._system)

    def write(self, path: Path) -> None:
        """Writes a .html page, an .svg picture, or a .geojson, .csv or .json file: whole or not at all."""
        self._forms.write(path_of("path", path))

    def _contents(self, ending: Literal["json", "html"]) -> str:
        """Every answer has these two."""
        return (self._forms.contents(ending) or b"").decode()

    def __str__(self) -> str:
        return self._forms.summary().rstrip()

    def __repr__(self) -> str:
        quality = self.status if self.status == "optimal" or self.gap is None else f"gap {self.gap:.3%}"
        count = f"p = {self._figures[-1].p}, " if self.range else ""
        return f"<Answer of {self.problem}: {count}objective {self.objective:,.10g}, {quality}>"

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and its script apart from the notebook's.
        style = f"width:100%;height:{PAGE_HEIGHT}px;border:0;background:white"
        page = html.escape(self._contents("html"))
        title = html.escape(repr(self))
        return f'<iframe title="{title}" sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'

    def __getstate__(self) -> dict[str, Any]:
        forms = state_of(self._forms)
        return {"problem": self._problem, "forms": forms, "library": self._library, "system": self._system}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Answer.__init__(self, state["problem"], Stored(state["forms"]), state["library"], state["system"])

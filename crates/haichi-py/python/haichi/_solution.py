"""A solution under the caller's ids."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ._types import Id

ID_READERS: dict[str, Callable[[str], Id]] = {"text": str, "integers": int, "numbers": float}


@dataclass(frozen=True, slots=True)
class Assignment:
    """Which site serves a client."""

    client: Id
    site: Id
    share: float
    """The part of the client's demand that the site serves: 1 unless it is split."""
    cost: float
    """The client's weight times its distance and the share. In a covering problem it is the distance alone."""


@dataclass(frozen=True, slots=True)
class Tour:
    """A tour from a depot, and back unless it was asked not to return."""

    depot: Id
    stops: list[Id]
    length: float
    load: float | None
    """What it carries, if there is a capacity."""


@dataclass(frozen=True, slots=True)
class Job:
    """When a job runs."""

    id: Id
    start: float
    completion: float


class Solution:
    """The parts of a solution, with ids of the kind that the input had. Those of other problems are empty."""

    def __init__(self, written: dict[str, Any], id_kinds: Sequence[str]) -> None:
        self._written = written
        self._served, self._serving = (ID_READERS[kind] for kind in id_kinds)

    def _part(self, name: str) -> list[Any]:
        return list(self._written.get(name, []))

    @cached_property
    def open(self) -> list[Id]:
        """The open sites."""
        return list(map(self._serving, self._part("open")))

    @cached_property
    def assignment(self) -> list[Assignment]:
        """Each client's site. A client that is split has a row for each of its sites."""
        return [
            Assignment(self._served(row["client"]), self._serving(row["site"]), row.get("share", 1.0), row["cost"])
            for row in self._part("assignment")
        ]

    @cached_property
    def uncovered(self) -> list[Id]:
        """The clients that maximal covering leaves out."""
        return list(map(self._served, self._part("uncovered")))

    @cached_property
    def sources(self) -> list[Id]:
        """The nodes that are sources."""
        return list(map(self._serving, self._part("sources")))

    @cached_property
    def tours(self) -> list[Tour]:
        """The tours."""
        return [
            Tour(self._serving(tour["depot"]), list(map(self._served, tour["stops"])), tour["length"], tour.get("load"))
            for tour in self._part("tours")
        ]

    @cached_property
    def jobs(self) -> list[Job]:
        """The jobs, in the order in which they run."""
        return [Job(self._served(job["id"]), job["start"], job["completion"]) for job in self._part("jobs")]

    def __repr__(self) -> str:
        parts = (name for name in self._written if hasattr(Solution, name))
        return f"<Solution: {', '.join(f'{len(self._written[name]):,} in {name}' for name in parts)}>"

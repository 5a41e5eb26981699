"""What a run tells as it goes on: warnings, and progress for a callback or a bar."""

import html
import sys
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._errors import HaichiWarning, refusal

# A run that is over sooner shows no bar.
SECONDS_BEFORE_BAR = 0.5
BAR_WIDTH = 20
# From `Watcher.warn` to the user's line: past the function that calls the native module, and the public one.
STACK_LEVEL = 4


@dataclass(frozen=True)
class Progress:
    """Where a run stands."""

    seconds: float
    """Since the call began."""
    text: str
    """The same in a few words."""
    done: float | None
    """The share that has passed of the time limit, or of the work on the roads."""
    p: int | None
    """The number of sites that a range has come to."""
    objective: float | None
    lower_bound: float | None
    upper_bound: float | None
    gap: float | None


def line_of(progress: Progress) -> str:
    count = "" if progress.p is None else f"p = {progress.p}, "
    return f"{progress.seconds:.0f} s  {count}{progress.text}"


class TerminalBar:
    def __init__(self) -> None:
        self.width = 0

    def show(self, progress: Progress) -> None:
        line = line_of(progress)
        if progress.done is not None:
            line = f"[{'#' * round(BAR_WIDTH * progress.done):{BAR_WIDTH}}] {line}"
        print(f"\r{line:{self.width}}", end="", file=sys.stderr, flush=True)
        self.width = len(line)

    def clear(self) -> None:
        if self.width:
            print(f"\r{'':{self.width}}\r", end="", file=sys.stderr, flush=True)
        self.width = 0


class NotebookBar:
    def __init__(self) -> None:
        self.handle: Any = None

    def show(self, progress: Progress) -> None:
        value = "" if progress.done is None else f' value="{progress.done:.3f}"'
        shown = {"text/html": f"<progress{value}></progress> {html.escape(line_of(progress))}"}
        if self.handle is None:
            self.handle = sys.modules["IPython.display"].display(shown, raw=True, display_id=True)
        else:
            self.handle.update(shown, raw=True)

    def clear(self) -> None:
        if self.handle is not None:
            self.handle.update({"text/html": ""}, raw=True)


def bar_for(is_wanted: bool | None) -> TerminalBar | NotebookBar | None:
    if is_wanted is False:
        return None
    shell = sys.modules["IPython"].get_ipython() if "IPython.display" in sys.modules else None
    if hasattr(shell, "kernel"):
        return NotebookBar()
    if is_wanted or (sys.stderr is not None and sys.stderr.isatty()):
        return TerminalBar()
    return None


class Watcher:
    """The native module calls `warn` and `show`, on the caller's thread."""

    def __init__(self, progress: Callable[[Progress], object] | bool | None) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise refusal("progress", f"progress= must be a function, True or False, not {progress!r}")
        self.callback = progress if callable(progress) else None
        self.bar = None if callable(progress) else bar_for(progress)
        self.started = time.monotonic()

    def warn(self, warning: str) -> None:
        self.clear()
        warnings.warn(warning, HaichiWarning, stacklevel=STACK_LEVEL)

    def show(self, fields: dict[str, Any]) -> None:
        progress = Progress(seconds=time.monotonic() - self.started, **fields)
        if self.callback is not None:
            self.callback(progress)
        elif self.bar is not None and progress.seconds >= SECONDS_BEFORE_BAR:
            self.bar.show(progress)

    def clear(self) -> None:
        if self.bar is not None:
            self.bar.clear()

    def __enter__(self) -> None:
        pass

    def __exit__(self, *_: object) -> None:
        self.clear()

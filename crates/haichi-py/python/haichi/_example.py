import io

from . import _native


def example(problem: str) -> io.StringIO:
    """A small CSV file for the function of this name, to give to that function or to `pandas.read_csv`."""
    return io.StringIO(_native.example(problem))

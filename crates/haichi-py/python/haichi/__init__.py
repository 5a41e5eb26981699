"""Answers planning questions, and proves how close to optimal each answer is.

    answer = haichi.pmedian(towns, sites=schools, p=12, time_limit=5)
    answer.objective, answer.lower_bound, answer.gap, answer.status
    answer.to_frame()
    answer.write("plan.html")

A table is a path, an open file, a pandas, GeoPandas or Polars frame, or a dict of columns. Its columns get their roles
from their names. Without a column of ids it goes by its index, or else by its rows' positions from 0.

Each keyword is the command's flag of that name. These are shared by several functions:

Sites
    sites: A table of candidate sites. Without it they are those of `costs`, or every client.
    open, closed: The ids of sites that exist already, and of those that are ruled out.

Distances, which are straight lines unless given: in km for lat and lon, and otherwise in the input's unit
    costs: A table of pairs, or a matrix with a row for each client. A frame goes by its labels, and an array by
        position. A pair that is left out, NaN or infinite cannot be used.
    transpose: The clients are the matrix's columns. By road, each way leads from the site to the client.
    roads: An OpenStreetMap extract, as an .osm.pbf file, to measure along its fastest routes.
    by: "car" unless given, "foot" or "bike".
    measure: "km" unless given, or "minutes". Radii and limits are in this unit.
    max_snap: How many metres a place may lie from a road: 500 unless given.
    round: How to round a TSPLIB file's straight lines.

Reading
    column, site_column, cost_column, node_column: Headers for roles, as in {"weight": "population"}. None says that
        a role has no column.
    skip_incomplete: Leave out the rows with a missing value, with a warning.
    sheet, site_sheet, cost_sheet, node_sheet: The sheet of a workbook.
    encoding, decimal, no_header, format: How a file was saved, if that is not detected.
    instance: Which to take, from a file that holds several.

Search
    algorithm: "auto" unless given.
    time_limit: In seconds, reading included: 10 unless given, or none with `iterations`.
    gap: Stop at this proven gap, in percent. `Answer.gap` is a share, so `gap=1` gives 0.01 at most.
    iterations: Stop after so many rounds. The same seed and threads then give the same answer.
    seed, threads: 0, and all cores, unless given.
    progress: A function that gets a `Progress` ten times a second, and may raise `StopIteration`. True shows a bar,
        and False nothing. By default a bar shows in a terminal or a notebook.
    output: Files to write, as `Answer.write` does. They are checked before the search.

Ctrl-C stops the search, and the call returns the best answer so far with a warning.
"""

from ._answer import Answer, Figures
from ._check import Check, Verdict, check
from ._errors import Error, HaichiWarning, Infeasible, InputError, OutputError, Unsolved
from ._example import example
from ._native import VERSION
from ._problems import cflp, cover, lscp, mclp, pcenter, pmedian, schedule, tours, ufl
from ._progress import Progress
from ._routes import Routes, matrix
from ._solution import Assignment, Job, Solution, Tour

__version__ = VERSION
__all__ = [
    "Answer",
    "Assignment",
    "Check",
    "Error",
    "Figures",
    "HaichiWarning",
    "Infeasible",
    "InputError",
    "Job",
    "OutputError",
    "Progress",
    "Routes",
    "Solution",
    "Tour",
    "Unsolved",
    "Verdict",
    "cflp",
    "check",
    "cover",
    "example",
    "lscp",
    "matrix",
    "mclp",
    "pcenter",
    "pmedian",
    "schedule",
    "tours",
    "ufl",
]

# Tracebacks and pickles then name each by its public name, which stays when a file here is moved.
for _name in __all__:
    globals()[_name].__module__ = __name__

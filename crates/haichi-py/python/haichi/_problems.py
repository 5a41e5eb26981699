"""A function for each problem. Their keywords are written out, so that editors and `help` can show them."""

from typing import Literal

from ._answer import Answer
from ._calls import solve
from ._types import File, Headers, Ids, Listener, Mark, Measure, Mode, Outputs, Seconds, Sheet, Table


def ufl(
    clients: Table,
    *,
    opening_cost: float | None = None,
    max_distance: float | None = None,
    delta: float | None = None,
    alpha: float | Literal["best", "random"] | None = None,
    improve: Literal["greedy", "greedy-drop"] | None = None,
    certificate: bool = False,
    sites: Table | None = None,
    open: Ids | None = None,
    closed: Ids | None = None,
    costs: Table | None = None,
    transpose: bool = False,
    roads: File | None = None,
    by: Mode | None = None,
    measure: Measure | None = None,
    max_snap: float | None = None,
    round: str | None = None,
    column: Headers | None = None,
    site_column: Headers | None = None,
    cost_column: Headers | None = None,
    skip_incomplete: bool = False,
    sheet: Sheet | None = None,
    site_sheet: Sheet | None = None,
    cost_sheet: Sheet | None = None,
    encoding: str | None = None,
    decimal: Mark | None = None,
    no_header: bool = False,
    format: str | None = None,
    instance: int | None = None,
    algorithm: str = "auto",
    time_limit: Seconds | None = None,
    gap: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: Listener | None = None,
    output: Outputs | None = None,
) -> Answer:
    """Which sites should open, when each has a price?

    Args:
        clients: A table with places and weights, or a benchmark file.
        opening_cost: One price for every site, in place of their column.
        max_distance: No client is served from farther away.
        delta: The factor on opening costs, for charikar-guha, myz and myz-drop.
        alpha: The filter of sta.
        improve: Improve the algorithm's solution greedily.
        certificate: Add the multipliers that prove the bound to the JSON result.

    `help(haichi)` describes the other keywords.
    """
    return solve("ufl", "clients", locals())


def pmedian(
    clients: Table,
    *,
    p: int | range | None = None,
    capacity: float | None = None,
    max_distance: float | None = None,
    population: int | None = None,
    certificate: bool = False,
    sites: Table | None = None,
    open: Ids | None = None,
    closed: Ids | None = None,
    costs: Table | None = None,
    transpose: bool = False,
    roads: File | None = None,
    by: Mode | None = None,
    measure: Measure | None = None,
    max_snap: float | None = None,
    round: str | None = None,
    column: Headers | None = None,
    site_column: Headers | None = None,
    cost_column: Headers | None = None,
    skip_incomplete: bool = False,
    sheet: Sheet | None = None,
    site_sheet: Sheet | None = None,
    cost_sheet: Sheet | None = None,
    encoding: str | None = None,
    decimal: Mark | None = None,
    no_header: bool = False,
    format: str | None = None,
    instance: int | None = None,
    algorithm: str = "auto",
    time_limit: Seconds | None = None,
    gap: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: Listener | None = None,
    output: Outputs | None = None,
) -> Answer:
    """Which p sites should open, when each may have a capacity?

    Args:
        clients: A table with places, weights and any demands, a square matrix, or a benchmark file.
        p: How many sites to open, or a range of numbers to compare. A benchmark file may have its own.
        capacity: One capacity for every site, in place of their column.
        max_distance: No client is served from farther away.
        population: That of kopt-ga and best-ga.
        certificate: Add the multipliers that prove the bound to the JSON result.

    `help(haichi)` describes the other keywords.
    """
    return solve("pmedian", "clients", locals())


def cflp(
    clients: Table,
    *,
    opening_cost: float | None = None,
    capacity: float | None = None,
    p: int | None = None,
    split: bool = False,
    max_distance: float | None = None,
    sites: Table | None = None,
    open: Ids | None = None,
    closed: Ids | None = None,
    costs: Table | None = None,
    transpose: bool = False,
    roads: File | None = None,
    by: Mode | None = None,
    measure: Measure | None = None,
    max_snap: float | None = None,
    round: str | None = None,
    column: Headers | None = None,
    site_column: Headers | None = None,
    cost_column: Headers | None = None,
    skip_incomplete: bool = False,
    sheet: Sheet | None = None,
    site_sheet: Sheet | None = None,
    cost_sheet: Sheet | None = None,
    encoding: str | None = None,
    decimal: Mark | None = None,
    no_header: bool = False,
    format: str | None = None,
    instance: int | None = None,
    algorithm: str = "auto",
    time_limit: Seconds | None = None,
    gap: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: Listener | None = None,
    output: Outputs | None = None,
) -> Answer:
    """Which sites should open, when each has a price and a capacity?

    Args:
        clients: A table with places, weights and demands, or a benchmark file.
        opening_cost: One price for every site, in place of their column.
        capacity: One capacity for every site, in place of their column.
        p: Open exactly so many sites, and not as many as cost least.
        split: Let several sites share a client's demand.
        max_distance: No client is served from farther away.

    `help(haichi)` describes the other keywords.
    """
    return solve("cflp", "clients", locals())


def lscp(
    clients: Table,
    *,
    radius: float,
    sites: Table | None = None,
    open: Ids | None = None,
    closed: Ids | None = None,
    costs: Table | None = None,
    transpose: bool = False,
    roads: File | None = None,
    by: Mode | None = None,
    measure: Measure | None = None,
    max_snap: float | None = None,
    round: str | None = None,
    column: Headers | None = None,
    site_column: Headers | None = None,
    cost_column: Headers | None = None,
    skip_incomplete: bool = False,
    sheet: Sheet | None = None,
    site_sheet: Sheet | None = None,
    cost_sheet: Sheet | None = None,
    encoding: str | None = None,
    decimal: Mark | None = None,
    no_header: bool = False,
    format: str | None = None,
    instance: int | None = None,
    algorithm: str = "auto",
    time_limit: Seconds | None = None,
    gap: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: Listener | None = None,
    output: Outputs | None = None,
) -> Answer:
    """Which sites put everyone within a radius? The fewest, or the cheapest if they have opening costs.

    Args:
        clients: A table with places, a square matrix, or a benchmark file.
        radius: How far a site reaches: in km for lat and lon, and otherwise in the input's unit.

    `help(haichi)` describes the other keywords.
    """
    return solve("lscp", "clients", locals())


def mclp(
    clients: Table,
    *,
    radius: float,
    p: int | range | None = None,
    sites: Table | None = None,
    open: Ids | None = None,
    closed: Ids | None = None,
    costs: Table | None = None,
    transpose: bool = False,
    roads: File | None = None,
    by: Mode | None = None,
    measure: Measure | None = None,
    max_snap: float | None = None,
    round: str | None = None,
    column: Headers | None = None,
    site_column: Headers | None = None,
    cost_column: Headers | None = None,
    skip_incomplete: bool = False,
    sheet: Sheet | None = None,
    site_sheet: Sheet | None = None,
    cost_sheet: Sheet | None = None,
    encoding: str | None = None,
    decimal: Mark | None = None,
    no_header: bool = False,
    format: str | None = None,
    instance: int | None = None,
    algorithm: str = "auto",
    time_limit: Seconds | None = None,
    gap: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: Listener | None = None,
    output: Outputs | None = None,
) -> Answer:
    """Which p sites put the most weight within a radius?

    Args:
        clients: A table with places and weights, a square matrix, or a benchmark file.
        radius: How far a site reaches: in km for lat and lon, and otherwise in the input's unit.
        p: How many sites to open, or a range of numbers to compare. A benchmark file may have its own.

    `help(haichi)` describes the other keywords.
    """
    return solve("mclp", "clients", locals())


def pcenter(
    clients: Table,
    *,
    p: int | range | None = None,
    sites: Table | None = None,
    open: Ids | None = None,
    closed: Ids | None = None,
    costs: Table | None = None,
    transpose: bool = False,
    roads: File | None = None,
    by: Mode | None = None,
    measure: Measure | None = None,
    max_snap: float | None = None,
    round: str | None = None,
    column: Headers | None = None,
    site_column: Headers | None = None,
    cost_column: Headers | None = None,
    skip_incomplete: bool = False,
    sheet: Sheet | None = None,
    site_sheet: Sheet | None = None,
    cost_sheet: Sheet | None = None,
    encoding: str | None = None,
    decimal: Mark | None = None,
    no_header: bool = False,
    format: str | None = None,
    instance: int | None = None,
    algorithm: str = "auto",
    time_limit: Seconds | None = None,
    gap: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: Listener | None = None,
    output: Outputs | None = None,
) -> Answer:
    """Which p sites make the longest way shortest? Every client counts alike.

    Args:
        clients: A table with places, a square matrix, or a benchmark file.
        p: How many sites to open, or a range of numbers to compare. A benchmark file may have its own.

    `help(haichi)` describes the other keywords.
    """
    return solve("pcenter", "clients", locals())


def cover(
    links: Table,
    *,
    nodes: Table | None = None,
    demand: float | None = None,
    min_cost: bool = False,
    both_ways: Literal["sum", "once"] | None = None,
    column: Headers | None = None,
    node_column: Headers | None = None,
    skip_incomplete: bool = False,
    sheet: Sheet | None = None,
    node_sheet: Sheet | None = None,
    encoding: str | None = None,
    decimal: Mark | None = None,
    no_header: bool = False,
    format: str | None = None,
    instance: int | None = None,
    algorithm: str = "auto",
    time_limit: Seconds | None = None,
    gap: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: Listener | None = None,
    output: Outputs | None = None,
) -> Answer:
    """Where must sources stand, so that enough can flow to every node of a network?

    Args:
        links: A table with from, to and capacity, or a TNTP file.
        nodes: A table of the nodes, with their demands and costs.
        demand: One demand for every node, in place of that table.
        min_cost: Find the cheapest sources, and not the fewest.
        both_ways: What a link that is listed in both directions carries: "sum" unless given, or "once".

    `help(haichi)` describes the other keywords.
    """
    return solve("cover", "links", locals())


def tours(
    customers: Table,
    *,
    depots: Table | None = None,
    k: int | Literal["any"] | None = None,
    minimise: Literal["total", "longest"] | None = None,
    capacity: float | None = None,
    max_length: float | None = None,
    max_stops: int | None = None,
    min_stops: int | None = None,
    stop_time: float | None = None,
    no_return: bool = False,
    symmetrise: Literal["mean", "max"] | None = None,
    costs: Table | None = None,
    transpose: bool = False,
    roads: File | None = None,
    by: Mode | None = None,
    measure: Measure | None = None,
    max_snap: float | None = None,
    round: str | None = None,
    column: Headers | None = None,
    site_column: Headers | None = None,
    cost_column: Headers | None = None,
    skip_incomplete: bool = False,
    sheet: Sheet | None = None,
    site_sheet: Sheet | None = None,
    cost_sheet: Sheet | None = None,
    encoding: str | None = None,
    decimal: Mark | None = None,
    no_header: bool = False,
    format: str | None = None,
    instance: int | None = None,
    algorithm: str = "auto",
    time_limit: Seconds | None = None,
    gap: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: Listener | None = None,
    output: Outputs | None = None,
) -> Answer:
    """How should k tours from several depots visit every customer?

    Args:
        customers: A table with places, a square matrix, or a benchmark file.
        depots: A table of depots. Without it, the first row is the depot.
        k: How many tours, from all depots together: 1 unless given, or as a benchmark file says.
        minimise: The total length unless given, or the longest tour.
        capacity: The most that a tour carries. A customer's load is its demand, else its weight, else 1.
        max_length: The greatest length of a tour, with the times at its stops.
        max_stops: The most customers on a tour.
        min_stops: The fewest customers on a tour.
        stop_time: The time at each customer without one of its own, in the unit of the costs.
        no_return: End each tour at its last stop.
        symmetrise: Combine the two directions of costs that differ.

    `help(haichi)` describes the other keywords.
    """
    return solve("tours", "customers", locals())


def schedule(
    jobs: Table,
    *,
    epsilon: float | None = None,
    column: Headers | None = None,
    skip_incomplete: bool = False,
    sheet: Sheet | None = None,
    encoding: str | None = None,
    decimal: Mark | None = None,
    no_header: bool = False,
    format: str | None = None,
    instance: int | None = None,
    algorithm: str = "auto",
    time_limit: Seconds | None = None,
    gap: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    progress: Listener | None = None,
    output: Outputs | None = None,
) -> Answer:
    """In which order should one machine run jobs as they arrive?

    Args:
        jobs: A table with processing, and any release and weight.
        epsilon: The ε of greedy-interval and modified-swpt.

    `help(haichi)` describes the other keywords.
    """
    return solve("schedule", "jobs", locals())

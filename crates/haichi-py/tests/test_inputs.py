"""Frames, dicts and arrays as tables and as costs."""

import io
import itertools
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest
from conftest import distances, scattered

import haichi

CLIENTS = scattered(9, seed=1)
SITES = scattered(5, seed=2)
COSTS = distances(CLIENTS, SITES)


def best_pair(costs):
    """By brute force: the least cost with two sites, and their positions."""
    pairs = itertools.combinations(range(costs.shape[1]), 2)
    cost, pair = min((costs[:, pair].min(axis=1).sum(), list(pair)) for pair in pairs)
    return pytest.approx(cost), pair


COST, PAIR = best_pair(COSTS)


@pytest.mark.parametrize(
    "convert",
    [
        lambda frame: frame,
        lambda frame: frame.convert_dtypes(),
        lambda frame: frame.astype(object),
        lambda frame: frame.astype(str),
        lambda frame: frame.map(Decimal),
        lambda frame: frame.to_dict("list"),
        lambda frame: frame.to_dict("records"),
        lambda frame: {name: values.to_numpy() for name, values in frame.items()},
        lambda frame: frame.to_records(index=False),
        lambda frame: pl.DataFrame(frame.to_dict("list")),
        lambda frame: pl.LazyFrame(frame.to_dict("list")),
    ],
)
def test_every_kind_of_table_gives_the_optimum_under_positions_from_0(convert):
    answer = haichi.pmedian(convert(CLIENTS), sites=convert(SITES), p=2)
    assert (answer.objective, answer.solution.open) == (COST, PAIR)


def test_files_and_their_contents_are_read(tmp_path):
    text = CLIENTS.to_csv(index=False)
    (tmp_path / "clients.csv").write_text(text)
    for clients in [tmp_path / "clients.csv", str(tmp_path / "clients.csv"), text.encode(), io.StringIO(text)]:
        assert haichi.pmedian(clients, sites=SITES, p=2).objective == COST


@pytest.mark.parametrize("library", [pd, pl])
@pytest.mark.parametrize(
    "ids",
    [
        [2**62 + row for row in range(9)],
        [f"00{row}" for row in range(9)],
        [str(row + 1) for row in range(9)],
        [60750479.01 + row for row in range(9)],
        [f"=A{row};x" for row in range(9)],
    ],
)
def test_the_frame_joins_back_by_its_id_column(library, ids):
    clients = library.DataFrame({"id": ids, **CLIENTS.to_dict("list")})
    answer = haichi.pmedian(clients, p=2)
    frame = answer.to_frame()
    assert type(frame) is type(clients)
    assert frame["client"].to_list() == ids
    assert frame["client"].dtype == frame["site"].dtype == clients["id"].dtype
    assert set(frame["site"]) == set(answer.solution.open) < set(ids)


@pytest.mark.parametrize("index", [list("abcdefghi"), [8, 3, 5, 0, 1, 2, 40, 6, 7], range(10, 19), range(9)])
def test_an_index_serves_as_the_id_even_beside_names(index):
    clients = CLIENTS.assign(name=[f"town {row}" for row in range(9)]).set_axis(index)
    sites = SITES.set_axis(list("vwxyz"))
    for costs in [None, COSTS, pd.DataFrame(COSTS, clients.index, sites.index)]:
        answer = haichi.pmedian(clients, sites=sites, costs=costs, p=2)
        joined = clients.join(answer.to_frame().set_index("client"))
        assert joined["site"].tolist() == list(sites.index[PAIR][COSTS[:, PAIR].argmin(axis=1)])


def test_the_ids_of_a_file_are_integers_unless_that_loses_a_digit():
    assert haichi.pmedian(b"id,x,y\n7,0,0\n8,300,400\n", p=2).solution.open == [7, 8]
    assert haichi.pmedian(b"id,x,y\n7,0,0\n08,300,400\n", p=2).solution.open == ["7", "08"]


def test_an_index_gives_way_to_the_names_that_the_costs_use():
    clients = pd.DataFrame({"name": list("abcdefghi")})
    costs = pd.DataFrame(COSTS, clients["name"], list("vwxyz"))
    answer = haichi.pmedian(clients, costs=costs, p=2)
    assert (answer.objective, answer.to_frame()["client"].tolist()) == (COST, list("abcdefghi"))


def test_labelled_costs_go_by_their_labels_in_any_layout():
    clients, sites = CLIENTS.set_axis(range(109, 100, -1)), SITES.set_axis(list("vwxyz"))
    wide = pd.DataFrame(COSTS, clients.index, sites.index).sample(frac=1, random_state=0).iloc[:, ::-1]
    stacked = wide.rename_axis(index="client", columns="site").stack()
    with_ids = wide.rename_axis("client").reset_index()
    for costs in [
        wide,
        wide.T,
        stacked,
        stacked.reset_index(name="km"),
        with_ids,
        pl.DataFrame(with_ids.to_dict("list")),
    ]:
        answer = haichi.pmedian(clients, sites=sites, costs=costs, p=2)
        assert (answer.objective, answer.solution.open) == (COST, list(sites.index[PAIR]))


def test_an_array_goes_by_position_whatever_the_ids():
    clients = CLIENTS.assign(id=[8, 7, 6, 5, 4, 3, 2, 1, 0], weight=np.arange(1.0, 10.0))
    cost, pair = best_pair(COSTS * np.arange(1.0, 10.0)[:, None])
    for costs, transpose in [
        (COSTS, False),
        (COSTS.T, True),
        (COSTS.tolist(), False),
        (np.asfortranarray(COSTS), False),
    ]:
        answer = haichi.pmedian(clients, costs=costs, transpose=transpose, p=2)
        assert (answer.objective, answer.solution.open) == (cost, pair)


def test_a_lone_column_holds_the_clients_weights_or_the_depots_ids():
    weights = np.arange(1.0, 10.0)
    for clients in [weights, weights.tolist(), pd.Series(weights)]:
        assert haichi.pmedian(clients, costs=COSTS, p=2).objective == best_pair(COSTS * weights[:, None])[0]
    assert haichi.pmedian(CLIENTS[[]], costs=COSTS, p=2).objective == COST
    assert haichi.tours(distances(CLIENTS, CLIENTS), depots=[3]).solution.tours[0].depot == 3


def test_a_list_of_costs_with_unknown_headers_is_not_taken_for_a_matrix():
    with pytest.warns(haichi.HaichiWarning, match="read as a list of pairs"):
        assert haichi.pmedian(CLIENTS, costs=pd.DataFrame(COSTS).stack().reset_index(name="d"), p=2).objective == COST


def test_an_array_keeps_its_positions_when_a_row_is_left_out():
    weights = {"weight": [1, 1, None, 1, 1, 1, 1, 1, 1]}
    with pytest.warns(haichi.HaichiWarning, match="1 of 9 rows left out for a missing value: row 2"):
        answer = haichi.pmedian(weights, costs=COSTS, p=2, skip_incomplete=True)
    assert (answer.objective, answer.solution.open) == best_pair(np.delete(COSTS, 2, axis=0))


def test_a_missing_cost_cannot_be_used():
    costs = COSTS.copy()
    costs[0, PAIR] = np.inf
    for given in [costs, np.where(np.isinf(costs), np.nan, costs), np.ma.masked_invalid(costs)]:
        with pytest.warns(haichi.HaichiWarning, match="costs, row 0: .* has no cost"):
            assert haichi.pmedian(CLIENTS, costs=given, p=2).objective == best_pair(costs)[0]


def test_a_square_matrix_is_a_whole_instance_or_the_costs_among_the_clients():
    square = distances(CLIENTS, CLIENTS)
    cost, pair = best_pair(square)
    named = pd.DataFrame(square, list("abcdefghi"), list("abcdefghi"))
    assert haichi.pmedian(square, p=2).solution.open == pair
    for labelled in [named, named.reset_index(), named.to_dict("list")]:
        assert haichi.pmedian(labelled, p=2).solution.open == list(named.index[pair])
    answer = haichi.pmedian(CLIENTS.set_axis(named.index), costs=square, p=2)
    assert (answer.objective, answer.solution.open) == (cost, list(named.index[pair]))


def test_the_depots_of_an_array_are_among_the_customers_or_follow_them():
    places = pd.concat([CLIENTS, SITES[:2]], ignore_index=True)
    costs = distances(places, places)
    length = pytest.approx(haichi.tours(CLIENTS, depots=SITES[:2], k=2).objective)
    assert haichi.tours(CLIENTS, depots=SITES[:2], costs=costs, k=2).objective == length
    assert haichi.tours(places, depots=places[9:], costs=costs, k=2).objective == length


def test_depots_and_customers_each_keep_their_kind_of_id():
    (tour,) = haichi.tours(CLIENTS, depots=SITES[:1].assign(id="yard")).solution.tours
    assert (tour.depot, sorted(tour.stops)) == ("yard", list(range(9)))


def test_open_and_closed_take_ids_of_any_kind():
    assert haichi.pmedian(CLIENTS, sites=SITES, p=2, open=SITES.index[[0, 4]]).solution.open == [0, 4]
    assert haichi.pmedian(CLIENTS, sites=SITES, p=2, open=4, closed={0, 1, 2}).solution.open == [3, 4]


def test_nodes_go_by_their_index():
    links = {"from": [10, 20], "to": [20, 30], "capacity": [1, 9]}
    nodes = pd.DataFrame({"demand": [5, 0, 0]}, index=[10, 20, 30])
    assert haichi.cover(links, nodes=nodes).solution.sources == [10]


def test_dates_and_durations_are_read_as_minutes():
    jobs = pd.DataFrame(
        {
            "release": pd.to_datetime(["2025-03-01 08:00", "2025-03-01 08:10"]),
            "processing": pd.to_timedelta(["30min", "90s"]),
        }
    )
    for given in [jobs, {name: values.to_numpy() for name, values in jobs.items()}]:
        jobs_run = haichi.schedule(given).solution.jobs
        assert {job.id: job.completion - job.start for job in jobs_run} == {0: 30, 1: 1.5}


def test_no_other_package_is_needed():
    script = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "pandas", "polars", "geopandas"]))
import haichi, pickle
answer = haichi.pmedian({"weight": [1, 5]}, costs=[[1, 2], [4, 3]], p=1)
assert pickle.loads(pickle.dumps(answer)).solution.open == [1]
try:
    answer.to_frame()
except ImportError as error:
    print(error)
"""
    assert "pip install pandas" in subprocess.check_output([sys.executable, "-c", script], text=True)

"""Inputs that could be taken in two ways. Each is read as it was meant, or gets a warning or an error."""

import numpy as np
import pandas as pd
import polars as pl
import pytest
from conftest import distances, scattered

import haichi

CLIENTS = scattered(6, seed=3).assign(weight=[5.0, 1, 9, 2, 7, 3])
WEIGHTS = CLIENTS["weight"].to_numpy()
COSTS = distances(CLIENTS, scattered(4, seed=4))
SITE_IDS = list("PQRS")


def cost(clients, costs, **keywords):
    return haichi.pmedian(clients, costs=costs, p=2, **keywords).objective


OPTIMUM = pytest.approx(cost(WEIGHTS, COSTS))


def test_an_automatic_index_against_a_sorted_frame_gets_a_warning():
    order = np.argsort(WEIGHTS)
    with pytest.warns(haichi.HaichiWarning, match="by label, and stand in another order"):
        assert cost(CLIENTS.iloc[order], pd.DataFrame(COSTS)) == OPTIMUM
    with pytest.warns(haichi.HaichiWarning, match="by label, and stand in another order"):
        assert cost(WEIGHTS, pd.DataFrame(COSTS).iloc[order]) == OPTIMUM


def test_the_rows_of_a_matrix_without_an_index_go_by_position():
    order = np.argsort(WEIGHTS)
    columns = dict(zip(SITE_IDS, COSTS[order].T, strict=True))
    for costs in [columns, pl.DataFrame(columns)]:
        assert cost(CLIENTS.iloc[order], costs) == OPTIMUM


def test_automatic_labels_do_not_turn_a_square_matrix():
    clients = {"id": list("abc"), "weight": [9, 1, 2]}
    columns = {"a": [0, 1, 2], "b": [4, 0, 7], "c": [9, 3, 0]}
    assert haichi.pmedian(clients, costs=columns, p=1).objective == 5
    with pytest.raises(haichi.InputError, match="not among the clients; an array goes by position"):
        haichi.pmedian(clients, costs=pd.DataFrame(columns), p=1)


def test_the_automatic_columns_of_a_matrix_are_not_the_first_clients():
    answer = haichi.pmedian(CLIENTS, costs=pd.DataFrame(COSTS), p=2)
    assert (answer.objective, set(answer.to_geoframe()["kind"])) == (OPTIMUM, {"client"})
    assert cost(CLIENTS, pd.DataFrame(COSTS.T)) == OPTIMUM


def test_a_matrixs_column_of_ids_is_no_site():
    costs = pd.DataFrame(COSTS, columns=SITE_IDS)
    assert cost(WEIGHTS, costs.reset_index()) == cost(WEIGHTS, costs.reset_index(names="client_id")) == OPTIMUM
    with pytest.warns(haichi.HaichiWarning, match='"zone" counts the rows'):
        cost(WEIGHTS, costs.reset_index(names="zone"))


def test_a_column_of_numbers_does_not_displace_an_index_that_the_costs_use():
    costs = pd.DataFrame(COSTS, columns=SITE_IDS)
    assert cost(CLIENTS.assign(zone_id=[5, 4, 3, 2, 1, 0]), costs) == OPTIMUM
    assert cost(CLIENTS.assign(OBJECTID=range(1, 7)), costs) == OPTIMUM


def test_a_lone_column_is_used_or_named():
    assert cost(WEIGHTS.reshape(-1, 1), COSTS) == cost(pl.Series(WEIGHTS), COSTS) == OPTIMUM
    with pytest.warns(haichi.HaichiWarning, match='the only column is not used; column={"weight": "orders"}'):
        cost(pd.Series(WEIGHTS, name="orders"), COSTS)
    square = distances(CLIENTS, CLIENTS)
    assert haichi.tours(square, depots=pd.Series([3], name="warehouse")).solution.tours[0].depot == 3


def test_a_named_index_has_the_role_of_its_name():
    assert cost(CLIENTS.set_index("weight"), COSTS) == OPTIMUM
    assert cost(CLIENTS.rename_axis("town"), COSTS, column={"id": "town"}) == OPTIMUM


def test_series_in_a_dict_are_aligned():
    shuffled = {"x": CLIENTS["x"], "y": CLIENTS["y"], "weight": CLIENTS["weight"].sort_values()}
    assert cost(shuffled, None) == cost(CLIENTS, None)


def test_a_depot_without_an_id_is_not_the_first_customer():
    places = CLIENTS[["x", "y"]]
    square = distances(places, places)
    assert haichi.tours(places, depots=places[:1], costs=square).objective == haichi.tours(square).objective
    with pytest.raises(haichi.InputError, match="depots: there are no ids"):
        haichi.tours(places, depots={"x": [500], "y": [500]}, costs=square)


def test_a_pair_that_tours_use_both_ways_though_one_is_missing_is_named():
    with pytest.warns(haichi.HaichiWarning) as caught:
        haichi.tours(np.array([[0, np.inf, 1], [1, 0, 1], [1, 1, 0]]))
    assert "one direction only serves both ways" in str(caught[-1].message)

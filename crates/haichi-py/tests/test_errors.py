"""What bad input and a problem without a solution raise."""

import pickle

import numpy as np
import pandas as pd
import pytest
from conftest import scattered

import haichi

POINTS = scattered(4)


@pytest.mark.parametrize(
    ("clients", "keywords", "message"),
    [
        (POINTS.assign(weight=[1, 2, -3, 4]), {}, 'clients, row 2: "weight" is -3'),
        (POINTS.assign(weight=[1, None, 3, 4]), {}, 'row 1: "weight" is empty; skip_incomplete=True drops'),
        (POINTS.assign(weight=[1, np.inf, 3, 4]), {}, 'row 1: "weight" is "inf", which is not finite'),
        (POINTS, {"sites": POINTS.assign(x=[1, 2, "?!", 4]).set_axis(list("abcd"))}, 'sites, row "c": "x" is "?!"'),
        (pd.concat([POINTS, POINTS]), {}, 'clients, row 0: the index repeats "0"'),
        (POINTS[:0], {}, "clients: no rows follow the header"),
        ({}, {}, "clients: no rows"),
        ({"x": [1, 2], "y": [1]}, {}, 'the column "y" has a length of 1, and "x" of 2'),
        ({"x": 1, "y": 2}, {}, 'the column "x" must be a list or an array, not int'),
        (POINTS, {"column": {"weight": "people"}}, 'no column is called "people"'),
        (POINTS, {"sites": {"capacity": [9, 9]}}, "sites: no column for x"),
        (POINTS, {"costs": np.ones((3, 4))}, "costs: the matrix has 3 rows, and there are 4 clients; transpose=True"),
        (POINTS, {"costs": np.ones((4, 2)), "sites": POINTS}, "the matrix has 2 columns, and there are 4 sites"),
        (POINTS, {"costs": np.diag([1, 1, -1, 1])}, 'costs, row 2: "2" is -1'),
        (POINTS, {"costs": np.ones(4)}, "costs: an array must have numbers in rows and columns"),
        (POINTS, {"costs": np.ones((4, 0))}, "costs: no rows"),
        (POINTS, {"open": np.array([0, 0, 0, 1])}, "open= repeats 0; it takes ids, and no mask"),
        ({"x": np.array(1)}, {}, "clients: cannot be read"),
        (POINTS, {"costs": [[1, 2], [3]]}, "costs: a list must hold equally long rows"),
        (
            POINTS,
            {"costs": pd.DataFrame(np.ones((1, 1)), ["far"], ["hall"])},
            '"far" in the index is not among the clients',
        ),
        (POINTS, {"p": 2.5}, "p= must be a whole number above 0, or a range, not 2.5"),
        (POINTS, {"p": True}, "p= must be a whole number"),
        (POINTS, {"p": range(1, 9, 2)}, "p= must be a range of numbers above 0, in steps of 1"),
        (POINTS, {"time_limit": -1}, "time_limit= must be a finite number that is not negative, not -1"),
        (POINTS, {"by": "foot"}, "by= needs roads="),
        (POINTS, {"by": "boat"}, "by= must be 'car' or"),
        (POINTS, {"algorithm": "magic"}, 'algorithm="magic" is not known'),
        (None, {}, "clients= must be a path, a data frame"),
        ("absent.csv", {}, "absent.csv: cannot be read"),
    ],
)
def test_bad_input_is_named_by_its_keyword_column_and_row(clients, keywords, message):
    with pytest.raises(haichi.InputError) as raised:
        haichi.pmedian(clients, **{"p": 1, **keywords})
    assert isinstance(raised.value, ValueError)
    assert message in str(raised.value)


def test_a_problem_without_a_solution_is_infeasible_and_the_error_survives_a_pickle():
    with pytest.raises(haichi.Infeasible, match="no solution exists") as raised:
        haichi.pmedian(POINTS, p=1, capacity=2)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (type(copy), str(copy), copy.result["status"]) == (haichi.Infeasible, str(raised.value), "infeasible")


def test_a_warning_points_at_the_callers_line_and_stays_in_the_answer():
    with pytest.warns(haichi.HaichiWarning, match='"capacity" is not used') as caught:
        answer = haichi.ufl(POINTS.assign(capacity=3), opening_cost=1)
    assert [(warning.filename, str(warning.message)) for warning in caught] == [(__file__, answer.warnings[0])]


def test_an_output_that_cannot_be_written_is_refused_before_the_search(tmp_path):
    heard = []
    with pytest.raises(haichi.OutputError, match="plan.geojson: GeoJSON holds latitudes"):
        haichi.pmedian(POINTS, p=1, output=[tmp_path / "plan.html", tmp_path / "plan.geojson"], progress=heard.append)
    assert not list(tmp_path.iterdir())
    assert all(progress.objective is None for progress in heard)


def test_an_output_that_fails_after_the_search_does_not_cost_the_answer(tmp_path):
    def block(progress):
        if progress.objective is not None:
            (tmp_path / "plan.csv").mkdir(exist_ok=True)

    with pytest.warns(haichi.HaichiWarning, match="plan.csv: this is a folder"):
        answer = haichi.pmedian(
            scattered(50), p=5, output=[tmp_path / "plan.csv", tmp_path / "plan.json"], progress=block
        )
    assert haichi.check(tmp_path / "plan.json", scattered(50)).objective == pytest.approx(answer.objective)

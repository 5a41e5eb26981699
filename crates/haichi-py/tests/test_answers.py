"""An answer's forms, its pickle and its check."""

import html
import pickle
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import EXAMPLES, example, solve_example

import haichi


@pytest.mark.parametrize("problem", EXAMPLES)
def test_the_frame_is_the_csv_output_in_either_library(problem, tmp_path):
    answer = solve_example(problem)
    answer.write(tmp_path / "answer.csv")
    written = pd.read_csv(tmp_path / "answer.csv")
    expected = written.astype(object).where(written.notna(), None).to_dict("list")
    ours = answer.to_frame()
    # Some releases of pandas read the last digit inexactly.
    expected = {
        name: [pytest.approx(value, rel=1e-12) if isinstance(value, float) else value for value in values]
        for name, values in expected.items()
    }
    assert ours.astype(object).where(ours.notna(), None).to_dict("list") == expected
    assert answer.to_frame("polars").to_dict(as_series=False) == expected


def test_a_client_without_a_site_leaves_the_other_ids_integers():
    costs = {"client": [1, 2], "site": [2**62 + 1, 7], "cost": [1, 1]}
    answer = haichi.mclp({"id": [1, 2], "weight": [5, 1]}, costs=costs, radius=3, p=1)
    assert answer.to_frame()["site"].tolist() == [2**62 + 1, pd.NA]
    assert answer.to_frame("polars")["site"].to_list() == [2**62 + 1, None]
    assert (answer.solution.uncovered, answer.lower_bound, answer.upper_bound) == ([2], None, pytest.approx(5))


def test_a_range_has_a_row_and_figures_for_each_p(towns):
    answer = haichi.pmedian(towns, p=range(2, 5))
    each = [haichi.pmedian(towns, p=p) for p in [2, 3, 4]]
    assert [(figures.p, figures.objective) for figures in answer.range] == [
        (len(one.solution.open), pytest.approx(one.objective)) for one in each
    ]
    assert answer.to_frame()["p"].tolist() == [2, 3, 4]
    assert (answer.solution.open, each[-1].range) == (each[-1].solution.open, [])
    assert len(haichi.check(answer, towns).verdicts) == 3


def test_the_repr_is_one_line_and_a_notebook_gets_the_page(towns, tmp_path):
    answer = haichi.pmedian(towns.assign(name='"><script>'), p=3, output=tmp_path / "plan.html")
    assert re.fullmatch(r"<Answer of pmedian: objective [\d,.]+, optimal>", repr(answer))
    assert str(answer).startswith("Open 3 of 12 sites")
    (page,) = re.findall(r'srcdoc="([^"]*)"></iframe>$', answer._repr_html_())
    assert html.unescape(page) == (tmp_path / "plan.html").read_text()


def forms_of(answer, folder):
    files = {}
    for ending in ["json", "csv", "geojson", "svg", "html"]:
        try:
            answer.write(folder / f"answer.{ending}")
            files[ending] = (folder / f"answer.{ending}").read_bytes()
        except haichi.OutputError:
            pass
    solution = [getattr(answer.solution, part) for part in ["open", "assignment", "sources", "tours", "jobs"]]
    return [files, solution, repr(answer), str(answer), answer.to_frame().to_csv(), answer.lower_bound, answer.warnings]


@pytest.mark.parametrize("problem", EXAMPLES)
def test_a_pickle_keeps_every_form(problem, tmp_path):
    answer = solve_example(problem)
    twice = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(answer))))
    assert forms_of(twice, tmp_path) == forms_of(answer, tmp_path)


def test_a_released_pickle_opens(tmp_path):
    answer = pickle.loads((Path(__file__).parent / "released/answer-1.pickle").read_bytes())
    assert (answer.objective, answer.solution.open, answer.to_frame()["site"].tolist()) == (500, [1], [1, 1])
    assert len(answer.to_geoframe()) == 4
    assert set(forms_of(answer, tmp_path)[0]) == {"json", "csv", "svg", "html"}


def test_no_input_is_overwritten(towns, tmp_path):
    towns.to_csv(tmp_path / "towns.csv", index=False)
    answer = haichi.pmedian(tmp_path / "towns.csv", p=3)
    for either in [answer, pickle.loads(pickle.dumps(answer))]:
        with pytest.raises(haichi.OutputError, match="this is an input"):
            either.write(tmp_path / "towns.csv")


def test_no_input_is_overwritten_from_another_working_directory(towns, tmp_path, monkeypatch):
    towns.to_csv(tmp_path / "towns.csv", index=False)
    monkeypatch.chdir(tmp_path)
    answer = haichi.pmedian("towns.csv", p=3)
    monkeypatch.chdir(tmp_path.parent)
    for either in [answer, pickle.loads(pickle.dumps(answer))]:
        with pytest.raises(haichi.OutputError, match="this is an input"):
            either.write(tmp_path / "towns.csv")


@pytest.mark.parametrize("problem", EXAMPLES)
def test_an_answer_passes_its_check_and_a_false_figure_does_not(problem):
    answer = solve_example(problem)
    check = haichi.check(answer, example(problem), **EXAMPLES[problem])
    assert check and check.objective == pytest.approx(answer.objective)
    false = haichi.check({**answer.to_dict(), "objective": 0.5}, example(problem), **EXAMPLES[problem])
    assert not false and "the objective is given as 0.5" in false.faults[0]


def test_the_keywords_show_what_a_solution_by_hand_is_for():
    line = {"x": [0, 100, 1000], "y": [0, 0, 0]}
    plan = {"open": np.array([1])}
    assert haichi.check(plan, line, opening_cost=7).objective == 1007
    assert haichi.check(plan, line, p=1).objective == 1000
    assert haichi.check(plan, line, p=1, radius=100).objective == 2
    assert haichi.check(plan, line, problem="pcenter").objective == 900
    assert not haichi.check(plan, line, radius=100)
    assert haichi.check({"open": [2.0]}, {"id": [1.0, 2.0, 3.0], **line}, p=1).objective == 1000
    with pytest.raises(haichi.InputError, match="colour= is not a keyword of pmedian"):
        haichi.check(plan, line, p=1, colour="red")
    with pytest.raises(haichi.InputError, match="radius= is not a keyword of pmedian"):
        haichi.check(plan, line, problem="pmedian", radius=100)

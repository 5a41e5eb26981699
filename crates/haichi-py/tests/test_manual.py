"""The examples of the manual, and spopt's answers."""

import os
import re
from pathlib import Path

import pandas as pd
import pytest
from conftest import FIXTURES, ROOT

import haichi


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_a_pages_examples_print_what_it_shows(page, tmp_path, monkeypatch, capsys):
    (tmp_path / "fixtures").symlink_to(FIXTURES)
    monkeypatch.chdir(tmp_path)
    code = "".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
    exec(compile(code, page, "exec"), {})
    shown = re.findall(r"^print\(.*\) +# (.*)$", code, re.MULTILINE)
    assert shown and capsys.readouterr().out.splitlines() == shown


@pytest.mark.skipif("HAICHI_DATA" not in os.environ, reason="it needs the public files")
@pytest.mark.parametrize(
    ("problem", "keywords", "objective"),
    [
        ("pmedian", {"p": 4}, 2848268129.715),
        ("lscp", {"radius": 5000}, 8),
        ("mclp", {"radius": 5000, "p": 4}, 875247),
        ("pcenter", {"p": 4}, 7403.0638),
    ],
)
def test_san_francisco_gets_spopts_answers(problem, keywords, objective):
    folder = Path(os.environ["HAICHI_DATA"]) / "places"
    tracts = pd.read_csv(folder / "sf-tracts.csv", index_col="NAME")[["POP2000"]]
    costs = pd.read_csv(folder / "sf-distances.csv").pivot(index="DestinationName", columns="name", values="distance")
    weight = "POP2000" if problem in ["pmedian", "mclp"] else None
    answer = getattr(haichi, problem)(tracts, costs=costs, column={"weight": weight}, **keywords)
    assert (answer.objective, answer.status) == (pytest.approx(objective, rel=1e-8), "optimal")
    assert tracts.join(answer.to_frame().set_index("client"))["site"].notna().all()

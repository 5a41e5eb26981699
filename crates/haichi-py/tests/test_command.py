"""The functions, held to the command."""

import inspect
import re
import shutil
import subprocess
import sysconfig

import pytest
from conftest import EXAMPLES, FIXTURES, TOWN, command, example, solve_example, without_seconds

import haichi

FUNCTIONS = [*EXAMPLES, "matrix"]
# These are about the terminal's streams.
ONLY_FLAGS = {"help", "json", "stream"}
ONLY_KEYWORDS = {"progress"}
HIDDEN_FLAGS = {"schedule": {"format"}}


def keywords_of(function):
    parameters = inspect.signature(getattr(haichi, function)).parameters.values()
    return {parameter.name for parameter in parameters if parameter.kind == parameter.KEYWORD_ONLY}


def test_each_command_has_a_function():
    commands = set(re.findall(r"^  ([a-z]+)  ", command("--help"), re.MULTILINE))
    assert commands - {"completions", "help"} == {*FUNCTIONS, "check", "example"}


@pytest.mark.parametrize("function", FUNCTIONS)
def test_the_keywords_are_the_flags(function):
    listed = re.findall(r"^ {2,6}(?:-h, )?--?([a-z][a-z-]*)", command(function, "--help"), re.MULTILINE)
    flags = {flag.replace("-", "_") for flag in listed} | HIDDEN_FLAGS.get(function, set())
    assert keywords_of(function) - ONLY_KEYWORDS == flags - ONLY_FLAGS


@pytest.mark.parametrize("function", FUNCTIONS)
def test_each_keyword_is_documented(function):
    described = getattr(haichi, function).__doc__ + haichi.__doc__
    for keyword in keywords_of(function):
        assert re.search(rf"^ +(\w+, )*{keyword}(, \w+)*: ", described, re.MULTILINE), keyword


@pytest.mark.parametrize("function", FUNCTIONS)
def test_each_keyword_reaches_the_library_and_is_named_if_it_is_nonsense(function):
    needed = EXAMPLES.get(function, {"roads": TOWN})
    table = example("pmedian" if function == "matrix" else function)
    for keyword in keywords_of(function):
        with pytest.raises(haichi.InputError) as raised:
            getattr(haichi, function)(table, **{**needed, keyword: object()})
        assert keyword in raised.value.keywords
        assert "is not a keyword" not in str(raised.value)


@pytest.mark.parametrize("problem", EXAMPLES)
def test_a_frame_gives_the_commands_result_and_table(problem, tmp_path):
    example(problem).to_csv(tmp_path / "input.csv", index=False)
    flags = [f"{'-' if len(name) == 1 else '--'}{name}={value}" for name, value in EXAMPLES[problem].items()]
    printed = command(problem, tmp_path / "input.csv", *flags, "--json", "--output", tmp_path / "theirs.csv")
    answer = solve_example(problem)
    assert without_seconds(answer.to_dict()) == without_seconds(printed)
    answer.write(tmp_path / "ours.csv")
    assert (tmp_path / "ours.csv").read_bytes() == (tmp_path / "theirs.csv").read_bytes()


def test_the_matrix_is_the_commands():
    homes, halls = FIXTURES / "town-homes.csv", FIXTURES / "town-halls.csv"
    rows = command("matrix", homes, "--sites", halls, "--roads", TOWN, "--by", "foot").splitlines()[1:]
    routes = haichi.matrix(homes, sites=halls, roads=TOWN, by="foot").to_dict()
    expected = [(start, end, float(km), float(minutes)) for start, end, km, minutes in (row.split(",") for row in rows)]
    assert list(zip(*routes.values(), strict=True)) == expected


def test_the_wheel_installs_the_command_with_its_exit_codes():
    program = shutil.which("haichi", path=sysconfig.get_path("scripts"))
    assert subprocess.check_output([program, "--version"], text=True) == f"haichi {haichi.__version__}\n"
    command("pmedian", "absent.csv", code=2)
    command("pmedian", FIXTURES / "town-homes.csv", "-p", 1, "--max-distance", 0.01, code=3)

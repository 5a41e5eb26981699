"""Progress, Ctrl-C, threads and processes. Each run here would last an hour if it were not stopped."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import EXAMPLES, FIXTURES, TOWN, scattered, solve_example

import haichi

POINTS = scattered(60)
PATIENCE = 60


def endless(progress):
    """The paper's search runs until it is stopped."""
    return haichi.pmedian(POINTS, p=5, capacity=15, algorithm="kopt-mls", time_limit=3600, threads=1, progress=progress)


def once_solved(action):
    done = []

    def listener(progress):
        if progress.objective is not None and not done:
            done.append(progress)
            action()

    return listener


def stop():
    raise StopIteration


def test_a_callback_hears_on_the_callers_thread_and_may_stop_the_search():
    heard = []

    def listener(progress):
        heard.append((threading.current_thread(), progress))
        if progress.objective is not None:
            stop()

    answer = endless(listener)
    thread, last = heard[-1]
    assert thread is threading.current_thread()
    assert answer.objective <= last.objective * (1 + 1e-9)
    assert 0 < last.done < 1 and last.text.startswith("best ")


def test_ctrl_c_returns_the_best_answer_so_far():
    press = threading.Timer(0.01, os.kill, [os.getpid(), signal.SIGINT])
    with pytest.warns(haichi.HaichiWarning, match="interrupted"):
        answer = endless(once_solved(press.start))
    assert haichi.check(answer, POINTS, capacity=15)


def test_a_callbacks_exception_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        endless(once_solved(lambda: 1 / 0))


def test_two_solves_run_at_once():
    both_running = threading.Barrier(2)

    def meet_and_stop():
        both_running.wait(PATIENCE)
        stop()

    with ThreadPoolExecutor(2) as pool:
        answers = list(pool.map(endless, [once_solved(meet_and_stop) for _ in range(2)]))
    assert all(haichi.check(answer, POINTS, capacity=15) for answer in answers)


def test_a_bar_shows_only_if_it_is_asked_for_or_in_a_terminal(capsys):
    def run(progress):
        haichi.pmedian(POINTS, p=5, capacity=15, algorithm="kopt-mls", time_limit=0.8, progress=progress)
        return capsys.readouterr().err

    assert run(None) == ""
    shown = run(True)
    assert "[###" in shown and "best " in shown and shown.endswith(" \r")


def solve_all():
    answers = [solve_example(problem) for problem in EXAMPLES]
    homes = FIXTURES / "town-homes.csv"
    answers.append(haichi.pmedian(homes, p=3, roads=TOWN))
    answers.append(haichi.tours(FIXTURES / "town-halls.csv", roads=TOWN))
    answers.append(haichi.tours(POINTS[:12], k="any", capacity=5))
    assert haichi.check({"open": [1, 2]}, POINTS, radius=500, p=2)
    assert all(answer._repr_html_() for answer in answers)
    return answers


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_process_that_is_forked_after_a_solve_can_solve():
    """A pool of threads that outlived a solve would be dead in the child."""
    ours = [answer.objective for answer in solve_all()]
    with multiprocessing.get_context("fork").Pool(1) as pool:
        theirs = [answer.objective for answer in pool.apply_async(solve_all).get(PATIENCE)]
    assert theirs == pytest.approx(ours)

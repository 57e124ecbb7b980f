"""Sweeps on local processes: order, laziness, counterexamples, failures and arguments."""

import copyreg
import ctypes
import functools
import io
import itertools
import math
import operator
import os
import signal
import sys
import threading
import time

import psutil
import pytest

from polytower import SweepError, SweepInterrupted, read_sweep, sweep
from sweep_support import Calls, is_running, output_of, recorded_inputs, start_script, wait_until

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals")


def test_pairs_come_in_input_order_when_the_first_finishes_last(tmp_path):
    calls = Calls(tmp_path)

    def square(n):
        calls.note(n)
        if n == 0:
            wait_until(lambda: 299 in calls.counts())
        return n * n

    result = sweep(square, range(300), workers=2, batch_size=1)
    assert list(result) == list(result) == [(n, n * n) for n in range(300)]
    assert (len(result), result.computed, result.reused, result.status) == (300, 300, 0, "finished")
    assert result.counterexample is None
    assert calls.counts() == dict.fromkeys(range(300), 1)


def test_no_inputs():
    assert repr(sweep(abs, [])) == "<sweep finished: 0 results, no failures>"


def test_repeated_inputs_are_computed_once(tmp_path):
    calls = Calls(tmp_path)
    result = sweep(calls.note, [1, 1, 2] * 20, workers=2)
    assert [n for n, _ in result] == [1, 1, 2] * 20
    assert (result.computed, result.reused, calls.counts()) == (2, 58, {1: 1, 2: 1})


def test_an_iterable_may_change_its_value_in_place():
    def growing():
        word = []
        for n in range(5):
            word.append(n)
            yield word

    assert list(sweep(len, growing(), workers=1)) == [(list(range(n)), n) for n in range(1, 6)]


def test_inputs_are_read_a_bounded_distance_ahead(tmp_path):
    calls, leads = Calls(tmp_path), []

    def inputs():
        for n in range(200):
            leads.append(n - len(calls.counts()))
            yield n

    assert len(sweep(calls.note, inputs(), workers=2, batch_size=5)) == 200
    assert max(leads) <= 15


def test_a_slow_batch_is_shared_out_again_without_repeats(tmp_path):
    calls = Calls(tmp_path)

    def slow_at_first(n):
        calls.note(n)
        time.sleep(0.5 if n == 1 else 0)
        return -n

    assert dict(sweep(slow_at_first, range(10), workers=1, batch_size=10)) == {n: -n for n in range(10)}
    assert calls.counts() == dict.fromkeys(range(10), 1)


def test_the_first_counterexample_wins_though_a_later_one_arrives_first(tmp_path):
    database = tmp_path / "db"

    def holds(n):
        if n == 3:
            wait_until(lambda: 7 in recorded_inputs(database))
        return n not in (3, 7)

    result = sweep(
        holds, itertools.count(), database=database, stop_when=operator.not_, workers=2, batch_size=1
    )
    assert (result.status, result.counterexample) == ("stopped", (3, False))
    assert list(result) == [(0, True), (1, True), (2, True), (3, False)]


def test_a_counterexample_ends_the_later_work(tmp_path):
    calls = Calls(tmp_path)

    def endless_after_zero(n):
        if n:
            calls.note(os.getpid())
            threading.Event().wait()
        wait_until(calls.counts)
        return True

    assert sweep(endless_after_zero, range(2), stop_when=bool, workers=2).counterexample == (0, True)
    assert not any(map(psutil.pid_exists, calls.counts()))


def test_failures_do_not_abandon_their_batch():
    class Unloadable(Exception):
        def __init__(self, first, second):
            super().__init__(first)

    def awkward(n):
        if n == 1:
            raise Unloadable("lone \ud800", 2)
        if n == 2:
            sys.exit(3)
        return {3: threading.Lock(), 4: Unloadable(1, 2), 5: 10**5000}.get(n, n)

    with pytest.warns(RuntimeWarning, match="6 failures, the first at 1"):
        result = sweep(awkward, [*range(7), threading.Lock(), Unloadable(1, 2), 7], workers=1, batch_size=10)
    assert dict(result) == {0: 0, 5: 10**5000, 6: 6, 7: 7}
    raised, exited, lock, unloadable, lock_input, unloadable_input = result.failures
    assert (raised.input, exited.input, lock.input, unloadable.input) == (1, 2, 3, 4)
    assert raised.error.endswith("Unloadable: lone \\ud800") and "in awkward" in raised.traceback
    assert exited.error == "SystemExit: 3"
    assert "result cannot be pickled" in lock.error and "result cannot be pickled" in unloadable.error
    assert "input cannot be pickled" in lock_input.error and "lock" in lock_input.input
    assert "input cannot be unpickled" in unloadable_input.error


@posix
def test_an_input_that_kills_its_worker_is_the_only_one_blamed():
    def crash(n):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if n == 3:
            ctypes.string_at(0)
        if n == 11:
            os._exit(7)
        return n

    with pytest.warns(RuntimeWarning):
        result = sweep(crash, range(20), workers=2, batch_size=8)
    assert [n for n, _ in result] == [n for n in range(20) if n not in (3, 11)]
    fault, exited = result.failures
    assert (fault.input, exited.input) == (3, 11)
    assert f"signal {signal.SIGSEGV:d}" in fault.error and "in crash" in fault.traceback
    assert exited.error == "the worker exited with status 7"


@posix
def test_one_death_is_not_a_failure(tmp_path):
    calls = Calls(tmp_path)

    def killed_once(n):
        calls.note(n)
        if n == 2 and calls.counts()[2] == 1:
            os.kill(os.getpid(), signal.SIGKILL)
        return n

    assert len(sweep(killed_once, range(5), workers=1, batch_size=1)) == 5
    assert calls.counts()[2] == 2


@pytest.mark.parametrize(
    ("recipe", "message"),
    [
        ((__import__, ("no_such_module",)), "cannot load(.|\n)*no_such_module"),
        ((os._exit, (1,)), "workers die"),
    ],
)
def test_a_function_that_workers_cannot_load_ends_the_sweep(recipe, message):
    class Function:
        def __call__(self, n):
            return n

        def __reduce__(self):
            return recipe

    with pytest.raises(SweepError, match=message):
        sweep(Function(), itertools.count(), workers=1)


def test_an_error_in_the_iterable_keeps_the_inputs_before_it(tmp_path):
    with pytest.raises(ZeroDivisionError):
        sweep(abs, (6 // n for n in (3, 2, 1, 0)), database=tmp_path / "db", workers=1)
    assert recorded_inputs(tmp_path / "db") == {2, 3, 6}


def test_an_error_in_stop_when_keeps_the_result(tmp_path):
    with pytest.raises(ZeroDivisionError):
        sweep(abs, [0], database=tmp_path / "db", stop_when=lambda r: 1 / r)
    assert list(read_sweep(tmp_path / "db")) == [(0, 0)]


def test_an_interrupted_sweep_with_no_database_gives_what_arrived():
    def interrupt(result):
        if result == 5:
            raise KeyboardInterrupt

    before = psutil.Process().children()
    with pytest.raises(SweepInterrupted) as caught:
        sweep(abs, itertools.count(), stop_when=interrupt, workers=1)
    assert caught.value.result.status == "interrupted"
    assert list(caught.value.result)[:6] == [(n, n) for n in range(6)]
    new = [child for child in psutil.Process().children() if child not in before and is_running(child)]
    assert not any("popen_loky" in " ".join(child.cmdline()) for child in new)


def test_a_script_needs_no_guard_and_keeps_its_classes_and_caches(tmp_path):
    source = """
import dataclasses, functools, polytower
print("start")

@dataclasses.dataclass(frozen=True)
class Box:
    n: int

@functools.cache
def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)

def function(box):
    assert isinstance(box, Box) and "a" in {"a", "b", "c"}
    return Box(fibonacci(box.n))

result = polytower.sweep(function, [Box(10), Box(90)], database="db", workers=1)
assert dict(result) == {Box(10): Box(55), Box(90): Box(2880067194370816120)}, result
print(result.reused)
"""
    assert output_of(start_script(tmp_path, source, hash_seed="1")) == "start\n0"
    assert output_of(start_script(tmp_path, "# Moved down.\n" + source, hash_seed="2")) == "start\n2"


def test_classes_whose_metaclass_says_how_to_pickle_them(monkeypatch):
    """As do the classes of Sage's elements, whose contents cannot be pickled."""

    class Dynamic(type):
        pass

    monkeypatch.setitem(copyreg.dispatch_table, Dynamic, lambda cls: (str, (cls.__name__,)))
    element_class = Dynamic("Element", (), {"cache": threading.Lock()})
    assert list(sweep(len, [element_class])) == [("Element", 7)]


@pytest.mark.parametrize(
    ("terminal", "progress", "shown"),
    [(False, None, False), (True, None, True), (False, True, True), (True, False, False)],
)
def test_progress(monkeypatch, capsys, terminal, progress, shown):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", stream)
    sweep(math.factorial, range(7), workers=1, progress=progress)
    assert "7/7" in stream.getvalue() if shown else stream.getvalue() == ""
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"function": 3}, TypeError, "function must be callable"),
        ({"function": functools.partial(max, threading.Lock())}, SweepError, "cannot be pickled"),
        ({"inputs": 3}, TypeError, "not iterable"),
        ({"stop_when": False}, TypeError, "stop_when must be callable"),
        ({"workers": 0}, ValueError, "workers must be at least 1"),
        ({"batch_size": 1.5}, TypeError, "batch_size must be an integer"),
        ({"client": object()}, TypeError, "dask.distributed.Client"),
    ],
)
def test_bad_arguments_create_no_file(tmp_path, arguments, error, message):
    with pytest.raises(error, match=message):
        sweep(**{"function": abs, "inputs": [1], "database": tmp_path / "db", **arguments})
    assert not list(tmp_path.iterdir())

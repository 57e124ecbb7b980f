"""Resuming, and the checks on a database."""

import itertools
import operator
import shutil
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest

from polytower import SweepError, read_sweep, sweep
from sweep_support import Calls, sql, wait_until

# Written by schema version 1, from `sweep(len, [*SAMPLE_INPUTS, 7], database=...)`. Never regenerate it.
SAMPLE = Path(__file__).with_name("sweep_version_1.db")
SAMPLE_INPUTS = [(2, 3, 1), "é'", b"ab", [None, True, 0.5, 1j, Fraction(1, 3)], {"a", "b"}, {1: -2}, range(4)]


@pytest.fixture
def database(tmp_path):
    return tmp_path / "sweep?.db"


@pytest.fixture
def sample(database):
    return shutil.copy(SAMPLE, database)


def test_resuming_with_more_inputs_in_another_order(tmp_path, database):
    calls = Calls(tmp_path)

    def square(n):
        calls.note(n)
        return n * n

    first = sweep(square, range(10), database=database, workers=1)
    calls.take()
    second = sweep(square, range(14, 2, -1), database=database, workers=1)
    assert list(second) == [(n, n * n) for n in range(14, 2, -1)]
    assert (second.computed, second.reused, calls.take()) == (5, 7, dict.fromkeys(range(10, 15), 1))
    assert list(first) == [(n, n * n) for n in range(10)]
    assert dict(read_sweep(database)) == {n: n * n for n in range(15)}
    assert dict(read_sweep(shutil.copy(database, tmp_path / "copy"))) == {n: n * n for n in range(15)}


def test_a_recorded_counterexample_stops_the_sweep(tmp_path, database):
    calls = Calls(tmp_path)

    def holds(n):
        calls.note(n)
        return n not in (2, 5)

    sweep(holds, range(3, 8), database=database, workers=1)
    calls.take()
    options = {"database": database, "stop_when": operator.not_, "workers": 1}
    assert sweep(holds, itertools.count(3), **options).counterexample == (5, False)
    assert not calls.take()
    assert sweep(holds, [2, 5], **options).counterexample == (2, False)


@pytest.mark.filterwarnings("ignore:the sweep has")
def test_failures_are_kept_until_retried(tmp_path, database):
    calls, mended = Calls(tmp_path), tmp_path / "mended"

    def flaky(n):
        calls.note(n)
        assert n != 1 or mended.exists()
        return n

    sweep(flaky, range(3), database=database, workers=1)
    calls.take()
    mended.touch()
    assert [failure.input for failure in sweep(flaky, range(3), database=database).failures] == [1]
    assert not calls.take()
    retried = sweep(flaky, range(3), database=database, retry_failures=True)
    assert (len(retried), len(retried.failures), calls.take()) == (3, 0, {1: 1})
    assert not read_sweep(database).failures


def test_another_function_is_refused_unless_accepted(sample):
    with pytest.raises(SweepError, match="another function, len"):
        sweep(sum, [(2, 3, 1)], database=sample)
    with pytest.raises(SweepError, match="another function"):
        sweep(len, [(2, 3, 1)], database=sample, key=tuple)
    assert list(sweep(sum, [(2, 3, 1)], database=sample, accept_changed_function=True)) == [((2, 3, 1), 3)]
    assert sweep(sum, [(2, 3, 1)], database=sample).reused == 1


def test_a_function_that_only_failed_can_be_replaced(database):
    with pytest.warns(RuntimeWarning):
        sweep(len, [-1], database=database)
    assert list(sweep(abs, [-1], database=database)) == [(-1, 1)]


def test_key_identifies_inputs():
    assert sweep(len, [[1, 2], (1, 2), (2, 1)], key=tuple, workers=1).computed == 2


def test_two_sweeps_at_once(tmp_path, database):
    calls = Calls(tmp_path)

    def meet(n):
        calls.note(n)
        wait_until(lambda: {0, 100} <= set(calls.counts()))
        return -n

    ranges = [range(200), range(100, 300)]
    with ThreadPoolExecutor() as threads:
        results = list(threads.map(lambda inputs: sweep(meet, inputs, database=database, workers=1), ranges))
    for inputs, result in zip(ranges, results, strict=True):
        assert list(result) == [(n, -n) for n in inputs]
    assert sorted(read_sweep(database)) == [(n, -n) for n in range(300)]


def test_a_sweep_stops_when_another_function_takes_its_file(database):
    def take_over(_):
        sweep(str, [], database=database, accept_changed_function=True)

    with pytest.raises(SweepError, match="taken over"):
        sweep(abs, itertools.count(), database=database, stop_when=take_over, workers=1)


def test_plain_sql_sees_the_text(database):
    text = "'); DROP TABLE results; --"
    sweep(str.upper, [text], database=database)
    assert sql(database, "SELECT position, input, result FROM results") == [
        (0, repr(text), repr(text.upper()))
    ]


def test_version_1_opens_and_resumes(sample):
    expected = [(value, len(value)) for value in SAMPLE_INPUTS]
    saved = read_sweep(sample)
    assert list(saved) == expected
    assert [(f.input, f.error) for f in saved.failures] == [
        (7, "TypeError: object of type 'int' has no len()")
    ]
    resumed = sweep(len, SAMPLE_INPUTS, database=sample)
    assert (list(resumed), resumed.computed) == (expected, 0)


def foreign(path):
    path.unlink()
    sql(path, "CREATE TABLE results (x)")


def overwrite_a_page(path):
    data = path.read_bytes()
    path.write_bytes(data[:8192] + b"\xff" * 4096 + data[12288:])


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: sql(path, "PRAGMA user_version = 2"), "schema version 2.*upgrade"),
        (foreign, "not the database of a sweep"),
        (lambda path: path.write_text("notes\n" * 1000), "not the database of a sweep"),
        (lambda path: path.write_text("x"), "not the database of a sweep"),
        (lambda path: path.write_bytes(path.read_bytes()[:8192]), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:-10]), "damaged"),
        (overwrite_a_page, "damaged"),
    ],
)
def test_an_unusable_file_is_refused_and_left_alone(sample, spoil, message):
    spoil(sample)
    before = sample.read_bytes()
    with pytest.raises(SweepError, match=message):
        sweep(len, ["new"], database=sample)
    with pytest.raises(SweepError, match=message):
        read_sweep(sample)
    assert sample.read_bytes() == before


def test_a_damaged_pickle(sample):
    sql(sample, "UPDATE results SET result_pickle = x'00'")
    with pytest.raises(SweepError, match="cannot unpickle"):
        list(read_sweep(sample))


def test_missing_paths(tmp_path):
    with pytest.raises(SweepError, match="does not exist"):
        read_sweep(tmp_path / "db")
    with pytest.raises(SweepError, match="cannot use"):
        sweep(abs, [1], database=tmp_path / "missing" / "db")
    assert not list(tmp_path.iterdir())


def test_closing_leaves_one_file(database):
    result = sweep(abs, [1], database=database)
    result.close()
    assert list(database.parent.iterdir()) == [database]
    assert repr(result) == "<sweep finished: 1 result, closed>"
    with pytest.raises(SweepError, match="closed"):
        list(result)

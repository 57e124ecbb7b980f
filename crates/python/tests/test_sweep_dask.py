"""Sweeps on a real Dask cluster on the loopback interface."""

import itertools
import operator
import os
import threading

import psutil
import pytest
from distributed import Client

from polytower import SweepError, sweep
from sweep_support import Calls, loopback_cluster, wait_until


@pytest.fixture(scope="module")
def client():
    with loopback_cluster() as cluster, Client(cluster) as client:
        yield client


def test_results_failures_and_resuming_locally(client, tmp_path):
    def inverse(n):
        return threading.Lock() if n == 7 else 1 / n

    with pytest.warns(RuntimeWarning):
        result = sweep(inverse, range(500), client=client, database=tmp_path / "db")
    assert list(result) == [(n, 1 / n) for n in range(1, 500) if n != 7]
    assert [failure.input for failure in result.failures] == [0, 7]
    assert sweep(inverse, range(8, 501), database=tmp_path / "db").computed == 1


def test_a_counterexample_leaves_no_tasks(client):
    result = sweep(lambda n: n < 100, itertools.count(), client=client, stop_when=operator.not_)
    assert result.counterexample == (100, False)
    wait_until(lambda: not client.cluster.scheduler.tasks)


@pytest.mark.parametrize("allowed_failures", [0, 3])
def test_a_worker_killed_in_mid_run(client, tmp_path, monkeypatch, allowed_failures):
    monkeypatch.setattr(client.cluster.scheduler, "allowed_failures", allowed_failures)
    victims = Calls(tmp_path)

    def square(n):
        if n == 50 and not victims.counts():
            victims.note(os.getpid())
            threading.Event().wait()
        return n * n

    def kill():
        wait_until(victims.counts)
        psutil.Process(*victims.counts()).kill()

    killer = threading.Thread(target=kill)
    killer.start()
    result = sweep(square, range(100), client=client, batch_size=4)
    killer.join()
    assert list(result) == [(n, n * n) for n in range(100)]


def test_an_input_that_kills_its_worker_is_the_only_one_blamed(client):
    with pytest.warns(RuntimeWarning, match="1 failure at 5: the worker was killed"):
        result = sweep(lambda n: os._exit(1) if n == 5 else n, range(30), client=client, batch_size=4)
    assert [n for n, _ in result] == [n for n in range(30) if n != 5]


def test_a_client_that_closes_ends_the_sweep(client):
    with Client(client.cluster, set_as_default=False) as other, pytest.raises(SweepError, match="Dask"):
        sweep(abs, itertools.count(), client=other, stop_when=lambda _: other.close())


def test_workers_and_client_exclude_each_other(client):
    with pytest.raises(ValueError, match="not both"):
        sweep(abs, [1], client=client, workers=2)

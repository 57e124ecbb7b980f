"""The driver is killed or interrupted in mid-run, and started again."""

import contextlib
import os
import signal
import sys

import psutil
import pytest

from sweep_support import PATIENCE, Calls, is_running, output_of, recorded_inputs, start_script, wait_until

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals")

# Input 30 never ends until the file "open" exists, so the first run cannot finish.
DRIVER = """
import contextlib, os, signal, sys, time
import polytower
from sweep_support import Calls, loopback_cluster

pool_name = sys.argv[-1]

def square(n):
    Calls(".").note(n)
    while n == 30 and not os.path.exists("open"):
        if sys.platform == "linux" and pool_name == "local":
            sum(range(10**15))  # Holds the GIL.
        time.sleep(0.05)
    return n * n

if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with contextlib.ExitStack() as stack:
        pool = {"workers": 2}
        if sys.argv[1] == "dask":
            from distributed import Client
            pool = {"client": stack.enter_context(Client(stack.enter_context(loopback_cluster())))}
        try:
            result = polytower.sweep(square, range(100), database="db", batch_size=4, **pool)
        except polytower.SweepInterrupted as interruption:
            print(len(interruption.result))
        else:
            assert list(result) == [(n, n * n) for n in range(100)]
            print(result.reused)
"""


@pytest.mark.parametrize(("pool", "ending"), [("local", "kill"), ("dask", "kill"), ("local", "ctrl-c")])
def test_nothing_is_redone_lost_or_left_running(tmp_path, pool, ending):
    calls, database = Calls(tmp_path), tmp_path / "db"
    driver = start_script(tmp_path, DRIVER, pool)
    family = []
    try:
        wait_until(lambda: 30 in calls.counts() and len(recorded_inputs(database)) >= 40)
        seen = recorded_inputs(database)
        family = psutil.Process(driver.pid).children(recursive=True)
        assert len(family) >= 2
        if ending == "kill":
            driver.kill()
        else:
            os.killpg(driver.pid, signal.SIGINT)
        output, errors = driver.communicate(timeout=PATIENCE)
        wait_until(lambda: not any(map(is_running, family)))
    finally:
        driver.kill()
        for process in family:
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()

    recorded = recorded_inputs(database)
    assert seen <= recorded and 30 not in recorded
    if ending == "ctrl-c":
        assert (int(output), errors) == (len(recorded), "")
    calls.take()
    (tmp_path / "open").touch()
    assert int(output_of(start_script(tmp_path, DRIVER, pool))) == len(recorded)
    assert calls.take() == dict.fromkeys(set(range(100)) - recorded, 1)

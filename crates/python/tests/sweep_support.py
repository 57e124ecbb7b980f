"""What the tests of sweeps share."""

import contextlib
import os
import sqlite3
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import psutil

import polytower

PATIENCE = 120


class Calls:
    """A file in which the workers note each input that they start on."""

    def __init__(self, folder):
        self.path = Path(folder) / "calls"

    def note(self, n):
        with self.path.open("a") as file:
            file.write(f"{n}\n")

    def counts(self):
        return Counter(map(int, self.path.read_text().split())) if self.path.exists() else Counter()

    def take(self):
        counts = self.counts()
        self.path.unlink(missing_ok=True)
        return counts


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)


def sql(path, statement):
    with contextlib.closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()


def recorded_inputs(path):
    try:
        return {n for n, _ in polytower.read_sweep(path)}
    except polytower.SweepError:  # The sweep has yet to create it.
        return set()


def start_script(folder, source, *arguments, hash_seed="random"):
    script = Path(folder) / "script.py"
    if not script.exists() or script.read_text() != source:
        script.write_text(source)
    path = os.pathsep.join([str(Path(polytower.__file__).parents[1]), str(Path(__file__).parent)])
    return subprocess.Popen(
        [sys.executable, script, *map(str, arguments)],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": path, "PYTHONHASHSEED": hash_seed},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def output_of(process):
    try:
        output, errors = process.communicate(timeout=PATIENCE)
    finally:
        process.kill()
    assert process.returncode == 0, errors
    return output.strip()


def is_running(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def loopback_cluster():
    from distributed import LocalCluster

    return LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",  # Of the scheduler's HTTP server, which runs even with no dashboard.
        scheduler_kwargs={"dashboard": False, "allowed_failures": 0},
    )

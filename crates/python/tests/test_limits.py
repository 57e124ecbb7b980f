"""Long computations: limits, other threads and Ctrl-C."""

import signal
import subprocess
import sys
import threading
import time

import psutil
import pytest

from polytower import limits

ENDLESS = "(x1 + x2 + x3 + x4 + x5 + 1)^60 * (x1 - x2 + x3 - x4 + x5 + 2)^60"


def test_a_timeout_covers_its_block_and_no_more(A):
    with limits(timeout=0.1), limits(timeout=1000):
        with pytest.raises(TimeoutError, match=r"0\.1 s"):
            A(ENDLESS)
        with pytest.raises(TimeoutError):
            A.var(1)
    assert A.var(1) == A("x1")


def test_a_memory_limit(A, x):
    f = A("(x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + x9 + 1)^6")
    with limits(max_memory=psutil.Process().memory_info().rss + (20 << 20)), pytest.raises(MemoryError):
        f**9
    assert x[1] * x[1] == x[2]


@pytest.mark.parametrize(
    "wrong", [{"timeout": 0}, {"threads": 0}, {"max_memory": "lots"}, {"max_memory": -1}]
)
def test_bad_limits(wrong):
    with pytest.raises(ValueError, match=next(iter(wrong))), limits(**wrong):
        pass


def test_other_threads_run_meanwhile(A):
    """With a switch interval this long, the other thread gets the GIL only if it is released."""
    go, seen, interval = threading.Lock(), [], sys.getswitchinterval()
    go.acquire()
    thread = threading.Thread(target=lambda: (go.acquire(), seen.append(True)))
    thread.start()
    sys.setswitchinterval(1000)
    try:
        go.release()
        with limits(timeout=1), pytest.raises(TimeoutError):
            A(ENDLESS)
        assert seen
    finally:
        sys.setswitchinterval(interval)
        thread.join()


def interrupted(arguments):
    """Sends SIGINT once the process is well into its work."""
    child = subprocess.Popen(
        [sys.executable, *arguments],
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        assert child.stdout.readline() == "1\n"
        process = psutil.Process(child.pid)
        start = process.cpu_times().user
        while process.cpu_times().user < start + 0.3 and child.poll() is None:
            time.sleep(0.01)
        child.send_signal(signal.SIGINT)
        return child.communicate(timeout=60)[0], child.returncode
    finally:
        child.kill()


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
@pytest.mark.parametrize(
    "work",
    [
        f"A('{ENDLESS}')",
        "A.macdonald_basis()[9, 0, 8, 1, 7, 2].expand()",
        "proj_deg(range(1, 12))",
        "A.linear_basis_on_vectors('A', 'R', 'R', lambda *_: proj_deg(range(1, 12)))[1].expand()",
    ],
)
def test_ctrl_c_stops_the_work_and_not_the_session(work):
    program = f"""
from polytower import *
A = AbstractPolynomialRing(QQ)
print(1, flush=True)
try:
    {work}
except KeyboardInterrupt:
    print(A.var(1) ** 2)
"""
    assert interrupted(["-c", program]) == ("x[2]\n", 0)


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_stops_the_command():
    _, status = interrupted(["-m", "polytower", "eval", f"1; {ENDLESS}"])
    assert status in (-signal.SIGINT, 128 + signal.SIGINT)

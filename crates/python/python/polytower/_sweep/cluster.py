"""A Dask cluster as a pool. Only a sweep that is given a client imports this."""

import contextlib
import functools
import queue
import time
from typing import Any

from distributed import KilledWorker

from .errors import Fault, SweepError
from .work import Death, Job, Reply, run_batch

_SECONDS_BETWEEN_COUNTS = 2.0


class ClusterPool:
    batch_seconds = 0.5
    shares_workers = True

    def __init__(self, job: Job, client: Any) -> None:
        self._job = job
        self._client = client
        self._futures: dict[int, Any] = {}
        # In Python 3.10, a `SimpleQueue` can wait for ever when it is given a timeout of 0.
        self._finished: queue.Queue[int] = queue.Queue()
        self._threads = 0
        self._next_count = time.monotonic()

    def capacity(self) -> int:
        if time.monotonic() >= self._next_count:
            try:
                self._threads = sum(self._client.nthreads().values())
            except Exception as error:
                raise _cluster_error(error) from error
            self._next_count = time.monotonic() + _SECONDS_BETWEEN_COUNTS
        # A spare batch per thread hides the latency, and makes an adaptive cluster grow, even from nothing.
        return 2 * max(self._threads, 1)

    def submit(self, ticket: int, inputs: list[bytes]) -> None:
        # As a partial, the arguments are not searched for Dask's keys.
        task = functools.partial(run_batch, self._job, inputs, 2 * self.batch_seconds, threads=1)
        try:
            future = self._client.submit(task, key=("sweep-" + self._job.token, ticket))
        except Exception as error:
            raise _cluster_error(error) from error
        self._futures[ticket] = future
        future.add_done_callback(lambda _: self._finished.put(ticket))

    def receive(self, timeout: float) -> tuple[int, Reply] | None:
        try:
            ticket = self._finished.get(timeout=timeout)
        except queue.Empty:
            return None
        reply: Reply
        try:
            reply = self._futures[ticket].result()
        except KilledWorker as error:
            reply = Death(Fault("the worker was killed", f"{error}\n"))
        except Exception as error:
            raise _cluster_error(error) from error
        self._futures.pop(ticket).release()
        return ticket, reply

    def close(self) -> None:
        if self._futures and self._client.status == "running":
            with contextlib.suppress(OSError):
                self._client.cancel(list(self._futures.values()))
        self._futures.clear()


def _cluster_error(error: Exception) -> SweepError:
    return SweepError(f"the Dask cluster cannot run the sweep: {type(error).__name__}: {error}")
